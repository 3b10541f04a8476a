//! Reads a request body under the limit of the application's `JsonConfig`.
//!
//! That limit is private, and only actix-web's own `Json` applies it. So that
//! extractor does the reading, while a copy is kept of the bytes that it takes.

use std::cell::RefCell;
use std::collections::HashMap;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, ready};

use actix_web::dev::{JsonBody, Payload};
use actix_web::error::{JsonPayloadError, PayloadError};
use actix_web::http::header::{CONTENT_ENCODING, CONTENT_LENGTH, CONTENT_TYPE};
use actix_web::test::TestRequest;
use actix_web::{Error, FromRequest, HttpMessage, HttpRequest, web};
use bytes::Bytes;
use futures_core::Stream;
use serde_json::value::RawValue;

use crate::core::response::ErrorResponse;

pub(super) async fn read(request: &HttpRequest, payload: Payload) -> Result<Bytes, Error> {
    let copy = Rc::new(RefCell::new(Taken::default()));
    let stream = Box::pin(Copying { payload, copy: Rc::clone(&copy) });
    let mut payload: Payload = Payload::Stream { payload: stream };
    let outcome = if request.mime_type().is_ok() {
        web::Json::<Box<RawValue>>::from_request(request, &mut payload).await.map(|text| text.0)
    } else {
        // actix-web's `Json` would refuse this `Content-Type`, although RFC 9110 allows spaces
        // before a `;`.
        let limit = configured_limit(request).await;
        let requires_content_type = false;
        JsonBody::new(request, &mut payload, None, requires_content_type)
            .limit(limit)
            .await
            .map_err(Error::from)
    };

    let Taken { bytes, is_whole } = copy.take();
    let is_encoded = request.headers().get(CONTENT_ENCODING).is_some_and(|it| it != "identity");
    match outcome {
        // We have all the bytes and parse them ourselves, so actix-web's verdict does not matter.
        _ if is_whole && !is_encoded => Ok(bytes.into()),
        // actix-web has decompressed the body, so take its text and not our copy.
        Ok(text) => Ok(String::from(Box::<str>::from(text)).into()),
        Err(error) => Err(match error.as_error::<JsonPayloadError>() {
            Some(rejection) => ErrorResponse::from(rejection).into(),
            // The application's own `error_handler` made this one.
            None => error,
        }),
    }
}

/// Finds out the private limit of the `JsonConfig`. It makes up a request that claims to be
/// endless, and reads the limit from the error that refuses it.
async fn configured_limit(request: &HttpRequest) -> usize {
    thread_local! {
        /// By the address of the configuration. This is cached, since older releases of actix-web
        /// leak each made-up request.
        static LIMITS: RefCell<HashMap<usize, usize>> = RefCell::default();
    }
    let shared = || request.app_data::<web::Data<web::JsonConfig>>().map(web::Data::get_ref);
    let config = request.app_data::<web::JsonConfig>().or_else(shared);
    let address = config.map_or(0, |config| std::ptr::from_ref(config).addr());
    if let Some(limit) = LIMITS.with_borrow(|limits| limits.get(&address).copied()) {
        return limit;
    }
    let (endless, mut payload) = TestRequest::post()
        .insert_header((CONTENT_TYPE, "application/json"))
        .insert_header((CONTENT_LENGTH, usize::MAX))
        .app_data(config.cloned().unwrap_or_default().error_handler(|error, _| error.into()))
        .to_http_parts();
    let refusal = web::Json::<()>::from_request(&endless, &mut payload).await.err();
    let limit = match refusal.as_ref().and_then(Error::as_error) {
        Some(JsonPayloadError::OverflowKnownLength { limit, .. }) => *limit,
        _ => usize::MAX,
    };
    LIMITS.with_borrow_mut(|limits| limits.insert(address, limit));
    limit
}

#[derive(Default)]
struct Taken {
    bytes: Vec<u8>,
    is_whole: bool,
}

/// Passes a payload on, and keeps a copy of its bytes.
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
