//! Works out which parameters of a query the type has read, so that the others can be refused as
//! unknown.
//!
//! The type may be shown a node of the query's tree several times, in different ways. Only the last
//! counts, and is recorded as [`Shown`]. When the reading has ended, one walk down the tree turns
//! those into a [`Use`] for each parameter.

use super::tree::{ROOT, Tree, Values};
use crate::search::input::Place;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Shown {
    /// The type has not asked for its value: it ignores it on purpose, or a fault came first.
    #[default]
    Never,
    Text,
    List,
    Object,
    /// An empty text, as the `None` of an `Option`.
    Null,
    /// The type does not read this name, so it has been left out.
    Hidden,
    /// As `Hidden`, and the type denies unknown fields.
    Denied,
    /// As `Hidden`, because the type wants `page=1` and the query has only `page[size]=1`.
    Refused,
}

#[derive(Clone, Copy, Default)]
pub(super) struct NodeState {
    pub(super) shown: Shown,
    /// Whether the type has asked for an `Option` here.
    pub(super) is_optional: bool,
    /// Whether a copy gets all that is below this node. If not, it may be hollow: see `input.rs`.
    pub(super) is_filled: bool,
}

/// What has become of a parameter. It may be under several nodes, such as `page` and `page[size]`,
/// and then the greatest of its uses counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Use {
    Unread,
    /// The type has refused its name, or wants more brackets in it, as a struct does of `page=1`.
    Unknown,
    /// It has more brackets where the type wants a value.
    TooManyKeys,
    Read,
}

pub(super) struct Usage {
    /// By place.
    states: Vec<NodeState>,
    /// By the index of the parameter.
    uses: Vec<Use>,
    /// The members of the whole query before this place are counted in `uses`.
    counted: Place,
}

impl Usage {
    pub(super) fn new(parameters: usize) -> Self {
        Self { states: Vec::new(), uses: vec![Use::Unread; parameters], counted: ROOT }
    }

    pub(super) fn state(&self, place: Place) -> NodeState {
        self.states.get(place).copied().unwrap_or_default()
    }

    #[expect(clippy::indexing_slicing, reason = "the list has just been made long enough")]
    pub(super) fn state_mut(&mut self, place: Place) -> &mut NodeState {
        if self.states.len() <= place {
            self.states.resize(place + 16, NodeState::default());
        }
        &mut self.states[place]
    }

    pub(super) fn is_hidden(&self, place: Place) -> bool {
        matches!(self.state(place).shown, Shown::Hidden | Shown::Denied | Shown::Refused)
    }

    /// Whether the type has asked for the value, and has not turned out to have no use for its name.
    pub(super) fn is_taken(&self, place: Place) -> bool {
        !matches!(self.state(place).shown, Shown::Never | Shown::Hidden | Shown::Denied)
    }

    pub(super) fn is_read(&self, parameter: usize) -> bool {
        self.uses.get(parameter) == Some(&Use::Read)
    }

    /// Counts the members at the top that come before `member`. The search must have finished with
    /// those.
    pub(super) fn read_members_before(&mut self, tree: &Tree<'_>, member: Place) {
        let first = tree.node(ROOT).map_or(member, |root| root.known_members().start);
        (first.max(self.counted)..member).for_each(|place| self.count(tree, place));
        self.counted = member;
    }

    pub(super) fn take_uses(&mut self, tree: &Tree<'_>) -> Vec<Use> {
        self.count(tree, ROOT);
        std::mem::take(&mut self.uses)
    }

    /// Marks the parameters at and below `place`.
    fn count(&mut self, tree: &Tree<'_>, place: Place) {
        let Some(node) = tree.node(place) else { return };
        let own = tree.own_parameters(place).map(|(index, _)| index);
        match self.state(place).shown {
            Shown::Text if node.contents.has_keys => self.mark(own, Use::Read),
            Shown::Text | Shown::Never | Shown::Null => {
                self.mark(node.parameters.iter().copied(), Use::Read);
            }
            Shown::List => {
                self.mark(own, Use::Read);
                node.known_items().for_each(|item| self.count(tree, item));
            }
            Shown::Object => {
                if !matches!(node.contents.values, Values::None) {
                    self.mark(own, Use::Unknown);
                }
                node.known_members().for_each(|member| self.count(tree, member));
            }
            Shown::Hidden => {}
            Shown::Denied => self.mark(node.parameters.iter().copied(), Use::Unknown),
            Shown::Refused => self.mark(node.parameters.iter().copied(), Use::TooManyKeys),
        }
    }

    fn mark(&mut self, parameters: impl Iterator<Item = usize>, new: Use) {
        for parameter in parameters {
            if let Some(old) = self.uses.get_mut(parameter) {
                *old = new.max(*old);
            }
        }
    }
}
