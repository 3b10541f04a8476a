//! Writes errors as many REST APIs do: `{"message": "…", "errors": [{"message": "…", "field":
//! "…"}]}`.

use bytes::Bytes;
use http::StatusCode;
use serde::ser::{Serialize, Serializer};

use super::capped::CappedDocument;
use super::serialize::{Array, object, to_json};
use super::texts::{message, reason};
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;

pub(super) fn body(status: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
    to_json(PlainDocument { status, capped })
}

struct PlainDocument<'a> {
    status: StatusCode,
    capped: &'a CappedDocument<'a>,
}

impl Serialize for PlainDocument<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { status, capped } = *self;
        let summary = capped.shared(ErrorObject::title).or_else(|| capped.shared(message));
        let documentation = capped.errors().find_map(|error| error.about().or(error.type_link()));
        object(serializer)?
            .member("message", summary.unwrap_or(reason(status)))?
            .optional("documentation_url", documentation.map(Link::href))?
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
        let path = error.pointer().and_then(field_path);
        object(serializer)?
            .member("message", message(error).unwrap_or(reason(status)))?
            .optional("code", error.code())?
            .optional("field", path.as_deref().or(error.parameter()).or(error.header()))?
            .end()
    }
}

/// `/data/attributes/lines/2/sku` is `lines.2.sku`.
fn field_path(pointer: &Pointer) -> Option<String> {
    let tokens: Vec<_> = pointer.tokens().collect();
    let field = match tokens.as_slice() {
        [data, group, field @ ..]
            if data == "data" && (group == "attributes" || group == "relationships") =>
        {
            field
        }
        [data, field @ ..] if data == "data" => field,
        field => field,
    };
    Some(field.join(".")).filter(|path| !path.is_empty())
}
