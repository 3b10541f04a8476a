use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum Error {
    #[jsonapi(detail = "The query {0} failed.")]
    Detail(String),
    #[jsonapi(status = 503, detail = "{self}")]
    Display,
    #[jsonapi(detail = "{table}", args(table = _0.len()))]
    Argument(String),
    #[jsonapi(meta(length = _0.len()))]
    Expression(String),
    #[jsonapi(with = Self::explain)]
    With,
    Meta {
        #[jsonapi(meta)]
        query: String,
    },
}

fn main() {}
