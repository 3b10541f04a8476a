//! A body as the input of a search for faults.

use std::borrow::Cow;
use std::cell::Cell;

use serde::de::IgnoredAny;

use super::zone::Zone;
use crate::extras::align::Json;
use crate::service::extract::search::input::{Input, Place, View, Want};
use crate::service::extract::search::problem::Problem;
use crate::service::extract::search::wording::NO_OBJECT;
use crate::service::json::tape::{Node, Tape};

#[derive(Clone, Copy, Default)]
pub(super) struct Rules {
    /// The zone of the whole body.
    pub(super) zone: Zone,
    pub(super) ignores_at_members: bool,
    /// The members that the endpoint requires and has checked, so that the type need not take them.
    pub(super) checked: &'static [&'static str],
    /// Whether an absent `attributes` or `relationships` is reported as the fields that it lacks.
    pub(super) names_fields: bool,
}

pub(super) struct Body<'a> {
    tape: &'a Tape<'a>,
    rules: Rules,
    /// Each is set when its parent is read.
    zones: Vec<Cell<Zone>>,
    /// The members that the type refuses, and that may be ignored.
    hidden: Vec<Cell<bool>>,
}

impl<'a> Body<'a> {
    pub(super) fn new(tape: &'a Tape<'a>, root: Place, rules: Rules) -> Self {
        let (zones, hidden) =
            (vec![Cell::default(); tape.len()], vec![Cell::default(); tape.len()]);
        let body = Self { tape, rules, zones, hidden };
        body.enter(root, rules.zone);
        body
    }

    /// The number of its values. A long text counts as several.
    pub(super) fn size(&self) -> usize {
        self.tape.len() + self.tape.root().text().len() / 32
    }

    /// The text of `node` without the members that are ignored.
    pub(super) fn write_visible(&self, node: Node<'a>, zone: Zone, text: &mut String) {
        let Some(closer) =
            node.text().chars().last().filter(|_| node.is_object() || node.is_array())
        else {
            return text.push_str(node.text());
        };
        text.extend(node.text().chars().next());
        let members = node.members().filter(|(name, it)| !self.is_hidden(name, it.address(), zone));
        let members = members.map(|(name, it)| (zone.of_member(&name), it));
        for (index, (zone, child)) in
            members.chain(node.items().map(|it| (zone.of_item(), it))).enumerate()
        {
            text.extend((index > 0).then_some(','));
            if node.is_object() {
                text.extend([self.tape.node(child.address() - 1).text(), ":"]);
            }
            self.write_visible(child, zone, text);
        }
        text.push(closer);
    }

    fn is_hidden(&self, name: &str, member: Place, parent: Zone) -> bool {
        self.hidden.get(member).is_some_and(Cell::get)
            || (self.rules.ignores_at_members && name.starts_with('@') && parent != Zone::Free)
    }

    fn enter(&self, place: Place, zone: Zone) -> Place {
        self.zones.get(place).into_iter().for_each(|it| it.set(zone));
        place
    }

    fn zone(&self, place: Place) -> Zone {
        self.zones.get(place).map(Cell::get).unwrap_or_default()
    }
}

impl Input for Body<'_> {
    fn view(&self, place: Place, want: Want) -> Result<View<'_>, Problem> {
        let (node, zone) = (self.tape.node(place), self.zone(place));
        Ok(match (node.text(), want) {
            ("null", _) => View::Null,
            (_, Want::Option) => View::Present,
            ("true", _) => View::Bool(true),
            ("false", _) => View::Bool(false),
            (_, Want::Struct(_) | Want::Tagged) if node.is_array() && zone != Zone::Free => {
                return Err(Problem::WrongType(NO_OBJECT.to_owned()));
            }
            _ if node.is_array() => View::List(
                node.items().map(|it| self.enter(it.address(), zone.of_item())).collect(),
            ),
            _ if node.is_object() => {
                let members =
                    node.members().filter(|(name, it)| !self.is_hidden(name, it.address(), zone));
                View::Object(
                    members
                        .map(|(name, it)| self.enter(it.address(), zone.of_member(&name)))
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
        self.tape.node(member).name()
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

    fn json(&self, place: Place) -> Result<Cow<'_, str>, Problem> {
        Ok(self.tape.node(place).text().into())
    }

    fn excuse(&self, place: Place, problem: &Problem) -> Option<Place> {
        let Problem::Unknown(name) = problem else { return None };
        let is_checked =
            self.rules.checked.contains(&name.as_str()) && self.zone(place) == Zone::Structure;
        let may_go = is_checked || (self.rules.ignores_at_members && name.starts_with('@'));
        let hidden =
            self.hidden.get(place).filter(|_| may_go && self.tape.node(place).name() == *name)?;
        (!hidden.replace(true)).then_some(place)
    }

    fn expands(&self, parent: Place, name: &str) -> bool {
        self.rules.names_fields
            && matches!(name, "attributes" | "relationships")
            && self.zone(parent) == Zone::Structure
    }
}
