//! What only rustc can tell about a variant that cannot come back.

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError};

const CONFLICT_STATUS: u16 = 409;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code = "plain")]
struct Plain;

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 404, code = "item")]
struct Item;

#[derive(Debug, thiserror::Error)]
#[error("only shown")]
struct Shown;

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 409, code_case = "snake_case")]
enum Error {
    OnlySerialized(#[jsonapi(meta = "at")] std::fmt::Arguments<'static>),
    OnlyDisplayed(#[jsonapi(id)] Shown),
    #[jsonapi(status = CONFLICT_STATUS)]
    NoServerError(String),
    #[jsonapi(transparent)]
    WithoutTheKey(Plain),
    #[jsonapi(transparent)]
    List(Vec<Item>),
    #[jsonapi(transparent)]
    Response(ErrorResponse),
}

fn main() {
    let _ = ErrorObject::new(404).decode::<Plain>();
}
