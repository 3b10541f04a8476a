//! Writes errors as problem details (RFC 9457).
//!
//! One error is the problem itself. Several are listed under `errors`, below the type and title
//! that they share. docs/formats.md shows how each member maps.

use bytes::Bytes;
use http::StatusCode;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::capped::CappedDocument;
use super::serialize::{Array, ObjectWriter, object, to_json};
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;

/// The RFC's type for a problem that means no more than its status.
const UNTYPED: &str = "about:blank";

pub(super) fn body(status: StatusCode, capped: &CappedDocument<'_>) -> Bytes {
    to_json(ProblemDetails { status, capped })
}

struct ProblemDetails<'a> {
    status: StatusCode,
    capped: &'a CappedDocument<'a>,
}

impl Serialize for ProblemDetails<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { status, capped } = *self;
        let type_link = capped.shared(|error| error.type_link().map(Link::href));
        let type_link = type_link.unwrap_or(UNTYPED);
        let (own_title, phrase) = (capped.shared(ErrorObject::title), status.canonical_reason());
        // Section 4.2.1: without a type, the title is the status's phrase.
        let title = if type_link == UNTYPED { phrase.or(own_title) } else { own_title.or(phrase) };
        let members = object(serializer)?
            .member("type", type_link)?
            .optional("title", title)?
            .member("status", status.as_u16())?;
        let mut meta = capped.meta();
        let members = match capped.only_error() {
            Some(error) => {
                meta.to_mut().extend(error.meta().clone());
                let displaced_title = own_title.filter(|_| own_title != title);
                add_own_members(members.optional("summary", displaced_title)?, error)?
            }
            None => members.member("errors", Array(capped.errors().map(ListedError)))?,
        };
        members.meta(&meta)?.end()
    }
}

struct ListedError<'a>(&'a ErrorObject);

impl Serialize for ListedError<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(error) = *self;
        let members = object(serializer)?
            .optional("type", error.type_link().map(Link::href))?
            .optional("title", error.title())?
            .optional("status", error.status().map(|status| status.as_u16()))?;
        add_own_members(members, error)?.meta(error.meta())?.end()
    }
}

fn add_own_members<M: SerializeMap>(
    members: ObjectWriter<M>,
    error: &ErrorObject,
) -> Result<ObjectWriter<M>, M::Error> {
    members
        .optional("detail", error.detail())?
        .optional("instance", error.about().map(Link::href))?
        .optional("id", error.id())?
        .optional("code", error.code())?
        .optional("pointer", error.pointer())?
        .optional("parameter", error.parameter())?
        .optional("header", error.header())
}
