//! A library crate with no feature on can choose responses and add context.

use jsonapi_error::prelude::*;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("bad cursor")]
#[jsonapi(status = 400)]
struct BadCursor;

/// The bounds that a user can write are enough.
fn in_context<T, E: Into<jsonapi_error::ErrorResponse>>(
    result: Result<T, E>,
) -> jsonapi_error::Result<T> {
    result.log_context("listing orders")
}

fn bad_cursor<T, E: std::error::Error>(result: Result<T, E>) -> jsonapi_error::Result<T> {
    result.or_error(BadCursor)
}

fn main() {
    let response =
        in_context(bad_cursor("x".parse::<u8>())).unwrap_err().with_cause("from an old link");
    assert_eq!(response.status(), 400);
    assert!(response.causes().next().unwrap().is::<BadCursor>());
    let causes: Vec<String> = response.causes().map(ToString::to_string).collect();
    assert_eq!(
        causes,
        ["bad cursor", "invalid digit found in string", "from an old link", "listing orders"]
    );
}
