//! `transparent = expression`, whose type only the compiler knows.
//!
//! The derive wraps the expression in a method. Calling the method gives the errors. Its return
//! type gives the catalog, for which there is no value to call it on.
//!
//! ```text
//! fn __jsonapi_forward(&self) -> Forwarded<impl JsonApiError> {
//!     forward_value((&&&&Probe(&(self.kind()))).__find_error(), is_wrapper(self)).__with_catalog()
//! }
//! ```

use std::marker::PhantomData;
use std::ops::Deref;

use super::probe::Probe;
use crate::core::cause::record;
use crate::core::error::JsonApiError;
use crate::core::error_impls::Unsized;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::extras::catalog::Catalog;

/// The errors of a value of type `E`.
pub struct Forwarded<E: ?Sized> {
    pub document: ErrorDocument,
    /// `fn(&E)` and not `E`, since `E` may borrow from a temporary that is gone when this is
    /// returned.
    inner_type: PhantomData<fn(&E)>,
}

impl<E: ?Sized> Forwarded<E> {
    fn new(document: ErrorDocument) -> Self {
        Self { document, inner_type: PhantomData }
    }

    /// The generated method is a `match` that must cover the other variants too. This is what it
    /// gives for those.
    #[must_use]
    pub fn nothing() -> Self {
        Self::new(ErrorDocument::new())
    }
}

/// What `transparent = …` can forward to.
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not implement `JsonApiError`",
    label = "replace `transparent` with a `status`, or derive `JsonApiError` if this type is yours",
    note = "if it is from a crate that jsonapi-error supports, such as validator, check that the feature is on and that your version of that crate is the supported one",
    note = "an expression adds no bound to a generic parameter, so write `T: JsonApiError` yourself"
)]
pub trait TransparentValue {
    /// `record::forward` explains `is_logged`.
    fn to_inner_document(&self, is_logged: bool) -> ErrorDocument;
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiError + ?Sized> TransparentValue for E {
    fn to_inner_document(&self, is_logged: bool) -> ErrorDocument {
        record::forward(&Unsized(self), is_logged)
    }
}

impl TransparentValue for ErrorResponse {
    fn to_inner_document(&self, _is_logged: bool) -> ErrorDocument {
        self.clone().into()
    }
}

pub fn forward_value<E: TransparentValue + ?Sized>(inner: &E, is_logged: bool) -> Forwarded<E> {
    Forwarded::new(inner.to_inner_document(is_logged))
}

/// Finds the error behind at most two pointers, as in the `&Box<dyn Trait>` that a field is.
///
/// Method lookup takes the first of these impls whose bounds hold.
pub trait FindError<'a> {
    type Error: ?Sized;
    fn __find_error(&self) -> &'a Self::Error;
}

impl<'a, T: TransparentValue + ?Sized> FindError<'a> for &&&Probe<'a, T> {
    type Error = T;

    fn __find_error(&self) -> &'a T {
        self.0
    }
}

impl<'a, T: Deref<Target: TransparentValue>> FindError<'a> for &&Probe<'a, T> {
    type Error = T::Target;

    fn __find_error(&self) -> &'a Self::Error {
        self.0
    }
}

impl<'a, T: Deref<Target: Deref<Target: TransparentValue>>> FindError<'a> for &Probe<'a, T> {
    type Error = <T::Target as Deref>::Target;

    fn __find_error(&self) -> &'a Self::Error {
        self.0
    }
}

/// There is none, which [`forward_value`] then reports.
impl<'a, T: ?Sized> FindError<'a> for Probe<'a, T> {
    type Error = T;

    fn __find_error(&self) -> &'a T {
        self.0
    }
}

impl<E: JsonApiError> Forwarded<E> {
    #[must_use]
    pub fn __with_catalog(self) -> Self {
        self
    }
}

/// For a trait object or an `ErrorResponse`. Like an `ErrorDocument`, they can hold any error.
pub trait HasNoCatalog {
    fn __with_catalog(self) -> Forwarded<ErrorDocument>;
}

impl<E: ?Sized> HasNoCatalog for Forwarded<E> {
    fn __with_catalog(self) -> Forwarded<ErrorDocument> {
        Forwarded::new(self.document)
    }
}

/// The catalog of the type that `method` forwards to. The method is not called.
pub fn forwarded_catalog<Outer, E: JsonApiError>(
    _method: impl FnOnce(Outer) -> Forwarded<E>,
) -> Catalog {
    E::catalog()
}
