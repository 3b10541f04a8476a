//! The form in which each text of a query is shown to a type that does not ask for one.

use std::cell::{Cell, OnceCell};

use super::likeness::{self, Likeness};
use super::tree::{Node, Tree};
use crate::service::extract::faults::input::{Place, View, Want};

/// How a place is shown where the type does not say what it wants, or has refused the usual.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Reading {
    #[default]
    Usual,
    /// As `Usual`, and the type has asked for an `Option`.
    Optional,
    Null,
    Number,
    Bool,
    List,
    /// As `Usual`, where the rest of its kin is read in another way.
    Text,
    /// For a value whose name ends in `[]`: as its pieces between commas.
    Split,
    Hidden,
    /// As `Hidden`, for a family where the type wants one value.
    Refused,
}

impl Reading {
    /// Whether the value at `place` can be a number, a boolean or a list, as this asks.
    pub(super) fn suits(self, tree: &Tree<'_>, place: Place) -> bool {
        let Some(node) = tree.node(place) else { return false };
        let parses = |want| {
            node.members.is_empty()
                && tree.text(node).is_ok_and(|text| View::parse(text.into(), want).is_ok())
        };
        let is_index = |&member: &Place| tree.node(member).and_then(Node::index).is_some();
        match self {
            Self::Number => parses(Want::Float(f64::MAX)),
            Self::Bool => parses(Want::Bool),
            Self::List => {
                node.text.is_some() || !node.values.is_empty() || node.members.iter().any(is_index)
            }
            _ => false,
        }
    }
}

pub(super) struct Readings {
    own: Vec<Cell<Reading>>,
    /// By kin: the reading that one of its places has needed, and so the others may too.
    guesses: Vec<Cell<Reading>>,
    likenesses: OnceCell<Vec<Likeness>>,
}

impl Readings {
    pub(super) fn new(tree: &Tree<'_>) -> Self {
        let usual = vec![Cell::default(); tree.nodes.len()];
        Self { own: usual.clone(), guesses: usual, likenesses: OnceCell::new() }
    }

    pub(super) fn own(&self, place: Place) -> Reading {
        self.own.get(place).map(Cell::get).unwrap_or_default()
    }

    /// Its own, or else a guess.
    pub(super) fn get(&self, tree: &Tree<'_>, place: Place) -> Reading {
        let (own, guess) = (self.own(place), self.guess(place).map(Cell::get));
        guess.filter(|it| own == Reading::Usual && it.suits(tree, place)).unwrap_or(own)
    }

    pub(super) fn set(&self, place: Place, reading: Reading) {
        self.own.get(place).into_iter().for_each(|it| it.set(reading));
    }

    /// As `set`, and guesses the same for its kin. A list is then not read again for each item.
    pub(super) fn learn(&self, tree: &Tree<'_>, place: Place, reading: Reading) {
        self.set(place, reading);
        if reading.suits(tree, place) {
            if let Some(guess) = self.guesses.get(self.likeness(tree, place).kin) {
                guess.set(reading);
            }
        }
    }

    pub(super) fn likeness(&self, tree: &Tree<'_>, place: Place) -> Likeness {
        let all = self.likenesses.get_or_init(|| likeness::of_each_place(tree));
        all.get(place).copied().unwrap_or_default()
    }

    fn guess(&self, place: Place) -> Option<&Cell<Reading>> {
        self.guesses.get(self.likenesses.get()?.get(place)?.kin)
    }
}
