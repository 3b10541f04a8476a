//! Arranges parameters in each of the ways that a type may want them.
//!
//! `page[size]=5` is `size` in the family `page`, a whole name, or a pair of texts.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use smallvec::{SmallVec, smallvec};

use crate::service::extract::faults::fault::Problem;
use crate::service::extract::faults::input::Place;

pub(super) const REPEATED: &str = "This parameter is given more than once.";
pub(super) const NO_VALUE: &str = "Expected a value, with no more brackets in the name.";

pub(super) const ROOT: Place = 0;

/// Most nodes have one or two of each, and a query has several nodes for each parameter.
type Few = SmallVec<[usize; 2]>;

pub(super) struct Parameter<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) value: Cow<'a, str>,
}

#[derive(Default)]
pub(super) struct Node<'a> {
    pub(super) parent: Place,
    /// Its name in its parent.
    pub(super) key: &'a str,
    /// The name of a parameter, as far as it leads here.
    pub(super) prefix: &'a str,
    /// The indexes of the parameters at or below it.
    pub(super) parameters: Few,
    pub(super) members: Few,
    /// For a name, its values. For a value with commas, its pieces. For a pair, its two texts.
    pub(super) values: Few,
    pub(super) text: Option<&'a str>,
    /// For a value, whether its name ends in `[]`.
    pub(super) is_item: bool,
}

impl<'a> Node<'a> {
    /// Its key as the index of a list. Only the order counts, so a huge one costs nothing.
    pub(super) fn index(&self) -> Option<(usize, &'a str)> {
        let digits = self.key.trim_start_matches('0');
        digits.bytes().all(|byte| byte.is_ascii_digit()).then_some((digits.len(), digits))
    }
}

pub(super) struct Tree<'a> {
    pub(super) nodes: Vec<Node<'a>>,
    pub(super) whole_names: Vec<Place>,
    pub(super) pairs: Vec<Place>,
    /// For each parameter: its place in its family, if its brackets are in order, and its whole name.
    pub(super) places: Vec<(Option<Place>, Place)>,
    /// By parent and key. Whole names have no parent.
    named: HashMap<(Option<Place>, &'a str), Place>,
}

/// `a[b][]` is `a`, `b` and the empty key, each with the length of the name so far.
fn keys(name: &str) -> Option<SmallVec<[(&str, usize); 4]>> {
    let (base, mut rest) = name.split_at(name.find('[').unwrap_or(name.len()));
    let mut keys: SmallVec<_> = smallvec![(base, base.len())];
    while !rest.is_empty() {
        let key;
        (key, rest) = rest.strip_prefix('[')?.split_once(']')?;
        keys.push((key, name.len() - rest.len()));
    }
    Some(keys)
}

