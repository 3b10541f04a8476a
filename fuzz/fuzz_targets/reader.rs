//! The lenient reader, and writing what it read.

#![no_main]

use jsonapi_error::{ErrorDocument, ErrorResponse, Format, PartialSuccess, http};
use serde_json::Value;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    if let Ok(partial) = PartialSuccess::<Value>::from_slice(input) {
        _ = serde_json::to_vec(&partial);
    }
    let western = http::Response::builder().header("content-type", "text/plain; charset=latin1");
    let western = ErrorResponse::from_http(western.body(input).unwrap());
    assert!(western.received_text().is_none_or(|text| text.len() <= 4096));

    let response = ErrorResponse::from_http(http::Response::new(input));
    for format in [Format::JsonApi, Format::Problem, Format::Google, Format::Plain] {
        let body = response.clone().with_format(format).into_http().into_body();
        serde_json::from_slice::<serde::de::IgnoredAny>(&body).unwrap();
    }

    let Ok(document) = ErrorDocument::from_slice(input) else { return };
    assert_eq!((response.document().errors(), response.received_text()), (document.errors(), None));
    let written = serde_json::to_vec(&document).unwrap();
    let response = ErrorResponse::from(document).with_max_errors(usize::MAX);
    assert_eq!(response.into_http().body(), &written);
    // What is written is strict: it reads with nothing left over, and is written the same.
    let again = ErrorDocument::from_slice(&written).unwrap();
    assert!(again.extra().is_empty() && again.errors().iter().all(|it| it.extra().is_empty()));
    assert_eq!(serde_json::to_vec(&again).unwrap(), written);
});
