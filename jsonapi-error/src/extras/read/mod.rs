//! Reads error documents as real servers send them. docs/reading.md has the rules.
//!
//! The JSON is taken apart member by member. Whatever is not usable stays behind, and ends up in
//! `extra()`, so nothing is lost. For the same reason, many functions here return `Result<T,
//! Value>`: the `Err` gives the unusable value back.

mod body;
mod charset;
mod document;
mod error;
mod field_map;
mod formats;
mod link;
mod list;
mod nested;
mod object;
mod response;
mod stream;

use std::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::{Deserialize, Deserializer, de};
use serde_json::{Map, Value};

pub(crate) use self::document::{read_top_level, take_errors};
pub use self::error::ReadError;
pub(crate) use self::error::ReadErrorKind;
pub(crate) use self::stream::Parsed;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::syntax::encoding;

type JsonObject = Map<String, Value>;

pub(crate) const MAX_BYTES: usize = 16 * 1024 * 1024;

impl ErrorDocument {
    /// Reads a document leniently: numbers for strings, strings for errors, a
    /// map of fields for a list, and more. What it cannot use stays in
    /// [`extra`](Self::extra). `Deserialize` follows the same rules.
    ///
    /// ```
    /// use jsonapi_error::ErrorDocument;
    ///
    /// let document = ErrorDocument::from_slice(br#"{"error": {"status": 404, "trace": []}}"#)?;
    /// assert_eq!(document.status(), 404);
    /// assert!(document.errors()[0].extra().contains_key("trace"));
    /// # Ok::<(), jsonapi_error::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the input is over 16 MiB, is not JSON in UTF-8, or has no errors.
    #[inline]
    pub fn from_slice(bytes: &[u8]) -> Result<Self, ReadError> {
        read_text(text_of(bytes)?)
    }
}

#[inline]
pub(crate) fn text_of(bytes: &[u8]) -> Result<&str, ReadErrorKind> {
    if bytes.len() > MAX_BYTES {
        return Err(ReadErrorKind::TooLarge);
    }
    encoding::decode(bytes).map_err(ReadErrorKind::Encoding)
}

#[inline]
fn read_text(text: &str) -> Result<ErrorDocument, ReadError> {
    if text.trim_start().starts_with('[') {
        list::read(serde_json::from_str(text).map_err(ReadErrorKind::Syntax)?)
    } else {
        document::read(parse_object(text)?)
    }
}

#[inline]
pub(crate) fn parse_object(text: &str) -> Result<Parsed, ReadError> {
    if !text.trim_start().starts_with('{') {
        let json = serde_json::from_str::<de::IgnoredAny>(text);
        return Err(json.map_or_else(ReadErrorKind::Syntax, |_| ReadErrorKind::NotAnObject).into());
    }
    Ok(serde_json::from_str(text).map_err(ReadErrorKind::Syntax)?)
}

impl<'de> Deserialize<'de> for ErrorDocument {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(ObjectOrList)?.map_err(de::Error::custom)
    }
}

struct ObjectOrList;

impl<'de> de::Visitor<'de> for ObjectOrList {
    type Value = Result<ErrorDocument, ReadError>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an error document")
    }

    fn visit_map<A: de::MapAccess<'de>>(self, members: A) -> Result<Self::Value, A::Error> {
        Parsed::default().visit_map(members).map(document::read)
    }

    fn visit_seq<A: de::SeqAccess<'de>>(self, items: A) -> Result<Self::Value, A::Error> {
        Vec::deserialize(SeqAccessDeserializer::new(items)).map(list::read)
    }
}

impl<'de> Deserialize<'de> for ErrorObject {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let error = object::read(Value::deserialize(deserializer)?);
        error.map_err(|_| {
            de::Error::custom("expected an error object with at least one usable member")
        })
    }
}

/// An object from which members are being taken. One that is not usable stays in `rest`.
struct UnreadMembers {
    rest: JsonObject,
}

impl UnreadMembers {
    /// Takes the member `name`, unless `read` gives it back as its `Err`.
    fn take<T>(&mut self, name: &str, read: impl FnOnce(Value) -> Result<T, Value>) -> Option<T> {
        let (name, value) = self.rest.remove_entry(name)?;
        match read(value) {
            Ok(usable) => Some(usable),
            Err(unusable) => {
                self.rest.insert(name, unusable);
                None
            }
        }
    }

    #[inline]
    fn text(&mut self, name: &str) -> Option<String> {
        self.take(name, text)
    }

    #[inline]
    fn object(&mut self, name: &str) -> Option<JsonObject> {
        self.take(name, |value| match value {
            Value::Object(members) => Ok(members),
            other => Err(other),
        })
    }

    /// Reads from the object `name`, and keeps what `read` leaves of it.
    fn within<T>(&mut self, name: &str, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let mut inner = Self { rest: self.object(name)? };
        let outcome = read(&mut inner);
        put_back(&mut self.rest, name, inner.rest);
        Some(outcome)
    }

    /// The strings of a list, or a lone string. The list's other items stay.
    #[inline]
    fn texts(&mut self, name: &str) -> Vec<String> {
        let Some(Value::Array(items)) = self.rest.get_mut(name) else {
            return self.text(name).into_iter().collect();
        };
        let (mut texts, mut unusable) = (Vec::new(), Vec::new());
        for item in std::mem::take(items) {
            match text(item) {
                Ok(text) => texts.push(text),
                Err(item) => unusable.push(item),
            }
        }
        self.rest.remove(name);
        put_back(&mut self.rest, name, unusable);
        texts
    }
}

/// Whether `count` errors may each get a copy of a text. A small document could ask for gigabytes.
#[inline]
fn can_repeat(text_bytes: usize, count: usize) -> bool {
    text_bytes.saturating_mul(count) <= MAX_BYTES
}

/// Puts back what reading left of the member `name`, if anything.
fn put_back(parent: &mut JsonObject, name: &str, leftover: impl Into<Value>) {
    let leftover = leftover.into();
    if !is_blank(&leftover) {
        parent.insert(name.to_owned(), leftover);
    }
}

#[inline]
fn text(value: Value) -> Result<String, Value> {
    match value {
        Value::String(text) if !text.is_empty() => Ok(text),
        other => Err(other),
    }
}

#[inline]
fn is_blank(value: &Value) -> bool {
    match value {
        Value::Null => true,
        Value::String(text) => text.is_empty(),
        Value::Array(items) => items.is_empty(),
        Value::Object(members) => members.is_empty(),
        Value::Bool(_) | Value::Number(_) => false,
    }
}
