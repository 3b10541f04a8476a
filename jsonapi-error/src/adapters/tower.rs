//! The types of [`ErrorHandler`] as a tower layer. They seldom need naming.

use std::fmt;
use std::future::Future;
use std::mem;
use std::pin::{Pin, pin};
use std::task::{Context, Poll};

use bytes::Bytes;
use http::response::Parts;
use http::{Request, Response};
use http_body::{Body, Frame, SizeHint};
use pin_project_lite::pin_project;
use tower_layer::Layer;
use tower_service::Service;

use crate::core::model::status::is_error;
use crate::core::response::ErrorResponse;
use crate::service::handler::ErrorHandler;
use crate::service::handler::exchange::{self, Answer, Exchange, Start};
use crate::service::handler::failure::Failure;
use crate::service::handler::request::RequestInfo;
use crate::syntax::vary;

impl<S> Layer<S> for ErrorHandler {
    type Service = ErrorService<S>;

    fn layer(&self, inner: S) -> Self::Service {
        ErrorService { inner, handler: self.clone() }
    }
}

/// A service wrapped in an [`ErrorHandler`].
///
/// ```
/// use jsonapi_error::{ErrorHandler, tower::ErrorService};
/// use tower_layer::Layer;
///
/// fn with_error_documents<S>(service: S) -> ErrorService<S> {
///     ErrorHandler::new().layer(service)
/// }
/// ```
#[derive(Clone, Debug)]
pub struct ErrorService<S> {
    inner: S,
    handler: ErrorHandler,
}

impl<S, RequestBody, B> Service<Request<RequestBody>> for ErrorService<S>
where
    S: Service<Request<RequestBody>, Response = Response<B>>,
    B: Body<Data = Bytes>,
{
    type Response = Response<ResponseBody<B>>;
    type Error = S::Error;
    type Future = ResponseFuture<S::Future>;

    fn poll_ready(&mut self, cx: &mut Context<'_>) -> Poll<Result<(), Self::Error>> {
        self.inner.poll_ready(cx)
    }

    fn call(&mut self, mut request: Request<RequestBody>) -> Self::Future {
        let (method, uri, headers) = (request.method(), request.uri(), request.headers());
        #[cfg(feature = "axum")]
        // A nested router has cut its prefix off the request's own.
        let uri = request.extensions().get::<axum::extract::OriginalUri>().map_or(uri, |it| &it.0);
        let mut exchange = match self.handler.start(RequestInfo::new(method, uri, headers)) {
            Start::Skip => {
                let inner = Some(self.inner.call(request));
                return ResponseFuture { inner, exchange: None, answer: None };
            }
            Start::Refuse(answer) => {
                return ResponseFuture { inner: None, exchange: None, answer: Some(answer) };
            }
            Start::Proceed(exchange) => exchange,
        };
        if let Some(slot) = exchange.body_slot(|| request.extensions().get().cloned()) {
            request.extensions_mut().insert(slot);
        }
        // The inner future can be large, so it is stored directly and not returned through the guard.
        let mut future = ResponseFuture { inner: None, exchange: None, answer: None };
        match exchange.guard(|| future.inner = Some(self.inner.call(request))) {
            Ok(()) => future.exchange = Some(exchange),
            Err(panic) => future.answer = Some(Box::new(exchange.answer_panic(&*panic))),
        }
        future
    }
}

pin_project! {
    /// The future of an [`ErrorService`].
    pub struct ResponseFuture<F> {
        // `None` if the inner service was not called, or panicked. There is then an `answer`.
        #[pin]
        inner: Option<F>,
        // `None` for a request that `when` has left out.
        exchange: Option<Exchange>,
        answer: Option<Box<Answer>>,
    }
}

impl<F, B, E> Future for ResponseFuture<F>
where
    F: Future<Output = Result<Response<B>, E>>,
    B: Body<Data = Bytes>,
{
    type Output = Result<Response<ResponseBody<B>>, E>;

    fn poll(self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
        let this = self.project();
        let Some(inner) = this.inner.as_pin_mut() else {
            let answer = this.answer.take().map(|answer| Ok(respond(*answer)));
            return answer.map_or(Poll::Pending, Poll::Ready);
        };
        let Some(exchange) = this.exchange else {
            return inner.poll(cx).map_ok(|response| response.map(ResponseBody::passed));
        };
        // Returning the response through the guard would copy it several times.
        let mut polled = Poll::Pending;
        let panic = exchange.guard(|| polled = inner.poll(cx)).err();
        let answer = match (panic, polled) {
            (Some(panic), _) => {
                (this.exchange.take()).map(|exchange| respond(exchange.answer_panic(&*panic)))
            }
            (None, Poll::Ready(Ok(response))) if is_error(response.status()) => {
                this.exchange.take().map(|exchange| handle_failure(exchange, response, cx))
            }
            (None, polled) => return polled.map_ok(|response| pass(exchange, response)),
        };
        answer.map_or(Poll::Pending, |answer| Poll::Ready(Ok(answer)))
    }
}

