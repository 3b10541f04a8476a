use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(transparent)]
    Io(std::io::Error),
}

fn main() {}
