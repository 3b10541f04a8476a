#![deny(warnings)]

use jsonapi_error::{ErrorObject, JsonApiError};

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent, detail = false)]
pub struct Outer(ErrorObject);

fn main() {}
