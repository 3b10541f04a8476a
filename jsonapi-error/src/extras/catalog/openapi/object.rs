//! A JSON object whose optional members are left out when they have nothing to say.

use serde_json::{Map, Value};

/// An object of those members that are not an empty text, list or object.
#[inline]
pub(super) fn without_empty(members: impl IntoIterator<Item = (&'static str, Value)>) -> Value {
    let is_empty = |value: &Value| {
        value == ""
            || value.as_array().is_some_and(Vec::is_empty)
            || value.as_object().is_some_and(Map::is_empty)
    };
    members.into_iter().filter(|(_, value)| !is_empty(value)).collect()
}
