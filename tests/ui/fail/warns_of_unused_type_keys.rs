#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, rename_all = "snake_case")]
pub enum RenameAll {
    NoUser,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code_prefix = "users.", type_base = "https://example.com/")]
pub enum NoCodes {
    NoUser,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent, code_prefix = "users.")]
pub struct Forwarded(RenameAll);

fn main() {}
