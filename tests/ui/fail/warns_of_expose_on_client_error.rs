#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(detail = "{self}")]
pub enum Error {
    #[error("no user is named {0}")]
    #[jsonapi(status = 401, expose = false)]
    BadLogin(String),
}

fn main() {}
