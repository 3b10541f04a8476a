//! An expression in an attribute is linted like any other code.

#![forbid(unsafe_code)]

use jsonapi_error::{ErrorObject, JsonApiError};

#[deprecated]
fn old_status() -> u16 {
    410
}

#[deprecated]
fn old_function<T>(_: &T, error: ErrorObject) -> ErrorObject {
    error
}

#[derive(Debug, JsonApiError)]
#[deny(deprecated)]
#[jsonapi(status = old_status())]
pub enum Error {
    #[jsonapi(code = unsafe { std::str::from_utf8_unchecked(_0) })]
    Unsafe(Vec<u8>),
    #[jsonapi(with = old_function)]
    Function,
    #[jsonapi(meta(old = old_status()))]
    #[allow(deprecated)]
    Allowed,
}

fn main() {}
