//! What the search can give a type to read: a value of the request, an object or a list with only
//! some of its children, or a made-up value.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::mem;

use super::input::Place;
use super::refusal::Error;

/// serde's longest tuple or array. A list that takes more items has one type for them all.
pub(super) const MAX_TUPLE: usize = 32;

/// Reads a source as the type that is being examined, and tells only whether that worked.
pub(super) type ReadAs<'r> = &'r dyn Fn(Source) -> Result<(), Error>;

#[derive(Clone)]
pub(super) enum Source {
    /// A value of the request.
    Whole(Place),
    /// As `Whole`, with each list or map in it that is longer than `MAX_TUPLE` cut to its first
    /// entries. It is for a good value that is there only so that the type gets further.
    Abridged(Place),
    /// An object or a list that the search has put together.
    Object(Vec<Member>),
    List(Vec<Source>),
    Sample(Sample),
    /// See `probes.rs` for these two.
    Placeholder,
    Marker,
}

/// A made-up value that some types take, for use as a stand-in.
#[derive(Clone, Copy)]
pub(super) enum Sample {
    Text(&'static str),
    One,
    False,
    EmptyList,
    EmptyObject,
}

#[derive(Clone)]
pub(super) struct Member {
    pub(super) name: Name,
    pub(super) value: Source,
}

/// The name of a member.
#[derive(Clone, Copy)]
pub(super) enum Name {
    /// That of the member at this place.
    Of(Place),
    /// One that a struct ignores and a map refuses.
    Marker,
    /// One that is no text. Only a type that copies its names takes it.
    Null,
}

impl Member {
    pub(super) const MARKER: Self = Self { name: Name::Marker, value: Source::Marker };

    pub(super) fn new(place: Place, value: Source) -> Self {
        Self { name: Name::Of(place), value }
    }

    pub(super) fn place(&self) -> Option<Place> {
        if let Name::Of(place) = self.name { Some(place) } else { None }
    }
}

impl Source {
    /// `None` for a value that the search has put together or made up.
    pub(super) fn place(&self) -> Option<Place> {
        if let Self::Whole(place) | Self::Abridged(place) = *self { Some(place) } else { None }
    }

    /// Moves the value out, for the one time that it is shown.
    pub(super) fn take(&mut self) -> Self {
        mem::replace(self, Self::Placeholder)
    }

    /// The same value, for where it only has to be sound.
    pub(super) fn abridged(&self) -> Self {
        self.place().map_or_else(|| self.clone(), Self::Abridged)
    }

    pub(super) fn unabridged(&self) -> Self {
        self.place().map_or_else(|| self.clone(), Self::Whole)
    }
}
