//! Which failures become error documents, and what is kept of them.

use std::any::Any;

use bytes::Bytes;
use http::header::{self, HeaderMap, HeaderName};
use http::{Method, StatusCode};

use crate::core::model::cause::Cause;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::syntax::header_list::Element;

/// Longer 4xx text is no message for a person, so it is not made a `detail`.
const MAX_DETAIL_BYTES: usize = 4 * 1024;

/// How much of a text body is read, for the log.
pub(crate) const MAX_TEXT_BYTES: usize = 64 * 1024;

/// With the framing headers, these describe a body and not the failure.
const BODY_HEADERS: [HeaderName; 9] = [
    header::CONTENT_DISPOSITION,
    header::CONTENT_LANGUAGE,
    header::CONTENT_LOCATION,
    header::ETAG,
    header::LAST_MODIFIED,
    HeaderName::from_static("content-digest"),
    HeaderName::from_static("content-md5"),
    HeaderName::from_static("digest"),
    HeaderName::from_static("repr-digest"),
];

/// A 4xx or 5xx response of the inner service, apart from its body.
pub(crate) struct Failure {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    /// From the response's extensions, if this crate wrote it.
    pub(crate) attached: Option<ErrorResponse>,
    /// `None` for a stream.
    pub(crate) body_length: Option<u64>,
    /// An error that the framework kept beside the response.
    pub(crate) cause: Option<Cause>,
}

impl Failure {
    fn has_type(&self, name: &str) -> bool {
        let line = self.headers.get(header::CONTENT_TYPE).and_then(|line| line.to_str().ok());
        line.is_some_and(|line| Element::parse(line).is(name))
    }

    fn is_encoded(&self) -> bool {
        self.headers.get(header::CONTENT_ENCODING).is_some_and(|it| it != "identity")
    }

    /// False if a layer in between has put a body of another type or length in its place.
    pub(super) fn is_ours(&self) -> bool {
        let Some(ErrorResponse(ours)) = &self.attached else { return false };
        // An answer to HEAD may have lost its body already.
        let length = self.body_length.filter(|&length| length > 0 && !self.is_encoded());
        length.is_none_or(|length| length == ours.written_length as u64)
            && self.has_type(ours.format.unwrap_or_default().media_type())
    }

    /// Anything else is what the application meant to send.
    pub(super) fn is_handled(&self, method: &Method) -> bool {
        let declared_length = self.headers.get(header::CONTENT_LENGTH);
        let is_empty = self.body_length == Some(0) || declared_length.is_some_and(|it| it == "0");
        // Every answer to HEAD is empty, so there only the type says what GET would get.
        let hides_body = method == Method::HEAD && self.headers.contains_key(header::CONTENT_TYPE);
        self.is_ours() || self.has_type("text/plain") || (is_empty && !hides_body)
    }

    /// `read_body` gives what is ready of a body that has a known length.
    pub(super) fn into_error(mut self, read_body: impl FnOnce() -> Bytes) -> ErrorResponse {
        let is_ours = self.is_ours();
        let mut response = match self.attached.take() {
            Some(response) if is_ours => response,
            _ => self.convert(read_body),
        };
        // Layers in between may have changed the status, and added headers.
        response.0.document.rare().headers = self.headers;
        response.with_status(self.status)
    }

    fn convert(&mut self, read_body: impl FnOnce() -> Bytes) -> ErrorResponse {
        let is_readable = self.body_length.is_some() && !self.is_encoded();
        let body = if is_readable { read_body() } else { Bytes::new() };
        let is_whole = self.body_length == Some(body.len() as u64);
        let text = String::from_utf8_lossy(body.get(..MAX_TEXT_BYTES).unwrap_or(&body));
        let text = text.trim();

        let mut error = ErrorObject::new(self.status);
        if self.status.is_client_error() && is_whole && body.len() <= MAX_DETAIL_BYTES {
            error = error.with_detail(text);
        }
        let text = match text {
            "" if self.body_length == Some(0) => "the service answered with no body",
            "" => "the service answered with a body that is encoded or streamed",
            text => text,
        };
        let mut response = ErrorResponse::caused_by(error, Cause::from_message(text.to_owned()));
        if let Some(cause) = self.cause.take() {
            response.0.document.record_cause(cause);
        }
        for name in BODY_HEADERS {
            self.headers.remove(name);
        }
        response
    }
}

pub(super) fn from_panic(payload: &(dyn Any + Send)) -> ErrorResponse {
    ErrorResponse::internal(panic_cause("the service", payload))
}

pub(super) fn panic_cause(who: &str, payload: &(dyn Any + Send)) -> Cause {
    let message = (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("(no message)");
    Cause::from_message(format!("{who} panicked: {message}"))
}
