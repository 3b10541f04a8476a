//! What comes of reading a value alone, and whether its faults are the request's.

use std::cell::RefCell;

use super::position::Position;
use super::trial::Taker;
use crate::service::extract::search::input::Place;
use crate::service::extract::search::refusal::Seen;
use crate::service::extract::search::source::Source;
use crate::service::extract::search::stand_in;
use crate::service::extract::search::state::{Note, Search};

pub(super) enum Verdict {
    Sound(Taker),
    /// `mended` is the object with just its context, in which each fault has a stand-in.
    Faulty {
        mended: Option<Source>,
    },
    /// The type has not got to the value, or ignores it.
    Unread,
    /// The input has left the value out, and must be read again from this place.
    Excused(Place),
    /// The pieces of the item take its place.
    Spread,
}

/// Decides on one value. This is `value::settle`, which objects and lists call back for their children.
pub(super) type Settle = fn(Position<'_>, Place, Faults<'_>) -> Verdict;

/// What a fault means where it is found.
#[derive(Clone, Copy)]
pub(super) enum Faults<'h> {
    /// It is the request's.
    Noted,
    /// It is inside an untagged enum, which may fit no variant and is then the one fault.
    Held(&'h RefCell<Vec<Note>>),
    /// It is inside a type that takes anything, such as `serde_with`'s `DefaultOnError`.
    Ignored,
    /// There is none here: the value has drawn no refusal. Only unread members are looked for.
    Absent,
}

impl Faults<'_> {
    pub(super) fn report(self, search: &Search<'_>, note: Note) {
        match self {
            // When the search is over, each trial fails, and that shows nothing.
            _ if search.is_over() => {}
            Self::Noted => search.note(note),
            Self::Held(held) => held.borrow_mut().push(note),
            Self::Ignored | Self::Absent => {}
        }
    }

    pub(super) fn are_noted(self) -> bool {
        matches!(self, Self::Noted)
    }
}

/// A value that the type takes at `position`: `preferred`, or else a sample. A fault must be noted first.
pub(super) fn stand_in(
    position: Position<'_>,
    preferred: Option<Source>,
) -> Option<(Source, Taker)> {
    let take = |value: Source| position.read(value.clone()).taker.map(|taker| (value, taker));
    preferred.and_then(take).or_else(|| {
        let placeholder = position.read(Source::Placeholder);
        let samples = stand_in::samples_for(placeholder.refusers(Seen::Placeholder).next()?);
        samples.iter().copied().map(Source::Sample).find_map(take)
    })
}
