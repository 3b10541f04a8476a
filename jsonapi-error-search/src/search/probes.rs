//! Two values that no type takes, with which the search learns about a type that it cannot see
//! into.
//!
//! The *placeholder* goes in the place of a value. Each visitor that reads there refuses it, and
//! says what it expects. A *marker* goes after a value. If that is refused, the type has got past
//! the value.
//!
//! The placeholder is a newtype, and the marker is bytes inside `Some`. JSON and queries have
//! neither, so a refusal of one of these cannot be mistaken for that of a real value.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use super::refusal::{Error, Refusal, RefusedValue};
use super::show::{Ask, Ending, Show, Shown};

/// The marker as the name of a member. It is not UTF-8, so no struct has such a field, and a map
/// with text keys refuses it.
///
/// It has 16 bytes for a map with `Uuid` keys, which takes it and then refuses the marker as its
/// value. At another length, `Uuid`'s error would not say that it was about bytes.
const MARKER_NAME: &[u8] = &[0xFF; 16];

/// A type's own newtypes and options each unwrap one layer, so there must be more than those.
const LAYERS: u8 = 4;

#[derive(Clone, Copy)]
pub(crate) enum Probe {
    /// This many newtypes around a unit.
    Placeholder(u8),
    /// This many `Some`s around the bytes of the marker's name.
    Marker(u8),
}

impl Probe {
    pub(crate) const PLACEHOLDER: Self = Self::Placeholder(LAYERS);
    pub(crate) const MARKER: Self = Self::Marker(LAYERS);
    pub(crate) const MARKER_NAME: Self = Self::Marker(0);

    /// It is the same whatever the type asks for.
    pub(super) fn shown<'r, 'a>(self) -> Shown<'r, 'a> {
        match self {
            Self::Placeholder(0) => Shown::Unit,
            Self::Placeholder(layers) => Shown::Newtype(Box::new(Self::Placeholder(layers - 1))),
            Self::Marker(0) => Shown::BorrowedBytes(MARKER_NAME),
            Self::Marker(layers) => Shown::Some(Box::new(Self::Marker(layers - 1))),
        }
    }
}

pub(crate) fn is_marker(refusal: &Refusal) -> bool {
    match refusal {
        Refusal::Type { seen, .. } | Refusal::Value { seen, .. } => *seen == RefusedValue::Marker,
        _ => {
            refusal.unknown_name().is_some_and(|name| name == String::from_utf8_lossy(MARKER_NAME))
        }
    }
}

impl<'a> Show<'a> for Probe {
    fn show(&mut self, _: &Ask<'_>, _: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error> {
        Ok(self.shown())
    }
}
