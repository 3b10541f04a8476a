//! Repairs the pointers of a response, so that they fit the request as the client wrote it.
//!
//! Each pointer is followed through the body, one token at a time, as far as the body has it. The
//! tokens that are left are spelled as the type that read the body declares them. So
//! `/data/attributes/first_name` becomes `/data/attributes/firstName` either way.
//!
//! A pointer from a validation report is a path through Rust values, which can have steps that the
//! JSON lacks: the name of a flattened struct, or the `0` of a newtype. It can also lack a step,
//! such as an enum's variant. [`Aligner::follow_rust_step`] deals with those.

use bytes::Bytes;
use jsonapi_error_search::{Declared, MAX_DEPTH, Node, Outline, UserType};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::{ErrorObject, PointerBasis};
use crate::core::model::pointer::Pointer;
use crate::extras::align::{JsonValue, Token, Walk, Walker, is_resource, without_style};
use crate::service::handler::body_slot::ReadBody;

/// A body, and the type that it was read into.
pub(super) struct TypedBody {
    pub(super) text: Bytes,
    pub(super) user_type: UserType,
    pub(super) root: TypeRoot,
}

/// Which value of a body its type was read from.
#[derive(Clone, Copy)]
pub(super) enum TypeRoot {
    WholeBody,
    Data,
    /// The `data` of a relationship endpoint, which has no attributes.
    Linkage,
}

impl TypedBody {
    /// What `name` is to the type that has read the value at `path`.
    fn declared(&self, path: &[Token<'_>], name: &str) -> Declared {
        let below_root = match (self.root, path) {
            (TypeRoot::WholeBody, _) => path,
            (TypeRoot::Linkage, [data]) if data == "data" && name == "attributes" => {
                return Declared::NoSuchName;
            }
            (_, [data, rest @ ..]) if data == "data" => rest,
            _ => return Declared::Unknown,
        };
        self.user_type.declared(below_root, name, |a, b| without_style(a).eq(without_style(b)))
    }
}

impl ReadBody for TypedBody {
    fn align(&self, document: ErrorDocument, is_strict: bool) -> ErrorDocument {
        let errors = document.errors();
        let pointers = errors.iter().filter_map(ErrorObject::pointer);
        let longest = pointers.map(|it| it.tokens().count()).max().unwrap_or_default();
        // The request may have levels that a Rust path lacks, such as an enum's variant.
        let has_rust_path = errors.iter().any(|it| it.pointer_basis() != PointerBasis::Request);
        let text = std::str::from_utf8(&self.text).unwrap_or_default();
        let outline = Outline::new(text, if has_rust_path { MAX_DEPTH } else { longest });
        let mut aligner = Aligner { walker: Walker::new(outline.root()), body: self };
        document.map_errors(|error| aligner.align(error, is_strict))
    }
}

impl<'a> JsonValue<'a> for Node<'a> {
    fn address(self) -> usize {
        self.index()
    }

    fn members(self) -> impl Iterator<Item = (Token<'a>, Self)> {
        Node::members(self)
    }

    fn items(self) -> impl Iterator<Item = Self> {
        Node::items(self)
    }
}

struct Aligner<'a> {
    walker: Walker<'a, Node<'a>>,
    body: &'a TypedBody,
}

impl<'a> Aligner<'a> {
    fn align(&mut self, error: ErrorObject, is_strict: bool) -> ErrorObject {
        let Some(pointer) = error.pointer().cloned() else { return error };
        let tokens: Vec<Token<'_>> = pointer.tokens().collect();
        let mut walk = self.walker.start(&tokens);
        self.follow(&mut walk, error.pointer_basis());
        let found = walk.found.len();
        let path = self.add_absent_tokens(walk.found, walk.rest, error.pointer_basis());
        match path.get(found) {
            Some(missing) if is_strict => error
                .or_meta("missing", missing)
                .with_pointer(Pointer::from_tokens(path.iter().take(found))),
            _ => error.with_pointer(Pointer::from_tokens(&path)),
        }
    }

    /// Follows the pointer as far as the request has it.
    fn follow<'t>(&mut self, walk: &mut Walk<'t, Node<'a>>, basis: PointerBasis)
    where
        'a: 't,
    {
        if basis == PointerBasis::Request {
            while self.walker.advance(walk) {}
        } else {
            while self.follow_rust_step(walk, basis).is_some() {}
        }
    }

