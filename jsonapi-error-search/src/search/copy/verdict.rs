//! The outcome of trying one value of a request on its own, and where the faults found in it go.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `mod.rs` has an
//! example, and defines the words in italics.

use std::cell::RefCell;

use super::position::Position;
use super::trial::Taker;
use crate::search::input::Place;
use crate::search::refusal::RefusedValue;
use crate::search::source::Source;
use crate::search::stand_in;
use crate::search::state::{NotedFault, Search};

pub(super) enum Verdict {
    /// The value has no fault. The `Taker` says whether a struct, a map or a list has read it.
    Sound(Taker),
    /// The value has a fault, or something in it has. For an object, `mended` is a version that the
    /// type may take, with made-up values for the faulty ones. For any other value it is `None`.
    Faulty { mended: Option<Source> },
    /// The type has not got to the value, or ignores it.
    Unread,
    /// The value is now hidden from the type, as an unknown parameter is. So the reading must start
    /// again from this place.
    ReadAgain(Place),
    /// The item `4,9` of `ids[]=4,9` was refused whole. Its list must try `4` and `9` in its place.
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
    /// The type has refused nothing here, so no fault is looked for. The children are gone through
    /// only to find the parameters of a query that it does not read.
    UnreadOnly,
}

impl FaultScope<'_> {
    pub(super) fn report(self, search: &Search<'_>, note: NotedFault) {
        match self {
            // Once the search has used up its work, every reading fails, so this fault may be false.
            _ if search.is_over() => {}
            Self::Request => search.note(note),
            Self::Untagged(held) => held.borrow_mut().push(note),
            Self::Lenient | Self::UnreadOnly => {}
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
        // Nothing takes the placeholder, and its refusal says what the type expects here.
        let placeholder = position.read(Source::Placeholder);
        let samples = stand_in::samples_for(
            placeholder.expectations_against(RefusedValue::Placeholder).next()?,
        );
        samples.iter().copied().map(Source::Sample).find_map(take)
    })
}
