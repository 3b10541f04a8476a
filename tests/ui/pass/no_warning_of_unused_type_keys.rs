//! `rename_all`, `code_prefix` and `type_base` where they have an effect, or codes are not wanted.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, rename_all = "camelCase")]
pub enum MetaField {
    NoUser,
    TooShort {
        #[jsonapi(meta)]
        min_length: u8,
    },
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, rename_all = "camelCase", code_case = "snake_case", code_prefix = "users.")]
pub enum CodeCase {
    NoUser,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code_prefix = "users.", type_base = "https://example.com/")]
pub enum OneCode {
    NoUser,
    #[jsonapi(code = _0)]
    Other(String),
}

#[derive(Debug, JsonApiError)]
#[allow(deprecated)]
#[jsonapi(status = 404, rename_all = "snake_case", code_prefix = "users.")]
pub struct Allowed;

fn main() {}
