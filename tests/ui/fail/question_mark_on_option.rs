use jsonapi_error::http::StatusCode;
use jsonapi_error::prelude::*;

fn bare(user: Option<String>) -> jsonapi_error::Result<String> {
    Ok(user?)
}

fn with_or_error(user: Option<String>) -> jsonapi_error::Result<String> {
    Ok(user.or_error(StatusCode::NOT_FOUND)?)
}

fn main() {}
