use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(actix, tag = "code")]
enum OnVariants {
    #[jsonapi(status_code = 404)]
    StatusCode,
    #[jsonapi(status = 429, headers("Retry-After" = "30"))]
    Headers,
    #[jsonapi(status = 422, source(pointer = "/data"))]
    Source,
    #[jsonapi(status = 404, type = "https://example.com/gone")]
    Type,
    #[jsonapi(status = 404, display("No user {0}"))]
    Display(u32),
    #[jsonapi(status = 404, rename = "no_user")]
    Rename,
    #[jsonapi(status = 401, hide)]
    Hide,
    #[jsonapi(skip)]
    Skip,
    #[jsonapi(forward)]
    Forward(jsonapi_error::ErrorObject),
    #[jsonapi(status = 404)]
    #[jsonapi("No user {}", user)]
    Message { user: u32 },
    #[jsonapi(404)]
    Number,
    #[jsonapi(NOT_FOUND)]
    Name,
    #[jsonapi(StatusCode::GONE)]
    Path,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum OnFields {
    From(#[jsonapi(from)] std::io::Error),
    Source(#[jsonapi(source)] std::io::Error),
    Rename(#[jsonapi(rename = "min")] u8),
    Skip(#[jsonapi(skip)] String),
    SkipIf(#[jsonapi(meta = "a", skip_serializing_if = "Option::is_none")] Option<u8>),
    Flatten(#[jsonapi(meta = "a", flatten)] u8),
    With(#[jsonapi(meta = "a", with = "as_text")] u8),
    Context(#[jsonapi(implicit)] u8),
    Elsewhere(#[jsonapi(headers)] u8),
}

fn main() {}
