//! The trait that every error implements. `error_impls.rs` has this crate's own implementations.

use std::error::Error;
use std::fmt::{Debug, Display};

use super::cause::record;
use super::cause::wrapped::Wrapped;
use super::model::document::ErrorDocument;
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
    label = "before a `?`, call `.or_error(error)` to choose the response, or `.or_internal()` for a 500; \
             to keep a `JsonApiError`'s status, replace anyhow's `.context(…)` with `.log_context(…)`; \
             import those from `jsonapi_error::prelude`, or derive `JsonApiError` if this type is yours",
    note = "to put an `ErrorResponse` into a document or a list, convert it with `ErrorDocument::from`"
)]
pub trait JsonApiError: Debug {
    /// What the client is told.
    ///
    /// ```
    /// use jsonapi_error::JsonApiError;
    ///
    /// #[derive(Debug, JsonApiError)]
    /// #[jsonapi(status = 404, detail = "There is no user {0}.")]
    /// struct NoUser(u32);
    ///
    /// assert_eq!(NoUser(7).to_document().errors()[0].detail(), Some("There is no user 7."));
    /// ```
    fn to_document(&self) -> ErrorDocument;

    /// Every error that this type can give. The default lists none, and OpenAPI then allows any
    /// error in the response `default`.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry, ErrorDocument, ErrorObject, JsonApiError};
    ///
    /// #[derive(Debug)]
    /// struct OutOfStock;
    ///
    /// impl JsonApiError for OutOfStock {
    ///     fn to_document(&self) -> ErrorDocument {
    ///         ErrorObject::new(409).with_code("out_of_stock").into()
    ///     }
    ///
    ///     fn catalog() -> Catalog {
    ///         Catalog::from_iter([CatalogEntry::new(409).with_code("out_of_stock")])
    ///     }
    /// }
    ///
    /// assert!(OutOfStock::catalog().to_markdown().contains("out_of_stock"));
    /// ```
    fn catalog() -> Catalog
    where
        Self: Sized,
    {
        Catalog::unknown()
    }

    /// `Some(self)` for a type that is an [`Error`], so that the log gets its
    /// `source()` chain. With the default, the log gets its `Debug` text.
    ///
    /// ```
    /// use std::{error::Error, io};
    ///
    /// use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError};
    ///
    /// #[derive(Debug)]
    /// struct Storage(io::Error);
    ///
    /// impl JsonApiError for Storage {
    ///     fn to_document(&self) -> ErrorDocument {
    ///         ErrorObject::new(500).into()
    ///     }
    ///
    ///     fn as_error(&self) -> Option<&dyn Error> {
    ///         Some(&self.0)
    ///     }
    /// }
    ///
    /// let response = ErrorResponse::from(Storage(io::Error::other("disk full")));
    /// assert_eq!(response.source().unwrap().to_string(), "disk full");
    /// ```
    fn as_error(&self) -> Option<&dyn Error> {
        None
    }

    /// `Some(self)` for a derived type that has `Display`.
    #[doc(hidden)]
    fn __as_display(&self) -> Option<&dyn Display> {
        None
    }

    /// The only field of a derived variant, if that is an error.
    #[doc(hidden)]
    fn __only_field(&self) -> Option<Wrapped<'_>> {
        None
    }

    /// Like `to_document`, but does not record this value as the cause.
    #[doc(hidden)]
    fn __bare_document(&self) -> ErrorDocument {
        self.to_document()
    }

    /// Whether the log wants this value's text. It does not for a list, or for a document.
    #[doc(hidden)]
    fn __is_cause(&self) -> bool {
        true
    }

    /// Whether this is an `ErrorDocument`, or a variant with no message of its own that forwards to
    /// one, or to an `ErrorResponse`.
    #[doc(hidden)]
    fn __only_forwards(&self) -> bool {
        false
    }

    /// Converts the value into its document, and records it as the cause.
    ///
    /// The default copies the value's messages, since it may borrow or be bound to its thread. A
    /// derived type that is `Send + Sync + 'static` is moved into the document, unformatted.
    #[doc(hidden)]
    fn __into_document(self) -> ErrorDocument
    where
        Self: Sized,
    {
        record::copy(&self)
    }
}
