use jsonapi_error::http::StatusCode;
use jsonapi_error::prelude::*;

fn handler(checked: Result<(), u8>) -> jsonapi_error::Result<()> {
    checked.or_error(StatusCode::FORBIDDEN)
}

fn main() {}