impl<F> fmt::Debug for ResponseFuture<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ResponseFuture").finish_non_exhaustive()
    }
}

fn pass<B>(exchange: &Exchange, mut response: Response<B>) -> Response<ResponseBody<B>> {
    if exchange.needs_vary(response.status().as_u16()) {
        vary::add(response.headers_mut(), vary::ACCEPT);
    }
    response.map(ResponseBody::passed)
}

fn length(body: &impl Body) -> Option<u64> {
    if body.is_end_stream() { Some(0) } else { body.size_hint().exact() }
}

/// `cold` keeps this out of `poll`, which each successful response runs too.
#[cold]
fn handle_failure<B: Body<Data = Bytes>>(
    exchange: Exchange,
    response: Response<B>,
    cx: &mut Context<'_>,
) -> Response<ResponseBody<B>> {
    let (mut parts, body) = response.into_parts();
    let failure = Failure {
        status: parts.status,
        headers: mem::take(&mut parts.headers),
        attached: parts.extensions.remove::<ErrorResponse>(),
        body_length: length(&body),
        cause: None,
    };
    let mut unread = Some(body);
    let read = |limit| unread.take().map(|body| ready_bytes(body, limit, cx)).unwrap_or_default();
    let answer = exchange.answer(failure, read);
    assemble(parts, answer, unread)
}

fn respond<B>(answer: Answer) -> Response<ResponseBody<B>> {
    assemble(Response::new(()).into_parts().0, answer, None)
}

fn assemble<B>(mut parts: Parts, answer: Answer, unread: Option<B>) -> Response<ResponseBody<B>> {
    (parts.status, parts.headers) = (answer.status, answer.headers);
    if let Some(error) = answer.error {
        parts.extensions.insert(error);
    }
    let body = match answer.body {
        exchange::AnswerBody::Kept => ResponseBody { passed: unread, written: None },
        exchange::AnswerBody::New(bytes) => ResponseBody { passed: None, written: Some(bytes) },
        exchange::AnswerBody::Omitted => ResponseBody { passed: None, written: None },
    };
    Response::from_parts(parts, body)
}

/// The part of the body that is ready now, up to `limit`. It never waits, so a slow body cannot
/// hold up the answer.
fn ready_bytes(body: impl Body<Data = Bytes>, limit: usize, cx: &mut Context<'_>) -> Bytes {
    let (mut body, mut bytes) = (pin!(body), Vec::new());
    while bytes.len() < limit {
        let Poll::Ready(Some(Ok(frame))) = body.as_mut().poll_frame(cx) else { break };
        bytes.extend(frame.data_ref().into_iter().flatten().take(limit));
    }
    bytes.into()
}

pin_project! {
    /// The inner service's body as it is, or an error document in its place.
    #[derive(Debug)]
    pub struct ResponseBody<B> {
        #[pin]
        passed: Option<B>,
        // If this is `None` too, it is an answer to HEAD, which must not claim a size of 0.
        written: Option<Bytes>,
    }
}

impl<B> ResponseBody<B> {
    fn passed(body: B) -> Self {
        Self { passed: Some(body), written: None }
    }
}

/// Layers that answer by themselves, such as CORS and timeouts, start from an empty body.
impl<B> Default for ResponseBody<B> {
    fn default() -> Self {
        Self { passed: None, written: Some(Bytes::new()) }
    }
}

impl<B: Body<Data = Bytes>> Body for ResponseBody<B> {
    type Data = Bytes;
    type Error = B::Error;

    fn poll_frame(
        self: Pin<&mut Self>,
        cx: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, B::Error>>> {
        let this = self.project();
        if let Some(body) = this.passed.as_pin_mut() {
            return body.poll_frame(cx);
        }
        let bytes = this.written.as_mut().map(mem::take).filter(|it| !it.is_empty());
        Poll::Ready(bytes.map(|bytes| Ok(Frame::data(bytes))))
    }

    fn is_end_stream(&self) -> bool {
        self.passed
            .as_ref()
            .map_or(self.written.as_ref().is_none_or(Bytes::is_empty), Body::is_end_stream)
    }

    fn size_hint(&self) -> SizeHint {
        let own = || self.written.as_ref().map(|bytes| SizeHint::with_exact(bytes.len() as u64));
        self.passed.as_ref().map(Body::size_hint).or_else(own).unwrap_or_default()
    }
}
