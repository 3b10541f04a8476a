//! How each node was last shown to the type, from which follows what has become of each parameter.

use super::tree::{ROOT, Tree, Values};
use crate::service::extract::search::input::Place;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Shown {
    /// The type has ignored the value on purpose, or a fault has kept it from getting there.
    #[default]
    Never,
    Text,
    List,
    Object,
    /// An empty text, as the `None` of an `Option`.
    Null,
    /// The type has no use for it.
    Hidden,
    /// As `Hidden`, for a family where the type wants one value.
    Refused,
}

#[derive(Clone, Copy, Default)]
pub(super) struct State {
    pub(super) shown: Shown,
    /// Whether the type has asked for an `Option` here.
    pub(super) is_optional: bool,
}

/// A parameter can be shown under several names. The last of these that applies to one counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Unread,
    /// It has a value where the type wants more brackets: `page=1` for a struct.
    TooFewKeys,
    /// It has more brackets where the type wants a value.
    TooManyKeys,
    Read,
}

#[derive(Default)]
pub(super) struct Usage {
    states: Vec<State>,
    uses: Vec<Use>,
    /// The members of the whole query before this place are counted in `uses`.
    counted: Place,
}

impl Usage {
    pub(super) fn new(parameters: usize) -> Self {
        Self { states: Vec::new(), uses: vec![Use::Unread; parameters], counted: ROOT }
    }

    pub(super) fn state(&self, place: Place) -> State {
        self.states.get(place).copied().unwrap_or_default()
    }

    #[expect(clippy::indexing_slicing, reason = "the list has just been made long enough")]
    pub(super) fn state_mut(&mut self, place: Place) -> &mut State {
        if self.states.len() <= place {
            self.states.resize(place + 16, State::default());
        }
        &mut self.states[place]
    }

    pub(super) fn is_hidden(&self, place: Place) -> bool {
        matches!(self.state(place).shown, Shown::Hidden | Shown::Refused)
    }

    pub(super) fn is_read(&self, parameter: usize) -> bool {
        self.uses.get(parameter) == Some(&Use::Read)
    }

    /// Counts the members of the whole query that come before `member`, which must be settled.
    pub(super) fn read_members_before(&mut self, tree: &Tree<'_>, member: Place) {
        let first = tree.node(ROOT).map_or(member, |root| root.known_members().start);
        (first.max(self.counted)..member).for_each(|place| self.count(tree, place));
        self.counted = member;
    }

    pub(super) fn into_uses(mut self, tree: &Tree<'_>) -> Vec<Use> {
        self.count(tree, ROOT);
        self.uses
    }

    fn count(&mut self, tree: &Tree<'_>, place: Place) {
        let Some(node) = tree.node(place) else { return };
        let own = tree.own_parameters(place).map(|(index, _)| index);
        match self.state(place).shown {
            Shown::Text if node.contents.has_keys => self.raise(own, Use::Read),
            Shown::Text | Shown::Never | Shown::Null => {
                self.raise(node.parameters.iter().copied(), Use::Read);
            }
            Shown::List => {
                self.raise(own, Use::Read);
                node.known_items().for_each(|item| self.count(tree, item));
            }
            Shown::Object => {
                if !matches!(node.contents.values, Values::None) {
                    self.raise(own, Use::TooFewKeys);
                }
                node.known_members().for_each(|member| self.count(tree, member));
            }
            Shown::Hidden => {}
            Shown::Refused => self.raise(node.parameters.iter().copied(), Use::TooManyKeys),
        }
    }

    fn raise(&mut self, parameters: impl Iterator<Item = usize>, new: Use) {
        for parameter in parameters {
            self.uses.get_mut(parameter).into_iter().for_each(|old| *old = new.max(*old));
        }
    }
}
