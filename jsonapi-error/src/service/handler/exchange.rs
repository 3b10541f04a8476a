//! One request on its way through the handler. The adapters drive this and decide nothing.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use bytes::Bytes;
use http::header::{ACCEPT, CONTENT_LENGTH, CONTENT_TYPE, HeaderMap, HeaderName};
use http::{Method, StatusCode, Uri};

use super::conversion::{Failure, Verdict, panic_cause};
use super::negotiation::{self, has_parameter};
use super::pointers::{self, Absent};
use super::request::{BodySlot, RequestInfo};
use super::{ErrorHandler, Settings};
use crate::core::response::ErrorResponse;
use crate::core::response::context::{self, Context, Defaults};
use crate::core::write::remove_framing;
use crate::syntax::vary;

pub(crate) enum Start {
    /// The handler does not apply.
    Skip,
    Proceed(Exchange),
    /// The service is not called.
    Refuse(Box<Answer>),
}

pub(crate) struct Answer {
    pub(crate) status: StatusCode,
    pub(crate) headers: HeaderMap,
    pub(crate) body: Body,
    /// For the response's extensions.
    pub(crate) error: Option<ErrorResponse>,
}

pub(crate) enum Body {
    /// The inner service's, which has not been read.
    Kept,
    New(Bytes),
    /// An answer to HEAD has none, and must not claim a length of 0.
    Omitted,
}

pub(crate) struct Exchange {
    settings: Arc<Settings>,
    /// `None` only while it is lent to the thread. Boxed, since futures are moved often.
    context: Option<Box<Context>>,
    /// Copied only if a hook looks at it after the service has taken the request.
    head: Option<Box<(Uri, HeaderMap)>>,
    body: Option<BodySlot>,
}

impl ErrorHandler {
    /// The only request headers that are read, if no hook or predicate may want the others.
    #[cfg_attr(not(feature = "actix-web"), expect(dead_code))]
    pub(crate) fn headers_read(&self) -> Option<[HeaderName; 2]> {
        (self.0.predicates.is_empty() && !self.0.has_hooks()).then_some([CONTENT_TYPE, ACCEPT])
    }

