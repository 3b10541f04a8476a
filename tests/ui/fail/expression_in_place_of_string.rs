use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, code_prefix = PREFIX, type_base = "https://example.com/<code>")]
enum Error {
    #[jsonapi(attribute = field)]
    Field { field: String },
    #[jsonapi(response_headers("Retry-After" = _0))]
    Tuple(u8),
    #[jsonapi(response_headers(header::RETRY_AFTER = "30"))]
    HeaderName,
    #[jsonapi(parameter = name.to_lowercase())]
    Expression { name: String },
    #[jsonapi(pointer = path)]
    Pointer { path: String },
    #[jsonapi(links(about = url))]
    Link { url: String },
    #[jsonapi(links(about = "/users/<id>"))]
    AngleBrackets { id: u8 },
    #[jsonapi(code = -32600, parameter = false)]
    OtherLiterals,
    #[jsonapi(meta(names::MAX = 1))]
    MetaName,
}

fn main() {}
