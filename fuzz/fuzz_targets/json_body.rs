//! The `Json` extractor, and its search for faults.

#![no_main]
#![expect(dead_code, reason = "the types are only read into")]

use std::collections::BTreeMap;
use std::sync::LazyLock;

use axum::body::Body;
use axum::http::{Request, header::CONTENT_TYPE};
use axum::{Router, routing::post};
use jsonapi_error::MEDIA_TYPE;
use jsonapi_error::axum::Json;
use jsonapi_error_fuzz::{assert_speaks_json, call};
use serde::Deserialize;
use serde_json::Value;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RustyRoot {
    a: Option<Box<RustyRoot>>,
    b: Option<Vec<RustyPlain>>,
    c: Option<BTreeMap<u8, (char, bool)>>,
    d: Option<RustyTagged>,
    e: Option<RustyUntagged>,
    f: Option<RustyFlat>,
    g: Option<std::net::Ipv4Addr>,
    h: Option<RustyAdjacent>,
}

#[derive(Deserialize)]
enum RustyPlain {
    A,
    B(std::num::NonZeroU8),
    C(f32, String),
    D { x: [i8; 2] },
}

#[derive(Deserialize)]
#[serde(tag = "t", deny_unknown_fields)]
enum RustyTagged {
    A,
    B { x: RustyPlain },
    C { a: Vec<RustyTagged>, b: (u8, bool), c: Box<RustyRoot> },
}

#[derive(Deserialize)]
#[serde(tag = "t", content = "x")]
enum RustyAdjacent {
    A,
    B(u8),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum RustyUntagged {
    A(u8),
    B { x: bool },
}

#[derive(Deserialize)]
struct RustyFlat {
    x: (),
    #[serde(flatten)]
    tagged: RustyTagged,
    #[serde(flatten)]
    rest: BTreeMap<String, u8>,
}

static SERVICE: LazyLock<Router> =
    LazyLock::new(|| Router::new().route("/", post(async |_: Json<RustyRoot>| ())));

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let request = Request::post("/").header(CONTENT_TYPE, MEDIA_TYPE);
    let (status, body) = call(&SERVICE, request.body(Body::from(input.to_vec())).unwrap());
    // A byte-order mark, or a nesting of exactly 128, is too much for serde_json alone.
    let Ok(request) = serde_json::from_slice::<Value>(input) else { return };
    // Arrays for structs aside, the two must agree.
    assert!(status != 200 || serde_json::from_slice::<RustyRoot>(input).is_ok());
    // A repeated name hides its earlier values from `request`.
    let has_repeats =
        input.iter().filter(|&&it| it == b':').count() != request.to_string().matches(':').count();
    for error in body["errors"].as_array().into_iter().flatten() {
        assert_speaks_json(error);
        let pointer = error["source"]["pointer"].as_str();
        assert!(has_repeats || pointer.and_then(|it| request.pointer(it)).is_some(), "{error}");
    }
});
