//! What the targets that send requests share.

use std::task::{Context, Poll, Waker};

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::{Request, StatusCode};
use serde_json::Value;
use tower::ServiceExt;

/// The status, and the body if it is JSON. In process nothing waits.
pub fn call(router: &Router, request: Request<Body>) -> (StatusCode, Value) {
    let exchange = async {
        let Ok(response) = router.clone().oneshot(request).await;
        let status = response.status();
        let body = to_bytes(response.into_body(), usize::MAX).await.unwrap();
        (status, serde_json::from_slice(&body).unwrap_or_default())
    };
    match std::pin::pin!(exchange).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(answer) => answer,
        Poll::Pending => panic!("the service waited"),
    }
}

/// In no fixed text, so it can reach a `detail` only from the request.
pub const SECRET: &str = "zq7";

/// In the name of every Rust type that the targets read.
const RUST_NAME: &str = "Rusty";

pub fn assert_speaks_json(error: &Value) {
    let detail = error["detail"].as_str().expect("every built-in error has a detail");
    assert!(error["code"].is_string(), "{error}");
    assert!(!detail.contains(SECRET) && !detail.contains(RUST_NAME), "{error}");
}
