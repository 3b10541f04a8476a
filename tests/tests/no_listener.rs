//! In a process with no subscriber and no logger, which is why it is a binary of its own.

use std::fmt;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use jsonapi_error::{ErrorResponse, JsonApiError, ResultExt};

static DEBUGGED: AtomicUsize = AtomicUsize::new(0);
static DISPLAYED: AtomicUsize = AtomicUsize::new(0);

struct Counted;

impl fmt::Debug for Counted {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        DEBUGGED.fetch_add(1, Relaxed);
        Ok(())
    }
}

impl fmt::Display for Counted {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        DISPLAYED.fetch_add(1, Relaxed);
        Ok(())
    }
}

#[derive(Debug, thiserror::Error, JsonApiError)]
enum Error {
    #[error("{0}")]
    #[jsonapi(status = 500)]
    Leaf(Counted),
    #[error("outer")]
    #[jsonapi(transparent)]
    Outer(#[source] Box<Self>),
}

#[test]
fn a_cause_is_formatted_only_where_its_value_cannot_be_kept() {
    let nested = (0..3).fold(Error::Leaf(Counted), |inner, _| Error::Outer(inner.into()));
    assert_eq!(ErrorResponse::from(nested).into_http().status(), 500);
    assert_eq!((DISPLAYED.load(Relaxed), DEBUGGED.load(Relaxed)), (0, 0));

    drop(ErrorResponse::from(&Error::Leaf(Counted)).into_http());
    drop(Err::<(), _>(Error::Leaf(Counted)).or_internal().unwrap_err().into_http());
    assert_eq!((DISPLAYED.load(Relaxed), DEBUGGED.load(Relaxed)), (2, 0));
}
