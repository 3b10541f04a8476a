//! The ways in which an error becomes a response, chosen at random.

use std::sync::{Arc, Mutex};

use axum::Router;
use axum::body::{Body, Bytes};
use axum::http::{HeaderValue, Method, Request, Response, StatusCode, header};
use axum::middleware::map_response;
use jsonapi_error::{ErrorDocument, ErrorHandler, ErrorObject, ErrorResponse, Format};
use tower::ServiceExt;

use crate::random::Random;

const FORMATS: [Format; 4] = [Format::JsonApi, Format::Problem, Format::Google, Format::Plain];
const MAX_DEPTH: u8 = 3;

impl Random {
    /// Converts an error, and sometimes changes the result.
    pub fn response(&mut self) -> ErrorResponse {
        let response = match self.0.u8(..16) {
            0..=3 => self.literal().into(),
            4 | 5 => self.computed().into(),
            6 => self.generic().into(),
            7 => self.wrapper(MAX_DEPTH).into(),
            8 => self.document().into(),
            9 => ErrorResponse::from(&self.outer(MAX_DEPTH)),
            10 => ErrorDocument::from(self.outer(MAX_DEPTH)).into(),
            11 => [self.outer(1), self.outer(1), self.outer(0)].into(),
            _ => self.outer(MAX_DEPTH).into(),
        };
        match self.0.u8(..12) {
            0 => response.with_status(self.status()),
            1 => response.with_format(self.format()),
            2 => response.with_meta(self.text(), self.text()),
            3 => response.with_header("X-A", self.text()).with_header("Content-Length", 1),
            4 => response.with_max_errors(self.0.usize(..3)),
            _ => response,
        }
    }

    /// Sends the response with `into_http`, or through axum and up to two `ErrorHandler`s.
    pub async fn send(&mut self, response: ErrorResponse) -> Response<Bytes> {
        if self.0.u8(..3) == 0 {
            return response.into_http();
        }
        let response = Arc::new(Mutex::new(Some(response)));
        let mut router =
            Router::new().fallback(async move || response.lock().unwrap().take().unwrap());
        for _ in 0..self.0.u8(..3) {
            router = self.add_middleware(router).layer(self.error_handler());
        }
        let request = Request::builder()
            .method(if self.0.u8(..8) == 0 { Method::HEAD } else { Method::GET })
            .uri("/articles?secret")
            .header(header::ACCEPT, self.format().media_type());
        let (head, body) =
            router.oneshot(request.body(Body::empty()).unwrap()).await.unwrap().into_parts();
        Response::from_parts(head, axum::body::to_bytes(body, usize::MAX).await.unwrap())
    }

    fn format(&mut self) -> Format {
        FORMATS[self.0.usize(..FORMATS.len())]
    }

    fn add_middleware(&mut self, router: Router) -> Router {
        let (choice, status) =
            (self.0.u8(..4), StatusCode::from_u16(self.0.u16(400..600)).unwrap());
        router.layer(map_response(move |mut response: Response<Body>| async move {
            match choice {
                // This header survives only if the `ErrorHandler` keeps the body.
                0 | 1 => {
                    let encoding = HeaderValue::from_static("pretended");
                    response.headers_mut().insert(header::CONTENT_ENCODING, encoding);
                }
                2 => *response.status_mut() = status,
                _ => {}
            }
            response
        }))
    }

    fn error_handler(&mut self) -> ErrorHandler {
        let mut handler = ErrorHandler::new();
        for _ in 0..self.0.u8(..3) {
            handler = match self.0.u8(..10) {
                0 => handler.identify_all(),
                1 => handler.format(self.format()),
                2 => handler.offer_format(self.format()),
                3 => handler.max_errors(self.0.usize(..3)),
                4 => handler.form_pointers(),
                5 => handler.debug(),
                6 => handler.own_format("text/x-own", |status, document| {
                    tracing::info!("the own format is written");
                    format!("{status} {:?}", document.errors())
                }),
                7 => handler.map_document(|document, _| document),
                8 => handler.map_document(|mut document, _| {
                    document.push(ErrorObject::new(409));
                    document
                }),
                _ => handler.observe(|response, _| tracing::info!("observed {response}")),
            };
        }
        handler
    }
}
