//! Checks the document of a write against JSON:API 1.1, whatever type it is then read into.
//!
//! [`conflicts`] compares its `type` and `id` with the endpoint's. [`check`] finds each place where
//! its shape is wrong, such as a relationship without `data`.

use std::collections::BTreeSet;

use jsonapi_error_search::{FaultKind, Node};

use super::BodyFault;
use crate::core::model::pointer::Pointer;
use crate::service::built_in::BuiltIn;
use crate::service::extract::answer::max_faults;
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

/// The errors for a document about another resource than the endpoint is for. If there are any,
/// nothing else is reported.
pub(super) fn conflicts(data: Node<'_>, resource_type: &str, purpose: &Purpose) -> Vec<BuiltIn> {
    let differs = |object: Node<'_>, member: &str, wanted: &str| {
        named(object, member).any(|it| it.string().is_some_and(|text| text != wanted))
    };
    let mismatch = |at: Pointer| BuiltIn::TypeMismatch {
        expected: resource_type.to_owned(),
        at: at.child("type"),
    };
    let conflict = match purpose {
        _ if differs(data, "type", resource_type) => mismatch(Pointer::data()),
        Purpose::Linkage => {
            let others =
                data.items().enumerate().filter(|&(_, it)| differs(it, "type", resource_type));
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

/// The values of the members with this name. There are several if it is repeated.
pub(super) fn named<'a>(object: Node<'a>, wanted: &str) -> impl Iterator<Item = Node<'a>> {
    object.members().filter(move |(name, _)| name == wanted).map(|(_, value)| value)
}

pub(super) fn check(document: Node<'_>, purpose: &Purpose) -> Vec<BodyFault> {
    let mut checker =
        Checker { faults: Vec::new(), pointer_bytes_left: document.text().len() * 4 + (1 << 20) };
    if checker.is_object(document, &Pointer::root) {
        match (checker.required(document, "data", &Pointer::root), purpose) {
            (Some(data), Purpose::Linkage) => checker.linkage(data, &Pointer::data),
            (Some(data), _) => checker.resource(data),
            (None, _) => {}
        }
    }
    checker.faults
}

/// Makes the pointer of a value, which is worth doing only for a fault.
type LazyPointer<'a> = &'a dyn Fn() -> Pointer;

struct Checker {
    faults: Vec<BodyFault>,
    /// Limits the size of the answer, since one long name is repeated in the pointer of each fault
    /// below it.
    pointer_bytes_left: usize,
}

impl Checker {
    fn note(&mut self, at: LazyPointer<'_>, kind: FaultKind) {
        if self.faults.len() < max_faults() && self.pointer_bytes_left > 0 {
            let at = at();
            self.pointer_bytes_left = self.pointer_bytes_left.saturating_sub(at.as_str().len());
            self.faults.push(BodyFault { at, kind, message: None });
        }
    }

    /// Notes a fault if it is not.
    fn is_object(&mut self, value: Node<'_>, at: LazyPointer<'_>) -> bool {
        if !value.is_object() {
            self.note(at, FaultKind::not_an_object());
        }
        value.is_object()
    }

    fn optional<'a>(
        &mut self,
        object: Node<'a>,
        name: &str,
        at: LazyPointer<'_>,
    ) -> Option<Node<'a>> {
        let mut values = named(object, name);
        let first = values.next();
        if values.next().is_some() {
            self.note(at, FaultKind::Repeated(name.to_owned()));
        }
        first
    }

    fn required<'a>(
        &mut self,
        object: Node<'a>,
        name: &str,
        at: LazyPointer<'_>,
    ) -> Option<Node<'a>> {
        let value = self.optional(object, name, at);
        if value.is_none() {
            self.note(at, FaultKind::Missing(name.to_owned()));
        }
        value
    }

    /// Checks `type`, `id` and `lid`. Returns whether there is an `id` or a `lid`.
    fn check_type_and_ids(&mut self, object: Node<'_>, at: LazyPointer<'_>) -> bool {
        let resource_type = self.required(object, "type", at);
        let [id, lid] = ["id", "lid"].map(|name| self.optional(object, name, at));
        for (name, value) in [("type", resource_type), ("id", id), ("lid", lid)] {
            let kind = match value.map(Node::string) {
                Some(None) => FaultKind::WrongType("Expected a string.".to_owned()),
                Some(Some(resource_type))
                    if name == "type" && !member_name::is_legal(&resource_type) =>
                {
                    FaultKind::WrongValue("Expected the name of a type.".to_owned())
                }
                _ => continue,
            };
            self.note(&|| at().child(name), kind);
        }
        id.or(lid).is_some()
    }

    fn resource(&mut self, resource: Node<'_>) {
        if !self.is_object(resource, &Pointer::data) {
            return;
        }
        self.check_type_and_ids(resource, &Pointer::data);
        let mut taken = BTreeSet::new();
        for group in ["attributes", "relationships"] {
            let at = || Pointer::data().child(group);
            let fields = self.optional(resource, group, &Pointer::data);
            let fields =
                fields.filter(|&it| self.is_object(it, &at)).into_iter().flat_map(Node::members);
            for (name, value) in fields.filter(|(name, _)| !name.starts_with('@')) {
                if !member_name::is_legal(&name) || name == "id" || name == "type" {
                    self.note(&at, FaultKind::Unknown(name.into_owned()));
                } else if !taken.insert(name.clone()) {
                    self.note(&at, FaultKind::Repeated(name.into_owned()));
                } else if group == "relationships" {
                    self.relationship(value, &|| at().child(&name));
                }
            }
        }
    }

    fn relationship(&mut self, relationship: Node<'_>, at: LazyPointer<'_>) {
        if self.is_object(relationship, at) {
            if let Some(data) = self.required(relationship, "data", at) {
                self.linkage(data, &|| at().child("data"));
            }
        }
    }

    fn linkage(&mut self, data: Node<'_>, at: LazyPointer<'_>) {
        if data.is_array() {
            data.items()
                .enumerate()
                .for_each(|(index, it)| self.identifier(it, &|| at().index(index)));
        } else if data.text() != "null" {
            self.identifier(data, at);
        }
    }

    fn identifier(&mut self, identifier: Node<'_>, at: LazyPointer<'_>) {
        if self.is_object(identifier, at) && !self.check_type_and_ids(identifier, at) {
            self.note(at, FaultKind::Missing("id".to_owned()));
        }
    }
}
