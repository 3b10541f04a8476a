//! Checks the pointers of a response against the body that was read, and the type that read it.

use super::request::{Declared, ReadBody};
use crate::core::model::object::{ErrorObject, Guess};
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::extras::align::{Json, Token, Walk, Walker, is_resource};
use crate::service::json::depth::MAX_DEPTH;
use crate::service::json::tape::{Node, Tape};

/// What becomes of a pointer to a member that the request does not have.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Absent {
    #[default]
    Keep,
    MoveToParent,
    /// As `Keep`, and every pointer is cut at its attribute or relationship.
    EndAtField,
}

pub(super) fn settle(
    response: ErrorResponse,
    body: Option<&ReadBody>,
    absent: Absent,
) -> ErrorResponse {
    if body.is_none() && absent != Absent::EndAtField {
        return response;
    }
    let pointers = response.document().errors().iter().filter_map(ErrorObject::pointer);
    let Some(depth) = pointers.map(|it| it.tokens().count()).max() else { return response };
    let mut document = response.document().clone();
    if let Some(body) = body {
        // The request may have levels that a Rust path lacks, such as an enum's variant.
        let has_guess = document.errors().iter().any(|it| it.guess() != Guess::None);
        let tape = Tape::new(body.text(), if has_guess { MAX_DEPTH } else { depth });
        let mut aligner = Aligner { walker: Walker::new(tape.root()), body };
        document = document.map_errors(|error| aligner.align(error, absent));
    }
    if absent == Absent::EndAtField {
        document = document.map_errors(end_at_field);
    }
    response.with_document(document)
}

struct Aligner<'a> {
    walker: Walker<'a, Node<'a>>,
    body: &'a ReadBody,
}

impl<'a> Aligner<'a> {
    fn align(&mut self, error: ErrorObject, absent: Absent) -> ErrorObject {
        let Some(pointer) = error.pointer().cloned() else { return error };
        let tokens: Vec<Token<'_>> = pointer.tokens().collect();
        let mut walk = self.walker.start(&tokens);
        self.follow(&mut walk, error.guess());
        let found = walk.found.len();
        let path = self.spell(walk.found, walk.rest, error.guess());
        match (absent, path.get(found)) {
            (Absent::MoveToParent, Some(missing)) => error
                .or_meta("missing", missing)
                .with_pointer(Pointer::from_tokens(path.iter().take(found))),
            _ => error.with_pointer(Pointer::from_tokens(&path)),
        }
    }

    /// Goes as far as the request does. What is sure to be wrong is dropped from the rest.
    fn follow<'t>(&mut self, walk: &mut Walk<'t, Node<'a>>, guess: Guess)
    where
        'a: 't,
    {
        if guess == Guess::None {
            while self.walker.advance(walk) {}
        } else {
            while self.follow_guess(walk, guess).is_some() {}
        }
    }

    /// One step along a path that was made from a Rust value. `None` at its end in the request.
    fn follow_guess<'t>(&mut self, walk: &mut Walk<'t, Node<'a>>, guess: Guess) -> Option<()>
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
            Declared::Nothing => value.is_array(),
            _ => value.is_object() && guess == Guess::NamesAndPositions,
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
        if let ("0", Guess::Names, Some(next)) = (&**token, guess, after.first()) {
            // It is the one field of a newtype, and not the first entry of the list or map inside.
            let below = self.walker.step(value, token).and_then(|it| self.walker.step(it, next));
            if below.is_none() && self.walker.step(value, next).is_some() {
                walk.rest = after;
                return Some(());
            }
        }
        let fitting = after.first().map(|next| self.walker.fitting(value, next));
        let next_here = fitting.filter(|names| names.len() == 1).and_then(|mut it| it.pop());
        let is_flattened = declared == Declared::MaybeFlattened
            && next_here.is_some()
            && !self.walker.step(value, token).is_some_and(|it| it.is_object() || it.is_array());
        let rest = walk.rest;
        if !is_flattened && self.walker.advance(walk) {
            return self.respell(walk, rest);
        }

        let is_prefix = is_usual_prefix(&walk.found, token);
        let is_no_level = match declared {
            Declared::Field(_) | Declared::AnyName | Declared::Variant => false,
            // The one field of a newtype.
            _ if token == "0" && !value.is_array() => true,
            // The usual prefix is wrong for a body that has no resource.
            Declared::Nothing if is_prefix => true,
            // A list has no names, so it is the field of a transparent wrapper around the list.
            Declared::Nothing => value.is_array(),
            Declared::MaybeFlattened => next_here.is_some() || is_prefix,
            Declared::Untold => next_here.is_some() && !is_prefix,
        };
        walk.rest = is_no_level.then_some(after)?;
        if let Some(name) = next_here.filter(|_| !is_prefix) {
            (walk.value, walk.rest) = (self.walker.step(value, &name)?, after.get(1..)?);
            walk.found.push(name);
        }
        Some(())
    }

    /// Takes back the last step if it led to a name in a style that the type ignores.
    fn respell<'t>(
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

    /// Adds the tokens that the request lacks, as the type declares them.
    fn spell<'t>(
        &self,
        mut path: Vec<Token<'t>>,
        rest: &'t [Token<'t>],
        guess: Guess,
    ) -> Vec<Token<'t>> {
        for token in rest {
            let name = match self.body.declared(&path, token) {
                Declared::Field(name) => name.into(),
                Declared::Nothing | Declared::MaybeFlattened | Declared::Variant => {
                    match self.as_relationship(&mut path, token) {
                        Some(name) => name.into(),
                        None if guess == Guess::None => token.clone(),
                        None => break,
                    }
                }
                Declared::AnyName | Declared::Untold => token.clone(),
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

fn is_usual_prefix(found: &[Token<'_>], token: &str) -> bool {
    match found {
        [] => token == "data" || token == "attributes",
        [data] => data == "data" && token == "attributes",
        _ => false,
    }
}

fn end_at_field(error: ErrorObject) -> ErrorObject {
    let Some(pointer) = error.pointer().cloned() else { return error };
    let tokens: Vec<Token<'_>> = pointer.tokens().collect();
    let is_group = |end: &usize| match tokens.split_at(*end) {
        (resource, [group, ..]) => {
            is_resource(resource) && (group == "attributes" || group == "relationships")
        }
        _ => false,
    };
    let Some(group) = (0..tokens.len()).find(is_group) else { return error };
    let missing = error.meta().get("missing").and_then(|name| name.as_str());
    match (tokens.len() - group, missing.filter(|_| error.code() == Some("missing_member"))) {
        (1, Some(field)) => {
            let field = pointer.child(field);
            error.with_pointer(field)
        }
        (3.., _) => error
            .or_meta("pointer", &pointer)
            .with_pointer(Pointer::from_tokens(tokens.iter().take(group + 2))),
        _ => error,
    }
}
