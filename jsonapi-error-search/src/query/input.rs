//! Presents a query to the search in `../search`, which reads it into a type.
//!
//! A query has no shape of its own. `page[size]=5` is shown as `{"page": {"size": "5"}}` to a
//! struct with a field `page`, and as `{"page[size]": "5"}` to one with that renamed field. Here
//! `page` is called a *family*, and `page[size]` the *whole name*. `tree.rs` builds these
//! arrangements. This file chooses one by what the type asks for, and records the choice in
//! `usage.rs`.
//!
//! A type that flattens does not say which names it wants, so it gets `a[b][c]=1` under each of
//! `a`, `a[b]` and `a[b][c]`. Copying all that is below each of those would cost the square of the
//! name's length. So the first two are *hollow*: a copy gets an empty object, until the search has
//! found that the type reads that name.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::collections::HashSet;

use super::name::{self, Parameter};
use super::text::Slice;
use super::tree::{Contents, Kind, Naming, Node, ROOT, Tree, Values};
use super::usage::{Shown, Usage, Use};
use crate::search::fault_kind::FaultKind;
use crate::search::input::{Input, Place, View, Want};
use crate::search::wording;

pub(super) const REPEATED: &str = "This parameter is given more than once.";
pub(super) const NO_VALUE: &str = "Expected a value, with no more brackets in the name.";
const NO_KEYS: &str = "Expected more brackets in the name.";

pub(super) struct QueryInput<'a> {
    tree: RefCell<Tree<'a>>,
    usage: RefCell<Usage>,
    /// How the parameters at the top are named. It is chosen when the type first asks for them.
    naming: Cell<Option<Naming>>,
    has_copy: Cell<bool>,
}

