use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(pointer = "/data", parameter = "sort")]
    Keys,
    #[jsonapi(header = "If-Match")]
    Field(#[jsonapi(pointer)] jsonapi_error::Pointer),
}

fn main() {}
