//! Decides what the `ErrorHandler` does with a 4xx or 5xx response of the service.
//!
//! | The response | Treatment |
//! |---|---|
//! | Was written by this crate | Its `ErrorResponse` is taken out of the extensions |
//! | Is empty or plain text | It is converted to an error document |
//! | Is anything else, such as JSON or HTML | It is left untouched |

use std::any::Any;
use std::error::Error;

use bytes::Bytes;
use http::header::{self, HeaderMap, HeaderName};
use http::{Method, StatusCode};
use serde::de::IgnoredAny;

use crate::core::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::syntax::encoding;
use crate::syntax::header_list::Element;

/// Longer 4xx text is no message for a person, so it is not made a `detail`.
const MAX_DETAIL_BYTES: usize = 4 * 1024;

/// How much of a text body is read, for the log.
const MAX_TEXT_BYTES: usize = 64 * 1024;

/// These describe the old body, and go when it is replaced. So do `Content-Type` and the like,
/// later.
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
pub(crate) struct Failure<'a> {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    /// From the response's extensions, if this crate wrote it.
    pub(crate) attached: Option<ErrorResponse>,
    /// `None` for a stream.
    pub(crate) body_length: Option<u64>,
    /// An error that the framework kept beside the response.
    pub(crate) cause: Option<&'a dyn Error>,
}

pub(super) enum Treatment {
    /// It is what the application meant to send. The body is here if it had to be read.
    Untouched(Option<Bytes>),
    /// This crate wrote it.
    Ours(ErrorResponse),
    /// A document that is made from its status and its text.
    Converted(ErrorResponse),
    /// As `Converted`, for an answer to HEAD, whose text the framework has dropped already.
    ConvertedForHead(ErrorResponse),
}

impl Failure<'_> {
    /// `read_body` gives what is ready of the body, and stops once it has that many bytes.
    pub(super) fn treatment(
        &mut self,
        method: &Method,
        read_body: impl FnOnce(usize) -> Bytes,
    ) -> Treatment {
        if let Some(ours) =
            self.attached.take().filter(|it| is_body_of(it, &self.headers, self.body_length))
        {
            // Layers in between may have changed the status.
            return Treatment::Ours(ours.with_status(self.status));
        }
        let is_untyped = !self.headers.contains_key(header::CONTENT_TYPE);
        let declared_length = self.headers.get(header::CONTENT_LENGTH);
        let is_declared_empty = declared_length.is_some_and(|it| it == "0");
        let is_empty = self.body_length == Some(0) || is_declared_empty;
        let readable_length = self.body_length.filter(|_| !is_encoded(&self.headers));

        // Every answer to HEAD is empty, so there only the type says what GET would get.
        let is_head = method == Method::HEAD;
        let is_text = has_type(&self.headers, "text/plain");
        if is_head
            && is_empty
            && !is_declared_empty
            && (is_text || is_untyped && declared_length.is_some())
        {
            return Treatment::ConvertedForHead(self.convert(&[]));
        }
        if is_text || (is_empty && (is_untyped || !is_head)) {
            let body = readable_length.map(|_| read_body(MAX_TEXT_BYTES));
            return Treatment::Converted(self.convert(&body.unwrap_or_default()));
        }
        match readable_length.map(usize::try_from) {
            Some(length) if is_untyped => match read_body(length.unwrap_or(usize::MAX)) {
                body if self.is_whole(&body) && is_json_object(&body) => {
                    Treatment::Untouched(Some(body))
                }
                text => Treatment::Converted(self.convert(&text)),
            },
            // The body cannot be read, and might be the text of an internal error.
            None if is_untyped && self.status.is_server_error() => {
                Treatment::Converted(self.convert(&[]))
            }
            _ => Treatment::Untouched(None),
        }
    }

    fn is_whole(&self, body: &[u8]) -> bool {
        self.body_length == Some(body.len() as u64)
    }

    /// The text goes to the log. Only that of a 4xx is also sent, as the `detail`.
    fn convert(&mut self, body: &[u8]) -> ErrorResponse {
        let text = String::from_utf8_lossy(body.get(..MAX_TEXT_BYTES).unwrap_or(body));
        let text = text.trim();

        let mut error = ErrorObject::new(self.status);
        if self.status.is_client_error() && self.is_whole(body) && body.len() <= MAX_DETAIL_BYTES {
            error = error.with_detail(text);
        }
        let text = match text {
            "" if self.body_length == Some(0) => "the service answered with no body",
            "" => "the service answered with a body that is encoded or streamed",
            text => text,
        };
        let mut document =
            ErrorDocument::from(error).caused_by(Cause::from_message(text.to_owned()));
        if let Some(cause) = self.cause {
            let with_debug = document.level().wants_debug_text();
            document = document.caused_by(Cause::snapshot(cause, with_debug));
        }
        for name in BODY_HEADERS {
            self.headers.remove(name);
        }
        document.into()
    }
}

fn has_type(headers: &HeaderMap, name: &str) -> bool {
    let line = headers.get(header::CONTENT_TYPE).map(AsRef::as_ref).unwrap_or_default();
    line == name.as_bytes() || Element::parse(&String::from_utf8_lossy(line)).is(name)
}

fn is_encoded(headers: &HeaderMap) -> bool {
    headers.get(header::CONTENT_ENCODING).is_some_and(|it| it != "identity")
}

/// Whether the response still has the body that was written for `ours`. It has not if a layer in
/// between has changed its type or its length.
fn is_body_of(ours: &ErrorResponse, headers: &HeaderMap, length: Option<u64>) -> bool {
    // An answer to HEAD may have lost its body already.
    let is_same =
        |length| length == ours.last_body_length() as u64 || length == 0 || is_encoded(headers);
    length.is_none_or(is_same) && has_type(headers, ours.format().media_type())
}

fn is_json_object(body: &[u8]) -> bool {
    encoding::decode(body).is_ok_and(|text| {
        text.trim_start().starts_with('{') && serde_json::from_str::<IgnoredAny>(text).is_ok()
    })
}

pub(super) fn panic_message(who: &str, payload: &(dyn Any + Send)) -> String {
    let message = (payload.downcast_ref::<&str>().copied())
        .or_else(|| payload.downcast_ref::<String>().map(String::as_str))
        .unwrap_or("(no message)");
    format!("{who} panicked: {message}")
}
