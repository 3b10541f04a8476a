//! `JsonApiError` for the model, and for lists of errors and pointers to them.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::ops::Deref;
use std::sync::Arc;

use http::StatusCode;

use super::cause::record::document_of;
use super::cause::wrapped::Wrapped;
use super::error::JsonApiError;
use super::model::document::ErrorDocument;
use super::model::object::ErrorObject;
use crate::extras::catalog::Catalog;

impl ErrorDocument {
    /// Adds the errors of `error`, with their response headers and causes.
    ///
    /// ```
    /// use jsonapi_error::{ErrorDocument, ErrorObject, http::StatusCode};
    ///
    /// let mut errors = ErrorDocument::new();
    /// errors.push(ErrorObject::new(422).with_code("blank"));
    /// errors.push(StatusCode::CONFLICT);
    /// assert_eq!(errors.errors().len(), 2);
    /// ```
    pub fn push(&mut self, error: impl JsonApiError) {
        self.append(document_of(&error));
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

/// These types are a document already, or nearly. They have no text that the log would want.
macro_rules! model {
    ($($ty:ty => $into_document:expr, $has_causes:literal;)*) => {$(
        impl JsonApiError for $ty {
            fn to_document(&self) -> ErrorDocument {
                $into_document(Clone::clone(self))
            }

            fn __is_cause(&self) -> bool {
                false
            }

            fn __only_forwards(&self) -> bool {
                $has_causes
            }

            fn __into_document(self) -> ErrorDocument {
                $into_document(self)
            }
        }
    )*};
}

model! {
    ErrorDocument => std::convert::identity, true;
    ErrorObject => ErrorDocument::from, false;
    StatusCode => |status| ErrorDocument::from(ErrorObject::new(status)), false;
}

impl JsonApiError for Infallible {
    fn to_document(&self) -> ErrorDocument {
        match *self {}
    }

    fn catalog() -> Catalog {
        Catalog::new()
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

/// A list is no cause itself. Each of its errors is recorded as it is pushed.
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

            fn __only_field(&self) -> Option<Wrapped<'_>> {
                (**self).__only_field()
            }

            fn __bare_document(&self) -> ErrorDocument {
                (**self).__bare_document()
            }

            fn __is_cause(&self) -> bool {
                (**self).__is_cause()
            }

            fn __only_forwards(&self) -> bool {
                (**self).__only_forwards()
            }
        }
    };
}

pointers!([E: JsonApiError] E, E::catalog());
pointers!([] dyn JsonApiError + '_, Catalog::unknown());
pointers!([] dyn JsonApiError + Send + '_, Catalog::unknown());
pointers!([] dyn JsonApiError + Send + Sync + '_, Catalog::unknown());
pointers!(@one [E: JsonApiError + ?Sized] Unsized<'_, E>, Catalog::unknown());

/// Lets a user's trait object be passed as a `&dyn JsonApiError`.
pub(crate) struct Unsized<'a, E: ?Sized>(pub(crate) &'a E);

impl<E: ?Sized> Deref for Unsized<'_, E> {
    type Target = E;

    fn deref(&self) -> &E {
        self.0
    }
}

impl<E: Debug + ?Sized> Debug for Unsized<'_, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
