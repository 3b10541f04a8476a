//! Logs a response and writes it.
//!
//! A response can pass through here twice: when the framework converts it, and again in the
//! `ErrorHandler`. [`LogState`] tells the second pass whether to log it, and
//! `is_last_body_current` whether to write it again.
//!
//! The errors of a 5xx get *ids*, by which a client's report can be found in the log. So do those
//! of a 4xx, if the `ErrorHandler` has `identify_all`. The ids are made from one random
//! [`ResponseId`], which is drawn when the response is logged.

use std::sync::OnceLock;

use bytes::Bytes;
use http::Response;

use super::context::{self, HandlerDefaults};
use super::{ErrorResponse, log};
use crate::core::model::id::ResponseId;
use crate::core::write;
use crate::core::write::any_format::AnyFormat;
use crate::core::write::capped::DEFAULT_MAX_ERRORS;

/// Whether a response has been logged. Normally it is logged once. One that was logged without ids,
/// and then turns out to need them, is logged again with them.
#[derive(Clone, Default)]
pub(super) struct LogState {
    is_logged_without_ids: bool,
    /// Set once it is logged with ids. Without the `tracing` feature none is drawn, and it is set
    /// to `None`. It is a `OnceLock` since `to_http_for_framework` has only `&self`.
    logged_id: OnceLock<Option<ResponseId>>,
}

impl ErrorResponse {
    /// Writes the response, and logs it if the `tracing` feature is on.
    ///
    /// A 5xx keeps this value in its extensions, so that the cause can be
    /// logged without that feature. So does any response inside an `ErrorHandler`.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, ErrorResponse};
    ///
    /// let response = ErrorResponse::from(ErrorObject::new(404)).into_http();
    /// assert_eq!(response.headers()["content-type"], "application/vnd.api+json");
    /// assert_eq!(response.body(), r#"{"errors":[{"status":"404","title":"Not Found"}]}"#);
    /// ```
    #[must_use]
    pub fn into_http(mut self) -> Response<Bytes> {
        self.ensure_logged();
        // Extensions cost three allocations, which most 4xx responses have no use for.
        let is_wanted_later = self.is_server_error() || context::handler_defaults(|_| ()).is_some();
        if is_wanted_later { self.write_and_attach() } else { self.write() }
    }

    /// As `into_http`, and always with this value in the extensions, where the `ErrorHandler` finds
    /// it.
    ///
    /// If the `ErrorHandler` has a format, `max_errors` or `identify_all`, it applies those later
    /// and writes the body again. They are not applied here, since a handler may call an inner
    /// router whose response must not get them. Without such settings, only the ids are still to be
    /// added. That is done now, and the body is final.
    pub(crate) fn into_http_for_framework(mut self) -> Response<Bytes> {
        self.ensure_logged();
        if context::handler_defaults(HandlerDefaults::is_unconfigured) == Some(true) {
            self = self.with_defaults(&HandlerDefaults::default());
        }
        self.write_and_attach()
    }

    /// For a framework that only lends the error. If it does so twice, a response with ids is
    /// logged once and keeps its ids. Any other is logged each time.
    pub(crate) fn to_http_for_framework(&self) -> Response<Bytes> {
        self.log_if_it_needs_ids();
        self.clone().into_http_for_framework()
    }

    /// Logs the response, unless it has had the event that it needs.
    pub(crate) fn ensure_logged(&mut self) {
        self.log_if_it_needs_ids();
        let state = &mut self.0.log_state;
        if state.logged_id.get().is_none() && !state.is_logged_without_ids {
            state.is_logged_without_ids = true;
            self.log_without_ids();
        }
    }

    fn log_if_it_needs_ids(&self) {
        if self.is_server_error() || context::handler_defaults(|it| it.identifies_all) == Some(true)
        {
            self.0.log_state.logged_id.get_or_init(|| {
                let id = log::draw_id();
                log::emit(self, id);
                id
            });
        }
    }

    /// Emits an event, whatever [`LogState`] says, and does not change that.
    pub(crate) fn log_without_ids(&self) {
        log::emit(self, None);
    }

    /// Applies the `ErrorHandler`'s settings. The errors get the ids that were logged. The format
    /// and `max_errors` are taken only where the response has none of its own.
    pub(crate) fn with_defaults(mut self, defaults: &HandlerDefaults) -> Self {
        let needs_ids = self.is_server_error() || defaults.identifies_all;
        let logged_id = self.0.log_state.logged_id.get().copied().flatten();
        let lacks_ids = self.document().errors().iter().any(|error| error.id().is_none());
        if let Some(id) = logged_id.filter(|_| needs_ids && lacks_ids) {
            id.identify(self.document_mut());
        }
        if let (None, Some(max_errors)) = (self.0.max_errors, defaults.max_errors) {
            self = self.with_max_errors(max_errors);
        }
        if self.0.format.is_none() {
            self.set_format(defaults.format.clone());
        }
        self
    }

    pub(crate) fn last_body_length(&self) -> usize {
        self.0.last_body_length
    }

    /// Whether writing again would give the same body.
    pub(crate) fn is_last_body_current(&self) -> bool {
        self.0.is_last_body_current
    }

    pub(super) fn max_errors(&self) -> usize {
        self.0.max_errors.unwrap_or(DEFAULT_MAX_ERRORS)
    }

    /// Writes the response without logging it. If the service's own format fails, the body is JSON:API.
    pub(crate) fn write(&mut self) -> Response<Bytes> {
        let written =
            write::response(self.document(), self.status(), self.format(), self.max_errors());
        let Some(response) = written else {
            // JSON:API cannot fail, so this recurses once. The format stays set, since an outer
            // `ErrorHandler` recognizes the body by its media type.
            self.set_format(AnyFormat::JSON_API);
            return self.write();
        };
        self.0.last_body_length = response.body().len();
        self.0.is_last_body_current = true;
        response
    }

    fn write_and_attach(mut self) -> Response<Bytes> {
        let mut response = self.write();
        response.extensions_mut().insert(self);
        response
    }
}
