//! Each is one error, and the rest of the derive's output survives it.

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Recognized {
    #[jsonapi(meta(a = {"max": 3}))]
    Json,
    #[jsonapi(meta(a = [{max: 3}]))]
    JavaScript,
    #[jsonapi(status = 404; code = "a")]
    Semicolon,
    #[jsonapi(meta(a = 1; b = 2))]
    SemicolonInList,
    #[jsonapi(meta(a = 1 b = 2))]
    NoComma,
    #[jsonapi(detail = "a" "b")]
    TwoStrings,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = if true)]
struct LeftToRustc;

fn uses_the_impl() -> jsonapi_error::ErrorDocument {
    LeftToRustc.into()
}

fn main() {}
