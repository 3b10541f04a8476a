//! Wraps a finished response in an `actix_web::Error`.
//!
//! A middleware can return `Ok` only together with the request. After a panic, or an inner
//! middleware's `Err`, the request is gone. So the error document goes out as an `Err` whose
//! response it is.

use std::fmt::{self, Debug, Display};

use actix_web::body::{BodySize, MessageBody};
use actix_web::error::InternalError;
use actix_web::http::StatusCode;
use actix_web::{Error, HttpResponse, ResponseError};
use bytes::Bytes;

use crate::core::response::ErrorResponse;

/// actix-web's `InternalError` would do this, but gives its response only once, and outer
/// middleware may ask for it before the server does. So it is used only for a stream, which cannot
/// be copied.
pub(super) fn into_error(cause: impl Debug + Display + 'static, response: HttpResponse) -> Error {
    let (head, body) = response.into_parts();
    let has_body = body.size() != BodySize::None;
    match body.try_into_bytes() {
        Ok(bytes) => Answered { cause, head, body: has_body.then_some(bytes) }.into(),
        Err(stream) => InternalError::from_response(cause, head.set_body(stream)).into(),
    }
}

struct Answered<C> {
    cause: C,
    head: HttpResponse<()>,
    body: Option<Bytes>,
}

impl<C: Debug + Display> ResponseError for Answered<C> {
    fn status_code(&self) -> StatusCode {
        self.head.status()
    }

    fn error_response(&self) -> HttpResponse {
        let body = self.body.clone().map_or(actix_web::body::None::new().boxed(), Bytes::boxed);
        let mut copy = HttpResponse::with_body(self.head.status(), body);
        copy.headers_mut().clone_from(self.head.headers());
        if let Some(attached) = self.head.extensions().get::<ErrorResponse>() {
            copy.extensions_mut().insert(attached.clone());
        }
        copy
    }
}

impl<C: Debug> Debug for Answered<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}

impl<C: Display> Display for Answered<C> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cause.fmt(f)
    }
}
