#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500, code = "self.code()", detail = "Self::describe")]
pub struct Error;

fn main() {}
