//! Counts the variants that could have sent an error that was received: those with its status and
//! code.
//!
//! The derived code calls one `add_` method for each such variant. The error is decoded only if
//! there is exactly one, since with several, any choice would be a guess.

use super::JsonApiDecode;
use super::received::{Forwarder, Received, Written};
use crate::extras::catalog::{Catalog, CatalogEntry};

pub enum Senders<T> {
    None,
    /// With its value, unless the variant is left out of decoding or a field cannot be filled.
    One(Option<T>),
    Several,
}

impl<T> Senders<T> {
    /// Adds a variant that has the error's status and code. `fill` makes its value.
    pub fn add_own(
        &mut self,
        received: &Received<'_>,
        writes: &[Written],
        fill: &dyn Fn() -> Option<T>,
    ) {
        let value = if received.hides_a_forwarders_field(writes) { None } else { fill() };
        self.add(Self::One(value));
    }

    /// Adds a 5xx variant that has the error's status and code, and fields that are not sent.
    pub fn add_left_out(&mut self) {
        self.add(Self::One(None));
    }

    /// Adds a variant with `decode = false` that has the error's status and code. It counts only
    /// if no other variant of its enum has matched, so those must be added first.
    pub fn add_opted_out(&mut self) {
        if matches!(self, Self::None) {
            *self = Self::One(None);
        }
    }

    /// Adds the senders inside a `transparent` variant. `wrap` makes that variant's value.
    pub fn add_inner<E: JsonApiDecode>(
        &mut self,
        received: &Received<'_>,
        forwarder: &'static Forwarder,
        wrap: &dyn Fn(E) -> Option<T>,
    ) {
        // Without this, types that forward in several circles would take exponential time.
        if matches!(self, Self::Several) {
            return;
        }
        let inner = received.inside(forwarder).map_or(Senders::Several, |it| E::__senders(&it));
        let is_hiding = received.hides_a_forwarders_field(forwarder.writes);
        self.add(inner.and_then(|inner| if is_hiding { None } else { wrap(inner) }));
    }

    /// Adds a `transparent` variant with `decode = false`, if its inner type lists the error.
    pub fn add_opted_out_inner(&mut self, received: &Received<'_>, catalog: fn() -> Catalog) {
        let is_the_error = |entry: &CatalogEntry| {
            received.has_code("", entry.code())
                && entry.status().is_none_or(|status| received.has_status(status.as_u16()))
        };
        if catalog().iter().any(is_the_error) {
            self.add(Self::One(None));
        }
    }

    fn add(&mut self, others: Self) {
        *self = match (std::mem::replace(self, Self::None), others) {
            (Self::None, only) | (only, Self::None) => only,
            _ => Self::Several,
        };
    }

    pub(super) fn and_then<U>(self, wrap: impl FnOnce(T) -> Option<U>) -> Senders<U> {
        match self {
            Self::None => Senders::None,
            Self::One(value) => Senders::One(value.and_then(wrap)),
            Self::Several => Senders::Several,
        }
    }

    pub(super) fn into_value(self) -> Option<T> {
        match self {
            Self::One(value) => value,
            Self::None | Self::Several => None,
        }
    }
}
