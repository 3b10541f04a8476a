//! One request and its response, on their way through the `ErrorHandler`.
//!
//! The adapters for tower and actix-web both take these steps, and have no rules of their own:
//!
//! 1. [`ErrorHandler::start`] skips the request, refuses it, or gives an [`Exchange`].
//! 2. Each call and each poll of the inner service runs inside [`Exchange::guard`].
//! 3. A 4xx or 5xx goes to [`Exchange::answer`], and a panic to [`Exchange::answer_panic`]. Both
//!    give the [`Answer`] to send.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, HeaderMap, HeaderName};
use http::{Method, StatusCode, Uri};

use super::body_slot::BodySlot;
use super::failure::{Failure, Treatment, panic_message};
use super::negotiation::{self, has_parameter};
use super::pointers::{self, PointerMode};
use super::request::RequestInfo;
use super::{ErrorHandler, Settings};
use crate::core::cause::Cause;
use crate::core::response::ErrorResponse;
use crate::core::response::context::{self, HandlerDefaults, RequestContext};
use crate::core::write::remove_framing;
use crate::syntax::vary;

pub(crate) enum Start {
    /// A `when` predicate has left this request out.
    Skip,
    Proceed(Exchange),
    /// The request gets this answer, and the service is not called.
    Refuse(Box<Answer>),
}

/// The response to send, in terms that any framework can convert.
pub(crate) struct Answer {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    pub(crate) body: AnswerBody,
    /// For the response's extensions.
    pub(crate) error: Option<ErrorResponse>,
}

pub(crate) enum AnswerBody {
    /// The inner service's body, which has not been read.
    Kept,
    New(Bytes),
    /// For HEAD. Unlike an empty body, this does not claim a length of 0.
    Omitted,
}

pub(crate) struct Exchange {
    settings: Arc<Settings>,
    /// `None` only while it is lent to the thread. Boxed, since futures are moved often.
    context: Option<Box<RequestContext>>,
    /// A copy of the URI and headers, which is made only if there are hooks to show them to.
    request_head: Option<Box<(Uri, HeaderMap)>>,
    /// Where an extractor leaves the body, so that pointers can be checked against it.
    body_slot: Option<BodySlot>,
}

impl ErrorHandler {
    /// The request headers that the `ErrorHandler` reads, or `None` if a hook or a predicate may
    /// read any. actix-web's headers must be converted, so it converts only these.
    #[cfg_attr(not(feature = "actix-web"), expect(dead_code))]
    pub(crate) fn wanted_headers(&self) -> Option<[HeaderName; 2]> {
        (self.0.predicates.is_empty() && !self.0.has_hooks()).then_some([CONTENT_TYPE, ACCEPT])
    }

    pub(crate) fn start(&self, request: RequestInfo<'_>) -> Start {
        let (settings, headers) = (&self.0, request.headers());
        let applies = catch_unwind(AssertUnwindSafe(|| settings.apply_to(request)));
        if matches!(applies, Ok(false)) {
            return Start::Skip;
        }
        let content_type = headers.get_all(CONTENT_TYPE);
        let defaults = HandlerDefaults {
            identifies_all: settings.identifies_all,
            format: negotiation::choose_format(headers, &settings.format, &settings.other_formats),
            max_errors: settings.max_errors,
        };
        let (method, target) = (request.method().clone(), request.uri().path_and_query().cloned());
        let exchange = Exchange {
            settings: Arc::clone(settings),
            context: Some(Box::new(RequestContext { method, target, defaults })),
            request_head: settings
                .has_hooks()
                .then(|| Box::new((request.uri().clone(), headers.clone()))),
            // The extractors read no body without a `Content-Type`.
            body_slot: content_type.iter().next().map(|_| BodySlot::default()),
        };
        if let Err(panic) = applies {
            let cause = Cause::from_message(panic_message("a `when` predicate", &*panic));
            return Start::Refuse(exchange.answer_with(ErrorResponse::internal(cause)).into());
        }
        if !has_parameter(&content_type) && !has_parameter(&headers.get_all(ACCEPT)) {
            return Start::Proceed(exchange);
        }
        match negotiation::check(headers, &settings.extensions) {
            Ok(()) => Start::Proceed(exchange),
            Err(refusal) => Start::Refuse(exchange.answer_with(refusal.into()).into()),
        }
    }
}

impl Settings {
    /// Whether all `when` predicates hold for the request.
    fn apply_to(&self, request: RequestInfo<'_>) -> bool {
        let hold = |request| self.predicates.iter().all(|applies| applies(&request));
        // Middleware further in may merge the slashes, and so route what was skipped here.
        hold(request)
            || with_single_slashes(request.uri()).is_some_and(|uri| {
                let merged = RequestInfo::new(request.method(), &uri, request.headers());
                self.predicates.iter().all(|applies| applies(&merged))
            })
    }
}

fn with_single_slashes(uri: &Uri) -> Option<Uri> {
    if !uri.path().contains("//") {
        return None;
    }
    let mut target: Vec<u8> = uri.path().into();
    target.dedup_by(|byte, before| (*byte, *before) == (b'/', b'/'));
    target.extend(uri.query().into_iter().flat_map(|query| "?".bytes().chain(query.bytes())));
    let mut parts = uri.clone().into_parts();
    parts.path_and_query = Some(target.try_into().ok()?);
    Uri::from_parts(parts).ok()
}

