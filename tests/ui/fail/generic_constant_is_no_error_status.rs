use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = STATUS)]
struct Error<const STATUS: u16>;

fn main() {
    let _ = Error::<404>.to_document();
    let _ = Error::<200>.to_document();
}
