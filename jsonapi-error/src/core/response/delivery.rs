//! Logs a response once, and writes it.

use bytes::Bytes;
use http::Response;
use http::header::{self, HeaderMap, HeaderValue};

use super::context::{self, Defaults};
use super::{DEFAULT_MAX_ERRORS, ErrorResponse, log};
use crate::core::write::format::Format;
use crate::core::write::{Selection, content_type};

/// Only the writer of a body knows what these should say.
#[inline]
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

impl ErrorResponse {
    /// Writes the response, and logs it if the `tracing` feature is on.
    ///
    /// A 5xx keeps this value in its extensions, so that the cause can be
    /// logged without that feature.
    #[must_use]
    #[inline]
    pub fn into_http(mut self) -> Response<Bytes> {
        self.log();
        // Extensions cost three allocations, which most 4xx responses have no use for.
        let is_wanted_later = self.is_server_error() || context::defaults().is_some();
        if is_wanted_later { self.write_and_attach() } else { self.write() }
    }

    /// As `into_http`, for a framework, whose `ErrorHandler` finds this value in the extensions.
    ///
    /// A route may call an inner router, whose response never reaches the `ErrorHandler`. So the
    /// `ErrorHandler`'s format, cap and `identify_all` are not applied here. With any of those
    /// settings, it writes the body again. Without them, this body is final.
    #[inline]
    pub(crate) fn send(mut self) -> Response<Bytes> {
        self.log();
        if let Some(defaults) = context::defaults().filter(|it| *it == Defaults::default()) {
            self = self.with_defaults(defaults);
            self.0.sent_with = Some(defaults);
        }
        self.write_and_attach()
    }

    /// As `send`, for an error that is only lent, perhaps more than once.
    #[inline]
    pub(crate) fn send_copy(&self) -> Response<Bytes> {
        self.log_with_ids();
        self.clone().send()
    }

    /// Logs once however often it is called, unless ids turn out to be needed later.
    #[inline]
    pub(crate) fn log(&mut self) {
        self.log_with_ids();
        if self.0.id.get().is_none() && !std::mem::replace(&mut self.0.is_logged, true) {
            self.log_without_ids();
        }
    }

    #[inline]
    fn log_with_ids(&self) {
        if self.is_server_error() || context::defaults().is_some_and(|it| it.identifies_all) {
            self.0.id.get_or_init(|| {
                let id = log::draw_id();
                log::emit(self, id);
                id
            });
        }
    }

    #[inline]
    pub(crate) fn log_without_ids(&self) {
        log::emit(self, None);
    }

    /// Takes the format and the cap where it has none, and the ids that were logged.
    #[inline]
    pub(crate) fn with_defaults(mut self, defaults: Defaults) -> Self {
        let needs_ids = self.is_server_error() || defaults.identifies_all;
        if let Some(&Some(id)) = self.0.id.get().filter(|_| needs_ids) {
            self.0.is_as_written &= !self.0.content.identify(id);
        }
        if let (None, Some(max_errors)) = (self.0.max_errors, defaults.max_errors) {
            self = self.with_max_errors(max_errors);
        }
        let format = self.0.format.unwrap_or(defaults.format);
        self.with_format(format)
    }

    /// The length of the body that this is attached to.
    #[inline]
    pub(crate) fn written_length(&self) -> usize {
        self.0.written_length
    }

    /// Whether writing would give the body that this is attached to.
    #[inline]
    pub(crate) fn is_as_written(&self) -> bool {
        self.0.is_as_written
    }

    /// Whether `with_defaults` would change nothing of the body that this is attached to.
    #[inline]
    pub(crate) fn is_written_with(&self, defaults: Defaults) -> bool {
        self.0.is_as_written && self.0.sent_with == Some(defaults)
    }

    #[inline]
    pub(super) fn selection(&self) -> Selection<'_> {
        Selection::new(self.document(), self.0.max_errors.unwrap_or(DEFAULT_MAX_ERRORS))
    }

    #[inline]
    pub(crate) fn write(&mut self) -> Response<Bytes> {
        let (format, mut response) = (self.format(), Response::new(Bytes::new()));
        let headers = response.headers_mut();
        let derived = (format == Format::JsonApi).then(|| self.0.content.write_derived(headers));
        let (body, content_type) = if let Some(body) = derived.flatten() {
            (Bytes::from(body), format.content_type())
        } else {
            headers.clone_from(self.headers());
            remove_framing(headers);
            (format.body(self.status(), &self.selection()), self.content_type())
        };
        _ = headers.try_insert(header::CONTENT_TYPE, content_type);
        (self.0.written_length, self.0.is_as_written) = (body.len(), true);
        (*response.status_mut(), *response.body_mut()) = (self.status(), body);
        response
    }

    #[inline]
    fn content_type(&self) -> HeaderValue {
        match (self.format(), self.document().jsonapi()) {
            (Format::JsonApi, Some(jsonapi)) => content_type::naming(jsonapi),
            (format, _) => format.content_type(),
        }
    }

    #[inline]
    fn write_and_attach(mut self) -> Response<Bytes> {
        let mut response = self.write();
        response.extensions_mut().insert(self);
        response
    }
}
