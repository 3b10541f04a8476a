//! A query as the input of the search, and the parameters that the type has left unread.
//!
//! The query crates read either flat names (`rename = "page[size]"`) or nested
//! structs, and none says which parameters a type left unread. This does all three.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};

use super::name::Parameter;
use super::tree::{Contents, Kind, Naming, ROOT, Tree, Values};
use super::usage::{Shown, Usage, Use};
use crate::service::extract::search::input::{Input, Place, View, Want};
use crate::service::extract::search::problem::Problem;
use crate::service::extract::search::wording;

pub(super) const REPEATED: &str = "This parameter is given more than once.";
pub(super) const NO_VALUE: &str = "Expected a value, with no more brackets in the name.";
const NO_KEYS: &str = "Expected more brackets in the name.";

pub(super) struct Query<'a> {
    tree: RefCell<Tree<'a>>,
    usage: RefCell<Usage>,
    /// The names under which the type gets the parameters.
    naming: Cell<Option<Naming>>,
}

impl<'a> Query<'a> {
    pub(super) fn new(parameters: &'a [Parameter<'a>]) -> Self {
        let (tree, usage) = (Tree::new(parameters), Usage::new(parameters.len()));
        Self { tree: RefCell::new(tree), usage: RefCell::new(usage), naming: Cell::new(None) }
    }

    /// What has become of each parameter. Call this when the search has ended.
    pub(super) fn uses(&self) -> Vec<Use> {
        self.usage.take().into_uses(&self.tree.borrow())
    }

    /// The parameter at fault, or the family in which one is.
    pub(super) fn name_for(&self, place: Place, problem: &Problem) -> &'a str {
        let tree = self.tree.borrow();
        let first = tree.parameters_at(place).next().map_or("", |(_, it)| &it.name);
        match problem {
            Problem::Missing(_) | Problem::Repeated(_) | Problem::Unknown(_) => tree.prefix(place),
            _ if place == ROOT
                || (tree.contents(place).has_keys && *problem == wording::no_form()) =>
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

    fn list(&self, place: Place) -> Result<View<'a>, Problem> {
        let items = self.tree.borrow_mut().items(place);
        if items.is_empty() && place != ROOT && matches!(self.contents(place).values, Values::None)
        {
            return Err(Problem::WrongValue(NO_VALUE.to_owned()));
        }
        self.show(place, Shown::List);
        Ok(View::List(items.collect()))
    }

    /// The text of a value, or of a name that has just one.
    fn text(&self, place: Place) -> Result<&'a str, Problem> {
        let detail = match self.contents(place).values {
            Values::One { text, .. } => return Ok(text),
            Values::None => NO_VALUE,
            Values::Several => REPEATED,
        };
        Err(Problem::WrongValue(detail.to_owned()))
    }

    fn is_name(&self, place: Place) -> bool {
        matches!(self.tree.borrow().node(place).map(|it| it.kind), Some(Kind::Name { .. }))
    }

    /// What the value is to a type that does not say what it wants.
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
            Contents { values: Values::One { text: "", .. }, has_keys: false }
        )
    }

    fn view_root(&self, want: Want) -> Result<View<'a>, Problem> {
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
    fn view_object(&self, place: Place, naming: Naming) -> Result<View<'a>, Problem> {
        let is_optional = self.usage.borrow().state(place).is_optional;

        if !self.is_name(place)
            || (is_optional && self.is_empty(place))
            || self.is_under_whole_name(place)
        {
            return Err(Problem::WrongType(NO_KEYS.to_owned()));
        }
        Ok(self.object(place, naming))
    }

    /// Whether a map at the top has been given this value under a name with brackets.
    fn is_under_whole_name(&self, place: Place) -> bool {
        self.naming.get() == Some(Naming::WholeNames)
            && self.tree.borrow().prefix(place).contains('[')
    }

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

impl Input for Query<'_> {
    fn is_untyped(&self) -> bool {
        true
    }

    fn view(&self, place: Place, want: Want) -> Result<View<'_>, Problem> {
        let shown = self.usage.borrow().state(place).shown;
        let want = match (want, shown) {
            (_, Shown::Null) => return Ok(View::Null),
            (Want::AsBefore, Shown::List) => Want::List,
            _ if place == ROOT => want,
            (Want::AsBefore, Shown::Object) => Want::Map,
            (Want::AsBefore, _) => Want::Text,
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
                Ok(View::Text(text.into()))
            }
        }
    }

    fn name(&self, member: Place) -> Cow<'_, str> {
        self.tree.borrow().node(member).map_or("", |node| node.key).into()
    }

    fn json(&self, place: Place) -> Result<Cow<'_, str>, Problem> {
        match self.view(place, Want::Text)? {
            View::Text(text) => Ok(serde_json::Value::from(text).to_string().into()),
            _ => Err(Problem::not_valid()),
        }
    }

    fn excuse(&self, place: Place, problem: &Problem) -> Option<Place> {
        let state = self.usage.borrow().state(place);
        match problem {
            _ if place == ROOT || state.shown == Shown::Null => None,
            // Its parameters are then unknown, unless the type reads them under another name.
            Problem::Unknown(_) => Some(self.hide(place, Shown::Hidden)),
            Problem::WrongValue(detail) if detail == NO_VALUE && self.has_other_names(place) => {
                Some(self.hide(place, Shown::Refused))
            }
            // It is a map of maps or of structs.
            Problem::WrongType(detail) if detail == NO_KEYS && self.is_under_whole_name(place) => {
                self.naming.set(Some(Naming::Keys));
                self.tree.borrow_mut().forget_members(ROOT);
                Some(ROOT)
            }
            _ if state.is_optional && self.is_empty(place) => {
                self.show(place, Shown::Null);
                Some(place)
            }
            _ => None,
        }
    }

    fn may_spread(&self, item: Place) -> bool {
        let kind = self.tree.borrow().node(item).map(|it| it.kind);
        matches!(kind, Some(Kind::Text { text, is_piece: false }) if text.contains(','))
    }

    fn has_other_names(&self, member: Place) -> bool {
        matches!(self.naming.get(), Some(Naming::Fields(_) | Naming::EveryPrefix))
            && self.is_family(member)
    }

    fn is_spare(&self, member: Place) -> bool {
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
}
