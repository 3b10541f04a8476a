//! `Accept`, `Content-Type` and `Accept-Language`: the input's lines, in turn.

#![no_main]

use std::sync::LazyLock;

use axum::Router;
use axum::body::Body;
use axum::http::header::{ACCEPT, ACCEPT_LANGUAGE, CONTENT_TYPE};
use axum::http::{HeaderValue, Request};
use jsonapi_error::{ErrorHandler, Format, Localizer, MEDIA_TYPE, PartialSuccess};

static SERVICE: LazyLock<Router> = LazyLock::new(|| {
    let languages = Localizer::new("en").unwrap().with_language("de", "status-404 = Weg").unwrap();
    let handler = ErrorHandler::new().extension("known").offer_format(Format::Problem);
    Router::new().layer(handler.localize(languages))
});

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let mut request = Request::new(Body::empty());
    let names = [ACCEPT, CONTENT_TYPE, ACCEPT_LANGUAGE].into_iter().cycle();
    for (name, line) in names.zip(input.split(|&byte| byte == b'\n')) {
        let Ok(value) = HeaderValue::from_bytes(line) else { return };
        request.headers_mut().append(name, value);
    }
    let success = PartialSuccess::<()>::new().with_accept(request.headers().get_all(ACCEPT));
    assert_eq!(success.into_http().status(), 200);

    let (status, body) = jsonapi_error_fuzz::call(&SERVICE, request);
    let names_our_type = String::from_utf8_lossy(input).to_lowercase().contains(MEDIA_TYPE);
    assert!(status == 404 || (names_our_type && (status == 406 || status == 415)), "{status}");
    assert!(body["status"] == status.as_u16() || body["errors"][0]["status"] == status.as_str());
});
