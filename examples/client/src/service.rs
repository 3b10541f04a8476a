//! The service that the client calls.

use std::net::SocketAddr;

use axum::http::StatusCode;
use axum::response::Html;
use axum::{Router, routing::post};
use jsonapi_error::axum::Path;

use crate::order_error::OrderError;

async fn order(Path(item): Path<String>) -> Result<StatusCode, OrderError> {
    match item.as_str() {
        "tea" => Ok(StatusCode::CREATED),
        "coffee" => Err(OrderError::OutOfStock { left: 2 }),
        "cake" => Err(OrderError::Closed),
        _ => Err(OrderError::Database("the connection was refused".to_owned())),
    }
}

/// Serves on a free loopback port.
pub async fn start() -> std::io::Result<SocketAddr> {
    let proxy_page = (StatusCode::BAD_GATEWAY, Html("<h1>Bad Gateway</h1>"));
    let app =
        Router::new().route("/orders/{item}", post(order)).route("/orders/soup", post(proxy_page));
    let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await?;
    let address = listener.local_addr()?;
    tokio::spawn(async { axum::serve(listener, app).await });
    Ok(address)
}
