use jsonapi_error::JsonApiError;

#[derive(Debug, JsonApiError)]
enum Inner<T> {
    #[jsonapi(status = 4040)]
    Wrong(T),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
struct Outer(Inner<u8>);

fn handler() -> jsonapi_error::Result<()> {
    let _ = jsonapi_error::ErrorDocument::from(Inner::Wrong(1));
    let _ = Inner::<u8>::catalog();
    Err(Inner::Wrong(1))?
}

fn main() {}
