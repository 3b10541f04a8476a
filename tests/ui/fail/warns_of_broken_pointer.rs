#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
pub enum Error {
    #[jsonapi(status = 422, attribute = "data/attributes/title")]
    Attribute,
    #[jsonapi(status = 422, relationship = "data/relationships/{0}")]
    Relationship(String),
    #[jsonapi(transparent, pointer_prefix = "/operations/{0}/")]
    Prefix(usize, #[jsonapi(transparent)] jsonapi_error::ErrorObject),
}

fn main() {}
