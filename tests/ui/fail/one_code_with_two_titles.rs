use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(status = 422, code = "short", title = "Too short")]
    First,
    #[jsonapi(status = 422, code = "short", title = "Not long enough")]
    Second,
    #[jsonapi(status = 422, code = "short")]
    DefaultTitle,
    #[jsonapi(status = 400, code = "short", title = "Another status is fine")]
    OtherStatus,
}

fn main() {}
