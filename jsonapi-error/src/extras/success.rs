//! The successful responses that this crate writes.

use bytes::Bytes;
use http::header::CONTENT_TYPE;
use http::{HeaderValue, Response};
use serde::Serialize;

use crate::core::cause::Cause;
use crate::core::response::ErrorResponse;

/// A 200 response, or the 500 to send if `body` fails to serialize.
pub(crate) fn success(
    body: &impl Serialize,
    content_type: HeaderValue,
) -> Result<Response<Bytes>, ErrorResponse> {
    let body = serde_json::to_vec(body)
        .map_err(|error| ErrorResponse::internal(Cause::from_error(error)))?;
    let mut response = Response::new(body.into());
    response.headers_mut().insert(CONTENT_TYPE, content_type);
    Ok(response)
}
