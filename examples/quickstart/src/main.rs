//! Starts a service on a free port, sends it some bad requests and prints the answers.

use axum::{Router, routing::post};
use jsonapi_error::axum::Json;
use jsonapi_error::{ErrorHandler, JsonApiError, MEDIA_TYPE};
use serde::Deserialize;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
enum ArticleError {
    #[error("{field} is too short")]
    #[jsonapi(status = 422, code = "too_short", title = "Value is too short")]
    #[jsonapi(detail = "Use at least {min} characters.", pointer = "/data/attributes/<field>")]
    TooShort { field: &'static str, min: usize },

    #[error("saving failed")]
    #[jsonapi(status = 500)] // The cause goes to the log, never to the client.
    Storage(#[from] std::io::Error),
}

#[derive(Deserialize)]
struct Document {
    data: Article,
}

#[derive(Deserialize)]
struct Article {
    attributes: Attributes,
}

#[derive(Deserialize)]
#[expect(dead_code, reason = "only the title is saved")]
struct Attributes {
    title: String,
    body: String,
    #[serde(default)]
    tags: Vec<String>,
}

async fn create(Json(document): Json<Document>) -> Result<(), ArticleError> {
    let title = document.data.attributes.title;
    if title.chars().count() < 3 {
        return Err(ArticleError::TooShort { field: "title", min: 3 });
    }
    std::fs::write("/no/such/folder/article.txt", title)?;
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    tracing_subscriber::fmt().without_time().init();
    let app = Router::new().route("/articles", post(create)).layer(ErrorHandler::new());

    let runtime = tokio::runtime::Runtime::new()?;
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))?;
    let address = listener.local_addr()?;
    runtime.spawn(async { axum::serve(listener, app).await });

    let client = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
    let client = client.build().new_agent();
    for (path, body) in [
        ("/articles", r#"{"data": {"attributes": {"title": "Hi", "body": ""}}}"#),
        ("/articles", r#"{"data": {"attributes": {"title": 7, "tags": ["a", null]}}}"#),
        ("/articles", r#"{"data": {"attributes": {"title": "Hello", "body": ""}}}"#),
        ("/artciles", "{}"),
    ] {
        println!("> POST {path} {body}");
        let request = client.post(format!("http://{address}{path}")).content_type(MEDIA_TYPE);
        let mut response = request.send(body)?;
        println!("< {}\n< {}\n", response.status(), response.body_mut().read_to_string()?);
    }
    Ok(())
}