impl<'a> QueryInput<'a> {
    pub(super) fn new(parameters: &'a [Parameter<'a>]) -> Self {
        let (tree, usage) = (Tree::new(parameters), Usage::new(parameters.len()));
        Self {
            tree: RefCell::new(tree),
            usage: RefCell::new(usage),
            naming: Cell::new(None),
            has_copy: Cell::new(false),
        }
    }

    /// What has become of each parameter. Call this when the search has ended.
    pub(super) fn uses(&self) -> Vec<Use> {
        self.usage.borrow_mut().take_uses(&self.tree.borrow())
    }

    /// The names, up to their first bracket, under which the type is known to take something. Call
    /// this when the search has ended.
    pub(super) fn taken_bases(&self) -> HashSet<&'a str> {
        let (tree, usage) = (self.tree.borrow(), self.usage.borrow());
        let members = tree.node(ROOT).map(Node::known_members).unwrap_or_default();
        let taken = members.filter(|&it| usage.is_taken(it)).map(|it| tree.prefix(it));
        taken.chain(self.fields().unwrap_or_default().iter().copied()).map(name::base).collect()
    }

    /// Whether the type has asked for a value without saying what it wants, as serde does to copy it.
    pub(super) fn has_copy(&self) -> bool {
        self.has_copy.get()
    }

    /// The fields of the type, if it has asked for a plain struct.
    pub(super) fn fields(&self) -> Option<&'static [&'static str]> {
        if let Some(Naming::Fields(fields)) = self.naming.get() { Some(fields) } else { None }
    }

    /// Whether `place` has parameters, and each of them has a flaw.
    pub(super) fn has_only_flawed(&self, place: Place) -> bool {
        let tree = self.tree.borrow();
        let mut parameters = tree.parameters_at(place).peekable();
        parameters.peek().is_some() && parameters.all(|(_, it)| it.flaw.is_some())
    }

    /// The name for `source.parameter`: that of the parameter at fault, or of its family if the
    /// fault is about a member of that.
    pub(super) fn name_for(&self, place: Place, kind: &FaultKind) -> &'a str {
        let tree = self.tree.borrow();
        let first = tree.parameters_at(place).next().map_or("", |(_, it)| &it.name);
        match kind {
            FaultKind::Missing(_) | FaultKind::Repeated(_) | FaultKind::Unknown(_) => {
                tree.prefix(place)
            }
            _ if place == ROOT
                || (tree.contents(place).has_keys && *kind == wording::no_form()) =>
            {
                tree.prefix(place)
            }
            _ => first,
        }
    }

    fn show(&self, place: Place, shown: Shown) {
        self.usage.borrow_mut().state_mut(place).shown = shown;
    }

    fn object(&self, place: Place, naming: Naming) -> View<'a> {
        let members = self.tree.borrow_mut().members(place, naming);
        self.show(place, Shown::Object);
        let usage = self.usage.borrow();
        View::Object(members.filter(|&member| !usage.is_hidden(member)).collect())
    }

    fn list(&self, place: Place) -> Result<View<'a>, FaultKind> {
        let items = self.tree.borrow_mut().items(place);
        if items.is_empty() && place != ROOT && matches!(self.contents(place).values, Values::None)
        {
            return Err(FaultKind::WrongValue(NO_VALUE.to_owned()));
        }
        self.show(place, Shown::List);
        Ok(View::List(items.collect()))
    }

    /// The text of a value, or of a name that has just one.
    fn text(&self, place: Place) -> Result<Slice<'a>, FaultKind> {
        let detail = match self.contents(place).values {
            Values::One { text, .. } => return Ok(text),
            Values::None => NO_VALUE,
            Values::Several => REPEATED,
        };
        Err(FaultKind::WrongValue(detail.to_owned()))
    }

    /// Whether the node stands for a name, and not for a piece of a value.
    fn is_name(&self, place: Place) -> bool {
        matches!(self.tree.borrow().node(place).map(|it| it.kind), Some(Kind::Name { .. }))
    }

    /// How a value is shown to a type that does not say what it wants.
    fn usual_want(&self, place: Place) -> Want {
        match self.contents(place) {
            Contents { has_keys: true, .. } => Want::Map,
            Contents { values: Values::Several | Values::One { is_item: true, .. }, .. } => {
                Want::List
            }
            _ => Want::Text,
        }
    }

    fn contents(&self, place: Place) -> Contents<'a> {
        self.tree.borrow().contents(place)
    }

    /// Whether it is just an empty text, as in `count=`.
    fn is_empty(&self, place: Place) -> bool {
        matches!(
            self.contents(place),
            Contents { values: Values::One { text, .. }, has_keys: false } if text.is_empty()
        )
    }

    fn view_root(&self, want: Want) -> Result<View<'a>, FaultKind> {
        let naming = match want {
            Want::Option if self.tree.borrow().parameters.is_empty() => return Ok(View::Null),
            Want::Option => return Ok(View::Present),
            // `Query<()>` is an endpoint that takes no parameters.
            Want::Unit => {
                self.object(ROOT, Naming::Fields(&[]));
                return Ok(View::Null);
            }
            Want::List => return self.list(ROOT),
            Want::Struct(fields) => Naming::Fields(fields),
            Want::Flattened | Want::Any | Want::Tagged => Naming::EveryPrefix,
            _ => Naming::WholeNames,
        };
        let naming = self.naming.get().unwrap_or(naming);
        self.naming.set(Some(naming));
        Ok(self.object(ROOT, naming))
    }

    /// For a struct or a map.
    fn view_object(&self, place: Place, naming: Naming) -> Result<View<'a>, FaultKind> {
        let is_optional = self.usage.borrow().state(place).is_optional;

        if !self.is_name(place)
            || (is_optional && self.is_empty(place))
            || self.is_under_whole_name(place)
        {
            return Err(FaultKind::WrongType(NO_KEYS.to_owned()));
        }
        Ok(self.object(place, naming))
    }

    /// Whether a map at the top has been given this value under a name with brackets.
    fn is_under_whole_name(&self, place: Place) -> bool {
        self.naming.get() == Some(Naming::WholeNames)
            && self.tree.borrow().prefix(place).contains('[')
    }

    /// Leaves the value out. Gives the place to read again from, which is the whole query.
    fn hide(&self, place: Place, shown: Shown) -> Place {
        self.show(place, shown);
        ROOT
    }

    /// Whether it is a member of the whole query.
    fn is_at_top(&self, place: Place) -> bool {
        self.tree.borrow().node(ROOT).is_some_and(|root| root.known_members().contains(&place))
    }

    /// Whether it is at the top, and all its parameters have more brackets.
    fn is_family(&self, place: Place) -> bool {
        let tree = self.tree.borrow();
        self.is_at_top(place)
            && tree.parameters_at(place).all(|(_, it)| it.name.len() > tree.prefix(place).len())
    }
}

