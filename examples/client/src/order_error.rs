//! The enum that the service and its client share. Yours would be in a crate that both depend on.

use jsonapi_error::JsonApiError;

#[derive(Debug, PartialEq, JsonApiError)]
#[jsonapi(axum, decode, code_case = "snake_case")]
pub enum OrderError {
    #[jsonapi(status = 409)]
    OutOfStock {
        #[jsonapi(meta)]
        left: u32,
    },
    #[jsonapi(status = 503, response_headers("Retry-After" = "3600"))]
    Closed,
    /// Its text goes only to the service's log, so a client never gets this variant.
    #[jsonapi(status = 500)]
    Database(String),
}
