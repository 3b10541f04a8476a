//! Turns an error that was received back into the value that sent it.
//!
//! With the key `decode`, the derive writes a function that goes through the variants. For
//! `#[jsonapi(status = 409, code = "out_of_stock")] OutOfStock { #[jsonapi(meta)] left: u32 }`:
//!
//! ```text
//! if received.has_status(409) && received.has_code("", Some("out_of_stock")) {
//!     senders.add_own(received, writes, &|| Some(Self::OutOfStock { left: received.meta("left")? }));
//! }
//! ```
//!
//! A *sender* is a variant, of the type or of one that it forwards to, that has the error's status
//! and code. There is a value only if there is exactly one sender, and all its fields can be filled.

#[doc(hidden)]
mod fields;
#[doc(hidden)]
mod received;
#[doc(hidden)]
mod senders;

use std::convert::Infallible;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use serde::Deserialize;

use self::received::Received;
use self::senders::Senders;
use crate::core::error::JsonApiError;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;

/// What generated code calls.
pub mod macro_support {
    pub use super::JsonApiDecode;
    pub use super::fields::{FromId, FromMeta, FromPointer, FromStatus};
    pub use super::received::{Forwarder, Received, SharedMember, Written};
    pub use super::senders::Senders;
}

/// A type that [`ErrorObject::decode`] can give. The key `decode` of
/// [the derive](derive@crate::JsonApiError) implements it.
///
/// You need to name it only as a bound:
///
/// ```
/// use jsonapi_error::{ErrorResponse, JsonApiDecode};
///
/// fn known<E: JsonApiDecode>(failure: &ErrorResponse) -> Vec<E> {
///     failure.document().errors().iter().filter_map(|error| error.decode()).collect()
/// }
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be decoded",
    label = "add `#[jsonapi(decode)]` to this type, if it derives `JsonApiError`",
    note = "if you only forward to it, add `decode = false` to that variant, or remove `decode` from that struct"
)]
pub trait JsonApiDecode: JsonApiError + Sized {
    #[doc(hidden)]
    fn __senders(received: &Received<'_>) -> Senders<Self>;
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiDecode> JsonApiDecode for Box<E> {
    fn __senders(received: &Received<'_>) -> Senders<Self> {
        E::__senders(received).and_then(|error| Some(Self::new(error)))
    }
}

#[diagnostic::do_not_recommend]
impl<E: JsonApiDecode> JsonApiDecode for Arc<E> {
    fn __senders(received: &Received<'_>) -> Senders<Self> {
        E::__senders(received).and_then(|error| Some(Self::new(error)))
    }
}

#[diagnostic::do_not_recommend]
impl JsonApiDecode for Infallible {
    fn __senders(_: &Received<'_>) -> Senders<Self> {
        Senders::None
    }
}

impl ErrorObject {
    /// The value that sends this error, for a type with `#[jsonapi(decode)]`.
    ///
    /// A variant matches by its status and its whole code. Its `meta`, `id`, `status` and
    /// `pointer` fields are filled from the error, and other members are ignored.
    ///
    /// It is `None` if no variant matches or several do, and if a member is absent or of another
    /// type. An `Option` field may be absent.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, JsonApiError};
    ///
    /// #[derive(Debug, PartialEq, JsonApiError)]
    /// #[jsonapi(decode, code_case = "snake_case")]
    /// enum OrderError {
    ///     #[jsonapi(status = 409)]
    ///     OutOfStock { #[jsonapi(meta)] left: u32 },
    /// }
    ///
    /// let error = ErrorObject::new(409).with_code("out_of_stock");
    /// assert_eq!(error.decode::<OrderError>(), None);
    /// assert_eq!(error.with_meta("left", 2).decode(), Some(OrderError::OutOfStock { left: 2 }));
    /// ```
    #[must_use]
    pub fn decode<E: JsonApiDecode>(&self) -> Option<E> {
        let received = Received::new(self)?;
        none_on_panic(|| E::__senders(&received).into_value())
    }

    /// One member of `meta` as a `T`. It is `None` if the member is absent or of another type.
    ///
    /// ```
    /// use jsonapi_error::ErrorObject;
    ///
    /// let error = ErrorObject::new(409).with_meta("left", 2);
    /// assert_eq!(error.meta_as::<u32>("left"), Some(2));
    /// assert_eq!(error.meta_as::<&str>("left"), None);
    /// ```
    #[must_use]
    pub fn meta_as<'a, T: Deserialize<'a>>(&'a self, name: &str) -> Option<T> {
        let member = self.meta().get(name)?;
        none_on_panic(|| T::deserialize(member).ok())
    }
}

impl ErrorResponse {
    /// [Decodes](ErrorObject::decode) the first error.
    ///
    /// ```
    /// use jsonapi_error::{ErrorResponse, JsonApiError, http};
    ///
    /// #[derive(Debug, PartialEq, JsonApiError)]
    /// #[jsonapi(decode, status = 503, code = "closed")]
    /// struct Closed;
    ///
    /// let body = r#"{"errors": [{"status": "503", "code": "closed"}]}"#;
    /// let failure = ErrorResponse::from_http(http::Response::builder().status(503).body(body)?);
    /// assert_eq!(failure.decode(), Some(Closed));
    /// # Ok::<(), http::Error>(())
    /// ```
    #[must_use]
    pub fn decode<E: JsonApiDecode>(&self) -> Option<E> {
        self.document().errors().first()?.decode()
    }
}

/// A type's own `Deserialize` or `FromStr` may slice or unwrap, and here a server chooses its input.
fn none_on_panic<T>(read: impl FnOnce() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(read)).ok()?
}
