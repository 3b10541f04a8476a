//! What `ErrorHandler` costs a request that succeeds.

use std::hint::black_box;

use axum::body::Body;
use axum::http::{HeaderValue, Request, header};
use axum::{Router, routing::get};
use divan::Bencher;
use jsonapi_error::axum::Json;
use jsonapi_error::{ErrorHandler, MEDIA_TYPE};
use jsonapi_error_benches::finish;
use serde_json::Value;
use tower::Service;
use tower::layer::util::Identity;

const METHODS: [&str; 2] = ["GET", "POST"];

const ARTICLE: &str = r#"{"data": {"type": "articles", "attributes": {"title": "Hello"}}}"#;

fn router() -> Router {
    Router::new().route("/articles", get(async || "ok").post(async |Json(_): Json<Value>| "ok"))
}

/// The request is built outside the timed part.
fn run(bencher: Bencher, router: Router, method: &str) {
    // Without this, axum wraps the handler in its layers again for each request.
    let mut router = router.with_state::<()>(());
    let request = || {
        let media_type = || HeaderValue::from_static(MEDIA_TYPE);
        let request =
            Request::builder().method(method).uri("/articles").header(header::ACCEPT, media_type());
        if method == "POST" {
            request.header(header::CONTENT_TYPE, media_type()).body(Body::from(ARTICLE)).unwrap()
        } else {
            request.body(Body::empty()).unwrap()
        }
    };
    bencher.with_inputs(request).bench_local_values(|request| {
        assert_eq!(black_box(finish(router.call(request)).unwrap()).status(), 200);
    });
}

#[divan::bench(args = METHODS, sample_count = 5000, sample_size = 100)]
fn error_handler(bencher: Bencher, method: &str) {
    run(bencher, router().layer(ErrorHandler::new()), method);
}

#[divan::bench(args = METHODS, sample_count = 5000, sample_size = 100)]
fn layer_that_does_nothing(bencher: Bencher, method: &str) {
    run(bencher, router().layer(Identity::new()), method);
}

fn main() {
    divan::main();
}
