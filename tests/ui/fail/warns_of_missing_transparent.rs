#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("password authentication failed")]
#[jsonapi(status = 500)]
pub struct Db;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(status = 400, detail = "{self}")]
pub enum Error {
    #[error(transparent)]
    Db(#[from] Db),
    #[error("row {row} failed")]
    #[jsonapi(code = "row")]
    Source { row: u32, source: Box<Db> },
    #[error(transparent)]
    Response(jsonapi_error::ErrorResponse),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
pub enum Generic<'a, T: JsonApiError> {
    Parameter(T),
    Borrowed(&'a [Db]),
}

fn main() {}