impl<'a> Tree<'a> {
    pub(super) fn new(parameters: &'a [Parameter<'a>]) -> Self {
        let root = Node { parameters: (0..parameters.len()).collect(), ..Node::default() };
        let count = parameters.len();
        let mut tree = Self {
            nodes: Vec::with_capacity(8 * count + 1),
            whole_names: Vec::with_capacity(count),
            pairs: Vec::with_capacity(count),
            places: Vec::with_capacity(count),
            named: HashMap::with_capacity(3 * count),
        };
        tree.push(root);
        let mut in_items = HashSet::new();
        for (index, Parameter { name, value }) in parameters.iter().enumerate() {
            let in_family = tree.add_to_family(index, name, value, &mut in_items);
            let (whole, is_new) = tree.group(None, name, name, index);
            tree.whole_names.extend(is_new.then_some(whole));
            tree.add_value(whole, value, index, name.ends_with("[]"));
            tree.places.push((in_family, whole));

            let pair = tree.push(Node { parameters: smallvec![index], ..Node::default() });
            for text in [name, value] {
                tree.add_text(pair, text, index, false);
            }
            tree.pairs.push(pair);
        }
        tree
    }

    /// The place that a field's name, such as `page[size]`, stands for.
    pub(super) fn find(&self, field: &str) -> Option<Place> {
        let step = |parent, (key, _)| self.named.get(&(Some(parent), key)).copied();
        let in_family = keys(field).and_then(|keys| keys.into_iter().try_fold(ROOT, step));
        in_family.or_else(|| self.named.get(&(None, field)).copied())
    }

    pub(super) fn node(&self, place: Place) -> Option<&Node<'a>> {
        self.nodes.get(place)
    }

    /// The text of a value, or of a name that has just one.
    pub(super) fn text(&self, node: &Node<'a>) -> Result<&'a str, Problem> {
        let detail = match (node.text, node.values.as_slice()) {
            (Some(text), _) => return Ok(text),
            (_, &[only]) => return Ok(self.node(only).and_then(|it| it.text).unwrap_or_default()),
            (_, []) => NO_VALUE,
            _ => REPEATED,
        };
        Err(Problem::WrongValue(detail.to_owned()))
    }

    pub(super) fn is_family(&self, place: Place) -> bool {
        let is_item = |&value: &Place| self.node(value).is_some_and(|it| it.is_item);
        self.node(place).is_some_and(|it| {
            it.parent == ROOT && !it.key.contains('[') && it.values.iter().all(is_item)
        })
    }

    fn add_to_family(
        &mut self,
        index: usize,
        name: &'a str,
        value: &'a str,
        in_items: &mut HashSet<(Place, &'a str)>,
    ) -> Option<Place> {
        let mut keys = keys(name)?;
        let is_item = keys.len() > 1 && keys.last().is_some_and(|(key, _)| key.is_empty());
        keys.truncate(keys.len() - usize::from(is_item));
        let mut place = ROOT;
        for (key, end) in keys {
            let (prefix, rest) = name.split_at(end);
            if key.is_empty() && place != ROOT {
                // In `a[][x]=1&a[][y]=2&a[][x]=3`, a name that comes again begins the next item.
                let last = self.named.get(&(Some(place), key));
                if !rest.contains("[]")
                    && last.is_some_and(|&last| in_items.contains(&(last, rest)))
                {
                    self.named.remove(&(Some(place), key));
                }
            }
            let (child, is_new) = self.group(Some(place), key, prefix, index);
            if let Some(parent) = self.nodes.get_mut(place).filter(|_| is_new) {
                parent.members.push(child);
            }
            in_items.extend(key.is_empty().then_some((child, rest)));
            place = child;
        }
        self.add_value(place, value, index, is_item);
        Some(place)
    }

    /// Also tells whether it is new.
    fn group(
        &mut self,
        parent: Option<Place>,
        key: &'a str,
        prefix: &'a str,
        index: usize,
    ) -> (Place, bool) {
        let place = *self.named.entry((parent, key)).or_insert(self.nodes.len());
        if let Some(known) = self.nodes.get_mut(place) {
            known.parameters.push(index);
            return (place, false);
        }
        let parent = parent.unwrap_or(ROOT);
        (
            self.push(Node {
                parent,
                key,
                prefix,
                parameters: smallvec![index],
                ..Node::default()
            }),
            true,
        )
    }

    fn add_value(&mut self, group: Place, text: &'a str, index: usize, is_item: bool) {
        let value = self.add_text(group, text, index, is_item);
        for piece in text.split(',').filter(|piece| piece.len() < text.len()) {
            self.add_text(value, piece, index, false);
        }
    }

    fn add_text(&mut self, parent: Place, text: &'a str, index: usize, is_item: bool) -> Place {
        let place = self.push(Node {
            parent,
            text: Some(text),
            is_item,
            parameters: smallvec![index],
            ..Node::default()
        });
        self.nodes.get_mut(parent).into_iter().for_each(|parent| parent.values.push(place));
        place
    }

    fn push(&mut self, node: Node<'a>) -> Place {
        self.nodes.push(node);
        self.nodes.len() - 1
    }
}
