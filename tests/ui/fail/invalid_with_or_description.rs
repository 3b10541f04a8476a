use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, private_docs = true)]
enum Error {
    #[jsonapi(with = "Self::split")]
    Quoted,
    #[jsonapi(with = |error| error)]
    Closure,
    #[jsonapi(description = 1)]
    Description,
    #[jsonapi(private_docs)]
    Misplaced,
}

fn main() {}
