//! No message may lead to a value being sent on a 5xx.

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum Error {
    #[jsonapi(status = 503, code = "db_{0}")]
    Own(String),
    #[jsonapi(title = "No table {0}")]
    Inherited(String),
    #[jsonapi(code = "db_{1}")]
    Unknown(#[jsonapi(status)] u16, String),
}

fn main() {}
