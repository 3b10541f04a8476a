//! An object that is being *settled*, and what is known so far of each of its members.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use super::position::{ObjectFrame, Position};
use super::trial::Taker;
use super::verdict::{FaultScope, Settle};
use crate::search::input::Place;
use crate::search::places::Mark;
use crate::search::source::Source;
use crate::search::state::Search;

/// Looking at this many members counts as reading one value.
const MEMBERS_FOR_A_UNIT_OF_WORK: usize = 16;

/// What is known of one member of the object.
pub(super) enum MemberStatus {
    /// No trial has shown that the type reads it.
    Unread,
    /// The type reads it, and it has no fault.
    Taken(Taker),
    /// The type has asked for it by its type, so it has been examined by itself.
    Examined,
    Faulty {
        mended: Option<Source>,
    },
    /// It is faulty and has no stand-in: its type takes none, or faults are not reported here.
    Dropped,
    /// Its name is unknown or repeated.
    Skipped,
}

pub(super) struct Child {
    pub(super) place: Place,
    pub(super) status: MemberStatus,
    pub(super) is_in_context: bool,
}

/// An object whose members are being settled.
///
/// `required.rs`, `object.rs` and `entries.rs` have the steps of that.
pub(super) struct Object<'p> {
    pub(super) search: &'p Search<'p>,
    pub(super) place: Place,
    pub(super) position: Position<'p>,
    pub(super) scope: FaultScope<'p>,
    pub(super) settle: Settle,
    /// Its context, and the means to run trials with that.
    pub(super) frame: ObjectFrame<'p>,
    pub(super) children: Vec<Child>,
    /// Whether the type requires a member for which there is neither a good value nor a stand-in.
    /// It then never gets to the members after that.
    pub(super) is_blocked: bool,
}

impl<'p> Object<'p> {
    pub(super) fn new(
        position: Position<'p>,
        place: Place,
        members: Vec<Place>,
        scope: FaultScope<'p>,
        settle: Settle,
    ) -> Self {
        let search = position.search();
        let child = |place| {
            let status = match search.places.get(place).mark {
                Mark::Unjudged => MemberStatus::Unread,
                Mark::Sound | Mark::Replaced => MemberStatus::Examined,
                Mark::Dropped => MemberStatus::Dropped,
                Mark::Skipped => MemberStatus::Skipped,
            };
            Child { place, status, is_in_context: false }
        };
        let (frame, children) =
            (ObjectFrame::new(position), members.into_iter().map(child).collect());
        Self { search, place, position, scope, settle, frame, children, is_blocked: false }
    }

    /// The member that a struct has taken as its field `wanted`.
    pub(super) fn field(&self, wanted: &str) -> Option<usize> {
        let is_it = |it: &Child| match it.status {
            MemberStatus::Taken(Taker::Field { name, .. }) => name == wanted,
            _ => false,
        };
        // Counted, so that a wide object cannot take quadratic time. It may end the search.
        _ = self.search.spend(self.children.len() / MEMBERS_FOR_A_UNIT_OF_WORK, 0);
        self.children.iter().position(is_it)
    }

    /// The member that is the field `name`, or else has that name.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let is_named = |it: &Child| {
            !matches!(it.status, MemberStatus::Skipped) && self.search.name(it.place) == name
        };
        self.field(name).or_else(|| self.children.iter().position(is_named))
    }

    pub(super) fn places(&self, indexes: &[usize]) -> impl Iterator<Item = Place> {
        indexes.iter().filter_map(|&index| self.children.get(index)).map(|it| it.place)
    }

    pub(super) fn indexes(&self, is_wanted: impl Fn(&MemberStatus) -> bool) -> Vec<usize> {
        (0..self.children.len()).filter(|&index| self.has_status(index, &is_wanted)).collect()
    }

    pub(super) fn has_status(
        &self,
        index: usize,
        is_wanted: impl Fn(&MemberStatus) -> bool,
    ) -> bool {
        self.children.get(index).is_some_and(|it| is_wanted(&it.status))
    }

    pub(super) fn set_status(&mut self, index: usize, status: MemberStatus) {
        if let Some(child) = self.children.get_mut(index) {
            child.status = status;
        }
    }
}
