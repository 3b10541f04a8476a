//! Values that no type takes. No request has any of their kinds, so their refusals are unmistakable.
//!
//! The *placeholder* goes in the place of a value. Each visitor that reads there refuses it, and
//! says what it expects. A *marker* goes after a value, and its refusal shows that the type has
//! got past that value.

use serde::de::{Deserializer, Visitor};
use serde::forward_to_deserialize_any;

use super::refusal::{Error, Refusal, Seen};

/// Not UTF-8, so no field has this name. A `Uuid` takes these 16 bytes, and its map goes on to
/// refuse the value. Of any other length, a `Uuid` would refuse them without saying so.
const MARKER_NAME: &[u8] = &[0xFF; 16];

/// Enough layers to get through a type's own newtypes and options.
const LAYERS: u8 = 4;

#[derive(Clone, Copy)]
pub(super) enum MadeUp {
    /// This many newtypes around a unit.
    Placeholder(u8),
    /// This many `Some`s around the bytes of the marker's name.
    Marker(u8),
}

impl MadeUp {
    pub(super) const PLACEHOLDER: Self = Self::Placeholder(LAYERS);
    pub(super) const MARKER: Self = Self::Marker(LAYERS);
    pub(super) const MARKER_NAME: Self = Self::Marker(0);
}

pub(super) fn is_marker(refusal: &Refusal) -> bool {
    match refusal {
        Refusal::Type { seen, .. } | Refusal::Value { seen, .. } => *seen == Seen::Marker,
        _ => {
            refusal.unknown_name().is_some_and(|name| name == String::from_utf8_lossy(MARKER_NAME))
        }
    }
}

impl<'de> Deserializer<'de> for MadeUp {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        match self {
            Self::Placeholder(0) => visitor.visit_unit(),
            Self::Placeholder(layers) => {
                visitor.visit_newtype_struct(Self::Placeholder(layers - 1))
            }
            Self::Marker(0) => visitor.visit_borrowed_bytes(MARKER_NAME),
            Self::Marker(layers) => visitor.visit_some(Self::Marker(layers - 1)),
        }
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf option
        unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier
    }
}
