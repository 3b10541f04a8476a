//! `ErrorHandler` as actix-web middleware. This converts types; the steps are in
//! `service/handler/exchange.rs`.

use std::any::Any;
use std::future::{Future, Ready, poll_fn, ready};
use std::pin::{Pin, pin};
use std::task::{Context, Poll};

use actix_web::body::{self, BodySize, BoxBody, EitherBody, MessageBody};
use actix_web::dev::{Service, ServiceRequest, ServiceResponse, Transform};
use actix_web::http::header::{HeaderValue, VARY};
use actix_web::{Error, HttpMessage, HttpResponse};
use bytes::Bytes;

use super::answered;
use super::convert::{actix_headers, actix_status, http_headers, routed_uri};
use crate::core::model::status::is_error;
use crate::core::response::ErrorResponse;
use crate::service::handler::ErrorHandler;
use crate::service::handler::exchange::{Answer, AnswerBody, Exchange, Start};
use crate::service::handler::failure::Failure;
use crate::service::handler::request::RequestInfo;
use crate::syntax::vary;

impl<S, B> Transform<S, ServiceRequest> for ErrorHandler
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>, Error = Error, Future: 'static>,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = Error;
    type Transform = ErrorService<S>;
    type InitError = ();
    type Future = Ready<Result<Self::Transform, ()>>;

    fn new_transform(&self, inner: S) -> Self::Future {
        ready(Ok(ErrorService { inner, handler: self.clone() }))
    }
}

/// A service wrapped in an [`ErrorHandler`]. `App::wrap` makes it, as in [the module's
/// example](crate::actix_web).
#[derive(Debug)]
pub struct ErrorService<S> {
    inner: S,
    handler: ErrorHandler,
}

impl<S, B> Service<ServiceRequest> for ErrorService<S>
where
    S: Service<ServiceRequest, Response = ServiceResponse<B>, Error = Error, Future: 'static>,
    B: MessageBody + 'static,
{
    type Response = ServiceResponse<EitherBody<B>>;
    type Error = Error;
    type Future = Pin<Box<dyn Future<Output = Result<Self::Response, Error>>>>;

    fn poll_ready(&self, cx: &mut Context<'_>) -> Poll<Result<(), Error>> {
        self.inner.poll_ready(cx)
    }

    fn call(&self, request: ServiceRequest) -> Self::Future {
        let method = request.method().as_str().parse().unwrap_or_default();
        let uri = routed_uri(&request);
        let wanted_headers = self.handler.wanted_headers();
        let headers = http_headers(request.headers().iter().filter(|(name, _)| {
            wanted_headers.as_ref().is_none_or(|names| names.iter().any(|it| it == name.as_str()))
        }));
        let mut exchange = match self.handler.start(RequestInfo::new(&method, &uri, &headers)) {
            Start::Proceed(exchange) => exchange,
            Start::Skip => {
                let inner = self.inner.call(request);
                return Box::pin(async { Ok(inner.await?.map_into_left_body()) });
            }
            Start::Refuse(answer) => {
                return Box::pin(ready(Ok(request.into_response(respond(*answer)))));
            }
        };
        if let Some(slot) = exchange.body_slot(|| request.extensions().get().cloned()) {
            request.extensions_mut().insert(slot);
        }
        let inner = exchange.guard(|| self.inner.call(request));
        Box::pin(async move {
            let outcome = match inner {
                Ok(inner) => guarded(&mut exchange, inner).await,
                Err(panic) => Err(panic),
            };
            let outcome = match outcome {
                Ok(Ok(response)) => Outcome::Response(response),
                // `error_response` logs one of our errors, so it needs the guard too.
                Ok(Err(error)) => match exchange.guard(|| error.error_response()) {
                    Ok(response) => Outcome::Error(error, response),
                    Err(panic) => Outcome::Panic(panic),
                },
                Err(panic) => Outcome::Panic(panic),
            };
            // No copy of the request was kept, since routing panics if it has a second owner.
            // Without one, the last two answers must be returned as errors.
            match outcome {
                Outcome::Response(response) => {
                    let (request, response) = response.into_parts();
                    Ok(ServiceResponse::new(request, handle(exchange, response, None).await))
                }
                Outcome::Error(error, response) => {
                    let response = handle(exchange, response, Some(&error)).await;
                    Err(answered::into_error(error, response.map_into_boxed_body()))
                }
                Outcome::Panic(panic) => {
                    let response = respond::<BoxBody>(exchange.answer_panic(&*panic));
                    Err(answered::into_error(
                        "the service panicked",
                        response.map_into_boxed_body(),
                    ))
                }
            }
        })
    }
}

