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
