#![deny(warnings)]
#![forbid(unused_variables, unused_parens)]

use std::path::{Path, PathBuf};

use jsonapi_error::{ErrorObject, JsonApiError};

fn pair<A: ToString, B: ToString>(a: A, b: B) -> String {
    a.to_string() + &b.to_string()
}

macro_rules! error {
    ($field:ident, $outside:expr, $sum:expr, $with:path, $($argument:meta)?) => {
        /// A note for maintainers.
        #[derive(Debug, JsonApiError)]
        #[jsonapi(status = 400, private_docs, description = "For {clients}.", with = $with)]
        #[jsonapi(detail = "{a} {b} {c} {d} {e}")]
        #[jsonapi(args(a = $outside, b = $field + inside, c = $sum * 2, d = self.inside, $($argument)?))]
        struct InMacro {
            $field: u8,
            inside: u8,
        }
    };
}

error!(outside, format!("{inside}{outside}"), 1 + 2, keep, e = 2 + 3);

fn keep<T>(_: &T, error: ErrorObject) -> ErrorObject {
    error
}

type Maybe = Option<u8>;

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 400)]
enum Error<'a, T> {
    #[jsonapi(detail = "{a} {b} {c}", with = keep::<Self>)]
    #[jsonapi(args(a = pair::<u8, u8>(1, 2), b = _0.to_lowercase().trim(), c = *_1 as char))]
    Tuple(String, u8),
    #[jsonapi(detail = "{0} {1:02x} {2} {3:>2} {4} {0:?}")]
    Shown(Option<T>, Maybe, PathBuf, &'a Path, Option<Box<Path>>),
    #[jsonapi(meta(a = if *r#type > 1 { "many" } else { "one" }, b = [*r#type, 1]))]
    Raw {
        r#type: u8,
    },
    Forwards(#[jsonapi(id)] Option<T>, #[jsonapi(transparent)] ErrorObject),
}

fn detail(error: impl JsonApiError) -> String {
    error.to_document().errors()[0].detail().unwrap().to_owned()
}

fn main() {
    assert_eq!(detail(InMacro { outside: 1, inside: 2 }), "21 3 6 2 5");
    assert_eq!(InMacro::catalog().iter().next().unwrap().description(), Some("For {clients}."));
    assert_eq!(detail(Error::<u8>::Tuple(" X ".into(), b'y')), "12 x y");
    let shown =
        Error::Shown(Some(1), Some(10), "a".into(), Path::new("b"), Some(Path::new("c").into()));
    assert_eq!(detail(shown), "1 0a a  b c Some(1)");
    assert_eq!(Error::Raw::<u8> { r#type: 2 }.to_document().errors()[0].meta()["a"], "many");
    let forwards = Error::Forwards(Some(7), ErrorObject::new(404));
    assert_eq!(forwards.to_document().errors()[0].id(), Some("7"));
}
