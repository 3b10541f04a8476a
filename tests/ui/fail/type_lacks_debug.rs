use jsonapi_error::JsonApiError;

#[derive(JsonApiError)]
#[jsonapi(status = 404)]
struct Error;

fn main() {}
