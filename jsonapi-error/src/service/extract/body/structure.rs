//! JSON:API 1.1's rules for the document of a write.

use std::collections::HashSet;

use super::Located;
use crate::core::model::pointer::Pointer;
use crate::extras::align::Json;
use crate::service::built_in::BuiltIn;
use crate::service::extract::answer::max_faults;
use crate::service::extract::search::problem::Problem;
use crate::service::extract::search::wording::NO_OBJECT;
use crate::service::json::tape::Node;
use crate::syntax::member_name;

/// The deepest that a rule looks: `/data/relationships/tags/data/0/type`.
pub(super) const DEPTH: usize = 6;

/// What the endpoint is for.
pub(super) enum Purpose {
    Create,
    CreateWithId,
    Update { id: String },
    Linkage,
}

/// The refusals that come first, and alone.
pub(super) fn conflicts(data: Node<'_>, kind: &str, purpose: &Purpose) -> Vec<BuiltIn> {
    let differs = |object: Node<'_>, member: &str, wanted: &str| {
        named(object, member).any(|it| it.string().is_some_and(|text| text != wanted))
    };
    let mismatch =
        |at: Pointer| BuiltIn::TypeMismatch { expected: kind.to_owned(), at: at.child("type") };
    let conflict = match purpose {
        _ if differs(data, "type", kind) => mismatch(Pointer::data()),
        Purpose::Linkage => {
            let others = data.items().enumerate().filter(|&(_, it)| differs(it, "type", kind));
            return others
                .map(|(index, _)| mismatch(Pointer::data().index(index)))
                .take(max_faults())
                .collect();
        }
        Purpose::Create if named(data, "id").any(|id| id.text() != "null") => {
            BuiltIn::ClientIdForbidden
        }
        Purpose::Update { id } if differs(data, "id", id) => BuiltIn::IdMismatch,
        Purpose::Update { .. } if data.is_object() && named(data, "id").next().is_none() => {
            BuiltIn::MissingMember { missing: "id".to_owned(), parent: Some(Pointer::data()) }
        }
        _ => return Vec::new(),
    };
    vec![conflict]
}

pub(super) fn named<'a>(object: Node<'a>, wanted: &str) -> impl Iterator<Item = Node<'a>> {
    object.members().filter(move |(name, _)| name == wanted).map(|(_, value)| value)
}

pub(super) fn check(document: Node<'_>, purpose: &Purpose) -> Vec<Located> {
    let mut checker = Checker { faults: Vec::new(), room: document.text().len() * 4 + (1 << 20) };
    if checker.is_object(document, &Pointer::root) {
        match (checker.required(document, "data", &Pointer::root), purpose) {
            (Some(data), Purpose::Linkage) => checker.linkage(data, &Pointer::data),
            (Some(data), _) => checker.resource(data),
            (None, _) => {}
        }
    }
    checker.faults
}

/// A pointer is made only for a fault.
type At<'a> = &'a dyn Fn() -> Pointer;

struct Checker {
    faults: Vec<Located>,
    /// In bytes of pointers, since one long name is repeated in that of every fault below it.
    room: usize,
}

impl Checker {
    fn note(&mut self, at: At<'_>, problem: Problem) {
        if self.faults.len() < max_faults() && self.room > 0 {
            let at = at();
            self.room = self.room.saturating_sub(at.as_str().len());
            self.faults.push(Located { at, problem, message: None });
        }
    }

    fn is_object(&mut self, value: Node<'_>, at: At<'_>) -> bool {
        if !value.is_object() {
            self.note(at, Problem::WrongType(NO_OBJECT.to_owned()));
        }
        value.is_object()
    }

    fn optional<'a>(&mut self, object: Node<'a>, name: &str, at: At<'_>) -> Option<Node<'a>> {
        let mut values = named(object, name);
        let first = values.next();
        if values.next().is_some() {
            self.note(at, Problem::Repeated(name.to_owned()));
        }
        first
    }

    fn required<'a>(&mut self, object: Node<'a>, name: &str, at: At<'_>) -> Option<Node<'a>> {
        let value = self.optional(object, name, at);
        if value.is_none() {
            self.note(at, Problem::Missing(name.to_owned()));
        }
        value
    }

    /// Tells whether there is an `id` or a `lid`.
    fn identity(&mut self, object: Node<'_>, at: At<'_>) -> bool {
        let kind = self.required(object, "type", at);
        let [id, lid] = ["id", "lid"].map(|name| self.optional(object, name, at));
        for (name, value) in [("type", kind), ("id", id), ("lid", lid)] {
            let problem = match value.map(Node::string) {
                Some(None) => Problem::WrongType("Expected a string.".to_owned()),
                Some(Some(kind)) if name == "type" && !member_name::is_legal(&kind) => {
                    Problem::WrongValue("Expected the name of a type.".to_owned())
                }
                _ => continue,
            };
            self.note(&|| at().child(name), problem);
        }
        id.or(lid).is_some()
    }

    fn resource(&mut self, resource: Node<'_>) {
        if !self.is_object(resource, &Pointer::data) {
            return;
        }
        self.identity(resource, &Pointer::data);
        let mut taken = HashSet::new();
        for group in ["attributes", "relationships"] {
            let at = || Pointer::data().child(group);
            let fields = self.optional(resource, group, &Pointer::data);
            let fields =
                fields.filter(|&it| self.is_object(it, &at)).into_iter().flat_map(Json::members);
            for (name, value) in fields.filter(|(name, _)| !name.starts_with('@')) {
                if !member_name::is_legal(&name) || name == "id" || name == "type" {
                    self.note(&at, Problem::Unknown(name.into_owned()));
                } else if !taken.insert(name.clone()) {
                    self.note(&at, Problem::Repeated(name.into_owned()));
                } else if group == "relationships" {
                    self.relationship(value, &|| at().child(&name));
                }
            }
        }
    }

    fn relationship(&mut self, relationship: Node<'_>, at: At<'_>) {
        if self.is_object(relationship, at) {
            if let Some(data) = self.required(relationship, "data", at) {
                self.linkage(data, &|| at().child("data"));
            }
        }
    }

    fn linkage(&mut self, data: Node<'_>, at: At<'_>) {
        if data.is_array() {
            data.items()
                .enumerate()
                .for_each(|(index, it)| self.identifier(it, &|| at().index(index)));
        } else if data.text() != "null" {
            self.identifier(data, at);
        }
    }

    fn identifier(&mut self, identifier: Node<'_>, at: At<'_>) {
        if self.is_object(identifier, at) && !self.identity(identifier, at) {
            self.note(at, Problem::Missing("id".to_owned()));
        }
    }
}
