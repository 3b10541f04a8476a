use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(transparent)]
    Io(std::io::Error),
    #[jsonapi(transparent)]
    Map(std::collections::BTreeMap<String, String>),
    #[jsonapi(transparent)]
    Optional(Option<jsonapi_error::ErrorObject>),
    #[jsonapi(transparent)]
    Object(Box<dyn std::error::Error>),
}

fn main() {}
