//! Links whose values are single segments, and bases that end in a separator.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 402, code = "unpaid", type_base = "https://example.com/errors#")]
pub enum Error {
    #[jsonapi(links(about = "https://example.com/login?next={url}"))]
    Query { url: String },
    #[jsonapi(links(about = "./{0}", type = "{1}://example.com"))]
    Relative(String, String),
    #[jsonapi(links(about = "{0}/help"))]
    Number(u8),
    #[jsonapi(links(about = r"{0}"))]
    Raw(String),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code = "no_user", type_base = "urn:example:")]
pub struct Urn;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, code = "0404", type_base = r"https://example.com/errors/E")]
pub struct Numbered;

fn main() {}
