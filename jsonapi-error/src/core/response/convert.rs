//! Conversions to and from `ErrorResponse`, and the repairs that make any document fit to send.

use std::panic::Location;

use http::StatusCode;

use super::{ErrorResponse, Inner};
use crate::core::cause::Cause;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;

/// Gives a document that has no errors one with the status `if_empty`, and tells the log of that
/// and of each status that was outside 400 to 599. Returns the document's status.
pub(super) fn make_sendable(document: &mut ErrorDocument, if_empty: StatusCode) -> StatusCode {
    if document.errors().iter().all(ErrorObject::is_empty) {
        *document.errors_mut() = vec![ErrorObject::new(if_empty)];
        add_cause_from_message(document, "the response was made from no errors".to_owned());
    }
    let refused = document.errors_mut().iter_mut().filter_map(ErrorObject::take_refused_status);
    for status in refused.collect::<Vec<_>>() {
        add_cause_for_invalid_status(document, status);
    }
    document.status()
}

pub(super) fn add_cause_for_invalid_status(document: &mut ErrorDocument, status: u16) {
    add_cause_from_message(
        document,
        format!("{status} is not an error status, so it counts as 500"),
    );
}

pub(super) fn add_cause_from_message(document: &mut ErrorDocument, message: String) {
    document.causes_mut().push(Cause::from_message(message));
}

impl ErrorResponse {
    fn converted(document: ErrorDocument, caller: &'static Location<'static>) -> Self {
        let location = document.attachments().location().unwrap_or(caller);
        Self::new(document).at(location)
    }
}

impl<E: JsonApiError> From<E> for ErrorResponse {
    #[track_caller]
    fn from(error: E) -> Self {
        Self::converted(error.__into_document(), Location::caller())
    }
}

/// Keeps the errors, headers and causes. Errors that have no status get the HTTP status.
impl From<ErrorResponse> for ErrorDocument {
    fn from(response: ErrorResponse) -> Self {
        let Inner { document, status, location, .. } = *response.0;
        let mut document = document.map_errors(|error| match error.status() {
            None if !error.is_empty() => error.with_status(status),
            _ => error,
        });
        if let Some(location) = location {
            document.attachments_mut().set_location(location);
        }
        document
    }
}
