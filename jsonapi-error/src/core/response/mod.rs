//! A document on its way to the client.

#[cfg(feature = "tracing")]
pub(crate) mod log;
#[cfg(feature = "tracing")]
pub(crate) mod scope;

use std::error::Error;
use std::fmt;

use bytes::Bytes;
use http::header::{self, HeaderMap, HeaderName, HeaderValue};
use http::{Response, StatusCode};
use serde::Serialize;

use crate::core::error::JsonApiError;
use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::model::meta;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::{IntoStatus, error_status};
use crate::core::write::Selection;
use crate::core::write::format::Format;

pub(crate) const DEFAULT_MAX_ERRORS: usize = 1000;

/// Only the writer of a body knows what these should say.
pub(crate) const FRAMING_HEADERS: [HeaderName; 4] = [
    header::CONTENT_TYPE,
    header::CONTENT_LENGTH,
    header::CONTENT_ENCODING,
    header::TRANSFER_ENCODING,
];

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
pub struct ErrorResponse(pub(crate) Box<Inner>);

#[derive(Clone)]
pub(crate) struct Inner {
    pub(crate) document: ErrorDocument,
    status: StatusCode,
    /// `None` leaves the choice to an `ErrorHandler`, and so does no `max_errors`.
    pub(crate) format: Option<Format>,
    pub(crate) max_errors: Option<usize>,
    /// The length of the body that this is attached to.
    pub(crate) written_length: usize,
    /// Set by the log event that lists the errors' ids.
    #[cfg(feature = "tracing")]
    occurrence: std::sync::OnceLock<log::Occurrence>,
}

impl ErrorResponse {
    #[inline]
    fn new(mut document: ErrorDocument) -> Self {
        ensure_an_error(&mut document, StatusCode::INTERNAL_SERVER_ERROR);
        Self(Box::new(Inner {
            status: document.status(),
            document,
            format: None,
            max_errors: None,
            written_length: 0,
            #[cfg(feature = "tracing")]
            occurrence: std::sync::OnceLock::new(),
        }))
    }

    pub(crate) fn internal(cause: Cause) -> Self {
        Self::caused_by(ErrorObject::new(StatusCode::INTERNAL_SERVER_ERROR), cause)
    }

    pub(crate) fn caused_by(error: impl JsonApiError, cause: Cause) -> Self {
        Self::new(ErrorDocument::caused_by(error, cause))
    }

    /// Puts what a hook made in the place of the document. The private parts stay.
    #[cfg(any(feature = "tower", feature = "actix-web"))]
    pub(crate) fn with_document(mut self, mut document: ErrorDocument) -> Self {
        ensure_an_error(&mut document, self.status());
        let is_new_status = document.status() != self.document().status();
        let status = if is_new_status { document.status() } else { self.status() };
        self.0.document.replace_public_part(document);
        self.with_status(status)
    }

    /// Sets the HTTP status, and leaves the errors' own as they are.
    ///
    /// A status outside 400 to 599 becomes 500.
    pub fn with_status(mut self, status: impl IntoStatus) -> Self {
        let status = error_status(status);
        #[cfg(feature = "tracing")]
        if status.is_server_error() && self.is_client_error() {
            // Whatever was logged, it was not the error event that a 5xx must have.
            self.0.occurrence.take();
        }
        self.0.status = status;
        self
    }

    /// Sets a response header, in place of any that an error set.
    ///
    /// An invalid name or value is left out and noted in the cause. Headers that
    /// frame the body, such as `Content-Type`, are not sent as set here.
    pub fn with_header(
        mut self,
        name: impl TryInto<HeaderName>,
        value: impl TryInto<HeaderValue>,
    ) -> Self {
        let private = self.0.document.rare();
        let fault = match (name.try_into(), value.try_into()) {
            (Ok(name), Ok(value)) => match private.headers.try_insert(name, value) {
                Ok(_) => return self,
                Err(_) => "there are too many".to_owned(),
            },
            (Ok(name), Err(_)) => format!("the value for `{name}` is invalid"),
            (Err(_), _) => "its name is invalid".to_owned(),
        };
        private
            .causes
            .push(Cause::from_message(format!("a response header was left out: {fault}")));
        self
    }

