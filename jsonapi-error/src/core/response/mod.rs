//! `ErrorResponse`: a document with its HTTP status, on its way to the client.
//!
//! This file has its builders and getters. `convert.rs` makes one from an error, `send.rs` logs and
//! writes it, and `display.rs` formats it.

pub(crate) mod context;
mod convert;
mod display;

#[cfg_attr(not(feature = "tracing"), path = "silent.rs")]
pub(crate) mod log;
mod send;

use std::error::Error;
use std::panic::Location;

use http::StatusCode;
use http::header::{HeaderMap, HeaderName, HeaderValue};
use serde::Serialize;

use self::convert::{add_cause_for_invalid_status, add_cause_from_message, make_sendable};
use self::send::LogState;
use super::cause::{Cause, Causes, Role};
use super::error::JsonApiError;
use super::model::attachments::NO_HEADERS;
use super::model::document::ErrorDocument;
use super::model::level::Level;
use super::model::meta;
use super::model::object::ErrorObject;
use super::model::status::{IntoStatus, error_status};
use super::result::ForeignError;
use super::write::any_format::AnyFormat;
use super::write::format::Format;

/// An error response: a document, a status, headers and the private cause.
///
/// Any [`JsonApiError`] converts into it, which is what `?` does in a function
/// that returns [`Result`](crate::Result). With a framework's feature on, a
/// handler can return it.
///
/// Its `Display` has the status and the first error, and so nothing private. The
/// [`source`](Error::source) chain leads through its contexts and its cause. To downcast a cause,
/// use [`causes`](Self::causes).
///
/// ```
/// use jsonapi_error::{ErrorObject, ErrorResponse};
///
/// let response = ErrorResponse::from(ErrorObject::new(429))
///     .with_header("Retry-After", 30)
///     .into_http();
///
/// assert_eq!(response.status(), 429);
/// assert_eq!(response.headers()["retry-after"], "30");
/// assert_eq!(response.body(), r#"{"errors":[{"status":"429","title":"Too Many Requests"}]}"#);
/// ```
#[derive(Clone)]
#[must_use]
pub struct ErrorResponse(Box<Inner>);

#[derive(Clone)]
struct Inner {
    document: ErrorDocument,
    status: StatusCode,
    /// `None`, here and in `max_errors`, leaves the choice to the `ErrorHandler`.
    format: Option<AnyFormat>,
    max_errors: Option<usize>,
    last_body_length: usize,
    /// Whether writing again would give the same body. The `ErrorHandler` then keeps it, and with
    /// it the work of the layers in between, such as compression. Any change to one of the first four
    /// fields must clear this, except a change to the document's headers.
    is_last_body_current: bool,
    /// The place of the `?` or the call that made this, for the log. If this was converted from an
    /// earlier response, it is that one's place, which is nearer to the failure.
    location: Option<&'static Location<'static>>,
    received: Option<Box<Received>>,
    log_state: LogState,
}

/// What is kept of a response that was read from another service. None of it is ever sent.
#[derive(Clone)]
pub(crate) struct Received {
    pub(crate) headers: HeaderMap,
    /// The start of its body, if that gave no errors.
    pub(crate) text: Option<String>,
}

/// What a new line of a header does to the lines that have its name.
#[derive(Clone, Copy)]
enum ExistingLines {
    Replace,
    Keep,
}

impl ErrorResponse {
    fn new(mut document: ErrorDocument) -> Self {
        let status = make_sendable(&mut document, StatusCode::INTERNAL_SERVER_ERROR);
        Self(Box::new(Inner {
            document,
            status,
            format: None,
            max_errors: None,
            last_body_length: 0,
            is_last_body_current: false,
            location: None,
            received: None,
            log_state: LogState::default(),
        }))
    }

    /// A 500 that tells the client nothing.
    pub(crate) fn internal(cause: Cause) -> Self {
        Self::caused_by(ErrorObject::new(StatusCode::INTERNAL_SERVER_ERROR), cause)
    }

    pub(crate) fn caused_by(error: impl JsonApiError, cause: Cause) -> Self {
        Self::new(error.__bare_document().caused_by(cause))
    }

    pub(crate) fn at(mut self, location: &'static Location<'static>) -> Self {
        self.0.location = Some(location);
        self
    }

    pub(crate) fn causes_mut(&mut self) -> &mut Causes {
        self.0.document.causes_mut()
    }

    pub(crate) fn with_received(mut self, received: Received) -> Self {
        self.0.received = Some(received.into());
        self
    }

