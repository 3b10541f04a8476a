//! *Settles* each member of an object: finds the form that its type takes, or else its fault.
//!
//! `required.rs` does so for the members that structs read. In a JSON body the others need nothing
//! more. In a query each parameter must be accounted for, so the others go to the type's flattened
//! map in `entries.rs`, or else are reported as unknown.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use super::loss::{self, Loss};
use super::members::{MemberStatus, Object};
use super::position::Position;
use super::trial::{Reaction, Taker};
use super::verdict::{FaultScope, Verdict};
use crate::search::input::Place;
use crate::search::refusal::{Refusal, RefusedValue};
use crate::search::source::{Member, Source};
use crate::search::state::NotedFault;
use crate::search::wording;

impl Object<'_> {
    /// Gives the object with only its required members, and stand-ins for the faulty ones among
    /// those. That can serve as a stand-in for the object.
    pub(super) fn settle_members(mut self) -> Option<Source> {
        let mut reaction = self.frame.read_context();
        if let ([only], true) = (self.children.as_slice(), wants_one_member(&reaction)) {
            return self.settle_variant(only.place);
        }
        while self.grow_context(&reaction) && !self.search.is_over() {
            reaction = self.frame.read_context();
        }
        if self.search.is_query {
            self.settle_entries();
            self.find_losses();
            if self.is_complete(&reaction) {
                self.leave_out_unread();
            }
        }
        Some(self.frame.context())
    }

    /// For an externally tagged enum, as in `{"gt": 5}`.
    fn settle_variant(&self, variant: Place) -> Option<Source> {
        let position = Position::Content { object: &self.position, variant };
        let Verdict::Faulty { mended } = (self.settle)(position, variant, self.scope) else {
            return None;
        };
        Some(Source::Object(vec![Member::new(variant, mended?)]))
    }

    /// Whether the type has read the context to its end, and so has had its chance at each member.
    fn is_complete(&self, reaction: &Reaction) -> bool {
        let is_complete = match self.scope {
            FaultScope::Request => reaction.taker.is_some() || reaction.refusals_of_values() == 0,
            FaultScope::Untagged(_) => reaction.taker.is_some(),
            FaultScope::Lenient | FaultScope::FindUnreadParameters => {
                reaction.refusals().is_empty()
            }
        };
        is_complete && !self.is_blocked
    }

    /// Finds the members that a struct has taken in vain, since the type has then dropped that struct.
    fn find_losses(&mut self) {
        let may_be_lost = |it: &MemberStatus| {
            matches!(it, MemberStatus::Taken(Taker::Field { is_required: false, .. }))
        };
        let suspects = self.indexes(may_be_lost);
        if suspects.is_empty()
            || matches!(self.scope, FaultScope::Lenient | FaultScope::FindUnreadParameters)
        {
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
                self.scope.handle(self.search, NotedFault::new(place, wording::no_form()));
            }
            Some(Loss::Rule(refusal)) if !has_fault && !self.has_lenient_field() => {
                self.scope.handle(self.search, NotedFault::of(self.place, &refusal));
            }
            _ => {}
        }
        false
    }

    /// Whether a field drops a refusal on purpose, as `DefaultOnError` does. A refusal in the
    /// object may then be that field's, and no fault.
    fn has_lenient_field(&self) -> bool {
        let fields = self.indexes(|it| matches!(it, MemberStatus::Taken(Taker::Field { .. })));
        self.places(&fields)
            .any(|it| !self.frame.at(it).read(Source::Whole(it)).refusals().is_empty())
    }

    /// Leaves out the members that the type does not read. A hand-written visitor may read a member
    /// and not mind its repeat, so each is first tested with the placeholder as its value.
    fn leave_out_unread(&mut self) {
        let unread = self.indexes(|it| matches!(it, MemberStatus::Unread));
        let is_untouched = unread.len() == self.children.len();
        if unread.is_empty()
            || (is_untouched
                && !self.position.read(Source::Placeholder).trial.has_met_placeholder())
        {
            // The type ignores the whole object on purpose, or has not got to it.
            return;
        }
        let mut batches = self.batches(unread.len(), unread.len());
        loop {
            let matters = |run| {
                let places = self.places(unread.get(run).unwrap_or_default());
                let members = places.map(|place| Member::new(place, Source::Placeholder));
                self.frame.run(members.collect()).has_met_placeholder()
            };
            let Some(&index) = batches.next(matters).and_then(|it| unread.get(it)) else { break };
            self.settle_member(index);
        }
        if !self.search.is_over() {
            for index in self.indexes(|it| matches!(it, MemberStatus::Unread)) {
                self.leave_out(index);
            }
        }
    }

    pub(super) fn leave_out(&mut self, index: usize) {
        for place in self.places(&[index]) {
            self.search.input.hide_unread(place);
        }
        self.set_status(index, MemberStatus::Skipped);
    }
}

/// Whether an externally tagged enum has refused the empty object.
fn wants_one_member(reaction: &Reaction) -> bool {
    let is_enums = |it: &Refusal| {
        matches!(
            it,
            Refusal::NotOneMember { .. } | Refusal::Value { seen: RefusedValue::Object, .. }
        )
    };
    reaction.refusals().iter().any(|it| is_enums(it))
}
