//! Starts a service on a free port, sends it some bad requests and prints the answers.

use axum::{Router, http::StatusCode, routing::post};
use jsonapi_error::axum::Json;
use jsonapi_error::{ErrorHandler, JsonApiError, MEDIA_TYPE};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
enum ArticleError {
    // `{min}` and `<field>` are filled from the variant's fields. A pointer takes either spelling.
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
    #[serde(rename = "type")]
    _type: String,
    attributes: Attributes,
}

#[derive(Deserialize)]
struct Attributes {
    title: String,
    body: String,
    #[serde(default)]
    tags: Vec<String>,
}

async fn create(Json(document): Json<Document>) -> Result<(StatusCode, Json<Value>), ArticleError> {
    let Attributes { title, body, tags } = document.data.attributes;
    if title.chars().count() < 3 {
        return Err(ArticleError::TooShort { field: "title", min: 3 });
    }
    let attributes = json!({"title": title, "body": body, "tags": tags});
    std::fs::write("/no/such/folder/article.json", attributes.to_string())?;
    let article = json!({"type": "articles", "id": "1", "attributes": attributes});
    Ok((StatusCode::CREATED, Json(json!({"data": article}))))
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
    for (path, attributes) in [
        ("/articles", r#"{"title": "Hi", "body": ""}"#),
        ("/articles", r#"{"title": 7, "tags": ["a", null]}"#),
        ("/articles", r#"{"title": "Hello", "body": ""}"#),
        ("/artciles", "{}"),
    ] {
        let body = format!(r#"{{"data": {{"type": "articles", "attributes": {attributes}}}}}"#);
        println!("> POST {path} {body}");
        let request = client.post(format!("http://{address}{path}")).content_type(MEDIA_TYPE);
        let mut response = request.send(body)?;
        println!("< {}\n< {}\n", response.status(), response.body_mut().read_to_string()?);
    }
    Ok(())
}
