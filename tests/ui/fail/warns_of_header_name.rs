#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 429, response_headers(retry_after = "30", CacheControl = "no-store"))]
pub struct Busy;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 401, response_headers(WWW_AUTHENTICATE = "Bearer"))]
pub enum Auth {
    Missing,
    Expired,
}

fn main() {}
