//! Writes errors as an HTTP response.

pub(crate) mod any_format;
pub(crate) mod capped;
pub(crate) mod content_type;
pub(crate) mod format;
mod google;
mod json_api;
mod plain;
mod problem;
pub(crate) mod serialize;
mod texts;

use bytes::Bytes;
use http::header::{self, HeaderMap};
use http::{Response, StatusCode};

use self::any_format::AnyFormat;
use self::capped::CappedDocument;
use super::model::document::ErrorDocument;

/// Returns `None` if the format is the service's own, and its writer has failed.
pub(crate) fn response(
    document: &ErrorDocument,
    status: StatusCode,
    format: &AnyFormat,
    max_errors: usize,
) -> Option<Response<Bytes>> {
    let body = format.body(status, &CappedDocument::new(document, max_errors))?;
    let mut response = Response::new(body);
    *response.status_mut() = status;

    let headers = response.headers_mut();
    if !document.attachments().headers().is_empty() {
        headers.clone_from(document.attachments().headers());
        remove_framing(headers);
    }
    // A full map refuses the header, where `insert` would panic.
    _ = headers.try_insert(header::CONTENT_TYPE, format.content_type(document));
    Some(response)
}

/// Removes the headers that say how a body is sent. Only the writer of that body knows their values.
pub(crate) fn remove_framing(headers: &mut HeaderMap) {
    for name in [
        header::CONTENT_TYPE,
        header::CONTENT_LENGTH,
        header::CONTENT_ENCODING,
        header::TRANSFER_ENCODING,
    ] {
        headers.remove(name);
    }
}
