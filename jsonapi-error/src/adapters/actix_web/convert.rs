//! Between `http` 1 and the older version that actix-web uses.
//!
//! Both accept the same statuses, names and values, so nothing is dropped in practice.

use actix_web::HttpResponse;
use actix_web::dev::ServiceRequest;
use actix_web::http::{self as actix_http, header as actix_header};
use bytes::Bytes;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::core::macro_support::computed::ComputedStatus;
use crate::core::model::status::{IntoStatus, sealed};
use crate::core::response::ErrorResponse;
use crate::extras::decode::macro_support::FromStatus;

impl IntoStatus for actix_http::StatusCode {}

impl sealed::Number for actix_http::StatusCode {
    fn number(self) -> u16 {
        self.as_u16()
    }
}

impl FromStatus for actix_http::StatusCode {
    fn from_status(status: http::StatusCode) -> Option<Self> {
        Self::from_u16(status.as_u16()).ok()
    }
}

impl ComputedStatus<actix_http::StatusCode> {
    /// actix-web's `StatusCode` has no `const fn` to read or make one. So a user's constant always
    /// equals a named status, such as `OK`, and can be matched against those.
    #[must_use]
    #[rustfmt::skip]
    pub const fn __is_error(&self) -> bool {
        use actix_http::StatusCode as S;
        !matches!(
            self.status,
            S::CONTINUE | S::SWITCHING_PROTOCOLS | S::PROCESSING
                | S::OK | S::CREATED | S::ACCEPTED | S::NON_AUTHORITATIVE_INFORMATION
                | S::NO_CONTENT | S::RESET_CONTENT | S::PARTIAL_CONTENT | S::MULTI_STATUS
                | S::ALREADY_REPORTED | S::IM_USED
                | S::MULTIPLE_CHOICES | S::MOVED_PERMANENTLY | S::FOUND | S::SEE_OTHER
                | S::NOT_MODIFIED | S::USE_PROXY | S::TEMPORARY_REDIRECT | S::PERMANENT_REDIRECT
        )
    }

    #[must_use]
    #[rustfmt::skip]
    pub const fn __is_server_error(&self) -> bool {
        use actix_http::StatusCode as S;
        matches!(
            self.status,
            S::INTERNAL_SERVER_ERROR | S::NOT_IMPLEMENTED | S::BAD_GATEWAY | S::SERVICE_UNAVAILABLE
                | S::GATEWAY_TIMEOUT | S::HTTP_VERSION_NOT_SUPPORTED | S::VARIANT_ALSO_NEGOTIATES
                | S::INSUFFICIENT_STORAGE | S::LOOP_DETECTED | S::NOT_EXTENDED
                | S::NETWORK_AUTHENTICATION_REQUIRED
        )
    }
}

pub(super) fn actix_status(status: http::StatusCode) -> actix_http::StatusCode {
    actix_http::StatusCode::from_u16(status.as_u16())
        .unwrap_or(actix_http::StatusCode::INTERNAL_SERVER_ERROR)
}

pub(super) fn actix_response(response: http::Response<Bytes>) -> HttpResponse {
    let (mut parts, body) = response.into_parts();
    let mut converted = HttpResponse::with_body(actix_status(parts.status), body);
    *converted.headers_mut() = actix_headers(&parts.headers);
    if let Some(error) = parts.extensions.remove::<ErrorResponse>() {
        converted.extensions_mut().insert(error);
    }
    converted.map_into_boxed_body()
}

pub(super) fn actix_headers(headers: &http::HeaderMap) -> actix_header::HeaderMap {
    let mut converted = actix_header::HeaderMap::with_capacity(headers.len());
    for (name, value) in headers {
        let name = actix_header::HeaderName::from_bytes(name.as_ref());
        if let (Ok(name), Ok(value)) = (name, actix_header::HeaderValue::from_bytes(value.as_ref()))
        {
            converted.append(name, value);
        }
    }
    converted
}

/// actix-web decodes a path before it routes it, so `/%61pi` is `/api`.
pub(super) fn routed_uri(request: &ServiceRequest) -> http::Uri {
    #[rustfmt::skip]
    const NOT_IN_A_PATH: &AsciiSet = &CONTROLS
        .add(b' ').add(b'"').add(b'#').add(b'<').add(b'>').add(b'?').add(b'`').add(b'{').add(b'}');
    let (uri, mut text) = (request.uri(), String::new());
    if let (Some(scheme), Some(authority)) = (uri.scheme_str(), uri.authority()) {
        text.extend([scheme, "://", authority.as_str()]);
    }
    text.extend(utf8_percent_encode(request.match_info().as_str(), NOT_IN_A_PATH));
    text.extend(uri.query().into_iter().flat_map(|query| ["?", query]));
    text.try_into().or_else(|_| uri.to_string().try_into()).unwrap_or_default()
}

pub(super) fn http_headers<'a>(
    headers: impl IntoIterator<Item = (&'a actix_header::HeaderName, &'a actix_header::HeaderValue)>,
) -> http::HeaderMap {
    let mut converted = http::HeaderMap::new();
    for (name, value) in headers {
        let name = http::HeaderName::from_bytes(name.as_ref());
        if let (Ok(name), Ok(value)) = (name, http::HeaderValue::from_bytes(value.as_ref())) {
            _ = converted.try_append(name, value);
        }
    }
    converted
}
