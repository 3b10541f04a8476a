//! The top-level member `jsonapi`.

use serde::Serialize;
use serde_json::{Map, Value};

use super::meta::{self, Meta};
use super::text::{Text, non_empty};
use super::uri;

/// A document's top-level `jsonapi` member, which describes the server.
///
/// ```
/// use jsonapi_error::JsonApiObject;
/// use serde_json::json;
///
/// let jsonapi = JsonApiObject::new().with_version("1.1");
/// assert_eq!(json!(jsonapi), json!({"version": "1.1"}));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct JsonApiObject {
    version: Option<Text>,
    ext: Vec<String>,
    profile: Vec<String>,
    meta: Meta,
}

impl JsonApiObject {
    /// An object with no members.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the highest JSON:API version that the server supports.
    pub fn with_version(mut self, version: impl Into<String>) -> Self {
        self.version = non_empty(version.into());
        self
    }

    /// Adds the URI of an applied extension.
    pub fn with_ext(mut self, uri: impl AsRef<str>) -> Self {
        self.ext.extend(non_empty(uri::reference(uri.as_ref())).map(String::from));
        self
    }

    /// Adds the URI of an applied profile.
    pub fn with_profile(mut self, uri: impl AsRef<str>) -> Self {
        self.profile.extend(non_empty(uri::reference(uri.as_ref())).map(String::from));
        self
    }

    /// Sets a member of this object's `meta`, unless `value` fails to serialize.
    pub fn with_meta(mut self, name: impl Into<String>, value: impl Serialize) -> Self {
        meta::insert(&mut self.meta, name, value);
        self
    }

    /// The highest JSON:API version that the server supports.
    #[must_use]
    pub fn version(&self) -> Option<&str> {
        self.version.as_deref()
    }

    /// The URIs of the applied extensions.
    #[must_use]
    pub fn ext(&self) -> &[String] {
        &self.ext
    }

    /// The URIs of the applied profiles.
    #[must_use]
    pub fn profile(&self) -> &[String] {
        &self.profile
    }

    /// This object's `meta`.
    #[must_use]
    pub fn meta(&self) -> &Map<String, Value> {
        &self.meta
    }
}
