//! `ErrorHandler`: its settings here, and its rules in the modules below, all on `http` types.

pub(crate) mod body_slot;
pub(crate) mod exchange;
pub(crate) mod failure;
mod hooks;
pub(crate) mod negotiation;
mod own_format;
mod pointers;
pub(crate) mod request;

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use http::StatusCode;

use self::pointers::PointerMode;
use self::request::RequestInfo;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::core::write::any_format::AnyFormat;
use crate::core::write::format::Format;

/// Middleware that makes every failure of a service an error document.
///
/// It is a tower `Layer` and an actix-web `Transform`. With no settings, it:
///
/// - converts panics, and 4xx and 5xx responses that are empty, `text/plain` or of no type;
/// - answers 415 and 406 as JSON:API's content negotiation requires;
/// - gives each error of a 5xx an `id` that is also in the log event;
/// - [aligns](ErrorDocument::align_pointers) pointers with the body that this
///   crate's `Json` or `RequestDocument` read.
///
/// It buffers no request and no successful response.
///
/// ```
/// use jsonapi_error::ErrorHandler;
///
/// let handler = ErrorHandler::new()
///     .when(|request| request.uri().path().starts_with("/api/"))
///     .extension("https://jsonapi.org/ext/atomic");
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct ErrorHandler(Arc<Settings>);

