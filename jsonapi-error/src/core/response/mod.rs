//! A document on its way to the client.

pub(crate) mod context;

#[cfg_attr(not(feature = "tracing"), path = "silent.rs")]
pub(crate) mod log;
mod send;

use std::error::Error;
use std::fmt;
use std::panic::Location;

use http::StatusCode;
use http::header::{HeaderMap, HeaderName, HeaderValue, MaxSizeReached};
use serde::Serialize;

use self::send::{LastBody, LogState};
use super::error::JsonApiError;
use super::lazy_document::LazyDocument;
use super::model::cause::Cause;
use super::model::document::ErrorDocument;
use super::model::meta;
use super::model::object::ErrorObject;
use super::model::private::NO_HEADERS;
use super::model::status::{IntoStatus, error_status};
use super::write::format::Format;

/// An error response: a document, a status, headers and the private cause.
///
/// Any [`JsonApiError`] converts into it, which is what `?` does in a function
/// that returns [`Result`](crate::Result). With a framework's feature on, a
/// handler can return it.
///
/// Its `Display` has the status and the first error, and so nothing private. The
/// cause is its [`source`](Error::source).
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
    content: LazyDocument,
    status: StatusCode,
    format: Option<Format>,
    max_errors: Option<usize>,
    location: Option<&'static Location<'static>>,
    /// Of a response that was read. They are kept apart from the document, whose headers are sent.
    received_headers: Option<Box<HeaderMap>>,
    log_state: LogState,
    last_body: LastBody,
}

impl ErrorResponse {
    #[inline]
    fn new(mut content: LazyDocument) -> Self {
        let status = match content.source() {
            Some(value) => value.status,
            None => content.change(|it| make_sendable(it, StatusCode::INTERNAL_SERVER_ERROR)),
        };
        Self(Box::new(Inner {
            content,
            status,
            format: None,
            max_errors: None,
            location: None,
            received_headers: None,
            log_state: LogState::default(),
            last_body: LastBody::default(),
        }))
    }

    #[inline]
    pub(crate) fn internal(cause: Cause) -> Self {
        Self::caused_by(ErrorObject::new(StatusCode::INTERNAL_SERVER_ERROR), cause)
    }

    pub(crate) fn caused_by(error: impl JsonApiError, cause: Cause) -> Self {
        Self::new(super::error::bare_document(&error).with_cause(cause).into())
    }

    #[inline]
    pub(crate) fn at(mut self, location: &'static Location<'static>) -> Self {
        self.0.location = Some(location);
        self
    }

    pub(crate) fn with_received_headers(mut self, headers: HeaderMap) -> Self {
        self.0.received_headers = Some(headers.into());
        self
    }

    /// Sets the HTTP status, and leaves the errors' own as they are.
    ///
    /// A status outside 400 to 599 becomes 500, and the log says so.
    pub fn with_status(mut self, status: impl IntoStatus) -> Self {
        let (given, status) = (status.number(), error_status(status));
        if status != given {
            self.change(|document| note_refused_status(document, given));
        }
        if status.is_server_error() && self.is_client_error() {
            // Whatever was logged, it was not the event that a 5xx must have.
            self.0.log_state = LogState::default();
        }
        self.0.last_body.is_current &= status == self.0.status;
        self.0.status = status;
        self
    }

    /// Sets a response header, in place of any that an error set.
    ///
    /// An invalid name or value is left out and noted in the cause. Headers that
    /// frame the body, such as `Content-Type`, are not sent as set here.
    pub fn with_header(
        self,
        name: impl TryInto<HeaderName>,
        value: impl TryInto<HeaderValue>,
    ) -> Self {
        self.put_header(name, value, HeaderMap::try_insert)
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
        self.put_header(name, value, HeaderMap::try_append)
    }

    fn put_header<R>(
        mut self,
        name: impl TryInto<HeaderName>,
        value: impl TryInto<HeaderValue>,
        put: impl FnOnce(&mut HeaderMap, HeaderName, HeaderValue) -> Result<R, MaxSizeReached>,
    ) -> Self {
        let fault = match (name.try_into(), value.try_into()) {
            (Ok(name), Ok(value)) => match self.change_headers(|it| put(it, name, value)) {
                Ok(_) => return self,
                Err(_) => "there are too many".to_owned(),
            },
            (Ok(name), Err(_)) => format!("the value for `{name}` is invalid"),
            (Err(_), _) => "its name is invalid".to_owned(),
        };
        self.change(|document| note(document, format!("a response header was left out: {fault}")));
        self
    }

