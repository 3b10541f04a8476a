//! Between `http` 1 and the older version that actix-web uses.
//!
//! Both accept the same statuses, names and values, so nothing is dropped in practice.

use actix_web::HttpResponse;
use actix_web::http::{self as actix_http, header as actix_header};
use bytes::Bytes;

use crate::core::model::status::{IntoStatus, sealed};
use crate::core::response::ErrorResponse;

impl IntoStatus for actix_http::StatusCode {}

impl sealed::Number for actix_http::StatusCode {
    fn number(self) -> u16 {
        self.as_u16()
    }
}

pub(super) fn actix_status(status: http::StatusCode) -> actix_http::StatusCode {
    actix_http::StatusCode::from_u16(status.as_u16())
        .unwrap_or(actix_http::StatusCode::INTERNAL_SERVER_ERROR)
}

pub(super) fn actix_response(response: http::Response<Bytes>) -> HttpResponse {
    let (mut parts, body) = response.into_parts();
    let mut converted = HttpResponse::with_body(actix_status(parts.status), body);
    for (name, value) in &parts.headers {
        let name = actix_header::HeaderName::from_bytes(name.as_ref());
        if let (Ok(name), Ok(value)) = (name, actix_header::HeaderValue::from_bytes(value.as_ref()))
        {
            converted.headers_mut().append(name, value);
        }
    }
    if let Some(error) = parts.extensions.remove::<ErrorResponse>() {
        converted.extensions_mut().insert(error);
    }
    converted.map_into_boxed_body()
}

pub(super) fn http_headers(headers: &actix_header::HeaderMap) -> http::HeaderMap {
    let mut converted = http::HeaderMap::new();
    for (name, value) in headers {
        let name = http::HeaderName::from_bytes(name.as_ref());
        if let (Ok(name), Ok(value)) = (name, http::HeaderValue::from_bytes(value.as_ref())) {
            _ = converted.try_append(name, value);
        }
    }
    converted
}
