//! Arranges the parameters of a query as objects and lists, in the way that a type asks for.
//!
//! `page[size]=5` can be read as the member `size` of an object `page`, as one member with the
//! *whole name* `page[size]`, or as a pair of texts. So a node gets its children only when a type
//! asks for them. A `Place` is the index of a node.
//!
//! The *keys* of that name are `page` and `size`. A *family* is all parameters with the same first
//! key.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::name::{Key, Parameter};
use super::text::Slice;
use crate::search::input::Place;

pub(super) const ROOT: Place = 0;

/// This bounds the memory that a query takes.
const MAX_NODES: usize = 50_000;

/// A recursive type may copy a value again at each level above it. So a node counts once more
/// against the limit for each this many levels.
const LEVELS_FOR_A_NODE: usize = 4;

/// Indexes of parameters. Most nodes have one or two.
pub(super) type Indexes = SmallVec<[usize; 2]>;

pub(super) struct Node<'a> {
    /// Its name in its parent.
    pub(super) key: &'a str,
    /// The parameters at or below it.
    pub(super) parameters: Indexes,
    pub(super) kind: Kind<'a>,
    pub(super) contents: Contents<'a>,
    depth: usize,
    /// `None` until a type asks for the node as an object. `items` is the same for a list.
    members: Option<Range<Place>>,
    items: Option<Range<Place>>,
}

#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    /// The parameters whose names begin with the same `length` bytes.
    Name { length: usize },
    /// The value of a parameter, or a piece of one between commas.
    Text { text: Slice<'a>, is_piece: bool },
    /// The name and the value of a parameter, as a list of two.
    Pair,
}

/// What a node holds. It is worked out once, since a node may be shown many times.
#[derive(Clone, Copy, Default)]
pub(super) struct Contents<'a> {
    pub(super) values: Values<'a>,
    /// Whether one of its parameters has more keys.
    pub(super) has_keys: bool,
}

/// The values of the parameters whose names end at a node, or have only `[]` after it.
#[derive(Clone, Copy, Default)]
pub(super) enum Values<'a> {
    #[default]
    None,
    One {
        text: Slice<'a>,
        is_item: bool,
    },
    Several,
}

/// The names under which an object gets its members.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// The fields of a struct. At the top, those may have brackets themselves.
    Fields(&'static [&'static str]),
    /// The next key of each name.
    Keys,
    /// Each name as it is, brackets and all.
    WholeNames,
    /// For a type that does not say which it wants: `a`, `a[b]` and `a[b][c]` for `a[b][c]=1`.
    EveryPrefix,
}

pub(super) struct Tree<'a> {
    pub(super) parameters: &'a [Parameter<'a>],
    nodes: Vec<Node<'a>>,
    /// What the nodes that were asked for count as, against `MAX_NODES`.
    weight: usize,
}

impl<'a> Node<'a> {
    fn new(key: &'a str, parameters: Indexes, kind: Kind<'a>) -> Self {
        Self {
            key,
            parameters,
            kind,
            contents: Contents::default(),
            depth: 0,
            members: None,
            items: None,
        }
    }

    fn named(key: Key<'a>, parameters: Indexes) -> Self {
        Self::new(key.text, parameters, Kind::Name { length: key.end })
    }

    fn whole_value(text: Slice<'a>, parameter: usize) -> Self {
        Self::new("", smallvec![parameter], Kind::Text { text, is_piece: false })
    }

    /// A text that is not split at its commas again.
    fn piece(text: Slice<'a>, parameter: usize) -> Self {
        Self::new("", smallvec![parameter], Kind::Text { text, is_piece: true })
    }

    /// Its members, if a type has asked for them.
    pub(super) fn known_members(&self) -> Range<Place> {
        self.members.clone().unwrap_or_default()
    }

    pub(super) fn known_items(&self) -> Range<Place> {
        self.items.clone().unwrap_or_default()
    }
}

