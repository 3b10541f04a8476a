//! Looking for the error in a variant's only field must not stop any type from compiling.

#![deny(warnings)]

use std::error::Error;
use std::fmt;

use jsonapi_error::JsonApiError;

/// It is an `Error` only for a `'static` parameter.
#[derive(Debug)]
pub struct Picky<T>(pub T);

impl<T> fmt::Display for Picky<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("picky")
    }
}

impl<T: fmt::Debug + 'static> Error for Picky<T> {}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
pub enum Generic<'a, T: fmt::Debug> {
    ByType(Picky<T>),
    ByLifetime(Picky<&'a str>),
    Recursive(Box<Self>),
    Bare(T),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
#[repr(C, packed)]
pub struct Packed(pub std::num::NonZeroU64);

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
pub enum Awkward {
    Never(std::convert::Infallible),
    Function(fn()),
    Unit(()),
    Recursive(Box<Awkward>),
    Borrowed(&'static (dyn Error + Sync)),
    Keyword { r#type: fmt::Error },
}

fn main() {
    let text = String::from("borrowed");
    assert_eq!(Generic::<u8>::ByLifetime(Picky(&text)).to_document().status(), 500);
    assert_eq!(Awkward::Recursive(Awkward::Unit(()).into()).to_document().status(), 500);
}
