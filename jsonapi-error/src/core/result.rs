//! A handler's `Result`, and what takes an error that is not a `JsonApiError`.

use std::error::Error;
use std::panic::Location;

use crate::core::cause::Cause;
use crate::core::model::level::Level;
use crate::core::response::ErrorResponse;

/// A handler's result, in which `?` takes any [`JsonApiError`](crate::JsonApiError).
///
/// ```
/// use jsonapi_error::{ErrorObject, ResultExt};
///
/// fn page(number: u32) -> jsonapi_error::Result<String> {
///     if number == 0 {
///         Err(ErrorObject::new(404))?;
///     }
///     std::fs::read_to_string(format!("pages/{number}.txt")).or_internal()
/// }
///
/// assert_eq!(page(0).unwrap_err().status(), 404);
/// ```
pub type Result<T, E = ErrorResponse> = std::result::Result<T, E>;

/// Reports errors that have no [`JsonApiError`](crate::JsonApiError) of their own.
///
/// It is implemented where the error is an [`Error`], a boxed one, an
/// `anyhow::Error` or a string. `Kind` is always inferred. For any response other
/// than a blank 500, use [`or_error`](crate::prelude::ResultContext::or_error).
///
/// ```
/// use jsonapi_error::ResultExt;
///
/// fn settings() -> jsonapi_error::Result<String> {
///     std::fs::read_to_string("/no/such/settings.toml").or_internal()
/// }
///
/// let response = settings().unwrap_err().into_http();
/// assert_eq!(response.body(), r#"{"errors":[{"status":"500","title":"Internal Server Error"}]}"#);
/// ```
pub trait ResultExt<T, Kind>: sealed::Sealed {
    /// Turns the error into a blank 500, with the error and the caller's location in the log.
    ///
    /// # Errors
    ///
    /// That 500, if `self` is an error.
    #[track_caller]
    fn or_internal(self) -> Result<T>;
}

mod sealed {
    pub trait Sealed {}

    impl<T, E> Sealed for Result<T, E> {}

    pub enum Boxable {}

    /// `Box<dyn Error + Send + Sync>` does not convert to `Box<dyn Error>`.
    pub enum Boxed {}
}

impl<T, Kind, E: ForeignError<Kind>> ResultExt<T, Kind> for Result<T, E> {
    fn or_internal(self) -> Result<T> {
        let caller = Location::caller();
        self.map_err(|error| error.__with_error(|error| internal(error, caller)))
    }
}

/// The error may borrow, or be bound to its thread, so only its text can be kept.
fn internal(error: &dyn Error, caller: &'static Location<'static>) -> ErrorResponse {
    ErrorResponse::internal(Cause::snapshot(error, Level::Error.wants_debug_text())).at(caller)
}

/// What can be logged as a cause: an [`Error`], a boxed one, an `anyhow::Error` or a string.
/// `Kind` is a marker type that keeps the impls from overlapping.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be logged as a cause",
    label = "this needs a `std::error::Error`, an `anyhow::Error` or a string",
    note = "for a `JsonApiError`, first call `.map_err(ErrorResponse::from)`",
    note = "for any other type, first call `.map_err(|error| format!(\"{{error:?}}\"))`"
)]
pub trait ForeignError<Kind> {
    #[doc(hidden)]
    fn __with_error<R>(self, read: impl FnOnce(&dyn Error) -> R) -> R;
}

#[diagnostic::do_not_recommend]
impl<'a, E: Into<Box<dyn Error + 'a>>> ForeignError<sealed::Boxable> for E {
    fn __with_error<R>(self, read: impl FnOnce(&dyn Error) -> R) -> R {
        read(&*self.into())
    }
}

#[diagnostic::do_not_recommend]
impl ForeignError<sealed::Boxed> for Box<dyn Error + Send + Sync + '_> {
    fn __with_error<R>(self, read: impl FnOnce(&dyn Error) -> R) -> R {
        read(&*self)
    }
}