/// How the inner service has ended.
enum Outcome<B> {
    Response(ServiceResponse<B>),
    /// With the response that the error stands for.
    Error(Error, HttpResponse),
    Panic(Box<dyn Any + Send>),
}

/// Polls `inner` inside the exchange's guard, which catches its panic.
async fn guarded<F: Future>(exchange: &mut Exchange, inner: F) -> std::thread::Result<F::Output> {
    let mut inner = pin!(inner);
    poll_fn(|cx| match exchange.guard(|| inner.as_mut().poll(cx)) {
        Ok(progress) => progress.map(Ok),
        Err(panic) => Poll::Ready(Err(panic)),
    })
    .await
}

async fn handle<B: MessageBody + 'static>(
    exchange: Exchange,
    mut response: HttpResponse<B>,
    error: Option<&Error>,
) -> HttpResponse<EitherBody<B>> {
    let number = response.status().as_u16();
    let Some(status) = http::StatusCode::from_u16(number).ok().filter(|&it| is_error(it)) else {
        if exchange.needs_vary(number)
            && !vary::covers(response.headers().get_all(VARY), vary::ACCEPT)
        {
            response.headers_mut().append(VARY, HeaderValue::from_static(vary::ACCEPT));
        }
        return response.map_into_left_body();
    };
    // The old head stays, for the error and the extensions that outer middleware may read.
    let (mut head, body) = response.into_parts();
    let attached = head.extensions_mut().remove::<ErrorResponse>();
    let failure = Failure {
        status,
        headers: http_headers(head.headers()),
        attached,
        body_length: match body.size() {
            BodySize::None => Some(0),
            BodySize::Sized(length) => Some(length),
            BodySize::Stream => None,
        },
        cause: error.or(head.error()).map(|error| error as _),
    };
    let waker = poll_fn(|cx| Poll::Ready(cx.waker().clone())).await;
    let mut unread = Some(body);
    let answer = exchange.answer(failure, |limit| {
        let cx = &mut Context::from_waker(&waker);
        unread.take().map(|body| ready_bytes(body, limit, cx)).unwrap_or_default()
    });
    assemble(head, answer, unread)
}

/// The part of the body that is ready now, up to `limit`. It never waits. Even a body that is all
/// in memory must be polled, if middleware such as `Logger` has wrapped it.
fn ready_bytes(body: impl MessageBody, limit: usize, cx: &mut Context<'_>) -> Bytes {
    let (mut body, mut bytes) = (pin!(body), Vec::new());
    while bytes.len() < limit {
        let Poll::Ready(Some(Ok(chunk))) = body.as_mut().poll_next(cx) else { break };
        bytes.extend(chunk.iter().take(limit));
    }
    bytes.into()
}

fn respond<B>(answer: Answer) -> HttpResponse<EitherBody<B>> {
    assemble(HttpResponse::with_body(actix_status(answer.status), ()), answer, None)
}

fn assemble<B>(
    mut head: HttpResponse<()>,
    answer: Answer,
    unread: Option<B>,
) -> HttpResponse<EitherBody<B>> {
    *head.status_mut() = actix_status(answer.status);
    *head.headers_mut() = actix_headers(&answer.headers);
    if let Some(error) = answer.error {
        head.extensions_mut().insert(error);
    }
    head.set_body(match (answer.body, unread) {
        (AnswerBody::Kept, Some(body)) => EitherBody::Left { body },
        (AnswerBody::New(bytes), _) => EitherBody::Right { body: bytes.boxed() },
        _ => EitherBody::Right { body: body::None::new().boxed() },
    })
}
