//! Braces in `meta` that name no field, or are marked as intended.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
pub enum Error {
    #[jsonapi(meta(max = max, pattern = "[a-z]{3}", route = "/users/{id}", json = "{"))]
    NoSuchField { max: u8 },
    #[jsonapi(meta(route = r"/users/{id}"))]
    Raw { id: u8 },
    #[jsonapi(meta(pattern = "^[0-9]{1}$"))]
    Repetition(u8, u8),
    #[allow(deprecated)]
    #[jsonapi(meta(route = "/users/{id}"))]
    Allowed { id: u8 },
}

fn main() {}
