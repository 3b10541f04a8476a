use jsonapi_error::JsonApiError;

use jsonapi_error::ErrorObject;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(transparent)]
    Unit,
    #[jsonapi(transparent)]
    Several(ErrorObject, ErrorObject),
    #[jsonapi(transparent, status = 404, title = "Missing")]
    Beside(ErrorObject),
    #[jsonapi(transparent)]
    Field {
        source: ErrorObject,
        #[jsonapi(status)]
        index: u8,
    },
}

fn main() {}
