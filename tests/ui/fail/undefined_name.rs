use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(status = NotFound)]
    Status,
    #[jsonapi(status = 400, code = None)]
    Code,
    #[jsonapi(status = 400, meta(x = null))]
    Meta,
    #[jsonapi(status = 400, detail = reasn)]
    Misspelt { reason: String },
}

fn main() {}
