#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
pub enum Error {
    #[jsonapi(parameter = "filter[<field>]", detail = "<field> is bad")]
    Filter { field: String },
    #[jsonapi(title = "No user <0>")]
    Title(u8),
    #[jsonapi(status = 503, response_headers("Retry-After" = "<seconds>"))]
    ServerError { seconds: u8 },
}

fn main() {}
