//! A service that has only the feature `axum-core`, and uses axum's own extractors.

use std::fs::{self, File};
use std::io;
use std::path::Path;

use axum::Router;
use axum::routing::get;
use jsonapi_error::{JsonApiError, MEDIA_TYPE};
use serde_json::{Value, json};

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
enum ArticleError {
    #[error("no article {0}")]
    #[jsonapi(status = 404, code = "no_article", detail = "There is no article {0}.")]
    NotFound(u32),

    #[error("loading failed")]
    #[jsonapi(status = 500)]
    Storage(#[from] io::Error),
}

fn load(id: u32) -> io::Result<Option<String>> {
    if id == 1 { Err(io::Error::other("the disk is gone")) } else { Ok(None) }
}

async fn show(id: axum::extract::Path<u32>) -> Result<String, ArticleError> {
    load(*id)?.ok_or(ArticleError::NotFound(*id))
}

async fn show_with_any_error(id: axum::extract::Path<u32>) -> jsonapi_error::Result<String> {
    Ok(show(id).await?)
}

/// Starts the service, and gives the status and the document of one request to it.
async fn ask(path: &str) -> (u16, Value) {
    let app = Router::new().route("/{id}", get(show)).route("/any/{id}", get(show_with_any_error));
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
    let url = format!("http://{}{path}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, app).into_future());

    let request = move || {
        let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
        let mut response = config.build().new_agent().get(url).call().unwrap();
        assert_eq!(response.headers()["content-type"], MEDIA_TYPE);
        let document = serde_json::from_reader(response.body_mut().as_reader()).unwrap();
        (response.status().as_u16(), document)
    };
    tokio::task::spawn_blocking(request).await.unwrap()
}

#[tokio::test]
async fn a_handler_returns_the_enum_or_an_error_response() {
    let document = json!({"errors": [{
        "status": "404", "code": "no_article", "title": "Not Found",
        "detail": "There is no article 7.",
    }]});
    assert_eq!(ask("/7").await, (404, document.clone()));
    assert_eq!(ask("/any/7").await, (404, document));
}

#[tokio::test]
async fn the_cause_of_a_5xx_is_logged_and_not_sent() {
    let log = Path::new(env!("CARGO_TARGET_TMPDIR")).join("axum-core.log");
    tracing_subscriber::fmt().with_writer(File::create(&log).unwrap()).init();

    let document = json!({"errors": [{"status": "500", "title": "Internal Server Error"}]});
    assert_eq!(ask("/1").await, (500, document));

    let log = fs::read_to_string(log).unwrap();
    let [line] = log.lines().collect::<Vec<_>>()[..] else { panic!("not one event: {log}") };
    for part in ["ERROR", "status=500", "loading failed: the disk is gone"] {
        assert!(line.contains(part), "{line}");
    }
}
