use jsonapi_error::JsonApiError;
use jsonapi_error::http::StatusCode;

const FINE: u16 = 200;
const MOVED: StatusCode = StatusCode::FOUND;
const TEXT: &str = "404";

#[derive(Debug, JsonApiError)]
enum Error {
    #[jsonapi(status = FINE)]
    Number,
    #[jsonapi(status = MOVED)]
    Typed,
    #[jsonapi(status = Self::HIGH)]
    Associated,
    #[jsonapi(status = const { 100 + 99 })]
    Block,
    #[jsonapi(status = TEXT)]
    NoStatus,
}

impl Error {
    const HIGH: u16 = 600;
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = FINE)]
enum Inherited<T> {
    First(T),
    Second,
}

fn main() {}