impl<'a> Tree<'a> {
    pub(super) fn new(parameters: &'a [Parameter<'a>]) -> Self {
        let mut nodes = Vec::with_capacity(MAX_NODES.min(2 * parameters.len() + 1));
        nodes.push(Node::new("", (0..parameters.len()).collect(), Kind::Name { length: 0 }));
        Self { parameters, nodes, weight: 1 }
    }

    pub(super) fn node(&self, place: Place) -> Option<&Node<'a>> {
        self.nodes.get(place)
    }

    pub(super) fn parameters_at(
        &self,
        place: Place,
    ) -> impl Iterator<Item = (usize, &'a Parameter<'a>)> {
        let indexes = self.node(place).into_iter().flat_map(|node| &node.parameters);
        indexes.filter_map(|&index| Some((index, self.parameters.get(index)?)))
    }

    /// The parameters whose names end at `place`, or have only `[]` after it.
    pub(super) fn own_parameters(
        &self,
        place: Place,
    ) -> impl Iterator<Item = (usize, &'a Parameter<'a>)> {
        self.parameters_at(place).filter(move |(_, it)| self.next_key(place, it).is_none())
    }

    pub(super) fn contents(&self, place: Place) -> Contents<'a> {
        self.node(place).map(|node| node.contents).unwrap_or_default()
    }

    /// The name of a parameter, as far as it leads to `place`.
    pub(super) fn prefix(&self, place: Place) -> &'a str {
        let name = self.parameters_at(place).next().map_or("", |(_, it)| &it.name);
        match self.node(place).map(|node| node.kind) {
            Some(Kind::Name { length }) => name.get(..length).unwrap_or(name),
            _ => name,
        }
    }

    /// The members of `place`. They keep the naming that they were first asked for in.
    pub(super) fn members(&mut self, place: Place, naming: Naming) -> Range<Place> {
        if let Some(known) = self.node(place).and_then(|node| node.members.clone()) {
            return known;
        }
        let members = match naming {
            Naming::Fields(fields) if place == ROOT => self.root_fields(fields),
            Naming::Fields(fields) => {
                self.by_next_key(place).into_iter().filter(|it| fields.contains(&it.key)).collect()
            }
            Naming::Keys => self.by_next_key(place),
            Naming::WholeNames => {
                group(self.parameters_at(place).map(|(index, it)| (whole_name(it), index)))
            }
            Naming::EveryPrefix => self.every_prefix(),
        };
        let members = self.add(place, members);
        if let Some(node) = self.nodes.get_mut(place) {
            node.members = Some(members.clone());
        }
        members
    }

    pub(super) fn forget_members(&mut self, place: Place) {
        if let Some(node) = self.nodes.get_mut(place) {
            node.members = None;
        }
    }

    pub(super) fn items(&mut self, place: Place) -> Range<Place> {
        let Some(node) = self.node(place) else { return Range::default() };
        if let Some(known) = node.items.clone() {
            return known;
        }
        let parameters = || self.parameters_at(place);
        let items = match node.kind {
            _ if place == ROOT => {
                parameters().map(|(index, _)| Node::new("", smallvec![index], Kind::Pair)).collect()
            }
            Kind::Pair => parameters()
                .flat_map(|(index, it)| {
                    [&it.name, &it.value].map(|text| Node::piece(text.slice(), index))
                })
                .collect(),
            Kind::Text { text, .. } => {
                parameters().flat_map(|(index, _)| pieces(text, index)).collect()
            }
            Kind::Name { .. } => self.values_and_indexes(place),
        };
        let items = self.add(place, items);
        if let Some(node) = self.nodes.get_mut(place) {
            node.items = Some(items.clone());
        }
        items
    }

    /// Whether a node has been left without its children, for want of room.
    pub(super) fn is_overfull(&self) -> bool {
        self.weight > MAX_NODES
    }

    fn add(&mut self, parent: Place, nodes: Vec<Node<'a>>) -> Range<Place> {
        let depth = self.node(parent).map_or(0, |it| it.depth) + 1;
        self.weight += nodes.len() * (1 + depth / LEVELS_FOR_A_NODE);
        if self.is_overfull() {
            return Range::default();
        }
        let (first, end) = (self.nodes.len(), self.nodes.len() + nodes.len());
        if end > self.nodes.capacity() {
            // Plain doubling could reserve room for nearly twice the limit.
            self.nodes.reserve_exact(MAX_NODES.min(2 * end) - first);
        }
        for node in nodes {
            let contents = self.contents_of(&node);
            self.nodes.push(Node { contents, depth, ..node });
        }
        first..end
    }

    fn contents_of(&self, node: &Node<'a>) -> Contents<'a> {
        let mut contents = Contents::default();
        match node.kind {
            Kind::Text { text, .. } => contents.values = Values::One { text, is_item: false },
            Kind::Pair => contents.values = Values::Several,
            Kind::Name { length } => {
                for parameter in
                    node.parameters.iter().filter_map(|&index| self.parameters.get(index))
                {
                    match (parameter.key_after(length), contents.values) {
                        (Some(_), _) => contents.has_keys = true,
                        (None, Values::None) => {
                            contents.values = Values::One {
                                text: parameter.value.slice(),
                                is_item: parameter.is_item(),
                            }
                        }
                        (None, _) => contents.values = Values::Several,
                    }
                }
            }
        }
        contents
    }

    fn next_key(&self, place: Place, parameter: &'a Parameter<'a>) -> Option<Key<'a>> {
        match self.node(place)?.kind {
            _ if place == ROOT => Some(parameter.first_key()),
            Kind::Name { length } => parameter.key_after(length),
            _ => None,
        }
    }

    /// One node for each field of the struct that the query has parameters for.
    fn root_fields(&self, fields: &'static [&'static str]) -> Vec<Node<'a>> {
        let member = |&field: &&'static str| {
            let under = self.parameters_at(ROOT).filter(|(_, it)| it.is_under(field));
            Node::named(
                Key { text: field, end: field.len() },
                under.map(|(index, _)| index).collect(),
            )
        };
        let mut members: Vec<_> =
            fields.iter().map(member).filter(|it| !it.parameters.is_empty()).collect();
        members.sort_by_key(|it| it.parameters.first().copied());
        members
    }

    /// One node for each key that follows `place` in the names below it.
    fn by_next_key(&self, place: Place) -> Vec<Node<'a>> {
        let mut groups = Groups::default();
        let mut in_last_item = HashSet::new();
        for (index, parameter) in self.parameters_at(place) {
            let Some(key) = self.next_key(place, parameter) else { continue };
            // In `a[][x]=1&a[][y]=2&a[][x]=3`, a name that comes again begins the next item.
            let rest = parameter.after(key.end);
            if key.text.is_empty()
                && place != ROOT
                && !rest.contains("[]")
                && !in_last_item.insert(rest)
            {
                groups.close(key);
                in_last_item = HashSet::from([rest]);
            }
            groups.add(key, index);
        }
        groups.nodes
    }

    /// The nodes for [`Naming::EveryPrefix`]: first the families, and then each longer name before
    /// those that start with it.
    fn every_prefix(&self) -> Vec<Node<'a>> {
        let families = self.parameters_at(ROOT).map(|(index, it)| (it.first_key(), index));
        let longer = self.parameters_at(ROOT).flat_map(|(index, parameter)| {
            let keys = std::iter::successors(Some(parameter.first_key()), |key| {
                parameter.key_after(key.end)
            });
            let inner_ends = keys.skip(1).filter(|key| !key.text.is_empty()).map(|key| key.end);
            let ends = inner_ends.chain(parameter.is_item().then_some(parameter.name.len()));
            let longer = ends.filter(|&end| end > parameter.first_key().end);
            longer
                .filter_map(move |end| Some((Key { text: parameter.name.get(..end)?, end }, index)))
        });
        group(families.chain(longer))
    }

    /// The items of a list: first those of `ids=1,2` and `ids[]=3`, and then those of `ids[0]=4` in
    /// the order of their indexes.
    fn values_and_indexes(&self, place: Place) -> Vec<Node<'a>> {
        let mut items = Vec::new();
        for (index, parameter) in self.own_parameters(place).filter(|(_, it)| !it.value.is_empty())
        {
            if parameter.is_item() {
                items.push(Node::whole_value(parameter.value.slice(), index));
            } else {
                items.extend(pieces(parameter.value.slice(), index));
            }
        }
        let mut indexed = self.by_next_key(place);
        indexed.retain(|it| it.key.bytes().all(|byte| byte.is_ascii_digit()));
        // Only the order of indexes counts, so a huge one costs nothing.
        indexed.sort_by_key(|it| {
            let digits = it.key.trim_start_matches('0');
            (digits.len(), digits)
        });
        items.extend(indexed);
        items
    }
}

