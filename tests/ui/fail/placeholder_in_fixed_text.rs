use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(code = 123)]
    Number,
    #[jsonapi(title = "{field} is too short")]
    Title { field: String },
    #[jsonapi(code = "bad_{0}")]
    Code(String),
}

fn main() {}
