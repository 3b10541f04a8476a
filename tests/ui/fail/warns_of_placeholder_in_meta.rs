#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, meta(tenant = "{tenant}"))]
pub enum Error {
    #[jsonapi(meta(max = "{max}"))]
    Whole {
        max: u8,
    },
    #[jsonapi(meta("allowed-range" = ["1 to {0:?}"], message = "{self}"))]
    Part(u8),
    Inherited {
        tenant: String,
    },
    #[jsonapi(status = 503, meta(host = "{host}"))]
    ServerError {
        host: String,
    },
}

fn main() {}
