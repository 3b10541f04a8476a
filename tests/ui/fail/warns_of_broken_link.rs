#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 402)]
pub enum Error {
    #[jsonapi(links(about = "{url}"))]
    Whole { url: String },
    #[jsonapi(links(type = "{0}/errors/unpaid"))]
    Base(String),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code = "no_user", type_base = "https://example.com")]
pub struct NoSeparator;

fn main() {}
