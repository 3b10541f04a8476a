//! Writes errors as an HTTP response.
//!
//! [`response`] is the way in for our formats, and `own.rs` for one that the service writes.

pub(crate) mod capped;
pub(crate) mod content_type;
pub(crate) mod format;
mod google;
pub(crate) mod own;
mod plain;
mod problem;
pub(crate) mod serialize;
mod texts;

use bytes::Bytes;
use http::header::{self, HeaderMap, HeaderValue};
use http::{Response, StatusCode};

use self::capped::CappedDocument;
use self::format::Format;
use super::model::document::ErrorDocument;

#[inline]
pub(crate) fn response(
    document: &ErrorDocument,
    status: StatusCode,
    format: Format,
    max_errors: usize,
) -> Response<Bytes> {
    let content_type = match (format, document.jsonapi()) {
        (Format::JsonApi, Some(jsonapi)) => content_type::with_parameters(jsonapi),
        _ => format.content_type(),
    };
    let body = format.body(status, &CappedDocument::new(document, max_errors));
    assemble(status, headers_of(document), content_type, body)
}

/// The response headers that the errors ask for.
#[inline]
fn headers_of(document: &ErrorDocument) -> HeaderMap {
    let mut headers = document.attachments().headers().clone();
    remove_framing(&mut headers);
    headers
}

#[inline]
fn assemble(
    status: StatusCode,
    mut headers: HeaderMap,
    content_type: HeaderValue,
    body: Bytes,
) -> Response<Bytes> {
    // A full map refuses the header, where `insert` would panic.
    _ = headers.try_insert(header::CONTENT_TYPE, content_type);
    let mut response = Response::new(body);
    *response.status_mut() = status;
    *response.headers_mut() = headers;
    response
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
