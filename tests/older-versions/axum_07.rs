//! A real axum 0.7 server on loopback.

use std::io;
use std::net::{Ipv4Addr, SocketAddr, TcpListener};
use std::sync::mpsc;

use axum::extract::Path;
use axum::{Router, routing::get};
use jsonapi_error::{ErrorHandler, Format, MEDIA_TYPE};
use serde_json::{Value, json};

use crate::axum_recipe::{AppError, with_error_documents};

fn routes() -> Router {
    async fn user(Path(id): Path<u32>) -> Result<String, AppError> {
        match id {
            1 => Err(AppError::NoUser),
            2 => Err(AppError::Storage(io::Error::other("disk full"))),
            _ => panic!("a secret"),
        }
    }
    // axum 0.8 refuses this way to name a parameter.
    Router::new().route("/users/:id", get(user))
}

fn serve(app: Router) -> SocketAddr {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    listener.set_nonblocking(true).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || {
        tokio::runtime::Runtime::new().unwrap().block_on(async {
            axum::serve(tokio::net::TcpListener::from_std(listener).unwrap(), app).await.unwrap();
        });
    });
    address
}

/// The status, the `Content-Type` and the body.
fn ask(server: SocketAddr, path: &str, accept: &str) -> (u16, String, Value) {
    let config = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
    let request = config.build().new_agent().get(format!("http://{server}{path}"));
    let (head, mut body) = request.header("accept", accept).call().unwrap().into_parts();
    let body = serde_json::from_slice(&body.read_to_vec().unwrap()).unwrap();
    (head.status.as_u16(), head.headers["content-type"].to_str().unwrap().to_owned(), body)
}

#[test]
fn handlers_rejections_unknown_routes_and_panics_give_error_documents() {
    let server = serve(with_error_documents(routes()));
    let failed = "Internal Server Error";
    let unreadable = "Invalid URL: Cannot parse `\"x\"` to a `u32`";
    for (path, status, expected) in [
        ("/users/1", 404, json!({"status": "404", "code": "no_user", "title": "Not Found"})),
        ("/users/2", 500, json!({"status": "500", "code": "storage", "title": failed})),
        ("/users/3", 500, json!({"status": "500", "title": failed})),
        ("/users/x", 400, json!({"status": "400", "title": "Bad Request", "detail": unreadable})),
        ("/nowhere", 404, json!({"status": "404", "title": "Not Found"})),
    ] {
        let mut answer = ask(server, path, "*/*");
        let id = answer.2["errors"][0].as_object_mut().unwrap().remove("id");
        assert_eq!(id.is_some(), status == 500, "{path}");
        assert_eq!(answer, (status, MEDIA_TYPE.to_owned(), json!({"errors": [expected]})));
    }
}

#[test]
fn the_handler_keeps_an_old_body_and_sees_the_cause() {
    let (sender, causes) = mpsc::channel();
    let handler = ErrorHandler::new()
        .own_format("application/json", |_, document| {
            json!({"error": document.errors()[0].code()}).to_string()
        })
        .offer_format(Format::JsonApi)
        .observe(move |response, _| {
            response.causes().for_each(|cause| sender.send(cause.to_string()).unwrap());
        });
    let server = serve(routes().layer(handler));

    let old = (500, "application/json".to_owned(), json!({"error": "storage"}));
    assert_eq!(ask(server, "/users/2", "*/*"), old);
    assert_eq!(causes.try_iter().collect::<Vec<_>>(), ["disk full"]);
    assert_eq!(ask(server, "/users/1", "*/*").2, json!({"error": "no_user"}));
    assert_eq!(ask(server, "/users/1", MEDIA_TYPE).2["errors"][0]["code"], "no_user");
}
