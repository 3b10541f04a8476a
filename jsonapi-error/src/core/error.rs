//! The trait, and its implementations for the model and for containers.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::Debug;
use std::sync::Arc;

use http::StatusCode;

use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::extras::catalog::Catalog;

/// An error that knows what a client may be told about it.
///
/// [Derive it](derive@crate::JsonApiError), or write it by hand. `Debug` is
/// required so that there is always something to log.
///
/// ```
/// use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError};
///
/// #[derive(Debug)]
/// struct OutOfStock;
///
/// impl JsonApiError for OutOfStock {
///     fn to_document(&self) -> ErrorDocument {
///         ErrorObject::new(409).with_code("out_of_stock").into()
///     }
/// }
///
/// assert_eq!(ErrorResponse::from(OutOfStock).status(), 409);
/// ```
// On a `?`, rustc shows only the label, so the advice is there.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `JsonApiError`",
    label = "derive `JsonApiError` for this type, wrap it in a variant with \
             `#[jsonapi(status = 500)]`, or call `jsonapi_error::ResultExt::or_internal`"
)]
pub trait JsonApiError: Debug {
    /// What the client is told.
    fn to_document(&self) -> ErrorDocument;

    /// Every error that this type can give. The default lists none.
    fn catalog() -> Catalog
    where
        Self: Sized,
    {
        Catalog::new()
    }

    /// `Some(self)` for a type that is an [`Error`], so that the log gets its
    /// `source()` chain. With the default, the log gets its `Debug` text.
    fn as_error(&self) -> Option<&dyn Error> {
        None
    }

    /// The document, with the cause if it is a 5xx.
    #[doc(hidden)]
    fn __report(&self) -> ErrorDocument {
        let mut document = self.to_document();
        record_if_server_error(&mut document, self);
        document
    }

    /// The document, with the cause whatever the status.
    #[doc(hidden)]
    fn __into_report(self) -> ErrorDocument
    where
        Self: Sized,
    {
        report_with_snapshot(&self)
    }
}

pub(crate) fn report_with_snapshot(error: &impl JsonApiError) -> ErrorDocument {
    let mut document = error.__report();
    document.origin = Some(snapshot(error));
    document
}

fn snapshot(error: &(impl JsonApiError + ?Sized)) -> Cause {
    match error.as_error() {
        Some(error) => Cause::snapshot(error),
        None => Cause::snapshot_debug(&error),
    }
}

#[inline]
pub(crate) fn record_if_server_error(
    document: &mut ErrorDocument,
    error: &(impl JsonApiError + ?Sized),
) {
    if document.needs_cause() {
        document.record_cause(snapshot(error));
    }
}

/// The hidden methods for a type whose `Debug` text is no use to the log.
macro_rules! without_own_cause {
    () => {
        fn __report(&self) -> $crate::ErrorDocument {
            self.to_document()
        }

        fn __into_report(self) -> $crate::ErrorDocument {
            self.to_document()
        }
    };
}

#[cfg(any(feature = "garde", feature = "validator"))]
pub(crate) use without_own_cause;

impl ErrorDocument {
    pub(crate) fn caused_by(error: impl JsonApiError, cause: Cause) -> Self {
        let mut document = error.to_document();
        document.record_cause(cause);
        document
    }

    /// Adds the errors of `error`, with their response headers and causes.
    pub fn push(&mut self, error: impl JsonApiError) {
        self.append(error.__report());
    }
}

impl<E: JsonApiError> Extend<E> for ErrorDocument {
    fn extend<I: IntoIterator<Item = E>>(&mut self, errors: I) {
        let errors = errors.into_iter();
        // The hint is only a hint: if it is absurd, grow as usual.
        _ = self.errors.to_mut().try_reserve(errors.size_hint().0);
        errors.for_each(|error| self.push(error));
    }
}

impl<E: JsonApiError> FromIterator<E> for ErrorDocument {
    fn from_iter<I: IntoIterator<Item = E>>(errors: I) -> Self {
        let mut document = Self::new();
        document.extend(errors);
        document
    }
}

impl JsonApiError for ErrorDocument {
    fn to_document(&self) -> ErrorDocument {
        self.clone()
    }

    fn __report(&self) -> ErrorDocument {
        self.clone()
    }

    fn __into_report(self) -> ErrorDocument {
        self
    }
}

impl JsonApiError for ErrorObject {
    fn to_document(&self) -> ErrorDocument {
        self.clone().into()
    }

    fn __report(&self) -> ErrorDocument {
        self.to_document()
    }

    fn __into_report(self) -> ErrorDocument {
        self.into()
    }
}

impl JsonApiError for StatusCode {
    fn to_document(&self) -> ErrorDocument {
        ErrorObject::new(*self).into()
    }

    without_own_cause!();
}

impl JsonApiError for Infallible {
    fn to_document(&self) -> ErrorDocument {
        match *self {}
    }
}

impl<E: JsonApiError> JsonApiError for [E] {
    fn to_document(&self) -> ErrorDocument {
        self.iter().collect()
    }

    fn __report(&self) -> ErrorDocument {
        self.to_document()
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<$($generics)*> JsonApiError for $list {
            fn to_document(&self) -> ErrorDocument {
                self.iter().collect()
            }

            fn catalog() -> Catalog {
                E::catalog()
            }

            without_own_cause!();
        }
    )*};
}

lists!(
    [E: JsonApiError] Vec<E>,
    [E: JsonApiError] &[E],
    [E: JsonApiError] Box<[E]>,
    [E: JsonApiError] Arc<[E]>,
    [E: JsonApiError, const N: usize] [E; N]
);

// One impl for `E: ?Sized` could not forward `catalog`, so trait objects get their own.
macro_rules! pointers {
    ([$($generics:tt)*] $target:ty, $catalog:expr) => {
        pointers!(@one [$($generics)*] &$target, $catalog);
        pointers!(@one [$($generics)*] Box<$target>, $catalog);
        pointers!(@one [$($generics)*] Arc<$target>, $catalog);
    };
    (@one [$($generics:tt)*] $pointer:ty, $catalog:expr) => {
        impl<$($generics)*> JsonApiError for $pointer {
            fn to_document(&self) -> ErrorDocument {
                (**self).to_document()
            }

            fn catalog() -> Catalog {
                $catalog
            }

            fn as_error(&self) -> Option<&dyn Error> {
                (**self).as_error()
            }

            fn __report(&self) -> ErrorDocument {
                (**self).__report()
            }
        }
    };
}

pointers!([E: JsonApiError] E, E::catalog());
pointers!([] dyn JsonApiError + '_, Catalog::new());
pointers!([] dyn JsonApiError + Send + '_, Catalog::new());
pointers!([] dyn JsonApiError + Send + Sync + '_, Catalog::new());
