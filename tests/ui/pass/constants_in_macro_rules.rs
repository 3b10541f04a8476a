#![deny(warnings)]
#![deny(unused_qualifications)]
#![forbid(unused_parens, unused_braces, non_snake_case)]
#![forbid(unreachable_patterns, unused_imports)]

//! Constants and expressions through `macro_rules!`, with no warning.

use jsonapi_error::JsonApiError;

trait Named<A, B> {
    const NAME: &'static str = "named";
}

impl<A, B> Named<A, B> for () {}

const TEAPOT: u16 = 418;
const SERVICE_UNAVAILABLE_NOW: u16 = 503;

macro_rules! errors {
    ($name:ident, $status:expr, $base:expr, $place:expr, $shared:meta, $($variant:ident = $code:expr),*) => {
        #[derive(Debug, thiserror::Error, JsonApiError)]
        #[error("shown")]
        #[jsonapi(status = $status, $shared, meta(of = stringify!($name)))]
        enum $name {
            $(#[jsonapi(code = $code, title = concat!(stringify!($variant), "!"))] $variant,)*
            #[jsonapi(status = $base * 2, code = $place.pow(2))]
            Grouped(i8),
        }
    };
}

errors!(Constant, TEAPOT, 200 + 2, -*_0, expose, A = "a", B = <() as Named<u8, u8>>::NAME);
errors!(Method, self.status(), 200 + 2, -*_0, log = "off", C = format!("{self}"));

impl Method {
    fn status(&self) -> u16 {
        409
    }
}

macro_rules! wrapper {
    ($name:ident, $field:ident, $inner:expr) => {
        #[derive(Debug, JsonApiError)]
        #[jsonapi(transparent = $inner)]
        struct $name<T: JsonApiError> {
            $field: Box<T>,
        }
    };
}

wrapper!(ByField, inner, inner.as_ref());
wrapper!(BySelf, inner, &*self.inner);

#[derive(Debug, JsonApiError)]
#[allow(dead_code)]
enum Shapes {
    #[jsonapi(status = match _0 { Some(it) if *it < 600 => *it as u16, _ => 500 }, code = "a")]
    Match(Option<u32>),
    #[jsonapi(status = *_0 as u16, code = _0)]
    Cast(u32),
    #[jsonapi(status = if let Some(it) = _0 { *it } else { SERVICE_UNAVAILABLE_NOW })]
    IfLet(Option<u16>),
    #[jsonapi(status = SERVICE_UNAVAILABLE_NOW)]
    NearARegisteredName,
    #[jsonapi(status = not_imported::StatusCode::GONE)]
    Registered,
    #[jsonapi(transparent = _0)]
    HTTPError(Constant),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = TEAPOT, code = format!("{self:?}"))]
enum Never {}

macro_rules! documented {
    ($(#[$comment:meta])*) => {
        $(#[$comment])*
        #[derive(Debug, JsonApiError)]
        #[jsonapi(status = 400)]
        struct Documented;
    };
}

documented! {
    /**
     * No stars.
     */
}

fn sent(error: impl JsonApiError) -> (u16, String) {
    let document = error.to_document();
    (document.status().as_u16(), document.errors()[0].code().unwrap_or_default().to_owned())
}

fn main() {
    assert_eq!(sent(Constant::A), (418, "a".into()));
    assert_eq!(sent(Constant::B), (418, "named".into()));
    assert_eq!(sent(Constant::Grouped(3)), (404, "9".into()));
    assert_eq!(sent(Method::C), (409, "shown".into()));
    assert_eq!(sent(Method::Grouped(2)), (404, "4".into()));
    assert_eq!(Constant::catalog().iter().next().unwrap().title(), Some("A!"));
    assert_eq!(sent(ByField { inner: Box::new(Constant::A) }), (418, "a".into()));
    assert_eq!(sent(BySelf { inner: Box::new(Constant::A) }), (418, "a".into()));
    assert_eq!(BySelf::<Constant>::catalog(), Constant::catalog());
    assert_eq!(sent(Shapes::Match(Some(404))), (404, "a".into()));
    assert_eq!(sent(Shapes::Cast(409)), (409, "409".into()));
    assert_eq!(sent(Shapes::NearARegisteredName).0, 503);
    assert_eq!(sent(Shapes::Registered).0, 410);
    assert_eq!(Never::catalog().iter().len(), 0);
    assert_eq!(Documented::catalog().iter().next().unwrap().description(), Some("No stars."));
    assert_eq!(sent(Documented).0, 400);
}