impl Input for QueryInput<'_> {
    fn is_query(&self) -> bool {
        true
    }

    fn is_overfull(&self) -> bool {
        self.tree.borrow().is_overfull()
    }

    fn view(&self, place: Place, want: Want) -> Result<View<'_>, FaultKind> {
        if want.is_any() || want == Want::Flattened {
            self.has_copy.set(true);
        }
        let shown = self.usage.borrow().state(place).shown;
        let want = match (want, shown) {
            (_, Shown::Null) => return Ok(View::Null),
            (Want::AsBefore, Shown::List) => Want::List,
            _ if place == ROOT => want,
            (Want::AsBefore, Shown::Object) => Want::Map,
            (Want::AsBefore, _) => Want::Text,
            (Want::Any | Want::Tagged, _) if self.is_hollow(place) => {
                return Ok(View::Object(Vec::new()));
            }
            (Want::Any | Want::Tagged, _) => self.usual_want(place),
            // `price[gt]=5` is the variant `gt`.
            (Want::Enum(_), _) if self.contents(place).has_keys && self.text(place).is_err() => {
                Want::Map
            }
            _ => want,
        };
        match want {
            _ if place == ROOT => self.view_root(want),
            Want::Option => {
                self.usage.borrow_mut().state_mut(place).is_optional = true;
                Ok(View::Present)
            }
            Want::Unit => Ok(View::Null),
            Want::List | Want::Tuple(_) => self.list(place),
            Want::Struct(fields) => self.view_object(place, Naming::Fields(fields)),
            Want::Flattened | Want::Map => self.view_object(place, Naming::Keys),
            _ => {
                let text = self.text(place)?;
                self.show(place, Shown::Text);
                Ok(text.view())
            }
        }
    }

    fn name(&self, member: Place) -> Cow<'_, str> {
        self.tree.borrow().node(member).map_or("", |node| node.key).into()
    }

    fn json(&self, place: Place) -> Result<Cow<'_, str>, FaultKind> {
        match self.view(place, Want::Text)? {
            View::Text(text) => Ok(serde_json::Value::from(text).to_string().into()),
            _ => Err(FaultKind::not_valid()),
        }
    }

    fn try_to_excuse(&self, place: Place, kind: &FaultKind) -> Option<Place> {
        let state = self.usage.borrow().state(place);
        match kind {
            _ if place == ROOT || state.shown == Shown::Null => None,
            // Its parameters are then unknown, unless the type reads them under another name.
            FaultKind::Unknown(_) => Some(self.hide(place, Shown::Denied)),
            // The type wants one value for `page`. Another field may still take `page[size]`.
            FaultKind::WrongValue(detail) if detail == NO_VALUE && self.has_other_names(place) => {
                Some(self.hide(place, Shown::Refused))
            }
            // The map at the top wants objects as its values, so give it families and not whole names.
            FaultKind::WrongType(detail)
                if detail == NO_KEYS && self.is_under_whole_name(place) =>
            {
                self.naming.set(Some(Naming::Keys));
                self.tree.borrow_mut().forget_members(ROOT);
                Some(ROOT)
            }
            // `count=` for an `Option<u32>` is `None`.
            _ if state.is_optional && self.is_empty(place) => {
                self.show(place, Shown::Null);
                Some(place)
            }
            _ => None,
        }
    }

    fn hide_unread(&self, member: Place) {
        if self.usage.borrow().state(member).shown != Shown::Null {
            self.show(member, Shown::Hidden);
        }
    }

    fn may_split(&self, item: Place) -> bool {
        let kind = self.tree.borrow().node(item).map(|it| it.kind);
        matches!(kind, Some(Kind::Text { text, is_piece: false }) if text.contains(','))
    }

    fn has_other_names(&self, member: Place) -> bool {
        matches!(self.naming.get(), Some(Naming::Fields(_) | Naming::EveryPrefix))
            && self.is_family(member)
    }

    fn is_kept_from_map(&self, member: Place) -> bool {
        let tree = self.tree.borrow();

        if self.naming.get() != Some(Naming::EveryPrefix)
            || !self.is_at_top(member)
            || !tree.prefix(member).contains('[')
        {
            return false;
        }
        // A map gets a family or a whole name, and nothing in between.
        let mut usage = self.usage.borrow_mut();
        usage.read_members_before(&tree, member);
        let is_whole = |name: &str| name.len() == tree.prefix(member).len();
        !tree.parameters_at(member).any(|(index, it)| is_whole(&it.name) && !usage.is_read(index))
    }

    fn is_hollow(&self, place: Place) -> bool {
        let is_filled = |place| self.usage.borrow().state(place).is_filled;
        if self.naming.get() != Some(Naming::EveryPrefix) || is_filled(ROOT) {
            return false;
        }
        if place == ROOT {
            let members = self.tree.borrow().node(ROOT).map(Node::known_members);
            return members.into_iter().flatten().any(|member| self.is_hollow(member));
        }
        self.contents(place).has_keys && self.is_at_top(place) && !is_filled(place)
    }

    fn fill(&self, place: Place) {
        if place == ROOT || self.is_at_top(place) {
            self.usage.borrow_mut().state_mut(place).is_filled = true;
        }
    }
}
