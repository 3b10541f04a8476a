//! Generated code beside every framework, under strict lints.
//!
//! More awkward inputs, which need a crate to themselves, are in `ui/pass`.

#![deny(warnings, clippy::pedantic, clippy::nursery, clippy::result_large_err)]
#![deny(unused_qualifications)]

use std::marker::PhantomData;
use std::rc::Rc;

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError};
use jsonapi_error_tests::only_error;

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem)]
enum Never {}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem, status = 400)]
enum Generic<'a, T, U = (), const N: usize = 2>
where
    T: Clone,
{
    #[error("shown")]
    #[jsonapi(detail = "{0} {1:?}", response_headers("X-Value" = "{0}"))]
    Shown(&'a T, #[jsonapi(meta = "list")] [u8; N]),
    #[error("unused")]
    Unused(PhantomData<U>),
    #[error("nested")]
    #[jsonapi(transparent, pointer_prefix = "/next")]
    Nested(Box<Self>),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem, status = 400, detail = "{0}")]
struct NotSend(Rc<str>);

#[test]
fn generics_lifetimes_and_recursion() {
    let nested = Generic::<_>::Nested(Box::new(Generic::Shown(&"x", [1, 2])));
    let error = only_error(nested);
    assert_eq!(error["detail"], "x [1, 2]");
    assert_eq!(error["source"]["pointer"], "/next");
    assert_eq!(only_error(Generic::<u8>::Unused(PhantomData))["status"], "400");
}

#[test]
fn a_type_need_not_be_send() {
    assert_eq!(only_error(NotSend("local".into()))["detail"], "local");
    assert_eq!(Never::catalog().iter().len(), 0);
}

#[test]
fn errors_are_small_enough_for_a_result() {
    fn fail<E: Send + Sync>(error: E) -> Result<(), E> {
        Err(error)
    }
    fn handler() -> jsonapi_error::Result<()> {
        object()?;
        Ok(document()?)
    }
    fn object() -> Result<(), ErrorObject> {
        fail(ErrorObject::new(400))
    }
    fn document() -> Result<(), ErrorDocument> {
        fail(ErrorDocument::new())
    }
    assert!(handler().or_else(fail).is_err());
    assert_eq!(size_of::<ErrorResponse>(), size_of::<usize>());
}

#[test]
fn two_lifetimes_over_one_parameter() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, detail = "{wanted}, not {got}")]
    struct Mismatch<'a, 'b, T: ?Sized> {
        #[jsonapi(meta)]
        wanted: &'a T,
        #[jsonapi(meta)]
        got: &'b T,
    }

    let error = only_error(Mismatch { wanted: "a", got: "b" });
    assert_eq!((&error["detail"], &error["meta"]["got"]), (&"a, not b".into(), &"b".into()));
}

#[test]
fn a_width_or_precision_that_format_would_panic_on_is_cut() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = "{0:1$}", parameter = "{0:.1$e}")]
    struct Padded(f32, usize);

    let error = only_error(Padded(1.0, usize::MAX));
    assert_eq!(error["detail"].as_str().unwrap().len(), 65_534);
}

#[test]
fn transparent_finds_the_source_that_snafu_marks() {
    #[derive(Debug, snafu::Snafu, JsonApiError)]
    #[jsonapi(status = 404)]
    struct Inner;

    #[derive(Debug, snafu::Snafu, JsonApiError)]
    #[jsonapi(transparent)]
    struct Outer {
        #[snafu(source(false))]
        source: u8,
        #[snafu(source)]
        cause: Inner,
    }

    assert_eq!(only_error(Outer { source: 1, cause: Inner })["status"], "404");
}
