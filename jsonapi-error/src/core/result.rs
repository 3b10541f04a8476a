use std::error::Error;

use crate::core::model::cause::Cause;
use crate::core::response::ErrorResponse;

/// A handler's result, in which `?` takes any [`JsonApiError`](crate::JsonApiError).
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
    /// Turns the error into a blank 500, with the error as its logged cause.
    ///
    /// # Errors
    ///
    /// That 500, if `self` is an error.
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
        self.map_err(|error| ErrorResponse::internal(Cause::snapshot(&*error.into())))
    }
}

impl<T> ResultExt<T, sealed::Boxed> for Result<T, Box<dyn Error + Send + Sync + '_>> {
    fn or_internal(self) -> Result<T> {
        self.map_err(|error| ErrorResponse::internal(Cause::snapshot(&*error)))
    }
}
