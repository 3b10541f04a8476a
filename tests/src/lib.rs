//! What the tests share.

// The derive reports its warnings as deprecations, and no example in the manual may have one.
#![doc(test(attr(deny(deprecated))))]

pub mod builders;
pub mod client;
mod editions;
pub mod fixtures;
pub mod logs;
pub mod manual;
pub mod openapi;
pub mod programs;
pub mod property;
pub mod servers;
pub mod specification;

use jsonapi_error::ErrorResponse;
use serde_json::Value;

/// The body that a client gets for `error`.
pub fn body(error: impl Into<ErrorResponse>) -> Value {
    serde_json::from_slice(error.into().into_http().body()).expect("the body is JSON")
}

/// The only error object in [`body`].
pub fn only_error(error: impl Into<ErrorResponse>) -> Value {
    let body = body(error);
    let [error] = body["errors"].as_array().expect("there are errors").as_slice() else {
        panic!("expected one error in {body}");
    };
    error.clone()
}

/// JSON that some releases of serde_json parse again at each level, until the stack overflows.
pub fn nested_raw_values() -> String {
    (0..40).fold("1".to_owned(), |inner, _| {
        // Unlike `\"`, these escapes do not double at each level.
        let escaped = inner.replace('\\', r"\u005c").replace('"', r"\u0022");
        let (open, close) = ("[".repeat(120), "]".repeat(120));
        format!(r#"{open}{{"$serde_json::private::RawValue":"{escaped}"}}{close}"#)
    })
}
