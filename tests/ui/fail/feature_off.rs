use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 404, axum, actix_web, rocket, poem, aide, utoipa)]
struct Error;

fn main() {}

#[derive(Debug, jsonapi_error::JsonApiError)]
#[jsonapi(status = 404, actix_web(responder))]
struct UnknownOption;
