use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 503, log = "warning")]
enum Error {
    #[jsonapi(log = "loud")]
    Unknown,
    #[jsonapi(log = warn)]
    Unquoted,
}

fn main() {}
