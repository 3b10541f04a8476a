//! The texts of the formats that have one `message` where JSON:API has a title and a detail.

use http::StatusCode;

use crate::core::model::object::ErrorObject;

pub(super) fn message(error: &ErrorObject) -> Option<&str> {
    error.detail().or(error.title())
}

/// For an error that has no message, since these formats require one.
pub(super) fn reason(status: StatusCode) -> &'static str {
    status.canonical_reason().unwrap_or("Error")
}
