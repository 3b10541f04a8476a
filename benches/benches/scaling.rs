//! Ten times the errors should take about ten times the time and the memory.

use std::hint::black_box;

use axum::body::Body;
use axum::http::{Request, header};
use axum::{Router, routing::post};
use bytes::Bytes;
use divan::Bencher;
use jsonapi_error::axum::Json;
use jsonapi_error::{ErrorDocument, ErrorHandler, ErrorResponse, MEDIA_TYPE};
use jsonapi_error_benches::{ArticleError, finish};
use serde::Deserialize;
use serde_json::json;
use tower::Service;
use validator::Validate;

fn written(count: usize) -> Bytes {
    // Each `min` has five digits, so that every error is as long as every other.
    let errors = (10_000..10_000 + count).map(|min| ArticleError::TooShort { field: "title", min });
    ErrorResponse::from(errors.collect::<ErrorDocument>())
        .with_max_errors(usize::MAX)
        .into_http()
        .into_body()
}

#[divan::bench(args = [1_000, 10_000], sample_count = 300)]
fn write(count: usize) {
    drop(black_box(written(count)));
}

#[divan::bench(args = [1_000, 10_000], sample_count = 300)]
fn read(bencher: Bencher, count: usize) {
    let body = written(count);
    bencher.bench(|| assert_eq!(ErrorDocument::from_slice(&body).unwrap().errors().len(), count));
}

#[derive(Deserialize)]
struct Document<T> {
    data: T,
}

#[derive(Deserialize)]
struct Order {
    attributes: Attributes,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Attributes {
    #[validate(nested)]
    order_lines: Vec<Line>,
}

#[derive(Deserialize, Validate)]
#[serde(rename_all = "camelCase")]
struct Line {
    #[validate(length(min = 5))]
    item_code: String,
}

/// Extracting, validating, aligning and capping. 100,000 items are 2.0 MB.
#[divan::bench(args = [1_000, 10_000, 100_000], sample_count = 20)]
fn invalid_request(bencher: Bencher, count: usize) {
    let create = async |Json(order): Json<Document<Order>>| {
        order.data.attributes.validate().map_err(ErrorResponse::from)
    };
    let mut router = Router::new().route("/", post(create)).layer(ErrorHandler::new());
    let lines = vec![json!({"itemCode": "1234"}); count];
    let body = Bytes::from(json!({"data": {"attributes": {"orderLines": lines}}}).to_string());
    bencher.bench_local(|| {
        let request = Request::post("/").header(header::CONTENT_TYPE, MEDIA_TYPE);
        let response = finish(router.call(request.body(Body::from(body.clone())).unwrap()));
        assert_eq!(response.unwrap().status(), 422);
    });
}

fn main() {
    divan::main();
}
