//! The `meta` member, which errors, documents and links all have.

use std::sync::LazyLock;

use serde::Serialize;
use serde_json::{Map, Value};

pub(crate) type Meta = Map<String, Value>;

/// What a getter lends when nothing was allocated for its member.
pub(crate) fn empty() -> &'static Meta {
    static EMPTY: LazyLock<Meta> = LazyLock::new(Meta::new);
    &EMPTY
}

/// A value whose `Serialize` fails is left out, so that the rest is still sent.
pub(crate) fn insert(meta: &mut Meta, name: impl Into<String>, value: impl Serialize) {
    // Not generic, so that the user's crate does not compile the map's insertion.
    fn insert_value(meta: &mut Meta, name: String, value: Value) {
        meta.insert(name, value);
    }
    if let Ok(value) = serde_json::to_value(value) {
        insert_value(meta, name.into(), value);
    }
}

pub(crate) fn add_absent(meta: &mut Meta, others: Meta) {
    for (name, value) in others {
        meta.entry(name).or_insert(value);
    }
}
