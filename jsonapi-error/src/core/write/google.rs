//! Writes errors in the format of Google's JSON APIs: `{"error": {"code": 404, "message": "…",
//! "errors": […]}}`.

use bytes::Bytes;
use http::StatusCode;
use serde::ser::{Serialize, Serializer};
use serde_json::Value;

use super::capped::CappedDocument;
use super::serialize::{Array, object, to_json};
use super::texts::{message, reason};
use crate::core::model::object::ErrorObject;

pub(super) fn body(status: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
    to_json(GoogleDocument { status, capped })
}

struct GoogleDocument<'a> {
    status: StatusCode,
    capped: &'a CappedDocument<'a>,
}

impl Serialize for GoogleDocument<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?.member("error", ErrorMember(self))?.end()
    }
}

struct ErrorMember<'a>(&'a GoogleDocument<'a>);

impl Serialize for ErrorMember<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let GoogleDocument { status, capped } = *self.0;
        let first_message = capped.errors().next().and_then(message);
        object(serializer)?
            .member("code", status.as_u16())?
            .member("message", first_message.unwrap_or(reason(status)))?
            .member("errors", Array(capped.errors().map(|error| ListedError { status, error })))?
            .end()
    }
}

struct ListedError<'a> {
    status: StatusCode,
    error: &'a ErrorObject,
}

impl Serialize for ListedError<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { status, error } = *self;
        let domain = error.meta().get("domain").and_then(Value::as_str);
        let (location_type, location) = (error.pointer().map(|at| ("other", at.as_str())))
            .or(error.parameter().map(|name| ("parameter", name)))
            .or(error.header().map(|name| ("header", name)))
            .unzip();
        object(serializer)?
            .member("domain", domain.unwrap_or("global"))?
            .optional("reason", error.code())?
            .member("message", message(error).unwrap_or(reason(status)))?
            .optional("locationType", location_type)?
            .optional("location", location)?
            .end()
    }
}
