//! An attribute that is really named `data`, and prefixes without a stray `/`.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
pub enum Error {
    #[jsonapi(status = 422, attribute = "data/title")]
    Attribute,
    #[jsonapi(status = 422, relationship = "author/data/id")]
    Relationship,
    #[jsonapi(transparent, pointer_prefix = "/operations/{0}")]
    Prefix(usize, #[jsonapi(transparent)] jsonapi_error::ErrorObject),
    #[jsonapi(transparent, pointer_prefix = r"/by-name/")]
    EmptyName(jsonapi_error::ErrorObject),
}

fn main() {}