    /// Sets a member of the document's top-level `meta`, as given.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(self.0.document.meta_mut(), name, value);
        self
    }

    /// Sets the wire format. It wins over the format of an `ErrorHandler`.
    pub fn with_format(mut self, format: Format) -> Self {
        self.0.format = Some(format);
        self
    }

    /// Sets how many errors are sent: 1,000 by default, and at least one.
    ///
    /// The rest are counted in the top-level `meta.omittedErrors`.
    pub fn with_max_errors(mut self, max_errors: usize) -> Self {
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
        self.0.document.headers()
    }

    /// Every cause, each with its own `source()` chain. Several 5xx errors have several.
    ///
    /// The first is the value that this was made from, and can be downcast, if
    /// that is a derived `Error + Send + Sync` without generics. The others are
    /// copies of the text.
    pub fn causes(&self) -> impl Iterator<Item = &(dyn Error + Send + Sync + 'static)> {
        self.0.document.causes().map(Cause::as_error)
    }

    /// Writes the response, and logs it if the `tracing` feature is on.
    ///
    /// A 5xx keeps this value in its extensions, so that the cause can be
    /// logged without that feature.
    #[must_use]
    pub fn into_http(self) -> Response<Bytes> {
        #[cfg(feature = "tracing")]
        self.log();
        #[cfg(feature = "tracing")]
        let is_wanted_later = self.is_server_error() || scope::is_active();
        #[cfg(not(feature = "tracing"))]
        let is_wanted_later = self.is_server_error();

        // Extensions cost three allocations, which most 4xx responses have no use for.
        if is_wanted_later { self.write_and_attach() } else { self.write() }
    }

    /// As `into_http`, for frameworks whose middleware may want this value back.
    #[cfg(any(feature = "axum", feature = "actix-web", feature = "poem"))]
    pub(crate) fn send(self) -> Response<Bytes> {
        self.log();
        self.write_and_attach()
    }

    /// As `send`, for frameworks that only lend the error, and may do so more than once.
    #[cfg(any(feature = "actix-web", feature = "poem"))]
    pub(crate) fn send_copy(&self) -> Response<Bytes> {
        self.log();
        self.clone().write_and_attach()
    }

    /// The first error, and how many follow.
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

    pub(crate) fn selection(&self) -> Selection<'_> {
        Selection::new(self.document(), self.0.max_errors.unwrap_or(DEFAULT_MAX_ERRORS))
    }

    pub(crate) fn write(&self) -> Response<Bytes> {
        let format = self.0.format.unwrap_or_default();
        let (mut head, ()) = Response::new(()).into_parts();
        head.status = self.status();
        let headers = &mut head.headers;
        if self.document().has_rare_members() {
            headers.clone_from(self.headers());
            for name in FRAMING_HEADERS {
                headers.remove(name);
            }
        }
        _ = headers.try_insert(header::CONTENT_TYPE, format.content_type());
        Response::from_parts(head, format.body(self.status(), &self.selection()))
    }

    pub(crate) fn write_and_attach(mut self) -> Response<Bytes> {
        let mut response = self.write();
        self.0.written_length = response.body().len();
        response.extensions_mut().insert(self);
        response
    }
}

/// A 200 response, or the 500 to send if `body` fails to serialize.
pub(crate) fn success(
    body: &impl Serialize,
    content_type: &'static str,
) -> Result<Response<Bytes>, ErrorResponse> {
    let body = serde_json::to_vec(body)
        .map_err(|error| ErrorResponse::internal(Cause::from_error(error)))?;
    let mut response = Response::new(body.into());
    response.headers_mut().insert(header::CONTENT_TYPE, HeaderValue::from_static(content_type));
    Ok(response)
}

/// A response must have an error, and an error must have a member.
#[inline]
fn ensure_an_error(document: &mut ErrorDocument, status: StatusCode) {
    if document.errors.iter().all(ErrorObject::is_empty) {
        stand_in_for_errors(document, status);
    }
}

#[cold]
fn stand_in_for_errors(document: &mut ErrorDocument, status: StatusCode) {
    *document.errors.to_mut() = vec![ErrorObject::new(status)];
    let note = "the response was made from no errors".to_owned();
    document.rare().causes.push(Cause::from_message(note));
}

impl<E: JsonApiError> From<E> for ErrorResponse {
    fn from(error: E) -> Self {
        Self::new(error.__into_report())
    }
}

/// Keeps the errors, headers and causes. Errors that have no status get the HTTP status.
impl From<ErrorResponse> for ErrorDocument {
    fn from(response: ErrorResponse) -> Self {
        let Inner { mut document, status, .. } = *response.0;
        if document.errors.iter().any(|error| error.status.is_none()) {
            for error in document.errors.to_mut().iter_mut().filter(|error| !error.is_empty()) {
                error.status.get_or_insert(status);
            }
        }
        // Appending this to another document would drop the origin.
        if let Some(origin) = document.origin.take_if(|_| status.is_server_error()) {
            document.record_cause(origin);
        }
        document
    }
}

impl fmt::Debug for ErrorResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ErrorResponse")
            .field("status", &self.status())
            .field("document", self.document())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for ErrorResponse {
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
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.causes().next()?)
    }
}
