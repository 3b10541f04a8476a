//! Writes a JSON:API body.

use bytes::Bytes;
use http::StatusCode;

use super::capped::CappedDocument;
use super::serialize::to_json;

pub(super) fn body(_: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
    to_json(capped)
}
