//! A handler's `Result`, and `or_internal` for errors that are not a `JsonApiError`.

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
/// `anyhow::Error` or a string. `Kind` is always inferred.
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
    /// Turns the error into a blank 500, with the error and this call's place in the log.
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

impl<'a, T, E: Into<Box<dyn Error + 'a>>> ResultExt<T, sealed::Boxable> for Result<T, E> {
    fn or_internal(self) -> Result<T> {
        let caller = Location::caller();
        self.map_err(|error| internal(&*error.into(), caller))
    }
}

impl<T> ResultExt<T, sealed::Boxed> for Result<T, Box<dyn Error + Send + Sync + '_>> {
    fn or_internal(self) -> Result<T> {
        let caller = Location::caller();
        self.map_err(|error| internal(&*error, caller))
    }
}

/// The error may borrow, or be bound to its thread, so only its text can be kept.
fn internal(error: &dyn Error, caller: &'static Location<'static>) -> ErrorResponse {
    ErrorResponse::internal(Cause::snapshot(error, Level::Error.wants_debug_text())).at(caller)
}