    /// Takes one step along a path through Rust values. `None` where the request ends. Tokens that
    /// cannot be right are dropped from `walk.rest`.
    fn follow_rust_step<'t>(
        &mut self,
        walk: &mut Walk<'t, Node<'a>>,
        basis: PointerBasis,
    ) -> Option<()>
    where
        'a: 't,
    {
        let (token, after) = walk.rest.split_first()?;
        let (declared, value) = (self.body.declared(&walk.found, token), walk.value);
        if !value.is_object() && !value.is_array() {
            // The request has one value here, so the rest names the field of a wrapper around it.
            walk.rest = &[];
            return None;
        }
        let is_unordered = match declared {
            Declared::NoSuchName => value.is_array(),
            _ => value.is_object() && basis == PointerBasis::RustNamesAndOrder,
        };
        if is_unordered && token.parse::<usize>().is_ok() {
            // It counts the entries of a map or a set, in an order that is not the request's.
            walk.rest = &[];
            return None;
        }
        if declared == Declared::Variant {
            let (name, content) = value.members().next()?;
            walk.value = content;
            walk.found.push(name);
            return Some(());
        }
        if let ("0", PointerBasis::RustNames, Some(next)) = (&**token, basis, after.first()) {
            // It is the one field of a newtype, and not the first entry of the list or map inside.
            let below = self.walker.step(value, token).and_then(|it| self.walker.step(it, next));
            if below.is_none() && self.walker.step(value, next).is_some() {
                walk.rest = after;
                return Some(());
            }
        }
        // If the next token names a member of this same object, this token may be a flattened struct.
        let fitting = after.first().map(|next| self.walker.names_like(value, next));
        let next_name_here = fitting.filter(|names| names.len() == 1).and_then(|mut it| it.pop());
        let is_flattened = declared == Declared::MaybeFlattened
            && next_name_here.is_some()
            && !self.walker.step(value, token).is_some_and(|it| it.is_object() || it.is_array());
        let rest = walk.rest;
        if !is_flattened && self.walker.advance(walk) {
            return self.correct_last_step(walk, rest);
        }

        // The request has no such member. Skip the token if it is a step in Rust only.
        let is_prefix = is_in_default_prefix(&walk.found, token);
        let is_only_in_rust = match declared {
            Declared::Field(_) | Declared::AnyName | Declared::Variant => false,
            // The one field of a newtype.
            _ if token == "0" && !value.is_array() => true,
            // The usual prefix is wrong for a body that has no resource.
            Declared::NoSuchName if is_prefix => true,
            // A list has no names, so it is the field of a transparent wrapper around the list.
            Declared::NoSuchName => value.is_array(),
            Declared::MaybeFlattened => next_name_here.is_some() || is_prefix,
            Declared::Unknown => next_name_here.is_some() && !is_prefix,
        };
        walk.rest = is_only_in_rust.then_some(after)?;
        if let Some(name) = next_name_here.filter(|_| !is_prefix) {
            (walk.value, walk.rest) = (self.walker.step(value, &name)?, after.get(1..)?);
            walk.found.push(name);
        }
        Some(())
    }

    /// The last step may have led to a member that the type ignores, such as `first_name` where it
    /// reads `firstName`. This goes to the type's own spelling instead. If the request lacks that,
    /// it takes the step back and gives `None`.
    fn correct_last_step<'t>(
        &mut self,
        walk: &mut Walk<'t, Node<'a>>,
        earlier_rest: &'t [Token<'t>],
    ) -> Option<()> {
        let (sent, above) = walk.found.split_last()?;
        let name = match self.body.declared(above, sent) {
            Declared::Field(name) if name != *sent => name,
            _ => return Some(()),
        };
        let root = self.walker.start(&[]).value;
        let member = above
            .iter()
            .map(|it| &**it)
            .chain([&*name])
            .try_fold(root, |at, it| self.walker.step(at, it));
        walk.found.pop();
        let Some(member) = member else {
            walk.rest = earlier_rest.get(earlier_rest.len() - walk.rest.len() - 1..)?;
            return None;
        };
        walk.value = member;
        walk.found.push(name.into());
        Some(())
    }

    /// Adds `rest`, which the request lacks, as the type declares it. A Rust path ends at the first
    /// name that the type does not have.
    fn add_absent_tokens<'t>(
        &self,
        mut path: Vec<Token<'t>>,
        rest: &'t [Token<'t>],
        basis: PointerBasis,
    ) -> Vec<Token<'t>> {
        for token in rest {
            let name = match self.body.declared(&path, token) {
                Declared::Field(name) => name.into(),
                Declared::NoSuchName | Declared::MaybeFlattened | Declared::Variant => {
                    match self.as_relationship(&mut path, token) {
                        Some(name) => name.into(),
                        None if basis == PointerBasis::Request => token.clone(),
                        None => break,
                    }
                }
                Declared::AnyName | Declared::Unknown => token.clone(),
            };
            path.push(name);
        }
        path
    }

    /// Moves `path` from `attributes` to `relationships`, if the type has `name` there.
    fn as_relationship(&self, path: &mut Vec<Token<'_>>, name: &str) -> Option<String> {
        let (_, resource) =
            path.split_last().filter(|(last, it)| *last == "attributes" && is_resource(it))?;
        let other = [resource, &["relationships".into()]].concat();
        let Declared::Field(name) = self.body.declared(&other, name) else { return None };
        *path = other;
        Some(name)
    }
}

/// Whether `token` is part of the `/data/attributes` that a validation report gets in front.
fn is_in_default_prefix(found: &[Token<'_>], token: &str) -> bool {
    match found {
        [] => token == "data" || token == "attributes",
        [data] => data == "data" && token == "attributes",
        _ => false,
    }
}