    #[inline]
    pub(crate) fn start(&self, request: RequestInfo<'_>) -> Start {
        let (settings, headers) = (&self.0, request.headers());
        let applies = catch_unwind(AssertUnwindSafe(|| settings.apply_to(request)));
        if matches!(applies, Ok(false)) {
            return Start::Skip;
        }
        let content_type = headers.get_all(CONTENT_TYPE);
        let defaults = Defaults {
            identifies_all: settings.identifies_all,
            format: negotiation::choose_format(headers, settings.format, &settings.other_formats),
            max_errors: settings.max_errors,
        };
        let (method, target) = (request.method().clone(), request.uri().path_and_query().cloned());
        let exchange = Exchange {
            settings: Arc::clone(settings),
            context: Some(Box::new(Context { method, target, defaults })),
            head: settings.has_hooks().then(|| Box::new((request.uri().clone(), headers.clone()))),
            // The extractor refuses a request without a type, so that one needs no slot.
            body: content_type.iter().next().map(|_| BodySlot::default()),
        };
        if let Err(panic) = applies {
            let cause = panic_cause("a `when` predicate", &*panic);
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
    #[inline]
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
        if self.settings.absent == Absent::EndAtField {
            slot.ask_for_fields();
        }
        Some(slot.clone())
    }

    /// Runs a step of the inner service, and catches its panic.
    #[inline]
    pub(crate) fn guard<R>(&mut self, step: impl FnOnce() -> R) -> std::thread::Result<R> {
        context::enter(&mut self.context, step)
    }

    /// Whether a response that otherwise passes untouched needs `Vary: Accept`.
    #[inline]
    pub(crate) fn varies(&self, status: u16) -> bool {
        self.settings.declares_support() && status >= 200
    }

    /// Whether `answer` would change nothing. Asking spares taking the response apart.
    #[cfg(feature = "tower")]
    pub(crate) fn is_answered_by<B>(
        &self,
        response: &http::Response<B>,
        length: Option<u64>,
    ) -> bool {
        let (Some(ours), Some(context)) =
            (response.extensions().get::<ErrorResponse>(), &self.context)
        else {
            return false;
        };
        let has_steps = self.has_hooks() || self.body.as_ref().is_some_and(|it| it.get().is_some());
        !has_steps
            && self.settings.other_formats.is_empty()
            && self.settings.absent != Absent::EndAtField
            && context.method != Method::HEAD
            && ours.status() == response.status()
            && ours.is_last_body_final(context.defaults)
            && super::conversion::is_body_of(ours, response.headers(), length)
    }

    fn has_hooks(&self) -> bool {
        self.head.is_some() || self.settings.shows_causes
    }

    /// `read_body` gives what is ready of the body, and stops once it has that many bytes.
    pub(crate) fn answer(
        mut self,
        mut failure: Failure<'_>,
        read_body: impl FnOnce(usize) -> Bytes,
    ) -> Answer {
        match failure.judge(&self.method(), read_body) {
            Verdict::Untouched(body) => {
                let Failure { status, mut headers, .. } = failure;
                if self.varies(status.as_u16()) {
                    vary::add(&mut headers, vary::ACCEPT);
                }
                Answer { status, headers, body: body.map_or(Body::Kept, Body::New), error: None }
            }
            Verdict::Ours(response) | Verdict::Converted(response) => {
                self.finish(response, failure.headers)
            }
            Verdict::ConvertedUnseen(response) => {
                let mut answer = self.finish(response, failure.headers);
                if answer.status.is_client_error() {
                    // For GET, the text would be in the document.
                    answer.headers.remove(CONTENT_LENGTH);
                }
                answer
            }
        }
    }

    pub(crate) fn answer_panic(self, payload: &(dyn Any + Send)) -> Answer {
        self.answer_with(ErrorResponse::internal(panic_cause("the service", payload)))
    }

    fn answer_with(mut self, response: ErrorResponse) -> Answer {
        let headers = response.headers().clone();
        self.finish(response, headers)
    }

    fn method(&self) -> Method {
        self.context.as_ref().map(|context| context.method.clone()).unwrap_or_default()
    }

    /// `headers` are the response's own, with those that layers in between have added.
    fn finish(&mut self, response: ErrorResponse, mut headers: HeaderMap) -> Answer {
        let mut response = self.log(response);
        response = pointers::settle(
            response,
            self.body.as_ref().and_then(BodySlot::get),
            self.settings.absent,
        );
        if self.has_hooks() {
            response.change_headers(|own| *own = headers);
            response = self.run_hooks(response);
            headers = response.change_headers(|own| own.clone());
        }
        if self.settings.declares_support() || !self.settings.other_formats.is_empty() {
            vary::add(&mut headers, vary::ACCEPT);
        }

        let mut body = Body::Kept;
        let is_head = self.method() == Method::HEAD;
        if is_head || !response.is_last_body_current() {
            let (mut written, text) = response.write().into_parts();
            remove_framing(&mut headers);
            if let Some(content_type) = written.headers.remove(CONTENT_TYPE) {
                _ = headers.try_insert(CONTENT_TYPE, content_type);
            }
            body = if is_head {
                _ = headers.try_insert(CONTENT_LENGTH, text.len().into());
                Body::Omitted
            } else {
                Body::New(text)
            };
        }
        Answer { status: response.status(), headers, body, error: Some(response) }
    }

    fn run_hooks(&mut self, response: ErrorResponse) -> ErrorResponse {
        let (method, (uri, headers)) = (self.method(), *self.head.take().unwrap_or_default());
        let request = RequestInfo::new(&method, &uri, &headers);
        // A hook may add errors, or make the response a 5xx.
        let mut response = self.log(self.settings.change(response, &request));
        self.settings.present(&mut response, &request);
        self.settings.show(&response, &request);
        response
    }

    /// Changes nothing for a response that was made inside this exchange, and is as it was then.
    fn log(&mut self, mut response: ErrorResponse) -> ErrorResponse {
        _ = self.guard(|| response.log_once());
        response.with_defaults(self.context.as_ref().map(|it| it.defaults).unwrap_or_default())
    }
}
