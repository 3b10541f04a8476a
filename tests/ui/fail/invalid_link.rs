use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400, type_base = "https://example.com/my errors#")]
enum Error {
    #[jsonapi(links(about = "https://example.com/über"))]
    NotAscii,
    #[jsonapi(links(about = "https://example.com/100%"))]
    Percent,
    #[jsonapi(links(type = "/errors#a#b"))]
    Fragments,
    #[jsonapi(links(type = ""))]
    Empty,
}

fn main() {}
