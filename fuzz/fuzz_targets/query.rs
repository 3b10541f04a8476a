//! The `Query` extractor.

#![no_main]
#![expect(dead_code, reason = "the types are only read into")]

use std::collections::BTreeMap;
use std::sync::LazyLock;

use axum::body::Body;
use axum::http::Request;
use axum::{Router, routing::get};
use jsonapi_error::axum::Query;
use jsonapi_error_fuzz::{assert_speaks_json, call};
use serde::Deserialize;

#[derive(Deserialize)]
struct RustyRoot {
    a: Option<Box<RustyRoot>>,
    b: Option<Vec<RustyChoice>>,
    c: Option<BTreeMap<u8, (char, bool)>>,
    d: Option<RustyStrict>,
    #[serde(rename = "e[x]")]
    e: Option<f32>,
    f: Option<serde_json::Value>,
    g: Option<Vec<Vec<RustyStrict>>>,
}

#[derive(Deserialize)]
enum RustyChoice {
    A,
    B(u8),
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RustyStrict {
    x: std::num::NonZeroU8,
}

#[derive(Deserialize)]
struct RustyFlat {
    x: Option<u8>,
    #[serde(flatten)]
    optional: Option<RustyStrict>,
    #[serde(flatten)]
    rest: RustyRoot,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum RustyEither {
    One(u8),
    Many(Vec<RustyEither>),
    Named { x: bool },
    Pair(u8, RustyChoice),
}

#[derive(Deserialize)]
#[serde(tag = "t")]
enum RustyTagged {
    A { a: Option<RustyEither>, b: Vec<u8> },
}

#[derive(Deserialize)]
struct RustyOpen {
    c: Option<RustyEither>,
    #[serde(flatten)]
    tagged: Option<RustyTagged>,
    #[serde(flatten)]
    inner: Option<Box<RustyFlat>>,
    #[serde(flatten)]
    rest: BTreeMap<String, serde_json::Value>,
}

static SERVICE: LazyLock<Router> = LazyLock::new(|| {
    (Router::new().route("/nested", get(async |_: Query<RustyRoot>| ())))
        .route("/flat", get(async |_: Query<RustyFlat>| ()))
        .route("/open", get(async |_: Query<RustyOpen>| ()))
});

libfuzzer_sys::fuzz_target!(|query: &str| {
    for path in ["nested", "flat", "open"] {
        let Ok(request) = Request::get(format!("/{path}?{query}")).body(Body::empty()) else {
            return;
        };
        let (status, body) = call(&SERVICE, request);
        if status != 200 {
            assert_eq!(status, 400);
            body["errors"].as_array().unwrap().iter().for_each(assert_speaks_json);
        }
    }
});
