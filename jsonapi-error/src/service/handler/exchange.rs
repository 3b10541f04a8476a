//! One request on its way through the handler. The adapters drive this and decide nothing.

use std::any::Any;
use std::mem;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, HeaderMap};
use http::{Method, Response, Uri};

use super::conversion::{self, Failure};
use super::negotiation::{self, has_parameter};
use super::request::{BodySlot, RequestInfo};
use super::{ErrorHandler, Settings};
use crate::core::model::cause::{self, Cause};
use crate::core::response::ErrorResponse;
use crate::core::response::scope::{self, Scope};
use crate::service::json_text;
use crate::syntax::vary;

pub(crate) enum Start {
    /// The handler does not apply.
    Skip,
    Proceed(Exchange),
    /// The service is not called.
    Refuse(Box<Response<Bytes>>),
}

pub(crate) struct Exchange {
    settings: Arc<Settings>,
    /// `None` only while it is lent to the thread. Boxed, since futures are moved often.
    scope: Option<Box<Scope>>,
    /// Copied only if a setting looks at it after the service has taken the request.
    head: Option<Box<(Uri, HeaderMap)>>,
    body: Option<BodySlot>,
}

impl ErrorHandler {
    #[inline]
    pub(crate) fn start(&self, request: RequestInfo<'_>) -> Start {
        let settings = &self.0;
        if !settings.predicates.iter().all(|applies| applies(&request)) {
            return Start::Skip;
        }
        let content_type = request.headers.get_all(CONTENT_TYPE);
        let exchange = Exchange {
            settings: Arc::clone(settings),
            scope: Some(Box::new(Scope {
                method: request.method.clone(),
                target: request.uri.path_and_query().cloned(),
                identifies_all: settings.identifies_all,
            })),
            head: settings
                .reads_head_later()
                .then(|| Box::new((request.uri.clone(), request.headers.clone()))),
            // The extractor refuses a request without a type, so that one needs no slot.
            body: content_type.iter().next().map(|_| BodySlot::default()),
        };
        if !has_parameter(&content_type) && !has_parameter(&request.headers.get_all(ACCEPT)) {
            return Start::Proceed(exchange);
        }
        match negotiation::check(request.headers, &settings.extensions) {
            Ok(()) => Start::Proceed(exchange),
            Err(refusal) => Start::Refuse(exchange.finish(refusal.into(), Logged::No).into()),
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Logged {
    Yes,
    No,
}

impl Exchange {
    /// The extension to add to the request. Nested handlers share the outermost one's.
    #[inline]
    pub(crate) fn body_slot(
        &mut self,
        existing: impl FnOnce() -> Option<BodySlot>,
    ) -> Option<BodySlot> {
        let slot = self.body.as_mut()?;
        if let Some(existing) = existing() {
            *slot = existing;
        }
        Some(slot.clone())
    }

    /// Runs a step of the inner service, and catches its panic.
    #[inline]
    pub(crate) fn guard<R>(&mut self, step: impl FnOnce() -> R) -> std::thread::Result<R> {
        scope::enter(&mut self.scope, step)
    }

    /// Whether a response that otherwise passes untouched needs `Vary: Accept`.
    #[inline]
    pub(crate) fn varies(&self, status: u16) -> bool {
        self.settings.declares_support() && status >= 200
    }

    pub(crate) fn handles(&self, failure: &Failure) -> bool {
        self.scope.as_ref().is_some_and(|scope| failure.is_handled(&scope.method))
    }

    pub(crate) fn answer(
        self,
        failure: Failure,
        read_body: impl FnOnce() -> Bytes,
    ) -> Response<Bytes> {
        let logged = if failure.is_ours() { Logged::Yes } else { Logged::No };
        self.finish(failure.into_error(read_body), logged)
    }

    pub(crate) fn answer_panic(self, payload: &(dyn Any + Send)) -> Response<Bytes> {
        self.finish(conversion::from_panic(payload), Logged::No)
    }

    fn finish(mut self, mut response: ErrorResponse, logged: Logged) -> Response<Bytes> {
        let method = self.scope.as_ref().map(|scope| scope.method.clone()).unwrap_or_default();
        let (uri, headers) = self.head.take().map(|head| *head).unwrap_or_default();
        let request = RequestInfo { method: &method, uri: &uri, headers: &headers };
        let settings = Arc::clone(&self.settings);

        response.0.max_errors = response.0.max_errors.or(settings.max_errors);
        self.identify(&mut response, logged);
        self.align(&mut response);
        for change in &settings.changes {
            response = apply(response, |document| change(document, &request));
        }
        if !settings.changes.is_empty() {
            // A hook may have added errors, or made the response a 5xx.
            self.identify(&mut response, Logged::Yes);
        }
        settings.present(&mut response, &headers);
        for observe in &settings.observers {
            if let Err(payload) = catch_unwind(AssertUnwindSafe(|| observe(&response, &request))) {
                report_hook_panic(&*payload);
            }
        }

        let mut written = response.write_and_attach();
        if method == Method::HEAD {
            let length = mem::take(written.body_mut()).len();
            _ = written.headers_mut().try_insert(CONTENT_LENGTH, length.into());
        }
        written
    }

    fn identify(&mut self, response: &mut ErrorResponse, logged: Logged) {
        let needs_ids = response.is_server_error() || self.settings.identifies_all;
        if needs_ids || logged == Logged::No {
            // A response that was logged with its ids is not logged again.
            _ = self.guard(|| response.log());
        }
        if needs_ids {
            response.apply_logged_ids();
        }
    }

    fn align(&self, response: &mut ErrorResponse) {
        let document = &mut response.0.document;
        let Some(body) = self.body.as_ref().and_then(BodySlot::text) else { return };
        if document.errors().iter().any(|error| error.pointer().is_some()) {
            if let Some(Ok(request)) = json_text::to_value(body) {
                document.align(&request, self.settings.absent);
            }
        }
    }
}

impl Settings {
    /// The language, the format and the `debug` causes.
    fn present(&self, response: &mut ErrorResponse, headers: &HeaderMap) {
        #[cfg(feature = "fluent")]
        if let Some(localizer) = &self.localizer {
            localizer.translate(response, headers.get_all(http::header::ACCEPT_LANGUAGE));
        }
        if self.shows_causes {
            let causes: Vec<String> = response.causes().flat_map(|it| cause::chain(it)).collect();
            if !causes.is_empty() {
                response.0.document.meta_mut().insert("causes".to_owned(), causes.into());
            }
        }
        if self.declares_support() || !self.other_formats.is_empty() {
            vary::add(&mut response.0.document.rare().headers, vary::ACCEPT);
        }
        (response.0.format).get_or_insert_with(|| {
            negotiation::choose_format(headers, self.format, &self.other_formats)
        });
    }
}

fn apply(
    response: ErrorResponse,
    change: impl FnOnce(crate::ErrorDocument) -> crate::ErrorDocument,
) -> ErrorResponse {
    match catch_unwind(AssertUnwindSafe(|| change(response.document().public_part()))) {
        Ok(document) => {
            // The one error event of a 5xx is out already, without these.
            for added in document.causes().filter(|_| response.is_server_error()) {
                warn("hook added an error", added);
            }
            response.with_document(document)
        }
        Err(payload) => {
            report_hook_panic(&*payload);
            response
        }
    }
}

fn report_hook_panic(payload: &(dyn Any + Send)) {
    warn("hook skipped", &conversion::panic_cause("a hook", payload));
}

/// A warning, since the response has its own event and is still sent.
fn warn(message: &str, cause: &Cause) {
    let chain = cause::joined_chain(cause.as_error());
    tracing::warn!(target: "jsonapi_error", cause = ?chain, "{message}");
}
