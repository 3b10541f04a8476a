//! `transparent = expression`, whose type only the compiler knows.
//!
//! The derive wraps the expression in a method. Calling the method gives the errors. Its return
//! type gives the catalog, for which there is no value to call it on.
//!
//! ```text
//! fn __jsonapi_forward(&self) -> Forwarded<impl JsonApiError> {
//!     (&(self.kind())).__forward().__with_catalog()
//! }
//! ```
//!
//! Method lookup looks through references, boxes and guards for the error.

use std::convert::Infallible;
use std::marker::PhantomData;

use super::visit::build_document;
use crate::core::as_cause::record_source;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::extras::catalog::Catalog;

/// The errors of a value of type `E`.
pub struct Forwarded<E: ?Sized> {
    pub document: ErrorDocument,
    /// As a parameter's type, `E` may borrow from a temporary that ends before this is returned.
    inner_type: PhantomData<fn(&E)>,
}

impl<E: ?Sized> Forwarded<E> {
    fn new(document: ErrorDocument) -> Self {
        Self { document, inner_type: PhantomData }
    }

    /// What a variant's method gives for the other variants, on which it is never called.
    #[must_use]
    pub fn nothing() -> Self {
        Self::new(ErrorDocument::new())
    }
}

/// What `transparent = …` can forward to.
pub trait TransparentValue {
    fn __forward(&self) -> Forwarded<Self>;
}

impl<E: JsonApiError + ?Sized> TransparentValue for E {
    fn __forward(&self) -> Forwarded<Self> {
        let document = self.__describe(&mut build_document).into_document();
        Forwarded::new(record_source(self.as_error().filter(|_| self.__is_cause()), document))
    }
}

impl TransparentValue for ErrorResponse {
    #[inline]
    fn __forward(&self) -> Forwarded<Self> {
        Forwarded::new(self.clone().into())
    }
}

impl<E: JsonApiError> Forwarded<E> {
    #[must_use]
    pub fn __with_catalog(self) -> Self {
        self
    }
}

/// For a trait object or an `ErrorResponse`. Like `Infallible`, they list no errors.
pub trait HasNoCatalog {
    fn __with_catalog(self) -> Forwarded<Infallible>;
}

impl<E: ?Sized> HasNoCatalog for Forwarded<E> {
    fn __with_catalog(self) -> Forwarded<Infallible> {
        Forwarded::new(self.document)
    }
}

/// The catalog of the type that `method` forwards to. The method is not called.
pub fn forwarded_catalog<Outer, E: JsonApiError>(
    _method: impl FnOnce(Outer) -> Forwarded<E>,
) -> Catalog {
    E::catalog()
}