    /// Sets the HTTP status, and leaves the errors' own as they are.
    ///
    /// A status outside 400 to 599 becomes 500, and the log says so.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, ErrorResponse};
    ///
    /// let response = ErrorResponse::from(ErrorObject::new(404)).with_status(410);
    /// assert_eq!(response.status(), 410);
    /// assert_eq!(response.document().errors()[0].status().unwrap(), 404);
    /// ```
    pub fn with_status(mut self, status: impl IntoStatus) -> Self {
        let (given, status) = (status.number(), error_status(status));
        if status != given {
            add_cause_for_invalid_status(self.document_mut(), given);
        }
        if status.is_server_error() && self.is_client_error() {
            // It may have been logged as a 4xx. As a 5xx it needs an event of its own, with ids.
            self.0.log_state = LogState::default();
        }
        self.0.is_last_body_current &= self.0.status == status;
        self.0.status = status;
        self
    }

    /// Sets a response header, in place of any that an error set.
    ///
    /// An invalid name or value is left out and noted in the cause. Headers that
    /// frame the body, such as `Content-Type`, are not sent as set here.
    ///
    /// To name a header of the request as an error's source, use [`ErrorObject::with_header`].
    pub fn with_header(
        self,
        name: impl TryInto<HeaderName>,
        value: impl TryInto<HeaderValue>,
    ) -> Self {
        self.put_header(name.try_into().ok(), value.try_into().ok(), ExistingLines::Replace)
    }

