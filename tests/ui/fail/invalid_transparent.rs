use jsonapi_error::{ErrorObject, JsonApiError};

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
    Two(#[jsonapi(transparent)] ErrorObject, #[jsonapi(transparent)] ErrorObject),
    #[jsonapi(description = "Its own.")]
    Described(#[jsonapi(transparent)] ErrorObject),
}

fn main() {}
