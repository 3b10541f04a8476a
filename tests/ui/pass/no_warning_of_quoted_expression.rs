//! Strings that start like an expression, and are text.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, code = "self.missing", title = r"Self::new")]
#[jsonapi(detail = "self.link must be a URL (absolute)")]
pub struct Error;

fn main() {}
