use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error {
    #[jsonapi(header = "If Match")]
    Source,
    #[jsonapi(response_headers("Retry After" = "1"))]
    Name,
    #[jsonapi(response_headers("X-Note" = "a\r\nb"))]
    Value,
    #[jsonapi(response_headers("X-Note" = r#""\{0}""#))]
    Backslash(String),
    #[jsonapi(response_headers("Content-Type" = "text/html"))]
    Framing,
}

fn main() {}
