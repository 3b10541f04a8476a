//! Decides what it means that a type has taken none of the forms of a value.
//!
//! Mostly that is a fault of the value, and this words it. But the type may also ignore the value,
//! refuse only its name, or take it once it is split at its commas.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use super::position::Position;
use super::value::{Miss, Value};
use super::verdict::Verdict;
use crate::search::fault_kind::FaultKind;
use crate::search::input::Want;
use crate::search::places::Form;
use crate::search::refusal::{Refusal, RefusedValue};
use crate::search::source::{Sample, Source};
use crate::search::state::NotedFault;
use crate::search::wording;

impl Value<'_> {
    /// The verdict on a value of which the type takes no form.
    pub(super) fn judge(&self, misses: &[Miss]) -> Verdict {
        let (search, place) = (self.search, self.place);
        let Some(usual) = misses.first() else { return Verdict::Unread };
        if let Some(taker) = self.taker(&usual.reaction) {
            // The type drops its refusal on purpose.
            return self.unless_renamed(taker);
        }
        // A refusal of the value's kind says less than one of the value itself.
        let miss = misses
            .iter()
            .rfind(|it| it.is_entered || it.expectations().next().is_none())
            .unwrap_or(usual);
        // A body is sound if serde_json takes it, whatever its type drops.
        let cause = if search.is_query { miss.reaction.cause() } else { miss.reaction.fatal() };
        let Some(cause) = cause else { return Verdict::Unread };

        let is_member = matches!(self.position, Position::Member { .. });
        if is_member && !miss.is_entered && matches!(**cause, Refusal::Repeated(_)) {
            // The context has the same field under another of its names.
            return self.refuse_name(FaultKind::Repeated, cause);
        }
        if self.visitors().next().is_none() {
            // It is its name that the type refuses, or its position.
            if !is_member {
                return Verdict::Unread;
            }
            if cause.unknown_name().is_some() {
                return self.refuse_name(FaultKind::Unknown, cause);
            }
        }
        if search.input.may_split(place) {
            self.set_form(Form::Split);
            return Verdict::Split;
        }
        let note =
            NotedFault { kind: self.fault_kind(miss, cause), ..NotedFault::of(place, cause) };
        if let Some(from) = search.input.try_to_excuse(place, &note.kind) {
            return Verdict::ReadAgain(from);
        }
        self.scope.handle(search, note);
        Verdict::Faulty { mended: None }
    }

    fn refuse_name(&self, kind: fn(String) -> FaultKind, refusal: &Refusal) -> Verdict {
        let kind = kind(self.search.name(self.place).into_owned());
        let object = self.search.places.get(self.place).parent.unwrap_or(self.place);
        if self.search.input.try_to_excuse(self.place, &kind).is_none() {
            let note = NotedFault { kind, ..NotedFault::of(object, refusal) };
            self.scope.handle(self.search, note.about(self.place));
        }
        Verdict::ReadAgain(object)
    }

    /// Words the refusal as it would be worded without `flatten`.
    fn fault_kind(&self, miss: &Miss, cause: &Refusal) -> FaultKind {
        let kind = if miss.is_entered { about_container(cause) } else { cause.kind() };
        let is_of_kind =
            cause.expected_instead_of(miss.seen).is_some() || self.is_list_for_struct(miss.seen);
        if is_of_kind
            && !miss.is_entered
            && self.search.is_query
            && !matches!(miss.seen, RefusedValue::Text(_))
        {
            // The client has not meant to send a list or an object.
            if let Err(shape) = self.search.input.view(self.place, Want::Text) {
                return shape;
            }
        }
        match (self.sole_visitor(), kind) {
            (None, FaultKind::WrongType(_)) if self.visitors().count() > 1 => wording::no_form(),
            (Some(words), kind) if kind == FaultKind::not_valid() && wording::is_format(words) => {
                FaultKind::WrongValue(wording::expected(words))
            }
            // An enum tells its variants only when it is given a name that it does not have.
            (Some("string or map"), kind @ FaultKind::WrongType(_)) => {
                match self.position.read(Source::Sample(Sample::Text("\0"))).cause().map(|it| &**it)
                {
                    Some(Refusal::Variant { choices }) => {
                        FaultKind::WrongType(wording::one_of(choices))
                    }
                    _ => kind,
                }
            }
            (_, kind) => kind,
        }
    }
}

/// The fault of a list or an object that is refused although none of its children is, as by a rule
/// on a whole struct.
pub(super) fn about_container(refusal: &Refusal) -> FaultKind {
    match refusal {
        // These are about a value somewhere inside, which has not been found.
        Refusal::Type { .. } | Refusal::Value { .. } => FaultKind::not_valid(),
        _ => match refusal.kind() {
            FaultKind::Missing(_) | FaultKind::Repeated(_) | FaultKind::Unknown(_) => {
                FaultKind::not_valid()
            }
            kind => kind,
        },
    }
}
