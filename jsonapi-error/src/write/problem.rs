//! Problem details (RFC 9457).

use http::StatusCode;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Selection;
use super::serialize::{Array, Members, object};
use crate::model::link::Link;
use crate::model::object::ErrorObject;

/// The RFC's type for a problem that means no more than its status.
const UNTYPED: &str = "about:blank";

pub(super) struct Body<'a> {
    pub(super) status: StatusCode,
    pub(super) selection: &'a Selection<'a>,
}

impl Serialize for Body<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { status, selection } = *self;
        let type_link = selection.shared(|error| error.type_link().map(Link::href));
        let members = object(serializer)?
            .member("type", type_link.unwrap_or(UNTYPED))?
            .optional("title", selection.shared(ErrorObject::title).or(status.canonical_reason()))?
            .member("status", status.as_u16())?;
        let mut meta = selection.meta();
        let members = match selection.only() {
            Some(error) => {
                meta.to_mut().extend(error.meta().clone());
                occurrence(members, error)?
            }
            None => members.member("errors", Array(selection.errors().map(Entry)))?,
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
