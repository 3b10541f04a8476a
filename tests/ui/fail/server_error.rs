use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
enum Error {
    #[jsonapi(detail = "The query {0} failed.")]
    Detail(String),
    #[jsonapi(status = 503, detail = "{self}")]
    Display,
    Meta {
        #[jsonapi(meta)]
        query: String,
    },
}

fn main() {}
