//! The types that can stand for a status, and the status of several errors together.

use http::StatusCode;

/// A status as [`ErrorObject::new`](crate::ErrorObject::new) and a
/// `#[jsonapi(status)]` field take it: a [`StatusCode`] or a `u16`.
///
/// With a framework's feature on, its own type of status is one too.
/// Anything outside 400 to 599 becomes 500.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an HTTP status",
    label = "use `StatusCode` or `u16`, or `transparent` for a field that is a `JsonApiError`"
)]
///
/// ```
/// use jsonapi_error::{ErrorObject, http::StatusCode};
///
/// assert_eq!(ErrorObject::new(404), ErrorObject::new(StatusCode::NOT_FOUND));
/// assert_eq!(ErrorObject::new(200).status().unwrap(), 500);
/// ```
pub trait IntoStatus: sealed::Number {
    #[doc(hidden)]
    fn __number(&self) -> u16 {
        self.number()
    }
}

pub(crate) mod sealed {
    pub trait Number: Copy {
        fn number(self) -> u16;
    }
}

impl IntoStatus for u16 {}

impl sealed::Number for u16 {
    fn number(self) -> u16 {
        self
    }
}

impl IntoStatus for StatusCode {}

impl sealed::Number for StatusCode {
    fn number(self) -> u16 {
        self.as_u16()
    }
}

/// An expression in an attribute has the fields by reference.
impl<S: IntoStatus> IntoStatus for &S {}

impl<S: IntoStatus> sealed::Number for &S {
    fn number(self) -> u16 {
        (*self).number()
    }
}

pub(crate) fn is_error(status: StatusCode) -> bool {
    status.is_client_error() || status.is_server_error()
}

/// The status if it is 400 to 599, and else 500.
pub(crate) fn error_status(status: impl IntoStatus) -> StatusCode {
    StatusCode::from_u16(status.number())
        .ok()
        .filter(|&status| is_error(status))
        .unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
}

/// The status of a response with several errors: the one that they share, else 500 if any is a 5xx,
/// else 400.
pub(crate) fn combine(statuses: impl Iterator<Item = StatusCode>) -> StatusCode {
    statuses
        .map(error_status)
        .reduce(|left, right| {
            if left == right {
                left
            } else if left.is_server_error() || right.is_server_error() {
                StatusCode::INTERNAL_SERVER_ERROR
            } else {
                StatusCode::BAD_REQUEST
            }
        })
        .unwrap_or(StatusCode::INTERNAL_SERVER_ERROR)
}
