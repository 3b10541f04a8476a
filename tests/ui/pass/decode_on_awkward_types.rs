//! `decode` on awkward types, with every warning denied and the prelude's names taken.

#![deny(warnings)]
#![allow(dead_code)]

use std::borrow::Cow;

use jsonapi_error::{JsonApiDecode, JsonApiError, Pointer};

struct Option;
struct Some;
struct None;

#[derive(Debug, JsonApiError)]
#[jsonapi(decode)]
enum Empty {}

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 500)]
struct AllLeftOut(std::io::Error);

#[derive(Debug, JsonApiError)]
#[jsonapi(decode, status = 409, code_case = "snake_case")]
enum Generic<'a, Meta, Id, Inner, Other, const STATUS: u16> {
    Meta(#[jsonapi(meta = "a")] Meta, #[jsonapi(meta = "b")] Cow<'a, str>),
    Id(#[jsonapi(id)] Id),
    OptionalId(#[jsonapi(id)] std::option::Option<Id>),
    #[jsonapi(status = STATUS)]
    Secret(String),
    #[jsonapi(transparent)]
    Inner(Box<Inner>),
    #[jsonapi(transparent, decode = false)]
    Other(Other),
    #[deprecated]
    Old {
        #[jsonapi(pointer)]
        r#in: Pointer,
    },
}

/// Without `decode` on the enum, as under a `cfg_attr` that is off.
#[derive(Debug, JsonApiError)]
enum Off {
    #[jsonapi(status = 404, decode = false)]
    Unsent(u32),
}

macro_rules! define {
    ($name:ident, $field:ident: $ty:ty, $code:expr) => {
        #[derive(Debug, JsonApiError)]
        #[jsonapi(decode, status = 404, code = $code)]
        struct $name {
            #[jsonapi(meta)]
            $field: $ty,
        }
    };
}

define!(Defined, count: u8, "defined");

fn comes_back<E: JsonApiDecode>(error: E) -> bool {
    error.to_document().errors()[0].decode::<E>().is_some()
}

fn main() {
    type Error = Generic<'static, u8, u8, Defined, Off, 500>;
    assert!(comes_back(Error::Meta(1, "b".into())) && comes_back(Error::OptionalId(0.into())));
    assert!(comes_back(Error::Inner(Box::new(Defined { count: 1 }))));
    assert!(!comes_back(Error::Secret("a".into())) && !comes_back(Error::Other(Off::Unsent(1))));
}
