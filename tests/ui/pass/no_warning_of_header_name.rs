//! A header name without `_`, or in quotes.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 405, response_headers(allow = "GET", ETag = "1", "Retry-After" = "30", "x_legacy" = "1"))]
pub struct Error;

fn main() {}
