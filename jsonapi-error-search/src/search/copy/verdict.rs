//! The outcome of trying one value of a request on its own, and where the faults found in it go.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::cell::RefCell;

use super::position::Position;
use super::trial::Taker;
use crate::search::input::Place;
use crate::search::refusal::RefusedValue;
use crate::search::source::Source;
use crate::search::stand_in;
use crate::search::state::{NotedFault, Search};

pub(super) enum Verdict {
    /// The value has no fault. The `Taker` is what has read it.
    Sound(Taker),
    /// The value has a fault, or something in it has. `mended` is `Some` only for an object whose
    /// fault is in a member. It has the required members, with stand-ins for the faulty ones.
    Faulty { mended: Option<Source> },
    /// The type has not got to the value, or ignores it.
    Unread,
    /// The value has been left out, or is now shown in another way. At the root, the reading starts
    /// again from this place. An object just skips the member.
    ReadAgain(Place),
    /// The item `4,9` of `ids[]=4,9` was refused whole. Its list must try `4` and `9` in its place.
    Split,
}

/// `value::settle`, which objects and lists call for their children. It is passed in so that those
/// files do not import each other.
pub(super) type Settle = fn(Position<'_>, Place, FaultScope<'_>) -> Verdict;

/// What to do with the faults that are found in one part of the request.
#[derive(Clone, Copy)]
pub(super) enum FaultScope<'h> {
    /// It is a fault of the request, and is reported.
    Request,
    /// It is inside an untagged enum, and is held back. If the value fits no variant, the enum
    /// itself is the one fault. If a variant fits, the held faults are passed on, since that variant
    /// would drop their values in silence.
    Untagged(&'h RefCell<Vec<NotedFault>>),
    /// It is inside a type that takes anything, such as `serde_with`'s `DefaultOnError`.
    Lenient,
    /// The type has refused nothing here, so no fault is looked for. The children are gone through
    /// only to find the parameters of a query that it does not read.
    FindUnreadParameters,
}

impl FaultScope<'_> {
    /// Notes the fault, holds it back or drops it.
    pub(super) fn handle(self, search: &Search<'_>, note: NotedFault) {
        match self {
            // Once the search has used up its work, every reading fails, so this fault may be false.
            _ if search.is_over() => {}
            Self::Request => search.note(note),
            Self::Untagged(held) => held.borrow_mut().push(note),
            Self::Lenient | Self::FindUnreadParameters => {}
        }
    }

    pub(super) fn reports_faults(self) -> bool {
        matches!(self, Self::Request)
    }
}

/// A made-up value that the type takes at `position`: `preferred`, or else one of the fixed values in
/// `search/stand_in.rs`. Each try runs the user's type, and costs work.
///
/// Call this only once a fault is noted, so that a good request never gives the user's code such a
/// value.
pub(super) fn find_stand_in(
    position: Position<'_>,
    preferred: Option<Source>,
) -> Option<(Source, Taker)> {
    let try_value = |value: Source| position.read(value.clone()).taker.map(|taker| (value, taker));
    preferred.and_then(try_value).or_else(|| {
        // Nothing takes the placeholder, and its refusal says what the type expects here.
        let placeholder = position.read(Source::Placeholder);
        let samples = stand_in::samples_for(
            placeholder.expectations_against(RefusedValue::Placeholder).next()?,
        );
        samples.iter().copied().map(Source::Sample).find_map(try_value)
    })
}
