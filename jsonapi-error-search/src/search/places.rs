//! What the search has learnt about each value of the request, by its number, or `Place`.
//!
//! A required member that the request lacks gets a number too, so that it can be given a made-up
//! value and the type can go on.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::cell::RefCell;
use std::collections::HashMap;
use std::iter;

use super::input::Place;

/// Absent members are numbered from here, so they come after all that the input has.
const FIRST_ABSENT: Place = Place::MAX / 2;

/// What is shown to the type in the place of a value.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mark {
    /// It has not been read by itself yet.
    #[default]
    Unjudged,
    /// It has no fault, and is shown as it is.
    Sound,
    /// It is faulty or absent, and gets a stand-in of its type.
    Replaced,
    /// It is faulty, and its type takes no stand-in. It is left out.
    Dropped,
    /// Its name is unknown or repeated. It is left out.
    Skipped,
}

/// How a query's value is shown to a type that does not say what it wants.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) enum Form {
    /// An object if its name has more brackets, a list if it is repeated, and else its text.
    #[default]
    Usual,
    Text,
    Number,
    Bool,
    List,
    Null,
    /// For an item: the pieces between its commas take its place in the list.
    Split,
}

#[derive(Clone, Copy, Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent of each other")]
pub(super) struct PlaceState {
    pub(super) parent: Option<Place>,
    /// Its index, if it is an item of a list.
    pub(super) index: Option<usize>,
    pub(super) mark: Mark,
    pub(super) form: Form,
    /// `Usual`, `Number` or `Bool`, for a name that is the key of a map.
    pub(super) name_form: Form,
    /// Whether a fault is noted at or below it.
    pub(super) has_fault: bool,
    /// Whether serde has taken it into a buffer, without saying what type it wants.
    pub(super) is_copied: bool,
    /// Whether it is an object of which a map reads every member.
    pub(super) is_map: bool,
    /// Whether it is a list or an object that is long enough to be abridged, or has one in it.
    pub(super) is_long: bool,
    /// Whether reading it takes so long that a stand-in is worth making in its place.
    pub(super) is_large: bool,
    /// How often the type has been given it, or a stand-in for it, since the first fault.
    pub(super) times_shown: u8,
}

struct Absent {
    name: &'static str,
    state: PlaceState,
}

#[derive(Default)]
pub(super) struct Places {
    states: RefCell<Vec<PlaceState>>,
    absent: RefCell<Vec<Absent>>,
    /// The absent members that are shown with each object.
    added: RefCell<HashMap<Place, Vec<Place>>>,
}

impl Places {
    pub(super) fn get(&self, place: Place) -> PlaceState {
        match place.checked_sub(FIRST_ABSENT) {
            Some(index) => self.absent.borrow().get(index).map(|it| it.state),
            None => self.states.borrow().get(place).copied(),
        }
        .unwrap_or_default()
    }

    pub(super) fn set(&self, place: Place, change: impl FnOnce(&mut PlaceState)) {
        if let Some(index) = place.checked_sub(FIRST_ABSENT) {
            if let Some(absent) = self.absent.borrow_mut().get_mut(index) {
                change(&mut absent.state);
            }
            return;
        }
        // The list grows only as far as the search gets.
        let mut states = self.states.borrow_mut();
        if states.len() <= place {
            states.resize(place + 16, PlaceState::default());
        }
        if let Some(state) = states.get_mut(place) {
            change(state);
        }
    }

    pub(super) fn mark(&self, place: Place, mark: Mark) {
        self.set(place, |state| state.mark = mark);
    }

    /// `index` is `None` for a member of an object.
    pub(super) fn set_parent(&self, child: Place, parent: Place, index: Option<usize>) {
        self.set(child, |state| (state.parent, state.index) = (Some(parent), index));
    }

    pub(super) fn is_left_out(&self, place: Place) -> bool {
        matches!(self.get(place).mark, Mark::Dropped | Mark::Skipped)
    }

    pub(super) fn has_fault(&self, place: Place) -> bool {
        self.get(place).has_fault
    }

    /// `place`, and then its ancestors.
    pub(super) fn upwards(&self, place: Place) -> impl Iterator<Item = Place> {
        iter::successors(Some(place), |&place| self.get(place).parent)
    }

    /// Marks the place and all its ancestors as having a fault.
    pub(super) fn set_fault(&self, place: Place) {
        for place in self.upwards(place).take_while(|&place| !self.has_fault(place)) {
            self.set(place, |state| state.has_fault = true);
        }
    }

    pub(super) fn set_long(&self, place: Place) {
        for place in self.upwards(place).take_while(|&place| !self.get(place).is_long) {
            self.set(place, |state| state.is_long = true);
        }
    }

    /// A place for a member that `object` lacks.
    pub(super) fn absent_member(&self, object: Place, name: &'static str, mark: Mark) -> Place {
        let mut absent = self.absent.borrow_mut();
        absent.push(Absent {
            name,
            state: PlaceState { parent: Some(object), mark, ..PlaceState::default() },
        });
        FIRST_ABSENT + absent.len() - 1
    }

    /// `None` for a place that the input has.
    pub(super) fn absent_name(&self, place: Place) -> Option<&'static str> {
        self.absent.borrow().get(place.checked_sub(FIRST_ABSENT)?).map(|it| it.name)
    }

    pub(super) fn is_absent(place: Place) -> bool {
        place >= FIRST_ABSENT
    }

    /// From now on, shows the absent member as one of `object`.
    pub(super) fn add_to(&self, object: Place, absent: Place) {
        self.added.borrow_mut().entry(object).or_default().push(absent);
    }

    pub(super) fn added_to(&self, object: Place) -> Vec<Place> {
        self.added.borrow().get(&object).cloned().unwrap_or_default()
    }
}
