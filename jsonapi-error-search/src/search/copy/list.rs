//! *Settles* each item of a list: finds the form that its type takes, or else its fault.
//!
//! The list may be a tuple, where an item's type depends on its position. So an item is tried after
//! all those before it. That is not needed if the list is *uniform*: if its visitor says that it is
//! a `Vec` or a set, or it has taken more items than any tuple has. Each item is then tried alone.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use super::batches::Batches;
use super::position::Position;
use super::verdict::{FaultScope, Settle, Verdict};
use crate::search::input::{Place, View};
use crate::search::places::Form;
use crate::search::source::{MAX_TUPLE, Source};

pub(super) struct List<'p> {
    pub(super) position: Position<'p>,
    pub(super) scope: FaultScope<'p>,
    pub(super) settle: Settle,
}

impl List<'_> {
    pub(super) fn settle_items(&self, items: &[Place], is_uniform: bool) {
        let search = self.position.search();
        let (mut rest, mut before) = (items.iter(), Vec::new());
        while !is_uniform && before.len() < MAX_TUPLE {
            let Some(&item) = rest.next() else { return };
            if !self.settle_after(item, &mut before) {
                return;
            }
        }

        let rest = rest.as_slice();
        // In a query each item has a form of its own. In a body only a faulty one matters.
        let matters = |run| {
            let items =
                || rest.get(run).into_iter().flatten().copied().map(Source::Whole).collect();
            search.is_query || self.position.read_items(items()).taker.is_none()
        };
        let mut batches = Batches::new(rest.len(), 1);
        while let Some(&item) = batches.next(matters).and_then(|index| rest.get(index)) {
            self.settle_alone(item);
            if search.is_over() {
                return;
            }
        }
    }

    /// Adds the item to `before` if it is sound, and tells whether it is.
    fn settle_after(&self, item: Place, before: &mut Vec<Source>) -> bool {
        match self.settle(item, before) {
            None | Some(Verdict::Sound(_)) => {
                before.push(self.shortest_sound(item, before));
                true
            }
            Some(Verdict::Split) => {
                let mut pieces = self.position.search().pieces(item).into_iter();
                pieces.all(|piece| match before.len() {
                    ..MAX_TUPLE => self.settle_after(piece, before),
                    _ => self.settle_after(piece, &mut Vec::new()),
                })
            }
            Some(_) => false,
        }
    }

    /// The item abridged, unless a rule of the application's then refuses it.
    fn shortest_sound(&self, item: Place, before: &[Source]) -> Source {
        let is_taken = || {
            let position = Position::Item { list: &self.position, before };
            position.read(Source::Abridged(item)).taker.is_some()
        };
        if !self.position.search().places.get(item).is_long || is_taken() {
            Source::Abridged(item)
        } else {
            Source::Whole(item)
        }
    }

    fn settle_alone(&self, item: Place) {
        if let Some(Verdict::Split) = self.settle(item, &[]) {
            self.position
                .search()
                .pieces(item)
                .into_iter()
                .for_each(|piece| self.settle_alone(piece));
        }
    }

    /// `None` if the item needs no trial: it is a text, and nothing in the list was refused.
    fn settle(&self, item: Place, before: &[Source]) -> Option<Verdict> {
        let is_text =
            || matches!(self.position.search().view_as(item, Form::Usual), Some(View::Text(_)));
        if matches!(self.scope, FaultScope::FindUnreadParameters) && is_text() {
            return None;
        }
        Some((self.settle)(Position::Item { list: &self.position, before }, item, self.scope))
    }
}