fn whole_name<'a>(parameter: &'a Parameter<'a>) -> Key<'a> {
    Key { text: &parameter.name, end: parameter.name.len() }
}

/// One node for each part of a value between its commas.
fn pieces(text: Slice<'_>, parameter: usize) -> impl Iterator<Item = Node<'_>> {
    text.pieces().map(move |piece| Node::piece(piece, parameter))
}

/// One node for each key, in the order in which the keys first come.
#[derive(Default)]
struct Groups<'a> {
    nodes: Vec<Node<'a>>,
    by_key: HashMap<&'a str, usize>,
}

impl<'a> Groups<'a> {
    fn add(&mut self, key: Key<'a>, parameter: usize) {
        let index = *self.by_key.entry(key.text).or_insert(self.nodes.len());
        match self.nodes.get_mut(index) {
            Some(node) => node.parameters.push(parameter),
            None => self.nodes.push(Node::named(key, smallvec![parameter])),
        }
    }

    /// The next parameter with this key begins a node of its own.
    fn close(&mut self, key: Key<'a>) {
        self.by_key.remove(key.text);
    }
}

fn group<'a>(keys: impl Iterator<Item = (Key<'a>, usize)>) -> Vec<Node<'a>> {
    let mut groups = Groups::default();
    keys.for_each(|(key, parameter)| groups.add(key, parameter));
    groups.nodes
}
