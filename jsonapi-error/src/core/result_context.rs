//! `or_error`, `or_error_with` and `log_context`.

use std::fmt::Display;
use std::panic::Location;

use super::cause::budget::Budget;
use super::cause::{Cause, Role};
use super::response::ErrorResponse;
use super::result::{ForeignError, Result};

/// Chooses the response for an error, or adds context to its log event. No cause is lost either way.
///
/// Import it with `use jsonapi_error::prelude::*`. A handler that returns its own enum takes these
/// results through a `transparent` variant with `#[from] ErrorResponse`.
///
/// ```
/// use jsonapi_error::prelude::*;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(status = 400, code = "bad_cursor")]
/// struct BadCursor;
///
/// fn offset(cursor: &str) -> jsonapi_error::Result<u32> {
///     cursor.parse().or_error(BadCursor).log_context("listing orders")
/// }
///
/// let response = offset("x").unwrap_err();
/// assert_eq!(response.status(), 400);
/// let causes: Vec<String> = response.causes().map(ToString::to_string).collect();
/// assert_eq!(causes, ["BadCursor", "invalid digit found in string", "listing orders"]);
/// ```
pub trait ResultContext<T, E>: sealed::IsResult<T, E> {
    /// Responds with `error`, and logs the original error as its cause, with the caller's location.
    ///
    /// The original is an [`Error`](std::error::Error), a boxed one, an `anyhow::Error` or a string. `Kind` is always
    /// inferred. The event has the level of `error`, which by default is debug for a 4xx.
    ///
    /// ```
    /// use jsonapi_error::{http::StatusCode, prelude::*};
    ///
    /// let result = std::fs::read("/no/such/avatar.png").or_error(StatusCode::NOT_FOUND);
    /// assert_eq!(result.unwrap_err().status(), 404);
    /// ```
    ///
    /// # Errors
    ///
    /// The response for `error`, if `self` is an error.
    #[track_caller]
    fn or_error<Kind>(self, error: impl Into<ErrorResponse>) -> Result<T>
    where
        E: ForeignError<Kind>;

    /// Like [`or_error`](Self::or_error), with a function that chooses the error from the original.
    ///
    /// ```
    /// use std::io::ErrorKind;
    ///
    /// use jsonapi_error::{http::StatusCode, prelude::*};
    ///
    /// let result = std::fs::read("/no/such/avatar.png").or_error_with(|error| match error.kind() {
    ///     ErrorKind::NotFound => StatusCode::NOT_FOUND,
    ///     _ => StatusCode::INTERNAL_SERVER_ERROR,
    /// });
    /// assert_eq!(result.unwrap_err().status(), 404);
    /// ```
    ///
    /// # Errors
    ///
    /// The response for what `choose` returns, if `self` is an error.
    #[track_caller]
    fn or_error_with<Kind, R: Into<ErrorResponse>>(self, choose: impl FnOnce(&E) -> R) -> Result<T>
    where
        E: ForeignError<Kind>;

    /// Logs `context` before the error's cause. The response does not change.
    ///
    /// The error is anything that converts into an [`ErrorResponse`]. `context` is formatted only if
    /// there is an error, so `format_args!` costs nothing on success.
    ///
    /// ```
    /// use jsonapi_error::{http::StatusCode, prelude::*};
    ///
    /// let (id, found) = (7, Err::<(), _>(StatusCode::NOT_FOUND));
    /// let response = found.log_context(format_args!("loading project {id}")).unwrap_err();
    /// assert_eq!(response.status(), 404);
    /// assert_eq!(response.causes().last().unwrap().to_string(), "loading project 7");
    /// ```
    ///
    /// # Errors
    ///
    /// The error's own response, if `self` is an error.
    #[track_caller]
    fn log_context(self, context: impl Display) -> Result<T>
    where
        E: sealed::IntoErrorResponse;
}

impl<T, E, S: sealed::IsResult<T, E>> ResultContext<T, E> for S {
    fn or_error<Kind>(self, error: impl Into<ErrorResponse>) -> Result<T>
    where
        E: ForeignError<Kind>,
    {
        self.or_error_with(|_| error)
    }

    fn or_error_with<Kind, R: Into<ErrorResponse>>(self, choose: impl FnOnce(&E) -> R) -> Result<T>
    where
        E: ForeignError<Kind>,
    {
        match self.__into_result() {
            Ok(value) => Ok(value),
            Err(original) => {
                // The conversion makes the chosen error the first cause, in `cause/record.rs`.
                let response = choose(&original).into().at(Location::caller());
                Err(response.with_cause(original))
            }
        }
    }

    fn log_context(self, context: impl Display) -> Result<T>
    where
        E: sealed::IntoErrorResponse,
    {
        // Not `map_err`, since `#[track_caller]` does not propagate through a closure.
        match self.__into_result() {
            Ok(value) => Ok(value),
            Err(error) => Err(with_context(error.into(), &context)),
        }
    }
}

fn with_context(mut response: ErrorResponse, context: &dyn Display) -> ErrorResponse {
    let message = Budget::new().format(format_args!("{context}"));
    let message = message.unwrap_or_else(|| "(a context that failed to format)".to_owned());
    response.causes_mut().wrap(Cause { role: Role::Context, ..Cause::from_message(message) });
    response
}

mod sealed {
    use super::ErrorResponse;

    /// Implemented only for `Result`. As a bound, it allows a custom diagnostic for `Option`.
    #[diagnostic::on_unimplemented(
        message = "`{Self}` is not a `Result`",
        label = "for an `Option`, which has no cause to log, choose the response with `.ok_or(error)`"
    )]
    pub trait IsResult<T, E>: Sized {
        fn __into_result(self) -> Result<T, E>;
    }

    impl<T, E> IsResult<T, E> for Result<T, E> {
        fn __into_result(self) -> Self {
            self
        }
    }

    /// `Into<ErrorResponse>`, with advice of its own.
    #[diagnostic::on_unimplemented(
        message = "`log_context` keeps an error's response, but `{Self}` has none",
        label = "before this, call `.or_error(error)` to choose the response, or `.or_internal()` for a 500",
        note = "both log the original error as the cause"
    )]
    pub trait IntoErrorResponse: Into<ErrorResponse> {}

    #[diagnostic::do_not_recommend]
    impl<E: Into<ErrorResponse>> IntoErrorResponse for E {}
}
