//! A catalog as JSON. Stored catalogs must open in every later release.

use serde::de::Error as _;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use serde_json::{Map, Value};

use super::meta::{JsonType, MetaMember};
use super::{Catalog, CatalogEntry};
use crate::core::model::link::Link;
use crate::core::model::status::is_error;
use crate::core::write::serialize::object;

/// Goes up only for a change that an older reader would misread. New members do not count.
const VERSION: u64 = 1;

impl Serialize for Catalog {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?.member("version", VERSION)?.member("errors", &self.entries)?.end()
    }
}

impl Serialize for CatalogEntry {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .optional("status", self.status().as_ref().map(http::StatusCode::as_str))?
            .optional("code", self.code())?
            .optional("title", self.title())?
            .optional("type", self.type_link().map(Link::href))?
            .optional("description", self.description())?
            .optional("meta", Some(self.meta()).filter(|meta| !meta.is_empty()))?
            .optional("headers", Some(self.headers()).filter(|names| !names.is_empty()))?
            .end()
    }
}

impl Serialize for MetaMember {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        object(serializer)?
            .member("type", self.json_type.to_string())?
            .member("required", self.is_required)?
            .end()
    }
}

impl<'de> Deserialize<'de> for Catalog {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut members = Map::deserialize(deserializer)?;
        let mut take = |name| members.remove(name).ok_or_else(|| D::Error::missing_field(name));
        let version = take("version")?;
        if version != VERSION {
            return Err(D::Error::custom(format_args!(
                "the catalog has version {version}, and this release reads version {VERSION}"
            )));
        }
        let entries =
            Vec::<CatalogEntry>::deserialize(take("errors")?).map_err(D::Error::custom)?;
        Ok(entries.into_iter().collect())
    }
}

impl<'de> Deserialize<'de> for CatalogEntry {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let mut members = Map::deserialize(deserializer)?;
        let mut listed = |name| members.remove(name).unwrap_or_default();
        let meta =
            Option::<Map<String, Value>>::deserialize(listed("meta")).map_err(D::Error::custom)?;
        let headers =
            Option::<Vec<String>>::deserialize(listed("headers")).map_err(D::Error::custom)?;
        let mut take = |name| match members.remove(name) {
            None | Some(Value::Null) => Ok(String::new()),
            Some(Value::String(text)) => Ok(text),
            Some(_) => Err(D::Error::custom(format_args!("an entry's `{name}` must be a string"))),
        };
        let entry = match take("status")?.as_str() {
            "" => Self::default(),
            text => (text.parse().ok().filter(|&status| is_error(status)).map(Self::new))
                .ok_or_else(|| D::Error::custom(format_args!("{text:?} is not an error status")))?,
        };
        let mut entry =
            headers.iter().flatten().fold(entry, |it, name| it.with_response_header(name));
        for (name, member) in meta.iter().flatten() {
            let json_type = member.get("type").and_then(Value::as_str).map(JsonType::parse);
            let json_type = json_type.ok_or_else(|| {
                D::Error::custom(format_args!("the meta member {name:?} has no `type`"))
            })?;
            let is_required = member.get("required") == Some(&Value::Bool(true));
            entry = entry.or_meta(name, MetaMember::new(json_type, is_required));
        }
        Ok(entry
            .with_code(take("code")?)
            .with_title(take("title")?)
            .with_type(take("type")?)
            .with_description(take("description")?))
    }
}
