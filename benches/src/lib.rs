//! What the benchmarks share.

pub mod by_hand;
mod compare;

use std::task::{Context, Poll, Waker};

use axum::Router;
use axum::body::Body;
use axum::http::{HeaderName, HeaderValue, Method, Request, Uri, header};
use axum::response::Response;
use bytes::Bytes;
use jsonapi_error::{JsonApiError, MEDIA_TYPE};
use tower::Service;

pub use self::compare::compare;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum)]
pub enum ArticleError {
    #[error("{field} is too short")]
    #[jsonapi(status = 422, code = "123", title = "Value is too short")]
    #[jsonapi(detail = "The {field} needs at least {min} characters.")]
    #[jsonapi(pointer = "/data/attributes/<field>")]
    TooShort { field: &'static str, min: usize },

    #[error("no such article")]
    #[jsonapi(status = 404, code = "404", title = "No such article", detail = "It may be deleted.")]
    NotFound,
}

/// As above, with a `meta` field and a link.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, type_base = "https://example.com/errors#")]
pub enum ServiceError {
    #[error("{field} is too short")]
    #[jsonapi(status = 422, code = "123", title = "Value is too short")]
    #[jsonapi(detail = "The {field} needs at least {min} characters.", attribute = "{field}")]
    TooShort {
        field: &'static str,
        #[jsonapi(meta)]
        min: usize,
    },

    #[error("saving failed")]
    #[jsonapi(status = 500)]
    Storage(#[from] std::io::Error),
}

pub const FIELD: &str = "title";

/// The field and the minimum of a 422, hidden from the optimizer.
pub fn values(field: &'static str) -> (&'static str, usize) {
    std::hint::black_box((field, 3))
}

pub fn too_short() -> ServiceError {
    let (field, min) = values(FIELD);
    ServiceError::TooShort { field, min }
}

/// One request, to send again and again.
pub struct Call {
    router: Router,
    uri: Uri,
    headers: Vec<(HeaderName, HeaderValue)>,
    body: Option<Bytes>,
}

impl Call {
    pub fn get(router: Router, uri: &str) -> Self {
        let headers = vec![(header::ACCEPT, HeaderValue::from_static(MEDIA_TYPE))];
        // Without a state, axum wraps the handler in its layers again for each request.
        Self { router: router.with_state(()), uri: uri.parse().unwrap(), headers, body: None }
    }

    pub fn post(router: Router, body: impl Into<Bytes>) -> Self {
        Self { body: Some(body.into()), ..Self::get(router, "/") }
            .header(header::CONTENT_TYPE, MEDIA_TYPE)
    }

    pub fn header(mut self, name: HeaderName, value: &str) -> Self {
        self.headers.retain(|(other, _)| *other != name);
        self.headers.push((name, value.parse().unwrap()));
        self
    }

    pub fn send(&mut self) -> Response {
        let mut request = Request::new(self.body.clone().map_or(Body::empty(), Body::from));
        *request.method_mut() = if self.body.is_some() { Method::POST } else { Method::GET };
        *request.uri_mut() = self.uri.clone();
        request.headers_mut().extend(self.headers.iter().cloned());
        finish(self.router.call(request)).unwrap()
    }

    /// Checks the status, since a comparison means something only if each side does its work.
    pub fn expecting(mut self, status: u16) -> impl FnMut() -> Response {
        assert_eq!(self.send().status(), status);
        move || self.send()
    }
}

pub fn body_of(response: Response) -> Bytes {
    finish(axum::body::to_bytes(response.into_body(), usize::MAX)).unwrap()
}

/// In process nothing waits, so no runtime is needed and none is measured.
pub fn finish<F: Future>(future: F) -> F::Output {
    match std::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => output,
        Poll::Pending => panic!("the future waited"),
    }
}

/// One of 17,576 names of three small letters. JSON:API reserves such names, so none may be ignored.
pub fn letters(number: usize) -> String {
    [number / 676, number / 26, number]
        .map(|it| char::from(b'a' + (it % 26) as u8))
        .into_iter()
        .collect()
}
