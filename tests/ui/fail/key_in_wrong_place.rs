use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, parameter = "all")]
enum Error {
    #[jsonapi(axum)]
    Framework,
    #[jsonapi(id)]
    Id,
    Field(#[jsonapi(title = "Field")] u8),
    #[jsonapi(pointer_prefix = "/items")]
    Prefix(u8),
}

fn main() {}