impl Exchange {
    /// The extension to add to the request. If it has one already, from an outer `ErrorHandler`,
    /// both share that one.
    pub(crate) fn body_slot(
        &mut self,
        existing: impl FnOnce() -> Option<BodySlot>,
    ) -> Option<BodySlot> {
        let slot = self.body_slot.as_mut()?;
        if let Some(existing) = existing() {
            *slot = existing;
        }
        if self.settings.pointer_mode == PointerMode::Form {
            slot.ask_for_each_field();
        }
        Some(slot.clone())
    }

    /// Runs a step of the inner service, and catches its panic.
    pub(crate) fn guard<R>(&mut self, step: impl FnOnce() -> R) -> std::thread::Result<R> {
        context::enter(&mut self.context, step)
    }

    /// Whether a response that otherwise passes untouched needs `Vary: Accept`.
    pub(crate) fn needs_vary(&self, status: u16) -> bool {
        self.settings.declares_support() && status >= 200
    }

    fn has_hooks(&self) -> bool {
        self.request_head.is_some() || self.settings.shows_causes
    }

    /// `read_body` gives what is ready of the body, and stops once it has that many bytes.
    pub(crate) fn answer(
        mut self,
        mut failure: Failure<'_>,
        read_body: impl FnOnce(usize) -> Bytes,
    ) -> Answer {
        match failure.treatment(&self.method(), read_body) {
            Treatment::Untouched(body) => {
                let Failure { status, mut headers, .. } = failure;
                if self.needs_vary(status.as_u16()) {
                    vary::add(&mut headers, vary::ACCEPT);
                }
                Answer {
                    status,
                    headers,
                    body: body.map_or(AnswerBody::Kept, AnswerBody::New),
                    error: None,
                }
            }
            Treatment::Ours(response) | Treatment::Converted(response) => {
                self.finish(response, failure.headers)
            }
            Treatment::ConvertedForHead(response) => {
                let mut answer = self.finish(response, failure.headers);
                if answer.status.is_client_error() {
                    // GET's document would have the text as its detail, so its length is unknown.
                    answer.headers.remove(CONTENT_LENGTH);
                }
                answer
            }
        }
    }

    pub(crate) fn answer_panic(self, payload: &(dyn Any + Send)) -> Answer {
        let cause = Cause::from_message(panic_message("the service", payload));
        self.answer_with(ErrorResponse::internal(cause))
    }

    fn answer_with(mut self, response: ErrorResponse) -> Answer {
        let headers = response.headers().clone();
        self.finish(response, headers)
    }

    fn method(&self) -> Method {
        self.context.as_ref().map(|context| context.method.clone()).unwrap_or_default()
    }

    /// Logs the response, repairs its pointers, runs the hooks, and writes it again if any of that
    /// changed it. `headers` include those that layers in between have added.
    fn finish(&mut self, response: ErrorResponse, mut headers: HeaderMap) -> Answer {
        let mut response = self.log_and_apply_defaults(response);
        response = pointers::repair(
            response,
            self.body_slot.as_ref().and_then(BodySlot::get),
            self.settings.pointer_mode,
        );
        if self.has_hooks() {
            *response.headers_mut() = headers;
            response = self.run_hooks(response);
            headers = response.headers().clone();
        }
        if self.settings.declares_support() || !self.settings.other_formats.is_empty() {
            vary::add(&mut headers, vary::ACCEPT);
        }

        let mut body = AnswerBody::Kept;
        let is_head = self.method() == Method::HEAD;
        if is_head || !response.is_last_body_current() {
            let (mut written, text) = response.write().into_parts();
            remove_framing(&mut headers);
            if let Some(content_type) = written.headers.remove(CONTENT_TYPE) {
                _ = headers.try_insert(CONTENT_TYPE, content_type);
            }
            body = if is_head {
                _ = headers.try_insert(CONTENT_LENGTH, text.len().into());
                AnswerBody::Omitted
            } else {
                AnswerBody::New(text)
            };
        }
        Answer { status: response.status(), headers, body, error: Some(response) }
    }

    fn run_hooks(&mut self, response: ErrorResponse) -> ErrorResponse {
        let (method, (uri, headers)) =
            (self.method(), *self.request_head.take().unwrap_or_default());
        let request = RequestInfo::new(&method, &uri, &headers);
        // A hook may add errors, or make the response a 5xx.
        let mut response =
            self.log_and_apply_defaults(self.settings.map_document(response, &request));
        self.settings.translate(&mut response, &request);
        self.settings.add_debug_causes(&mut response);
        self.settings.observe(&response, &request);
        response
    }

    /// Most responses were logged when the framework converted them, and are not logged again.
    fn log_and_apply_defaults(&mut self, mut response: ErrorResponse) -> ErrorResponse {
        _ = self.guard(|| response.ensure_logged());
        match &self.context {
            Some(context) => response.with_defaults(&context.defaults),
            None => response,
        }
    }
}
