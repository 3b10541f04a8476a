//! The outcome of *settling* one value, and where its faults go.
//!
//! This is part of looking into serde's *copy* of a value. `mod.rs` says why, and defines the words
//! in italics.

use std::cell::RefCell;

use super::position::Position;
use super::trial::Taker;
use crate::service::extract::search::input::Place;
use crate::service::extract::search::refusal::RefusedValue;
use crate::service::extract::search::source::Source;
use crate::service::extract::search::stand_in;
use crate::service::extract::search::state::{NotedFault, Search};

pub(super) enum Verdict {
    /// The type takes the value.
    Sound(Taker),
    /// For an object, `mended` is a version that the type takes, with stand-ins for its faults.
    Faulty { mended: Option<Source> },
    /// The type has not got to the value, or ignores it.
    Unread,
    /// The input has left the value out, and must be read again from this place.
    Excused(Place),
    /// The item is replaced by the pieces between its commas.
    Split,
}

/// `value::settle`, which objects and lists call for their children. It is passed in so that those
/// files do not import each other.
pub(super) type Settle = fn(Position<'_>, Place, FaultScope<'_>) -> Verdict;

/// What a fault means at the place where it is found.
#[derive(Clone, Copy)]
pub(super) enum FaultScope<'h> {
    /// It is a fault of the request, and is reported.
    Request,
    /// It is inside an untagged enum, and is held back. If the value fits no variant, the enum
    /// itself is the one fault.
    Untagged(&'h RefCell<Vec<NotedFault>>),
    /// It is inside a type that takes anything, such as `serde_with`'s `DefaultOnError`.
    Lenient,
    /// There are none here, since the type has refused nothing. The children are gone through only
    /// to find parameters that it does not read.
    NoFaults,
}

impl FaultScope<'_> {
    pub(super) fn report(self, search: &Search<'_>, note: NotedFault) {
        match self {
            // When the search is over, each trial fails, and that shows nothing.
            _ if search.is_over() => {}
            Self::Request => search.note(note),
            Self::Untagged(held) => held.borrow_mut().push(note),
            Self::Lenient | Self::NoFaults => {}
        }
    }

    pub(super) fn is_request(self) -> bool {
        matches!(self, Self::Request)
    }
}

/// A made-up value that the type takes at `position`: `preferred`, or else one of the samples. Call
/// this only once a fault is noted, so that a good request never gives the user's code such a
/// value.
pub(super) fn stand_in(
    position: Position<'_>,
    preferred: Option<Source>,
) -> Option<(Source, Taker)> {
    let take = |value: Source| position.read(value.clone()).taker.map(|taker| (value, taker));
    preferred.and_then(take).or_else(|| {
        let placeholder = position.read(Source::Placeholder);
        let samples = stand_in::samples_for(
            placeholder.expectations_against(RefusedValue::Placeholder).next()?,
        );
        samples.iter().copied().map(Source::Sample).find_map(take)
    })
}