type Predicate = dyn Fn(&RequestInfo<'_>) -> bool + Send + Sync;
type DocumentHook = dyn Fn(ErrorDocument, &RequestInfo<'_>) -> ErrorDocument + Send + Sync;
type Observer = dyn Fn(&ErrorResponse, &RequestInfo<'_>) + Send + Sync;

#[derive(Clone, Default)]
struct Settings {
    predicates: Vec<Arc<Predicate>>,
    extensions: Vec<String>,
    profiles: Vec<String>,
    identifies_all: bool,
    pointer_mode: PointerMode,
    max_errors: Option<usize>,
    document_hooks: Vec<Arc<DocumentHook>>,
    observers: Vec<Arc<Observer>>,
    shows_causes: bool,
    format: AnyFormat,
    other_formats: Vec<AnyFormat>,
    #[cfg(feature = "fluent")]
    localizer: Option<crate::Localizer>,
}

impl ErrorHandler {
    /// A handler with no settings.
    pub fn new() -> Self {
        Self::default()
    }

    fn set(mut self, change: impl FnOnce(&mut Settings)) -> Self {
        change(Arc::make_mut(&mut self.0));
        self
    }

    /// Leaves a request alone unless `predicate`, and any earlier one, holds for it.
    ///
    /// If it panics, the answer is a logged 500.
    ///
    /// ```
    /// use jsonapi_error::ErrorHandler;
    ///
    /// let handler = ErrorHandler::new().when(|request| request.uri().path().starts_with("/api/"));
    /// ```
    pub fn when(
        self,
        predicate: impl Fn(&RequestInfo<'_>) -> bool + Send + Sync + 'static,
    ) -> Self {
        self.set(|settings| settings.predicates.push(Arc::new(predicate)))
    }

    /// Declares a supported extension, so that requests may name it in `ext`.
    ///
    /// Every response then has `Vary: Accept`.
    ///
    /// ```
    /// use jsonapi_error::{ErrorHandler, PARTIAL_SUCCESS};
    ///
    /// let handler = ErrorHandler::new().extension(PARTIAL_SUCCESS);
    /// ```
    pub fn extension(self, uri: impl Into<String>) -> Self {
        self.set(|settings| settings.extensions.push(uri.into()))
    }

    /// Declares a supported profile. Every response then has `Vary: Accept`.
    ///
    /// Requests may name any profile, declared or not, as JSON:API requires.
    pub fn profile(self, uri: impl Into<String>) -> Self {
        self.set(|settings| settings.profiles.push(uri.into()))
    }

    /// Gives the errors of 4xx responses an `id` too.
    pub fn identify_all(self) -> Self {
        self.set(|settings| settings.identifies_all = true)
    }

    /// Moves a pointer to an absent member to the nearest parent that exists,
    /// and names the first absent member in `meta.missing`.
    ///
    /// For a request without a `title`, `/data/attributes/title` becomes `/data/attributes`, with
    /// `"meta": {"missing": "title"}`.
    pub fn strict_pointers(self) -> Self {
        self.set(|settings| settings.pointer_mode = PointerMode::Strict)
    }

    /// Ends each pointer below `attributes` or `relationships` at its field, present or not.
    ///
    /// This is for clients that attach errors to the fields of a form, such as Ember Data. A
    /// pointer that is cut is in `meta.pointer`, whole. Of this and
    /// [`strict_pointers`](Self::strict_pointers), the later call wins.
    ///
    /// `/data/attributes/address/street` becomes `/data/attributes/address`, for example.
    pub fn form_pointers(self) -> Self {
        self.set(|settings| settings.pointer_mode = PointerMode::Form)
    }

    /// Sets the cap for responses that have
    /// [none of their own](ErrorResponse::with_max_errors).
    pub fn max_errors(self, max_errors: usize) -> Self {
        self.set(|settings| settings.max_errors = Some(max_errors))
    }

    /// Changes each document before it is written. Hooks run in the order they were added.
    ///
    /// The response keeps its headers and causes. Its status follows the
    /// document's if the hook changes that. A hook that panics changes nothing.
    ///
    /// ```
    /// use jsonapi_error::ErrorHandler;
    ///
    /// let handler = ErrorHandler::new()
    ///     .map_document(|document, request| document.with_meta("path", request.uri().path()));
    /// ```
    pub fn map_document(
        self,
        change: impl Fn(ErrorDocument, &RequestInfo<'_>) -> ErrorDocument + Send + Sync + 'static,
    ) -> Self {
        self.set(|settings| settings.document_hooks.push(Arc::new(change)))
    }

    /// Shows each finished response, with its [causes](ErrorResponse::causes), to `observer`.
    ///
    /// ```
    /// use jsonapi_error::ErrorHandler;
    ///
    /// let handler = ErrorHandler::new().observe(|response, request| {
    ///     for cause in response.causes() {
    ///         eprintln!("{} {}: {cause}", request.method(), response.status());
    ///     }
    /// });
    /// ```
    pub fn observe(
        self,
        observer: impl Fn(&ErrorResponse, &RequestInfo<'_>) + Send + Sync + 'static,
    ) -> Self {
        self.set(|settings| settings.observers.push(Arc::new(observer)))
    }

    /// Sends the cause chain to the client, as the top-level `meta.causes`.
    ///
    /// This shows internals. Use it in development only.
    pub fn debug(self) -> Self {
        self.set(|settings| settings.shows_causes = true)
    }

    /// Sets the wire format of errors. The default is JSON:API.
    pub fn format(self, format: Format) -> Self {
        self.set(|settings| settings.format = format.into())
    }

    /// Sends what `writer` makes of each error document, with `media_type` as the `Content-Type`.
    ///
    /// This keeps the body that a service's present clients read. It takes the place of
    /// [`format`](Self::format), and the later of the two calls wins.
    ///
    /// The writer gets the response's status and the document that would have been sent, after the
    /// hooks and the cap. That has the ids of a 5xx, and none of its causes. The writer must escape
    /// the texts for its format, since they may quote the request.
    ///
    /// If the writer panics, or `media_type` is not one, the answer is JSON:API and the log has a
    /// warning.
    ///
    /// ```
    /// use jsonapi_error::{ErrorHandler, Format};
    /// use serde_json::json;
    ///
    /// // The old body, unless the client prefers `application/vnd.api+json`.
    /// let handler = ErrorHandler::new()
    ///     .own_format("application/json", |status, document| {
    ///         let message = document.errors().first().and_then(|it| it.detail().or(it.title()));
    ///         json!({"status": status.as_u16(), "message": message}).to_string()
    ///     })
    ///     .offer_format(Format::JsonApi);
    /// ```
    pub fn own_format<B: Into<Bytes>>(
        self,
        media_type: impl AsRef<str>,
        writer: impl Fn(StatusCode, &ErrorDocument) -> B + Send + Sync + 'static,
    ) -> Self {
        let writer = move |status, document: &ErrorDocument| writer(status, document).into();
        let own = own_format::guarded(media_type.as_ref(), Box::new(writer));
        self.set(|settings| settings.format = AnyFormat::Own(Arc::new(own)))
    }

    /// Also offers `format`, to clients whose `Accept` prefers its media type.
    ///
    /// Among equals, [`format`](Self::format) or [`own_format`](Self::own_format) wins, and then
    /// the first offered.
    ///
    /// ```
    /// use jsonapi_error::{ErrorHandler, Format};
    ///
    /// // JSON:API, unless the client prefers `application/problem+json`.
    /// let handler = ErrorHandler::new().offer_format(Format::Problem);
    /// ```
    pub fn offer_format(self, format: Format) -> Self {
        self.set(|settings| settings.other_formats.push(format.into()))
    }

    /// Translates errors into the language that `Accept-Language` asks for.
    ///
    /// ```
    /// use jsonapi_error::{ErrorHandler, Localizer};
    ///
    /// let localizer = Localizer::new("en")?.with_language("de", "status-404 = Nicht gefunden")?;
    /// let handler = ErrorHandler::new().localize(localizer);
    /// # Ok::<(), jsonapi_error::LocalizerError>(())
    /// ```
    #[cfg(feature = "fluent")]
    pub fn localize(self, localizer: crate::Localizer) -> Self {
        self.set(|settings| settings.localizer = Some(localizer))
    }
}

impl Settings {
    fn declares_support(&self) -> bool {
        !(self.extensions.is_empty() && self.profiles.is_empty())
    }

    /// Whether anything looks at the request after the service has taken it.
    fn has_hooks(&self) -> bool {
        #[cfg(feature = "fluent")]
        if self.localizer.is_some() {
            return true;
        }
        !(self.document_hooks.is_empty() && self.observers.is_empty())
    }
}

impl fmt::Debug for ErrorHandler {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ErrorHandler")
            .field("extensions", &self.0.extensions)
            .field("profiles", &self.0.profiles)
            .field("format", &self.0.format)
            .field("debug", &self.0.shows_causes)
            .finish_non_exhaustive()
    }
}
