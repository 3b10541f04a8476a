use jsonapi_error::{ErrorObject, JsonApiError};

struct Opaque;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422)]
enum Error {
    #[jsonapi(detail = "{a}", args(a = wait.as_seconds()))]
    NoMethod { wait: std::time::Duration },
    #[jsonapi(detail = "{a}", args(a = Opaque))]
    NoDisplay,
    #[jsonapi(meta(a = Opaque))]
    NoSerialize,
    #[jsonapi(meta(a = _1))]
    NoField(u8),
    #[jsonapi(with = Self::takes_nothing)]
    WrongArguments,
    #[jsonapi(with = Self::gives_text)]
    WrongResult,
    #[jsonapi(with = absent)]
    NoFunction,
}

impl Error {
    fn takes_nothing(&self) -> ErrorObject {
        ErrorObject::new(400)
    }

    fn gives_text(&self, _: ErrorObject) -> String {
        String::new()
    }
}

fn main() {}
