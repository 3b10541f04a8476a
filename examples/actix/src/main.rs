//! `cargo run -p actix`, then `curl -i '127.0.0.1:3000/articles/2/comments?page[size]=x' -g`.

use actix_web::{App, HttpServer, get};
use jsonapi_error::actix_web::{Json, Path, Query};
use jsonapi_error::{ErrorHandler, JsonApiError, ResultExt};
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(actix_web, code_case = "snake_case")]
enum ArticleError {
    #[error("no article {0}")]
    #[jsonapi(status = 404, detail = "There is no article {0}.")]
    NoSuchArticle(u32),
}

#[derive(Deserialize)]
struct Paging {
    #[serde(rename = "page[size]")]
    size: Option<u8>,
}

/// Returns the enum itself.
#[get("/articles/{id}/comments")]
async fn comments(
    Path(id): Path<u32>,
    Query(paging): Query<Paging>,
) -> Result<Json<Value>, ArticleError> {
    if id != 1 {
        return Err(ArticleError::NoSuchArticle(id));
    }
    let ids = 1..=paging.size.unwrap_or(10);
    let page: Vec<_> = ids.map(|id| json!({"type": "comments", "id": id.to_string()})).collect();
    Ok(Json(json!({"data": page})))
}

/// Returns any mix of errors. This one is a blank 500, and its cause is in the log.
#[get("/export")]
async fn export() -> jsonapi_error::Result<String> {
    std::fs::read_to_string("/no/such/export.csv").or_internal()
}

#[actix_web::main]
async fn main() -> std::io::Result<()> {
    tracing_subscriber::fmt().init();
    let address = std::env::args().nth(1).unwrap_or_else(|| "127.0.0.1:3000".to_owned());
    let app = || App::new().service(comments).service(export).wrap(ErrorHandler::new());
    HttpServer::new(app).bind(address)?.run().await
}
