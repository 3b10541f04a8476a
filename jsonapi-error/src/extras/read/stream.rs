//! Parses a document, and reads each item of its `errors` as soon as that item ends.
//!
//! A tree of all of them would take several times the memory of the result.

use std::fmt;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::Value;

use super::{JsonObject, object};
use crate::core::model::object::ErrorObject;

#[derive(Default)]
pub(crate) struct Parsed {
    /// What was read from a list in `errors`.
    pub(crate) listed_errors: Vec<ErrorObject>,
    /// Everything else, with the unusable items of that list.
    pub(crate) members: JsonObject,
}

impl<'de> Deserialize<'de> for Parsed {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Parsed {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an error document")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(name) = map.next_key::<String>()? {
            let value = match name.as_str() {
                "errors" => map.next_value_seed(Errors(&mut self.listed_errors))?,
                _ => map.next_value()?,
            };
            self.members.insert(name, value);
        }
        Ok(self)
    }
}

/// Takes the errors out of a list, and leaves any other value as it is.
struct Errors<'a>(&'a mut Vec<ErrorObject>);

impl<'de> DeserializeSeed<'de> for Errors<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! keep_scalars {
    ($($visit:ident: $ty:ty),*) => {$(
        fn $visit<E>(self, value: $ty) -> Result<Value, E> {
            Ok(value.into())
        }
    )*};
}

impl<'de> Visitor<'de> for Errors<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("any JSON value")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let mut unusable = Vec::new();
        while let Some(item) = items.next_element()? {
            // Doubling would leave up to half of a long list unused.
            if self.0.len() == self.0.capacity() {
                self.0.reserve_exact(self.0.len() / 8 + 4);
            }
            match object::read(item) {
                Ok(error) => self.0.push(error),
                Err(item) => unusable.push(item),
            }
        }
        Ok(Value::Array(unusable))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<Value, A::Error> {
        Value::deserialize(MapAccessDeserializer::new(map))
    }

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_none<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    keep_scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);
}
