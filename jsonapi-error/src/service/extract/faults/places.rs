//! What a search has learnt of each place, and what it has put there.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::HashMap;
use std::iter;

use super::input::{Members, Place};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mark {
    #[default]
    Unjudged,
    Sound,
    /// It is faulty or absent, and gets a stand-in of its type.
    Broken,
    /// As `Broken`, where serde does not tell the type: an index into the samples.
    Sample(u8),
    /// It is faulty, and takes no stand-in.
    Dropped,
    /// It is unknown or repeated.
    Skipped,
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub(super) parent: Option<Place>,
    /// Its index, if it is an item of a list.
    pub(super) index: Option<usize>,
    pub(super) mark: Mark,
    /// Whether there is a fault at or below it.
    pub(super) is_tainted: bool,
    /// Whether serde has copied it, to read it later without saying where it is.
    pub(super) is_buffered: bool,
    /// Whether it has a child like that.
    pub(super) has_copies: bool,
    pub(super) name_length: usize,
}

/// Absent members that have been added are numbered after the input's own places.
pub(super) struct Places {
    states: RefCell<Vec<State>>,
    added: RefCell<HashMap<Place, Members<'static>>>,
    input_size: usize,
}

impl Places {
    pub(super) fn new(input_size: usize) -> Self {
        Self { states: RefCell::default(), added: RefCell::default(), input_size }
    }

    pub(super) fn get(&self, place: Place) -> State {
        self.states.borrow().get(place).copied().unwrap_or_default()
    }

    /// The list grows only as far as the search gets.
    pub(super) fn set(&self, place: Place, change: impl FnOnce(&mut State)) {
        let mut states = self.states.borrow_mut();
        if states.len() <= place {
            states.resize(place + 1, State::default());
        }
        states.get_mut(place).map(change);
    }

    pub(super) fn mark(&self, place: Place, mark: Mark) {
        self.set(place, |state| state.mark = mark);
    }

    pub(super) fn is_left_out(&self, place: Place) -> bool {
        matches!(self.get(place).mark, Mark::Dropped | Mark::Skipped)
    }

    /// `place` and its ancestors.
    pub(super) fn upwards(&self, place: Place) -> impl Iterator<Item = Place> {
        iter::successors(Some(place), |&place| self.get(place).parent)
    }

    pub(super) fn taint(&self, place: Place) {
        for place in self.upwards(place).take_while(|&place| !self.get(place).is_tainted) {
            self.set(place, |state| state.is_tainted = true);
        }
    }

    pub(super) fn add(&self, parent: Place, name: &str, mark: Mark) -> Place {
        let place = self.states.borrow().len().max(self.input_size);
        self.set(place, |state| *state = State { parent: Some(parent), mark, ..State::default() });
        self.added.borrow_mut().entry(parent).or_default().push((name.to_owned().into(), place));
        place
    }

    pub(super) fn is_added(&self, place: Place) -> bool {
        place >= self.input_size
    }

    pub(super) fn added_to(&self, parent: Place) -> Members<'static> {
        self.added.borrow().get(&parent).cloned().unwrap_or_default()
    }

    pub(super) fn added_name(&self, place: Place) -> Option<Cow<'static, str>> {
        let siblings = self.added_to(self.get(place).parent?);
        siblings.into_iter().find_map(|(name, added)| (added == place).then_some(name))
    }
}
