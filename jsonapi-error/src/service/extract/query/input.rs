//! A query as the input of a search for faults.
//!
//! The query crates read either flat names (`rename = "page[size]"`) or nested
//! structs, and none says which parameters a type left unread. This does all three.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashSet;

use super::likeness::Likeness;
use super::readings::{Reading, Readings};
use super::tree::{NO_VALUE, Node, Parameter, REPEATED, ROOT, Tree};
use crate::service::extract::faults::fault::{Fault, Problem, Seen};
use crate::service::extract::faults::input::{Input, Members, Place, View, Want};
use crate::service::extract::faults::wording::{self, NOT_VALID};

#[derive(Clone, Copy, Default, PartialEq)]
enum Use {
    #[default]
    Open,
    Unknown,
    /// As `Unknown`, where a field has its name and wants more brackets.
    Misshapen,
    /// A field has its whole name.
    Claimed,
}

pub(super) struct Query<'a> {
    parameters: &'a [Parameter<'a>],
    tree: Tree<'a>,
    readings: Readings,
    uses: Vec<Cell<Use>>,
    /// What the type wanted of the whole query.
    shape: Cell<Option<Want>>,
}

impl<'a> Query<'a> {
    pub(super) fn new(parameters: &'a [Parameter<'a>]) -> Self {
        let tree = Tree::new(parameters);
        let (readings, uses) = (Readings::new(&tree), vec![Cell::default(); parameters.len()]);
        Self { parameters, tree, readings, uses, shape: Cell::new(None) }
    }

    /// The parameters that were not read, and may not be ignored.
    pub(super) fn unknown(&self, is_reserved: fn(&str) -> bool) -> impl Iterator<Item = &str> {
        let names = self.parameters.iter().map(|parameter| &*parameter.name).zip(&self.uses);
        names.filter_map(move |(name, used)| match used.get() {
            Use::Unknown => is_reserved(name).then_some(name),
            Use::Misshapen => Some(name),
            Use::Open | Use::Claimed => None,
        })
    }

    pub(super) fn set_unknown(&self, parameter: usize) {
        self.set_use(&[parameter], Use::Unknown);
    }

    /// The parameter at fault, or the family in which one is.
    pub(super) fn name_for(&self, place: Place, problem: &Problem) -> &str {
        let Some(node) = self.node(place).filter(|_| place != ROOT) else { return "" };
        let first = node.parameters.first().and_then(|&index| self.parameters.get(index));
        match problem {
            Problem::Missing(_) | Problem::Repeated(_) | Problem::Unknown(_) => node.prefix,
            _ if problem.is_no_form() && !node.members.is_empty() => node.prefix,
            _ => first.map_or("", |parameter| &parameter.name),
        }
    }

    pub(super) fn is_flattened(&self) -> bool {
        matches!(self.shape.get(), Some(Want::Flattened | Want::Tagged))
    }

    /// Those whose parameters all have brackets, and so have whole names too.
    pub(super) fn families(&self) -> impl Iterator<Item = Place> {
        self.node(ROOT)
            .into_iter()
            .flat_map(|root| &root.members)
            .copied()
            .filter(|&it| self.tree.is_family(it))
    }

    /// For each parameter: its name, its place in its family, and the place of its whole name.
    pub(super) fn places(&self) -> impl Iterator<Item = (&str, Option<Place>, Place)> {
        let places = self.parameters.iter().zip(&self.tree.places);
        places.map(|(parameter, &(in_family, whole))| (&*parameter.name, in_family, whole))
    }

    /// Those two places, for each name in `family`.
    pub(super) fn whole_names_in(&self, family: Place) -> impl Iterator<Item = (Place, Place)> {
        let parameters = self.node(family).into_iter().flat_map(|it| &it.parameters);
        let places = parameters.filter_map(|&index| self.tree.places.get(index));
        let mut seen = HashSet::new();
        places.filter_map(move |&(member, whole)| seen.insert(whole).then_some((member?, whole)))
    }

    /// False if the type has seen the name of `place`, and has no field for it.
    pub(super) fn is_taken(&self, place: Place) -> bool {
        self.uses_at(place).all(|it| matches!(it, Use::Open | Use::Claimed))
    }

    pub(super) fn likeness(&self, place: Place) -> Likeness {
        self.readings.likeness(&self.tree, place)
    }

    pub(super) fn is_hidden(&self, place: Place) -> bool {
        matches!(self.reading(place), Reading::Hidden | Reading::Refused)
    }

    pub(super) fn is_refused(&self, parameter: usize) -> bool {
        let in_family = self.tree.places.get(parameter).and_then(|places| places.0);
        let mut upwards = std::iter::successors(in_family, |&it| {
            self.node(it).map(|node| node.parent).filter(|_| it != ROOT)
        });
        upwards.any(|place| self.reading(place) == Reading::Refused)
    }

    /// A copy of a repeated parameter is a list, which the client did not mean to send.
    pub(super) fn reworded(&self, place: Place, problem: Problem) -> Problem {
        let is_repeated =
            self.node(place).is_some_and(|it| it.text.is_none() && it.values.len() > 1);
        match problem {
            Problem::WrongType(_) if is_repeated => Problem::WrongValue(REPEATED.to_owned()),
            other => other,
        }
    }

    pub(super) fn hide(&self, place: Place) {
        self.readings.set(place, Reading::Hidden);
    }

    fn node(&self, place: Place) -> Option<&Node<'a>> {
        self.tree.node(place)
    }

    fn reading(&self, place: Place) -> Reading {
        self.readings.get(&self.tree, place)
    }

    fn uses_at(&self, place: Place) -> impl Iterator<Item = Use> {
        let parameters = self.node(place).into_iter().flat_map(|node| &node.parameters);
        parameters.filter_map(|&index| self.uses.get(index)).map(Cell::get)
    }

    fn set_use(&self, parameters: &[usize], new: Use) {
        let uses = parameters.iter().filter_map(|&index| self.uses.get(index));
        uses.filter(|it| it.get() != Use::Claimed).for_each(|it| it.set(new));
    }

    fn leave_unread<'p>(&self, places: impl IntoIterator<Item = &'p Place>) {
        let nodes = places.into_iter().filter_map(|&place| self.node(place));
        nodes.for_each(|node| self.set_use(&node.parameters, Use::Unknown));
    }

    fn named<'p>(&self, places: impl IntoIterator<Item = &'p Place>) -> Members<'a> {
        let visible = places.into_iter().filter(|&&place| !self.is_hidden(place));
        visible.filter_map(|&place| Some((Cow::Borrowed(self.node(place)?.key), place))).collect()
    }

    fn view_root(&self, root: &Node<'a>, want: Want) -> View<'a> {
        let want = self.shape.get().filter(|_| want == Want::Look).unwrap_or(want);
        let is_first_look = self.shape.replace(Some(want)) != Some(want);
        match want {
            Want::Option if self.parameters.is_empty() => View::Null,
            Want::Option => View::Present,
            // `Query<()>` is an endpoint that takes no parameters.
            Want::Unit => {
                self.set_use(&root.parameters, Use::Unknown);
                View::Null
            }
            Want::List => View::List(self.tree.pairs.clone()),
            Want::Struct(fields) => {
                let found = fields
                    .iter()
                    .filter_map(|&field| Some((Cow::Borrowed(field), self.tree.find(field)?)));
                let mut members: Members<'a> = found.collect();
                members.sort_by_key(|&(_, place)| place);
                if is_first_look {
                    self.set_use(&root.parameters, Use::Unknown);
                    for (field, place) in &members {
                        self.claim(field, *place);
                    }
                }
                members.retain(|&(_, place)| self.reading(place) != Reading::Hidden);
                View::Object(members)
            }
            Want::Flattened | Want::Tagged => {
                let has_brackets =
                    |place: &&Place| self.node(**place).is_some_and(|it| it.key.contains('['));
                View::Object(self.named(
                    root.members.iter().chain(self.tree.whole_names.iter().filter(has_brackets)),
                ))
            }
            _ => View::Object(self.named(&self.tree.whole_names)),
        }
    }

    fn claim(&self, field: &str, place: Place) {
        let Some(node) = self.node(place) else { return };
        self.set_use(&node.parameters, Use::Open);
        for value in
            node.values.iter().filter(|_| field.contains('[')).filter_map(|&it| self.node(it))
        {
            self.set_use(&value.parameters, Use::Claimed);
        }
    }

    /// JSON:API's own lists (`include`, `sort`, `fields`) are comma-separated.
    fn items(&self, place: Place, node: &Node<'a>) -> Result<View<'a>, Problem> {
        let mut items = Vec::new();
        let own = [place];
        for &value in if node.text.is_some() { &own[..] } else { &node.values[..] } {
            match self.node(value) {
                // One of a pair's two texts.
                Some(_) if node.prefix.is_empty() && node.text.is_none() => items.push(value),
                Some(Node { text: Some(""), .. }) | None => {}
                Some(it)
                    if it.values.is_empty()
                        || (it.is_item
                            && value != place
                            && self.reading(value) != Reading::Split) =>
                {
                    items.push(value);
                }
                Some(it) => items.extend(&it.values),
            }
        }
        let index = |&member: &Place| Some((self.node(member)?.index()?, member));
        let mut indexed: Vec<_> = node.members.iter().filter_map(index).collect();
        if indexed.is_empty() && node.values.is_empty() && node.text.is_none() {
            return self.tree.text(node).map(|_| View::Null);
        }
        indexed.sort_unstable();
        items.extend(indexed.into_iter().map(|(_, member)| member));
        for other in
            node.members.iter().filter(|it| index(it).is_none()).filter_map(|&it| self.node(it))
        {
            self.set_use(&other.parameters, Use::Unknown);
        }
        Ok(View::List(items))
    }
}

impl Input for Query<'_> {
    fn size(&self) -> usize {
        self.tree.nodes.len()
    }

    fn max_depth(&self) -> usize {
        // The query, a name before its brackets, and the pieces of a value.
        super::MAX_BRACKETS + 3
    }

    fn is_untyped(&self) -> bool {
        true
    }

    fn view(&self, place: Place, want: Want) -> Result<View<'_>, Problem> {
        let node = self.node(place).ok_or_else(|| Problem::WrongValue(NOT_VALID.to_owned()))?;
        let is_any = matches!(want, Want::Any | Want::Buffer | Want::Tagged | Want::Look);
        let has_items = node.text.is_none()
            && (node.values.len() > 1
                || node.values.iter().any(|&it| self.node(it).is_some_and(|it| it.is_item)));
        let want = match self.reading(place) {
            _ if place == ROOT => return Ok(self.view_root(node, want)),
            Reading::Null => return Ok(View::Null),
            Reading::Number if is_any => {
                let text = self.tree.text(node)?;
                return View::integer(text)
                    .map_or_else(|| View::parse(text.into(), Want::Float(f64::MAX)), Ok);
            }
            Reading::Bool if is_any => Want::Bool,
            Reading::List if is_any => Want::List,
            _ if is_any && !node.members.is_empty() => Want::Map,
            _ if is_any && has_items => Want::List,
            _ => want,
        };
        match want {
            Want::Option => {
                if self.reading(place) == Reading::Usual {
                    self.readings.set(place, Reading::Optional);
                }
                Ok(View::Present)
            }
            Want::Unit => Ok(View::Null),
            Want::List | Want::Tuple(_) => self.items(place, node),
            Want::Struct(_) | Want::Flattened | Want::Map => {
                let is_field = |member: &&Place| match (want, self.node(**member)) {
                    (Want::Struct(fields), Some(member)) => fields.contains(&member.key),
                    _ => true,
                };
                let is_empty = node.members.is_empty() && self.tree.text(node) == Ok("");
                self.leave_unread(node.members.iter().filter(|it| !is_field(it)));
                for value in node.values.iter().filter_map(|&it| self.node(it)) {
                    self.set_use(&value.parameters, Use::Misshapen);
                }
                if node.text.is_some() || (is_empty && self.reading(place) == Reading::Optional) {
                    return Err(Problem::WrongType(
                        "Expected more brackets in the name.".to_owned(),
                    ));
                }
                Ok(View::Object(self.named(node.members.iter().filter(is_field))))
            }
            _ => {
                let text = self.tree.text(node)?;
                self.leave_unread(&node.members);
                View::parse(text.into(), if want == Want::Bytes { Want::Text } else { want })
            }
        }
    }

    fn json(&self, place: Place) -> Result<Cow<'_, str>, Problem> {
        match self.view(place, Want::Text)? {
            View::Text(text) => Ok(serde_json::Value::from(text).to_string().into()),
            _ => Err(Problem::WrongValue(NOT_VALID.to_owned())),
        }
    }

    fn reread(&self, place: Place, fault: &Fault) -> Option<Place> {
        let node = self.node(place).filter(|_| place != ROOT)?;
        let (old, text) =
            (self.reading(place), self.tree.text(node).ok().filter(|_| node.members.is_empty()));
        let is_guess = self.readings.own(place) != old;
        let expected = fault.expected.as_str();
        let is_copy = fault.seen != Seen::Unknown || self.is_flattened();
        let (new, from) = match &fault.problem {
            // The parameter is then unknown, unless the type has it in its other form.
            Problem::Unknown(_) => (Reading::Hidden, ROOT),
            Problem::WrongType(_) if is_guess => (Reading::Text, place),
            _ if !matches!(old, Reading::Usual | Reading::Optional | Reading::Text) => return None,
            // Other fields have the whole names of this family.
            Problem::WrongValue(detail)
                if detail == NO_VALUE && self.uses_at(place).all(|it| it == Use::Claimed) =>
            {
                (Reading::Hidden, ROOT)
            }
            _ if text == Some("") && old == Reading::Optional => {
                self.set_use(&node.parameters, Use::Open);
                (Reading::Null, place)
            }
            Problem::Missing(_) => return None,
            _ if node.is_item && !node.values.is_empty() => (Reading::Split, node.parent),
            _ if !is_copy => return None,
            _ if (expected == "a sequence" || expected.starts_with("a tuple"))
                && Reading::List.suits(&self.tree, place) =>
            {
                (Reading::List, place)
            }
            _ if text == Some("") => (Reading::Null, place),
            _ if expected == "a boolean" && Reading::Bool.suits(&self.tree, place) => {
                (Reading::Bool, place)
            }
            _ if wording::is_number(expected) && Reading::Number.suits(&self.tree, place) => {
                (Reading::Number, place)
            }
            // A flattened map takes the whole names.
            _ if self.tree.is_family(place) && matches!(fault.seen, Seen::List | Seen::Object) => {
                (Reading::Refused, ROOT)
            }
            _ => return None,
        };
        self.readings.learn(&self.tree, place, new);
        (new != old).then_some(from)
    }
}
