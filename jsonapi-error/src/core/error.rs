//! The trait, and its implementations for the model and for containers.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::sync::Arc;

use http::StatusCode;

use super::as_cause::{record_cause, with_copied_cause};
use super::macro_support::visit::{Described, Visitor, build_document};
use super::model::document::ErrorDocument;
use super::model::object::ErrorObject;
use super::response::lazy_document::LazyDocument;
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

    /// `Some(self)` for a derived type that has `Display`.
    #[doc(hidden)]
    fn __as_display(&self) -> Option<&dyn Display> {
        None
    }

    /// Shows a derived variant to the visitor, or gives the document. No cause is recorded yet.
    #[doc(hidden)]
    fn __describe(&self, _visitor: Visitor<'_>) -> Described {
        Described::Document(self.to_document())
    }

    /// False for a type whose text is no use to the log.
    #[doc(hidden)]
    fn __is_cause(&self) -> bool {
        true
    }

    #[doc(hidden)]
    fn __into_lazy_document(self) -> LazyDocument
    where
        Self: Sized,
    {
        with_copied_cause(&self)
    }
}

/// The document, without `error` as its cause.
pub(crate) fn build(error: &(impl JsonApiError + ?Sized)) -> ErrorDocument {
    error.__describe(&mut build_document).into_document()
}

impl ErrorDocument {
    /// Adds the errors of `error`, with their response headers and causes.
    pub fn push(&mut self, error: impl JsonApiError) {
        self.append(record_cause(&error, build(&error)));
    }
}

impl<E: JsonApiError> Extend<E> for ErrorDocument {
    fn extend<I: IntoIterator<Item = E>>(&mut self, errors: I) {
        let errors = errors.into_iter();
        // The hint is only a hint: if it is absurd, grow as usual.
        _ = self.errors_mut().try_reserve(errors.size_hint().0);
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

macro_rules! model {
    ($($ty:ty => $into_document:expr,)*) => {$(
        impl JsonApiError for $ty {
            #[inline]
            fn to_document(&self) -> ErrorDocument {
                $into_document(Clone::clone(self))
            }

            fn __is_cause(&self) -> bool {
                false
            }

            #[inline]
            fn __into_lazy_document(self) -> LazyDocument {
                $into_document(self).into()
            }
        }
    )*};
}

model! {
    ErrorDocument => std::convert::identity,
    ErrorObject => ErrorDocument::from,
    StatusCode => |status| ErrorDocument::from(ErrorObject::new(status)),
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

    fn __is_cause(&self) -> bool {
        false
    }
}

macro_rules! lists {
    ($([$($generics:tt)*] $list:ty),*) => {$(
        impl<$($generics)*> JsonApiError for $list {
            fn to_document(&self) -> ErrorDocument {
                self.iter().collect()
            }

            fn catalog() -> Catalog {
                E::catalog().in_lists()
            }

            fn __is_cause(&self) -> bool {
                false
            }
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

            fn __as_display(&self) -> Option<&dyn Display> {
                (**self).__as_display()
            }

            fn __describe(&self, visitor: Visitor<'_>) -> Described {
                (**self).__describe(visitor)
            }

            fn __is_cause(&self) -> bool {
                (**self).__is_cause()
            }
        }
    };
}

pointers!([E: JsonApiError] E, E::catalog());
pointers!([] dyn JsonApiError + '_, Catalog::new());
pointers!([] dyn JsonApiError + Send + '_, Catalog::new());
pointers!([] dyn JsonApiError + Send + Sync + '_, Catalog::new());
