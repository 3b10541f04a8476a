//! Problem details (RFC 9457).

use http::StatusCode;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::capped::CappedDocument;
use super::serialize::{Array, Members, object};
use crate::core::model::link::Link;
use crate::core::model::object::ErrorObject;

/// The RFC's type for a problem that means no more than its status.
const UNTYPED: &str = "about:blank";

pub(super) struct Body<'a> {
    pub(super) status: StatusCode,
    pub(super) capped: &'a CappedDocument<'a>,
}

impl Serialize for Body<'_> {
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
                let displaced = own_title.filter(|_| own_title != title);
                occurrence(members.optional("summary", displaced)?, error)?
            }
            None => members.member("errors", Array(capped.errors().map(Entry)))?,
        };
        members.meta(&meta)?.end()
    }
}

struct Entry<'a>(&'a ErrorObject);

impl Serialize for Entry<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self(error) = *self;
        let members = object(serializer)?
            .optional("type", error.type_link().map(Link::href))?
            .optional("title", error.title())?
            .optional("status", error.status().map(|status| status.as_u16()))?;
        occurrence(members, error)?.meta(error.meta())?.end()
    }
}

fn occurrence<M: SerializeMap>(
    members: Members<M>,
    error: &ErrorObject,
) -> Result<Members<M>, M::Error> {
    members
        .optional("detail", error.detail())?
        .optional("instance", error.about().map(Link::href))?
        .optional("id", error.id())?
        .optional("code", error.code())?
        .optional("pointer", error.pointer())?
        .optional("parameter", error.parameter())?
        .optional("header", error.header())
}
