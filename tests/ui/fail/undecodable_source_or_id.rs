//! The advice can be followed for a struct, for a source, and for a type of another crate.

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(decode, status = 400, code_case = "snake_case")]
enum Error {
    #[error("not a number")]
    Number(#[from] std::num::ParseIntError),
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("not text")]
#[jsonapi(decode, status = 400, code = "text")]
struct NotText(#[from] std::str::Utf8Error);

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 404, code = "gone")]
struct ForeignId(#[jsonapi(id)] std::io::ErrorKind);

fn main() {}
