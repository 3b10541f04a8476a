//! Something for the client to call.

use std::net::SocketAddr;

use axum::http::StatusCode;
use axum::response::Html;
use axum::{Router, routing::post};
use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, code_case = "snake_case")]
enum OrderError {
    #[jsonapi(status = 409)]
    OutOfStock(#[jsonapi(meta = "left")] u32),
    #[jsonapi(status = 503, response_headers("Retry-After" = "3600"))]
    Closed,
}

pub async fn start() -> std::io::Result<SocketAddr> {
    let app = Router::new()
        .route("/orders/tea", post(StatusCode::CREATED))
        .route("/orders/coffee", post(async || OrderError::OutOfStock(2)))
        .route("/orders/cake", post(async || OrderError::Closed))
        .route("/orders/proxy", post((StatusCode::BAD_GATEWAY, Html("<h1>Bad Gateway</h1>"))));
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    let address = listener.local_addr()?;
    tokio::spawn(async { axum::serve(listener, app).await });
    Ok(address)
}
