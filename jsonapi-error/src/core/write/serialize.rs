//! `Serialize` for the model. Absent and empty members are left out.
//!
//! A new member must also be added to `json_api/`, which writes the bodies of responses, and to its test.

use std::collections::HashSet;

use bytes::Bytes;
use http::StatusCode;
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::capped::CappedDocument;
use crate::core::model::document::ErrorDocument;
use crate::core::model::jsonapi_object::JsonApiObject;
use crate::core::model::link::{Link, LinkName};
use crate::core::model::meta::Meta;
use crate::core::model::object::ErrorObject;

pub(super) fn to_json(body: impl Serialize) -> Bytes {
    // The model holds only JSON values, so this cannot fail.
    serde_json::to_vec(&body).unwrap_or_default().into()
}

/// Writes the members of one JSON object. The crate does without serde's derive, which would slow
/// its build.
pub(crate) struct ObjectWriter<M>(M);

pub(crate) fn object<S: Serializer>(
    serializer: S,
) -> Result<ObjectWriter<S::SerializeMap>, S::Error> {
    serializer.serialize_map(None).map(ObjectWriter)
}

impl<M: SerializeMap> ObjectWriter<M> {
    pub(crate) fn member(mut self, name: &str, value: impl Serialize) -> Result<Self, M::Error> {
        self.0.serialize_entry(name, &value)?;
        Ok(self)
    }

    pub(crate) fn optional(
        self,
        name: &str,
        value: Option<impl Serialize>,
    ) -> Result<Self, M::Error> {
        match value {
            Some(value) => self.member(name, value),
            None => Ok(self),
        }
    }

    pub(crate) fn meta(self, meta: &Meta) -> Result<Self, M::Error> {
        self.optional("meta", Some(meta).filter(|meta| !meta.is_empty()))
    }

    /// Writes the `links` and `jsonapi` of a document.
    pub(crate) fn top_level(self, document: &ErrorDocument) -> Result<Self, M::Error> {
        let links = Some(document.links()).filter(|links| !links.is_empty());
        self.optional("links", links)?.optional("jsonapi", document.jsonapi())
    }

    pub(crate) fn end(self) -> Result<M::Ok, M::Error> {
        self.0.end()
    }
}

/// An iterator as a JSON array.
pub(crate) struct Array<I>(pub(crate) I);

impl<I: Iterator<Item: Serialize> + Clone> Serialize for Array<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.clone())
    }
}

/// Writes every distinct error. Only a response has a cap.
impl Serialize for ErrorDocument {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        CappedDocument::new(self, usize::MAX).serialize(serializer)
    }
}

impl Serialize for CappedDocument<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .member("errors", Array(self.errors()))?
            .meta(&self.meta())?
            .top_level(self.document)?
            .end()
    }
}

impl Serialize for ErrorObject {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .optional("id", self.id())?
            .optional("status", self.status().as_ref().map(StatusCode::as_str))?
            .optional("code", self.code())?
            .optional("title", self.title())?
            .optional("detail", self.detail())?
            .optional("source", self.has_source().then_some(Source(self)))?
            .optional("links", self.has_links().then_some(ErrorLinks(self)))?
            .meta(self.meta())?
            .end()
    }
}

struct Source<'a>(&'a ErrorObject);

impl Serialize for Source<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .optional("pointer", self.0.pointer())?
            .optional("parameter", self.0.parameter())?
            .optional("header", self.0.header())?
            .end()
    }
}

struct ErrorLinks<'a>(&'a ErrorObject);

impl Serialize for ErrorLinks<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .optional("about", self.0.about())?
            .optional("type", self.0.type_link())?
            .end()
    }
}

impl Serialize for LinkName {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl Serialize for Link {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if !self.is_object() {
            return serializer.serialize_str(self.href());
        }
        let members = object(serializer)?
            .member("href", self.href())?
            .optional("rel", self.rel())?
            .optional("describedby", self.describedby())?
            .optional("title", self.title())?
            .optional("type", self.media_type())?;
        let members = match self.hreflang() {
            [] => members,
            [language] => members.member("hreflang", language)?,
            languages => members.member("hreflang", languages)?,
        };
        members.meta(self.meta())?.end()
    }
}

impl Serialize for JsonApiObject {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .optional("version", self.version())?
            .optional("ext", distinct(self.ext()))?
            .optional("profile", distinct(self.profile()))?
            .meta(self.meta())?
            .end()
    }
}

/// Each URI once, or `None` if there are none.
pub(super) fn distinct(uris: &[String]) -> Option<Vec<&str>> {
    let mut seen = HashSet::new();
    (!uris.is_empty())
        .then(|| uris.iter().map(String::as_str).filter(|&uri| seen.insert(uri)).collect())
}
