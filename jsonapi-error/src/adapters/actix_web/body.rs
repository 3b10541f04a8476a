//! Reads a request body under the limit of the application's `JsonConfig`.
//!
//! That limit is private, and only actix-web's own `Json` applies it. So that
//! extractor does the reading, while a copy is kept of the bytes that it takes.

use std::cell::RefCell;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, ready};

use actix_web::dev::Payload;
use actix_web::error::{JsonPayloadError, PayloadError};
use actix_web::http::header::CONTENT_ENCODING;
use actix_web::{Error, FromRequest, HttpRequest, web};
use bytes::Bytes;
use futures_core::Stream;
use serde_json::value::RawValue;

use crate::core::response::ErrorResponse;

pub(super) async fn read(request: &HttpRequest, payload: Payload) -> Result<Bytes, Error> {
    let copy = Rc::new(RefCell::new(Taken::default()));
    let stream = Box::pin(Copying { payload, copy: Rc::clone(&copy) });
    let mut payload: Payload = Payload::Stream { payload: stream };
    let outcome = web::Json::<Box<RawValue>>::from_request(request, &mut payload).await;

    let Taken { bytes, is_whole } = copy.take();
    let is_encoded = request.headers().get(CONTENT_ENCODING).is_some_and(|it| it != "identity");
    match outcome {
        // What it made of the text does not matter, since we parse it ourselves.
        _ if is_whole && !is_encoded => Ok(bytes.into()),
        // It also decompresses, if the application has that feature on.
        Ok(text) => Ok(String::from(Box::<str>::from(text.0)).into()),
        Err(error) => Err(match error.as_error::<JsonPayloadError>() {
            Some(rejection) => ErrorResponse::from(rejection).into(),
            // The application's own `error_handler` made this one.
            None => error,
        }),
    }
}

#[derive(Default)]
struct Taken {
    bytes: Vec<u8>,
    is_whole: bool,
}

struct Copying {
    payload: Payload,
    copy: Rc<RefCell<Taken>>,
}

impl Stream for Copying {
    type Item = Result<Bytes, PayloadError>;

    fn poll_next(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let chunk = ready!(Pin::new(&mut self.payload).poll_next(cx));
        let mut copy = self.copy.borrow_mut();
        match &chunk {
            Some(Ok(bytes)) => copy.bytes.extend_from_slice(bytes),
            Some(Err(_)) => {}
            None => copy.is_whole = true,
        }
        Poll::Ready(chunk)
    }
}
