//! Settles the members of an object in a copy.
//!
//! The structs get theirs first: see `context.rs`. In a body, the rest is then sound. In a query,
//! every parameter must be accounted for: the rest goes to the type's map, or else is unknown.

use super::context::{Object, Status};
use super::gallop::Gallop;
use super::loss::{self, Loss};
use super::position::Position;
use super::trial::{Reaction, Taker};
use super::verdict::{Faults, Verdict};
use crate::service::extract::search::input::Place;

use crate::service::extract::search::refusal::{Refusal, Seen};
use crate::service::extract::search::source::{Member, Source};
use crate::service::extract::search::state::Note;
use crate::service::extract::search::wording;

/// What `serde_json::Value` says it expects.
const ANY_JSON: &str = "any valid JSON value";

impl Object<'_> {
    /// Gives the object with just its context, in which each fault has a stand-in.
    pub(super) fn settle_members(mut self) -> Option<Source> {
        let mut reaction = self.frame.read_context();
        if let ([only], true) = (self.children.as_slice(), wants_one_member(&reaction)) {
            return self.settle_variant(only.place);
        }
        while self.grow_context(&reaction) && !self.search.is_over() {
            reaction = self.frame.read_context();
        }
        if self.search.is_untyped {
            self.settle_entries();
            self.find_losses();
            if self.is_complete(&reaction) {
                self.leave_out_unread();
            }
        }
        Some(self.frame.context())
    }

    fn settle_variant(&self, variant: Place) -> Option<Source> {
        let position = Position::Content { object: &self.position, variant };
        let Verdict::Faulty { mended } = (self.settle)(position, variant, self.faults) else {
            return None;
        };
        Some(Source::Object(vec![Member::new(variant, mended?)]))
    }

    /// Whether the type has read the context to its end, and so has had its chance at each member.
    fn is_complete(&self, reaction: &Reaction) -> bool {
        let is_complete = match self.faults {
            Faults::Noted => reaction.taker.is_some() || reaction.refusals_of_values() == 0,
            Faults::Held(_) => reaction.taker.is_some(),
            Faults::Ignored | Faults::Absent => reaction.refusals().is_empty(),
        };
        is_complete && !self.is_blocked
    }

    /// Settles the members that no struct has taken, as the entries of a map.
    fn settle_entries(&mut self) {
        let rest = self.indexes(|it| matches!(it, Status::Unread | Status::ForMap));
        if rest.is_empty() || !self.frame.has_map() {
            return;
        }
        for index in rest {
            let Some(place) = self.children.get(index).map(|it| it.place) else { continue };
            if self.search.is_over() {
                return;
            }
            if self.search.input.is_spare(place) || self.prefers_other_names(index, place) {
                self.leave_out(index);
            } else {
                self.settle_member(index);
            }
        }
        let is_map = self.indexes(|it| matches!(it, Status::Taken(Taker::Field { .. }))).is_empty();
        self.search.places.set(self.place, |state| state.is_map = is_map);
    }

    /// A map of `Value`s would take `page` as an object, and gets `page[size]` as other maps do.
    fn prefers_other_names(&self, index: usize, place: Place) -> bool {
        self.search.input.has_other_names(place)
            && self.has_status(index, |it| matches!(it, Status::Unread))
            && self
                .frame
                .at(place)
                .read(Source::Placeholder)
                .refusers(Seen::Placeholder)
                .eq([ANY_JSON])
    }

    /// Finds the members that a struct has taken in vain, since the type has then dropped that struct.
    fn find_losses(&mut self) {
        let may_be_lost =
            |it: &Status| matches!(it, Status::Taken(Taker::Field { is_required: false, .. }));
        let suspects = self.indexes(may_be_lost);
        if suspects.is_empty() || matches!(self.faults, Faults::Ignored | Faults::Absent) {
            return;
        }
        self.add_all_fields();
        for index in suspects {
            while self.report_loss(index) && !self.search.is_over() {}
        }
    }

    /// True if an absent member has got a stand-in, so that the next one can be found.
    fn report_loss(&mut self, index: usize) -> bool {
        let Some(place) = self.children.get(index).map(|it| it.place) else { return false };
        let has_fault = self.is_blocked || self.search.places.has_fault(self.place);
        match loss::of(&self.frame, place) {
            Some(Loss::Unread) if !self.is_blocked => self.leave_out(index),
            Some(Loss::Lacks(name)) if self.find(name).is_none() => return self.supply(name),
            Some(Loss::NoVariant) if !has_fault => {
                self.faults.report(self.search, Note::new(place, wording::no_form()));
            }
            Some(Loss::Rule(refusal)) if !has_fault && !self.has_lenient_field() => {
                self.faults.report(self.search, Note::of(self.place, &refusal));
            }
            _ => {}
        }
        false
    }

    fn has_lenient_field(&self) -> bool {
        let fields = self.indexes(|it| matches!(it, Status::Taken(Taker::Field { .. })));
        self.places(&fields)
            .any(|it| !self.frame.at(it).read(Source::Whole(it)).refusals().is_empty())
    }

    /// A hand-written visitor may read a member and not mind its repeat. So before a member is
    /// called unknown, the placeholder is shown in its place.
    fn leave_out_unread(&mut self) {
        let unread = self.indexes(|it| matches!(it, Status::Unread));
        let is_untouched = unread.len() == self.children.len();
        if unread.is_empty()
            || (is_untouched
                && !self.position.read(Source::Placeholder).trial.has_met_placeholder())
        {
            // The type ignores the whole object on purpose, or has not got to it.
            return;
        }
        let mut gallop = Gallop::new(unread.len(), unread.len());
        loop {
            let matters = |run| {
                let places = self.places(unread.get(run).unwrap_or_default());
                let members = places.map(|place| Member::new(place, Source::Placeholder));
                self.frame.run(members.collect()).has_met_placeholder()
            };
            let Some(&index) = gallop.next(matters).and_then(|it| unread.get(it)) else { break };
            self.settle_member(index);
        }
        if !self.search.is_over() {
            for index in self.indexes(|it| matches!(it, Status::Unread)) {
                self.leave_out(index);
            }
        }
    }

    fn leave_out(&mut self, index: usize) {
        for place in self.places(&[index]) {
            self.search.excuse_unread(place);
        }
        self.set_status(index, Status::Skipped);
    }
}

/// Whether an externally tagged enum has refused the empty object.
fn wants_one_member(reaction: &Reaction) -> bool {
    let is_enums = |it: &Refusal| {
        matches!(it, Refusal::NotOneMember { .. } | Refusal::Value { seen: Seen::Object, .. })
    };
    reaction.refusals().iter().any(|it| is_enums(it))
}