    /// Sets a member of the document's top-level `meta`, as given.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        self.change(|document| meta::insert(document.meta_mut(), name, value));
        self
    }

    /// Sets the wire format. It wins over the format of an `ErrorHandler`.
    #[inline]
    pub fn with_format(mut self, format: Format) -> Self {
        self.0.last_body.is_current &= format == self.format();
        self.0.format = Some(format);
        self
    }

    /// Sets how many errors are sent: 1,000 by default, and at least one.
    ///
    /// The rest are counted in the top-level `meta.omittedErrors`.
    #[inline]
    pub fn with_max_errors(mut self, max_errors: usize) -> Self {
        self.0.last_body.is_current = false;
        self.0.max_errors = Some(max_errors);
        self
    }

    /// The HTTP status, from 400 to 599.
    #[must_use]
    #[inline]
    pub fn status(&self) -> StatusCode {
        self.0.status
    }

    /// Whether the status is 4xx.
    #[must_use]
    #[inline]
    pub fn is_client_error(&self) -> bool {
        self.status().is_client_error()
    }

    /// Whether the status is 5xx.
    #[must_use]
    #[inline]
    pub fn is_server_error(&self) -> bool {
        self.status().is_server_error()
    }

    /// The document, with all its errors: the cap applies when it is written.
    #[inline]
    pub fn document(&self) -> &ErrorDocument {
        self.0.content.document()
    }

    /// The response headers that the errors and [`with_header`](Self::with_header) set.
    #[must_use]
    #[inline]
    pub fn headers(&self) -> &HeaderMap {
        self.document().private().headers()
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
        self.0.received_headers.as_deref().unwrap_or(&NO_HEADERS)
    }

    /// Every cause, each with its own `source()` chain. Several 5xx errors have several.
    ///
    /// The first is the value that this was made from, and can be downcast, if
    /// that is a derived `Error + Send + Sync` without generics. The others are
    /// copies of the text.
    #[inline]
    pub fn causes(&self) -> impl Iterator<Item = &(dyn Error + Send + Sync + 'static)> {
        self.document().private().causes().map(Cause::as_error)
    }

    /// Puts `document` in the place of this one. The status follows if the errors' has changed.
    #[inline]
    pub(crate) fn with_document(mut self, mut document: ErrorDocument) -> Self {
        let status = make_sendable(&mut document, self.status());
        let status = if status == self.document().status() { self.status() } else { status };
        self.0.last_body.is_current &= document == *self.document();
        self.0.content = document.into();
        self.with_status(status)
    }

    pub(crate) fn change<R>(&mut self, change: impl FnOnce(&mut ErrorDocument) -> R) -> R {
        self.0.last_body.is_current = false;
        self.0.content.change(change)
    }

    pub(crate) fn change_headers<R>(&mut self, change: impl FnOnce(&mut HeaderMap) -> R) -> R {
        self.0.content.change(|document| change(document.private_mut().headers_mut()))
    }

    #[inline]
    pub(crate) fn format(&self) -> Format {
        self.0.format.unwrap_or_default()
    }

    #[inline]
    fn content(&self) -> &LazyDocument {
        &self.0.content
    }

    /// The innermost is the nearest to the failure.
    #[inline]
    fn location(&self) -> Option<&'static Location<'static>> {
        self.document().private().location().or(self.0.location)
    }

    /// The first error, and how many follow.
    #[inline]
    fn summary(&self) -> String {
        let mut errors = self.document().errors().iter();
        let members = [ErrorObject::code, ErrorObject::title, ErrorObject::detail];
        let first = errors.next();
        let texts: Vec<&str> = members.iter().filter_map(|member| member(first?)).collect();
        match errors.len() {
            0 => texts.join(": "),
            others => format!("{} (and {others} more)", texts.join(": ")),
        }
    }
}

/// Gives the document's status. A response must have an error, and an error must have a member.
#[inline]
fn make_sendable(document: &mut ErrorDocument, stand_in: StatusCode) -> StatusCode {
    if document.errors().iter().all(ErrorObject::is_empty) {
        *document.errors_mut() = vec![ErrorObject::new(stand_in)];
        note(document, "the response was made from no errors".to_owned());
    }
    let refused = document.errors_mut().iter_mut().filter_map(ErrorObject::take_refused_status);
    for status in refused.collect::<Vec<_>>() {
        note_refused_status(document, status);
    }
    document.status()
}

#[inline]
fn note_refused_status(document: &mut ErrorDocument, status: u16) {
    note(document, format!("{status} is not an error status, so it counts as 500"));
}

#[inline]
fn note(document: &mut ErrorDocument, message: String) {
    document.private_mut().note(Cause::from_message(message));
}

impl<E: JsonApiError> From<E> for ErrorResponse {
    #[track_caller]
    fn from(error: E) -> Self {
        Self::new(LazyDocument::new(error)).at(Location::caller())
    }
}

/// Keeps the errors, headers and causes. Errors that have no status get the HTTP status.
impl From<ErrorResponse> for ErrorDocument {
    #[inline]
    fn from(response: ErrorResponse) -> Self {
        let Inner { content, status, location, .. } = *response.0;
        let mut document = content.into_document().map_errors(|error| match error.status() {
            None if !error.is_empty() => error.with_status(status),
            _ => error,
        });
        if status.is_server_error() {
            // The errors alone may not show that this cause is notable.
            document.private_mut().replace_origin(None, true);
        }
        if let Some(location) = location {
            document.private_mut().locate(location);
        }
        document
    }
}

impl fmt::Debug for ErrorResponse {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ErrorResponse")
            .field("status", &self.status())
            .field("errors", &self.document().errors())
            .field("causes", &self.causes().collect::<Vec<_>>())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for ErrorResponse {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (status, summary) = (self.status(), self.summary());
        let reason = status.canonical_reason();
        write!(f, "{}", status.as_u16())?;
        if let Some(reason) = reason {
            write!(f, " {reason}")?;
        }
        if let Some(id) = self.document().errors().first().and_then(ErrorObject::id) {
            write!(f, " (id {id})")?;
        }
        if !summary.is_empty() && reason != Some(&summary) {
            write!(f, ": {summary}")?;
        }
        Ok(())
    }
}

impl Error for ErrorResponse {
    #[inline]
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.causes().next()?)
    }
}
