//! Angle brackets in a pointer, or around something other than a field that was meant as a value.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
pub enum Error {
    #[jsonapi(pointer = "/data/attributes/<field>", detail = "Write <name>=<value>.")]
    Pointer { field: String },
    #[jsonapi(detail = "<id> must be a number, not {id}.")]
    Label { id: String },
    #[jsonapi(detail = "Use <code>true</code>.")]
    Markup { code: u8 },
    #[jsonapi(response_headers("Link" = "</help/{page}>; rel=help"))]
    Link { page: u8 },
    #[jsonapi(detail = r"Usage: get <id>")]
    Raw { id: u8 },
}

fn main() {}
