//! `RequestDocument`, behind a handler with `form_pointers`.

#![no_main]
#![expect(dead_code, reason = "the types are only read into")]

use std::sync::LazyLock;

use axum::body::Body;
use axum::http::{Request, header::CONTENT_TYPE};
use axum::{Router, routing::post};
use jsonapi_error::axum::RequestDocument;
use jsonapi_error::{ErrorHandler, MEDIA_TYPE};
use jsonapi_error_fuzz::call;
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::Value;

#[derive(Deserialize)]
struct Resource {
    attributes: Attributes,
    relationships: Option<Value>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Attributes {
    a: Option<Box<Attributes>>,
    b: Option<Vec<u8>>,
}

static SERVICE: LazyLock<Router> = LazyLock::new(|| {
    Router::new()
        .route("/create", post(async |it: RequestDocument| it.create::<Resource>("a").map(drop)))
        .route("/update", post(async |it: RequestDocument| it.update::<Resource>("a", 1).map(drop)))
        .route(
            "/linkage",
            post(async |it: RequestDocument| it.linkage::<Vec<Value>>("a").map(drop)),
        )
        .layer(ErrorHandler::new().form_pointers())
});

libfuzzer_sys::fuzz_target!(|input: &str| {
    // Few inputs would get past the top level by themselves.
    let wrapped = format!(r#"{{"data":{{"type":"a",{input}}}}}"#);
    for text in [input, &wrapped] {
        let is_json =
            serde_json::from_str::<IgnoredAny>(text.trim_start_matches('\u{feff}')).is_ok();
        for path in ["/create", "/update", "/linkage"] {
            let request = Request::post(path).header(CONTENT_TYPE, MEDIA_TYPE);
            let (status, body) = call(&SERVICE, request.body(Body::from(text.to_owned())).unwrap());
            assert!([200, 400, 403, 409, 422].contains(&status.as_u16()), "{body}");
            assert!(is_json || status == 400, "{status} {body}");
        }
    }
});
