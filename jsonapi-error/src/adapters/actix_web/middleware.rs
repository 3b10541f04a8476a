//! `ErrorHandler` as a `Transform`.

use std::future::{Future, Ready, poll_fn, ready};
use std::pin::{Pin, pin};
use std::task::{Context, Poll};

use actix_web::body::{self, BodySize, BoxBody, EitherBody, MessageBody};
use actix_web::dev::{Service, ServiceRequest, ServiceResponse, Transform};
use actix_web::http::header::{HeaderValue, VARY};
use actix_web::{Error, HttpMessage, HttpResponse};
use bytes::Bytes;

use super::answered;
use super::convert::{actix_response, http_headers};
use crate::core::model::cause::Cause;
use crate::core::model::status::{is_error, sealed::Number};
use crate::core::response::ErrorResponse;
use crate::service::handler::ErrorHandler;
use crate::service::handler::conversion::Failure;
use crate::service::handler::exchange::{Exchange, Start};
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

/// A service wrapped in an [`ErrorHandler`].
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
        let uri = request.uri().to_string().parse().unwrap_or_default();
        let headers = http_headers(request.headers());
        let info = RequestInfo { method: &method, uri: &uri, headers: &headers };
        let mut exchange = match self.handler.start(info) {
            Start::Proceed(exchange) => exchange,
            Start::Skip => {
                let inner = self.inner.call(request);
                return Box::pin(async { Ok(inner.await?.map_into_left_body()) });
            }
            Start::Refuse(answer) => {
                let response = request.into_response(written(*answer));
                return Box::pin(ready(Ok(response.map_into_right_body())));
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
            // Routing panics if the request has a second owner, so none is kept for
            // the last two cases, and their answers must travel as errors.
            match outcome {
                Ok(Ok(response)) => {
                    let (request, response) = response.into_parts();
                    Ok(ServiceResponse::new(request, handle(exchange, response)))
                }
                Ok(Err(error)) => {
                    let cause = cause_of(&error);
                    let response = handle_with_cause(exchange, error.error_response(), Some(cause));
                    Err(answered::into_error(error, response.map_into_boxed_body()))
                }
                Err(panic) => {
                    let response = written(exchange.answer_panic(&*panic));
                    Err(answered::into_error("the service panicked", response))
                }
            }
        })
    }
}

async fn guarded<F: Future>(exchange: &mut Exchange, inner: F) -> std::thread::Result<F::Output> {
    let mut inner = pin!(inner);
    poll_fn(|cx| match exchange.guard(|| inner.as_mut().poll(cx)) {
        Ok(progress) => progress.map(Ok),
        Err(panic) => Poll::Ready(Err(panic)),
    })
    .await
}

/// actix-web's errors have no `source()`, and their `Display` is already the body.
fn cause_of(error: &Error) -> Cause {
    Cause::snapshot_debug(error)
}

fn handle<B: MessageBody + 'static>(
    exchange: Exchange,
    response: HttpResponse<B>,
) -> HttpResponse<EitherBody<B>> {
    let is_foreign = || !response.extensions().contains::<ErrorResponse>();
    let cause = response.error().filter(|_| is_foreign()).map(cause_of);
    handle_with_cause(exchange, response, cause)
}

fn handle_with_cause<B: MessageBody + 'static>(
    exchange: Exchange,
    mut response: HttpResponse<B>,
    cause: Option<Cause>,
) -> HttpResponse<EitherBody<B>> {
    let status = http::StatusCode::from_u16(response.status().number()).ok();
    let attached = response.extensions_mut().remove::<ErrorResponse>();
    let failure = status.filter(|&status| is_error(status)).map(|status| Failure {
        status,
        headers: http_headers(response.headers()),
        attached,
        body_length: match response.body().size() {
            BodySize::None => Some(0),
            BodySize::Sized(length) => Some(length),
            BodySize::Stream => None,
        },
        cause,
    });
    let Some(failure) = failure.filter(|failure| exchange.handles(failure)) else {
        let varies = exchange.varies(response.status().as_u16());
        if varies && !vary::covers(response.headers().get_all(VARY), vary::ACCEPT) {
            response.headers_mut().append(VARY, HeaderValue::from_static(vary::ACCEPT));
        }
        return response.map_into_left_body();
    };
    // The old head stays, for the error and the extensions that outer middleware may read.
    let (mut head, body) = response.into_parts();
    let answer = exchange.answer(failure, || body.try_into_bytes().unwrap_or_default());
    let (mut answer, body) = written(answer).into_parts();
    *head.status_mut() = answer.status();
    *head.headers_mut() = std::mem::take(answer.headers_mut());
    head.extensions_mut().extend(std::mem::take(&mut answer.extensions_mut()));
    head.set_body(body).map_into_right_body()
}

/// An empty answer is one to HEAD, which must not claim a length of 0.
fn written(answer: http::Response<Bytes>) -> HttpResponse {
    let is_empty = answer.body().is_empty();
    let response = actix_response(answer);
    if is_empty { response.set_body(BoxBody::new(body::None::new())) } else { response }
}
