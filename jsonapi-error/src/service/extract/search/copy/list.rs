//! Settles the items of a list in a copy.
//!
//! In a tuple, an item's type depends on its position. So an item is read after those before it,
//! unless the list is known to be *uniform*: it says that it is a `Vec` or a set, or it has taken
//! more items than any tuple has. In a uniform list, each item is read alone.

use super::gallop::Gallop;
use super::position::Position;
use super::verdict::{Faults, Settle, Verdict};
use crate::service::extract::search::input::{Place, View};
use crate::service::extract::search::places::Form;
use crate::service::extract::search::source::{MAX_TUPLE, Source};

pub(super) struct List<'p> {
    pub(super) position: Position<'p>,
    pub(super) faults: Faults<'p>,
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
            search.is_untyped || self.position.read_items(items()).taker.is_none()
        };
        let mut gallop = Gallop::new(rest.len(), 1);
        while let Some(&item) = gallop.next(matters).and_then(|index| rest.get(index)) {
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
                before.push(Source::Abridged(item));
                true
            }
            Some(Verdict::Spread) => {
                let mut pieces = self.position.search().pieces(item).into_iter();
                pieces.all(|piece| match before.len() {
                    ..MAX_TUPLE => self.settle_after(piece, before),
                    _ => self.settle_after(piece, &mut Vec::new()),
                })
            }
            Some(_) => false,
        }
    }

    fn settle_alone(&self, item: Place) {
        if let Some(Verdict::Spread) = self.settle(item, &[]) {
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
        if matches!(self.faults, Faults::Absent) && is_text() {
            return None;
        }
        Some((self.settle)(Position::Item { list: &self.position, before }, item, self.faults))
    }
}
