//! Links, which errors and documents both have.

use serde::Serialize;
use serde_json::{Map, Value};

use super::meta::{self, Meta};
use super::text::{Text, non_empty};
use super::uri;

/// A link: a plain URI reference, or a link object once it has more than that.
///
/// ```
/// use jsonapi_error::Link;
/// use serde_json::json;
///
/// assert_eq!(json!(Link::new("/help/über uns")), json!("/help/%C3%BCber%20uns"));
/// assert_eq!(
///     json!(Link::new("/help").with_title("Help")),
///     json!({"href": "/help", "title": "Help"}),
/// );
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Link {
    href: Text,
    /// Present when the link is written as an object.
    object: Option<Box<LinkMembers>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct LinkMembers {
    rel: Option<Text>,
    describedby: Option<Link>,
    title: Option<Text>,
    media_type: Option<Text>,
    hreflang: Vec<String>,
    meta: Meta,
}

impl Link {
    /// A link to `href`. What a URI may not contain is percent-encoded.
    pub fn new(href: impl AsRef<str>) -> Self {
        Self { href: uri::reference(href.as_ref()).into(), object: None }
    }

    /// Sets the link's relation type.
    pub fn with_rel(mut self, rel: impl Into<String>) -> Self {
        self.members().rel = non_empty(rel.into());
        self
    }

    /// Sets a link to a description of the target, such as a schema.
    pub fn with_describedby(mut self, link: impl Into<Link>) -> Self {
        self.members().describedby = link.into().non_empty();
        self
    }

    /// Sets a label for the target.
    pub fn with_title(mut self, title: impl Into<String>) -> Self {
        self.members().title = non_empty(title.into());
        self
    }

    /// Sets `type`, the media type of the target.
    pub fn with_media_type(mut self, media_type: impl Into<String>) -> Self {
        self.members().media_type = non_empty(media_type.into());
        self
    }

    /// Adds a language of the target.
    pub fn with_hreflang(mut self, language: impl Into<String>) -> Self {
        self.members().hreflang.extend(non_empty(language.into()).map(String::from));
        self
    }

    /// Sets a member of the link's `meta`, unless `value` fails to serialize.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(&mut self.members().meta, name, value);
        self
    }

    /// The target.
    #[must_use]
    pub fn href(&self) -> &str {
        &self.href
    }

    /// The relation type.
    #[must_use]
    pub fn rel(&self) -> Option<&str> {
        self.object.as_ref()?.rel.as_deref()
    }

    /// A link to a description of the target.
    #[must_use]
    pub fn describedby(&self) -> Option<&Link> {
        self.object.as_ref()?.describedby.as_ref()
    }

    /// A label for the target.
    #[must_use]
    pub fn title(&self) -> Option<&str> {
        self.object.as_ref()?.title.as_deref()
    }

    /// `type`, the media type of the target.
    #[must_use]
    pub fn media_type(&self) -> Option<&str> {
        self.object.as_ref()?.media_type.as_deref()
    }

    /// The languages of the target.
    #[must_use]
    pub fn hreflang(&self) -> &[String] {
        self.object.as_ref().map_or(&[], |object| &object.hreflang)
    }

    /// The link's `meta`.
    #[must_use]
    pub fn meta(&self) -> &Map<String, Value> {
        self.object.as_ref().map_or(meta::empty(), |object| &object.meta)
    }

    /// For a URI reference in which the derive has found nothing to encode.
    pub(crate) fn from_valid(href: &'static str) -> Self {
        Self { href: href.into(), object: None }
    }

    pub(crate) fn is_object(&self) -> bool {
        self.object.is_some()
    }

    fn members(&mut self) -> &mut LinkMembers {
        self.object.get_or_insert_default()
    }

    pub(crate) fn non_empty(self) -> Option<Self> {
        Some(self).filter(|link| !link.href.is_empty())
    }
}

impl From<&str> for Link {
    fn from(href: &str) -> Self {
        Self::new(href)
    }
}

impl From<String> for Link {
    fn from(href: String) -> Self {
        Self::new(href)
    }
}

/// The name of a link in a document's top-level `links`.
///
/// ```
/// use jsonapi_error::{ErrorDocument, LinkName};
///
/// let document = ErrorDocument::new().with_link(LinkName::SelfLink, "/articles/7");
/// assert_eq!(document.links()[&LinkName::SelfLink].href(), "/articles/7");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum LinkName {
    /// `self`: the request that gave this document.
    SelfLink,
    /// `related`
    Related,
    /// `describedby`: a description of this document, such as OpenAPI.
    DescribedBy,
    /// `first`
    First,
    /// `last`
    Last,
    /// `prev`
    Prev,
    /// `next`
    Next,
}

impl LinkName {
    pub(crate) const ALL: [Self; 7] = [
        Self::SelfLink,
        Self::Related,
        Self::DescribedBy,
        Self::First,
        Self::Last,
        Self::Prev,
        Self::Next,
    ];

    /// The name as it is written in a document.
    #[must_use]
    pub fn as_str(self) -> &'static str {
        match self {
            Self::SelfLink => "self",
            Self::Related => "related",
            Self::DescribedBy => "describedby",
            Self::First => "first",
            Self::Last => "last",
            Self::Prev => "prev",
            Self::Next => "next",
        }
    }
}
