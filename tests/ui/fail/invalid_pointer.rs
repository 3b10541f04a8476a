use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(pointer = "data/attributes/title")]
    NoSlash,
    #[jsonapi(pointer = "/data/a~b")]
    Tilde,
    #[jsonapi(pointer = "{0}")]
    Whole(String),
    #[jsonapi(attribute = "/data/attributes/title")]
    Attribute,
    #[jsonapi(transparent, pointer_prefix = "items")]
    Prefix(jsonapi_error::ErrorObject),
}

fn main() {}
