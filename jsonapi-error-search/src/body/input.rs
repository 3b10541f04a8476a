//! Presents a JSON body to the search for faults in `../search`.
//!
//! A `Place` here is the index of a value in the body's [`Outline`]. This also keeps track of the
//! members that are *hidden* from the type: those that JSON:API says to ignore, and a `type` or
//! `id` that has been checked already.

use std::borrow::Cow;
use std::cell::Cell;

use serde::de::IgnoredAny;

use super::part::DocumentPart;
use crate::json::depth::MAX_DEPTH;
use crate::json::outline::{Node, Outline};
use crate::search::fault_kind::FaultKind;
use crate::search::input::{Input, Place, View, Want};
use crate::search::{self, Faults, Limits};
use crate::user_type::UserType;

/// The search may read this many values for each that the body has, and `WORK_FOR_ANY_BODY` more.
/// That keeps its time linear in the size of the body.
const WORK_FOR_EACH_VALUE: usize = 8;
const WORK_FOR_ANY_BODY: usize = 400_000;

/// What JSON:API asks of a body, beyond what its type does. The default is for plain JSON.
#[derive(Clone, Copy, Default)]
pub struct BodyRules {
    /// The part of a JSON:API document that the root is.
    pub part: DocumentPart,
    /// Whether the type need not take a member whose name starts with `@`.
    pub ignores_at_members: bool,
    /// The members that the endpoint requires and has checked, so that the type need not take them.
    pub checked: &'static [&'static str],
    /// Whether an absent `attributes` or `relationships` is reported as the fields that it lacks.
    pub reports_each_field: bool,
}

/// A body, or one value of it, in which to look for faults.
pub struct BodyInput<'a> {
    outline: &'a Outline<'a>,
    root: Node<'a>,
    rules: BodyRules,
    /// By place. Each is set when its parent is read.
    parts: Vec<Cell<DocumentPart>>,
    /// By place: whether the type has refused this member, and it may be ignored.
    hidden: Vec<Cell<bool>>,
}

impl<'a> BodyInput<'a> {
    /// `root` is the value that the type reads. Its text must be valid JSON.
    pub fn new(root: Node<'a>, rules: BodyRules) -> Self {
        let outline = root.outline();
        let (parts, hidden) =
            (vec![Cell::default(); outline.len()], vec![Cell::default(); outline.len()]);
        let body = Self { outline, root, rules, parts, hidden };
        body.enter(root.index(), rules.part);
        body
    }

    /// Everything that `user_type` finds wrong, up to `max_faults`.
    pub fn find_faults(&self, mut user_type: UserType, max_faults: usize) -> Faults {
        let work = self.size() * WORK_FOR_EACH_VALUE + WORK_FOR_ANY_BODY;
        let limits = Limits { faults: max_faults, work, depth: MAX_DEPTH };
        search::read(self, self.root.index(), limits, &mut user_type.read).err().unwrap_or_default()
    }

    /// The JSON without the members that the rules let the type ignore. Call `find_faults` first,
    /// which learns which of those the type refuses.
    pub fn visible_json(&self) -> String {
        let mut text = String::new();
        self.write_visible(self.root, self.rules.part, &mut text);
        text
    }

    /// The number of its values. A long text counts as several.
    fn size(&self) -> usize {
        self.outline.len() + self.outline.root().text().len() / 32
    }

    /// Appends the JSON of `node` without its hidden members.
    fn write_visible(&self, node: Node<'a>, part: DocumentPart, text: &mut String) {
        let Some(closer) =
            node.text().chars().last().filter(|_| node.is_object() || node.is_array())
        else {
            return text.push_str(node.text());
        };
        text.extend(node.text().chars().next());
        let members = node.members().filter(|(name, it)| !self.is_hidden(name, it.index(), part));
        let members = members.map(|(name, it)| (part.of_member(&name), it));
        for (index, (part, child)) in
            members.chain(node.items().map(|it| (part.of_item(), it))).enumerate()
        {
            if index > 0 {
                text.push(',');
            }
            if node.is_object() {
                // The name comes right before its value.
                text.extend([self.outline.node(child.index() - 1).text(), ":"]);
            }
            self.write_visible(child, part, text);
        }
        text.push(closer);
    }

    fn is_hidden(&self, name: &str, member: Place, parent: DocumentPart) -> bool {
        self.hidden.get(member).is_some_and(Cell::get)
            || (self.rules.ignores_at_members
                && name.starts_with('@')
                && parent != DocumentPart::UserData)
    }

    /// Records which part the value at `place` is, and gives `place` back.
    fn enter(&self, place: Place, part: DocumentPart) -> Place {
        if let Some(recorded) = self.parts.get(place) {
            recorded.set(part);
        }
        place
    }

    fn part(&self, place: Place) -> DocumentPart {
        self.parts.get(place).map(Cell::get).unwrap_or_default()
    }
}

impl Input for BodyInput<'_> {
    fn view(&self, place: Place, want: Want) -> Result<View<'_>, FaultKind> {
        let (node, part) = (self.outline.node(place), self.part(place));
        Ok(match (node.text(), want) {
            ("null", _) => View::Null,
            (_, Want::Option) => View::Present,
            ("true", _) => View::Bool(true),
            ("false", _) => View::Bool(false),
            (_, Want::Struct(_) | Want::Tagged)
                if node.is_array() && part != DocumentPart::UserData =>
            {
                return Err(FaultKind::not_an_object());
            }
            _ if node.is_array() => {
                View::List(node.items().map(|it| self.enter(it.index(), part.of_item())).collect())
            }
            _ if node.is_object() => {
                let members =
                    node.members().filter(|(name, it)| !self.is_hidden(name, it.index(), part));
                View::Object(
                    members
                        .map(|(name, it)| self.enter(it.index(), part.of_member(&name)))
                        .collect(),
                )
            }
            (text, _) if text.starts_with('"') => View::Text(node.string().unwrap_or_default()),
            // serde_json takes `-0` for a float.
            (number, _) => (View::integer(number).filter(|_| number != "-0"))
                .unwrap_or_else(|| View::Float(number.parse().unwrap_or_default())),
        })
    }

    fn name(&self, member: Place) -> Cow<'_, str> {
        self.outline.node(member).name()
    }

    fn may_parse_name(&self, name: &str, want: Want) -> bool {
        // Rust also parses `01` and `+1`, and serde_json takes `-0` for a float.
        let is_json = || serde_json::from_str::<IgnoredAny>(name).is_ok();
        match want {
            Want::Integer(_) => name != "-0" && is_json(),
            Want::Float(_) => is_json(),
            _ => true,
        }
    }

    fn json(&self, place: Place) -> Result<Cow<'_, str>, FaultKind> {
        Ok(self.outline.node(place).text().into())
    }

    fn try_to_excuse(&self, place: Place, kind: &FaultKind) -> Option<Place> {
        let FaultKind::Unknown(name) = kind else { return None };
        let is_checked = self.rules.checked.contains(&name.as_str())
            && self.part(place) == DocumentPart::Structure;
        let may_go = is_checked || (self.rules.ignores_at_members && name.starts_with('@'));
        let hidden = self
            .hidden
            .get(place)
            .filter(|_| may_go && self.outline.node(place).name() == *name)?;
        (!hidden.replace(true)).then_some(place)
    }

    fn reports_fields_of(&self, parent: Place, name: &str) -> bool {
        self.rules.reports_each_field
            && matches!(name, "attributes" | "relationships")
            && self.part(parent) == DocumentPart::Structure
    }
}
