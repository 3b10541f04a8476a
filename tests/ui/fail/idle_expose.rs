#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("{0}")]
#[jsonapi(detail = "{self}")]
pub enum Error {
    #[jsonapi(status = 503, expose)]
    Idle(u8),
    #[jsonapi(status = 503, expose)]
    ActsOnMeta(#[jsonapi(meta = "seconds")] u8),
    #[jsonapi(status = 503, expose, detail = "{self}")]
    ActsOnItsOwnDetail(u8),
    #[jsonapi(status = 409, expose)]
    GetsTheDetail(u8),
}

fn main() {}