    /// Adds a line of a response header, and keeps those of that name that are there.
    ///
    /// In all else it is as [`with_header`](Self::with_header).
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, ErrorResponse};
    ///
    /// let response = ErrorResponse::from(ErrorObject::new(403))
    ///     .append_header("Set-Cookie", "session=; Max-Age=0")
    ///     .append_header("Set-Cookie", "csrf=; Max-Age=0");
    ///
    /// assert_eq!(response.headers().get_all("set-cookie").iter().count(), 2);
    /// ```
    pub fn append_header(
        self,
        name: impl TryInto<HeaderName>,
        value: impl TryInto<HeaderValue>,
    ) -> Self {
        self.put_header(name.try_into().ok(), value.try_into().ok(), ExistingLines::Keep)
    }

    /// The name or the value is `None` if it is invalid.
    fn put_header(
        mut self,
        name: Option<HeaderName>,
        value: Option<HeaderValue>,
        existing: ExistingLines,
    ) -> Self {
        let mistake = match (name, value) {
            (Some(name), Some(value)) => {
                let has_room = match existing {
                    ExistingLines::Replace => self.headers_mut().try_insert(name, value).is_ok(),
                    ExistingLines::Keep => self.headers_mut().try_append(name, value).is_ok(),
                };
                if has_room {
                    return self;
                }
                "there are too many".to_owned()
            }
            (Some(name), None) => format!("the value for `{name}` is invalid"),
            (None, _) => "its name is invalid".to_owned(),
        };
        let message = format!("a response header was left out: {mistake}");
        add_cause_from_message(self.document_mut(), message);
        self
    }

    /// Sets a member of the document's top-level `meta`. A value that fails to serialize is left out.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(self.document_mut().meta_mut(), name, value);
        self
    }

    /// Adds a cause for the log. The response that the client gets does not change.
    ///
    /// `cause` is an [`Error`], a boxed one, an `anyhow::Error` or a string. Its text is copied.
    /// On a `Result`, use [`or_error`](crate::prelude::ResultContext::or_error).
    ///
    /// ```
    /// use jsonapi_error::{ErrorResponse, http::StatusCode};
    ///
    /// let response = ErrorResponse::from(StatusCode::FORBIDDEN).with_cause("the key was revoked");
    /// assert_eq!(response.causes().next().unwrap().to_string(), "the key was revoked");
    /// assert_eq!(response.into_http().body(), r#"{"errors":[{"status":"403","title":"Forbidden"}]}"#);
    /// ```
    pub fn with_cause<Kind>(self, cause: impl ForeignError<Kind>) -> Self {
        cause.__with_error(|error| self.with_reason(error))
    }

    fn with_reason(mut self, error: &dyn Error) -> Self {
        let reason = Cause::snapshot(error, self.level().wants_debug_text());
        self.causes_mut().push_innermost(Cause { role: Role::Reason, ..reason });
        self
    }

    /// Sets the wire format. It wins over the format of an `ErrorHandler`.
    pub fn with_format(mut self, format: Format) -> Self {
        self.set_format(format.into());
        self
    }

    /// Sets how many errors are sent: 1,000 by default, and at least one.
    ///
    /// The rest are counted in the top-level `meta.omittedErrors`.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, ErrorResponse};
    ///
    /// let errors = ["a", "b", "c"].map(|code| ErrorObject::new(422).with_code(code));
    /// let response = ErrorResponse::from(errors).with_max_errors(1).into_http();
    ///
    /// let body: serde_json::Value = serde_json::from_slice(response.body())?;
    /// assert_eq!(body["meta"]["omittedErrors"], 2);
    /// # Ok::<(), serde_json::Error>(())
    /// ```
    pub fn with_max_errors(mut self, max_errors: usize) -> Self {
        self.0.is_last_body_current = false;
        self.0.max_errors = Some(max_errors);
        self
    }

    /// The HTTP status, from 400 to 599.
    #[must_use]
    pub fn status(&self) -> StatusCode {
        self.0.status
    }

    /// Whether the status is 4xx.
    #[must_use]
    pub fn is_client_error(&self) -> bool {
        self.status().is_client_error()
    }

    /// Whether the status is 5xx.
    #[must_use]
    pub fn is_server_error(&self) -> bool {
        self.status().is_server_error()
    }

    /// The document, with all its errors: the cap applies when it is written.
    pub fn document(&self) -> &ErrorDocument {
        &self.0.document
    }

    /// The response headers that the errors and [`with_header`](Self::with_header) set.
    #[must_use]
    pub fn headers(&self) -> &HeaderMap {
        self.document().attachments().headers()
    }

    /// Every header of the response that this was [read](Self::from_http) from, such as a rate
    /// limit or a request id. It is empty for one that was not read.
    ///
    /// Unlike [`headers`](Self::headers), these are never sent on.
    ///
    /// ```
    /// use jsonapi_error::{ErrorResponse, http};
    ///
    /// let answer = http::Response::builder().status(429).header("RateLimit-Reset", "30").body("")?;
    /// let failure = ErrorResponse::from_http(answer);
    /// assert_eq!(failure.received_headers()["ratelimit-reset"], "30");
    /// assert!(failure.headers().is_empty());
    /// # Ok::<(), http::Error>(())
    /// ```
    #[must_use]
    pub fn received_headers(&self) -> &HeaderMap {
        self.0.received.as_ref().map_or(&NO_HEADERS, |it| &it.headers)
    }

    /// The first 4 KiB of the body that this was [read](Self::from_http) from, if that gave no
    /// errors: a plain text, a proxy's page, or JSON of an unknown shape. It is never sent on.
    ///
    /// It is `None` for an error document, for an empty body, and for a response that was not read.
    ///
    /// ```
    /// use jsonapi_error::{ErrorResponse, http};
    ///
    /// let answer = http::Response::builder().status(403).body("The sender is not verified")?;
    /// let failure = ErrorResponse::from_http(answer);
    /// assert_eq!(failure.received_text(), Some("The sender is not verified"));
    /// assert_eq!(failure.to_string(), "403 Forbidden");
    /// # Ok::<(), http::Error>(())
    /// ```
    #[must_use]
    pub fn received_text(&self) -> Option<&str> {
        self.0.received.as_ref()?.text.as_deref()
    }

    /// Every cause, each with its own `source()` chain. Several 5xx errors have several.
    ///
    /// The first is the value that this was made from, and can be downcast, if
    /// that is a derived `Error + Send + Sync` without generics. The others may be
    /// copies of the text. For a wrapper such as `AppError(anyhow::Error)`, the
    /// first has the message and the sources of the error inside.
    ///
    /// Each is followed by those inside it, such as the error that `or_error` replaced.
    /// The messages from `log_context` come last, outermost first.
    ///
    /// ```
    /// use jsonapi_error::ResultExt;
    ///
    /// let response = "x".parse::<u8>().or_internal().unwrap_err();
    /// let causes: Vec<String> = response.causes().map(|cause| cause.to_string()).collect();
    /// assert_eq!(causes, ["invalid digit found in string"]);
    /// ```
    pub fn causes(&self) -> impl Iterator<Item = &(dyn Error + Send + Sync + 'static)> {
        self.document().causes().errors()
    }

    /// Replaces the document. A status that `with_status` has set stays, unless the new errors add up
    /// to another status than the old ones.
    pub(crate) fn with_document(mut self, mut document: ErrorDocument) -> Self {
        let of_old_errors = self.document().status();
        let of_new_errors = make_sendable(&mut document, self.status());
        let status = if of_new_errors == of_old_errors { self.status() } else { of_new_errors };
        self.0.is_last_body_current &= self.0.document == document;
        self.0.document = document;
        self.with_status(status)
    }

    pub(crate) fn document_mut(&mut self) -> &mut ErrorDocument {
        self.0.is_last_body_current = false;
        &mut self.0.document
    }

    pub(crate) fn headers_mut(&mut self) -> &mut HeaderMap {
        self.0.document.attachments_mut().headers_mut()
    }

    fn level(&self) -> Level {
        self.document().level_if_sent_as(self.status())
    }

    pub(crate) fn format(&self) -> &AnyFormat {
        self.0.format.as_ref().unwrap_or(&AnyFormat::JSON_API)
    }

    fn set_format(&mut self, format: AnyFormat) {
        self.0.is_last_body_current &= *self.format() == format;
        self.0.format = Some(format);
    }
}
