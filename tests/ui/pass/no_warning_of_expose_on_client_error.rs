//! `expose = false` where the status can be a 5xx, or the `detail` is the variant's own choice.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("failed")]
#[jsonapi(detail = "{self}", expose)]
pub enum Error {
    #[jsonapi(status = 401, detail = false)]
    Declined,
    #[jsonapi(status = 401, expose = false, detail = "Try again.")]
    OwnDetail,
    #[jsonapi(status = 500, expose = false)]
    ServerError,
    #[jsonapi(expose = false)]
    Either(#[jsonapi(status)] u16),
}

fn main() {}
