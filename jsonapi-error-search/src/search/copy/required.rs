//! Finds the *context* of an object, which is the members that its type requires, and *settles* the
//! members that its structs read.
//!
//! Take a type that flattens `A { x: u8 }` and then `B { y: u8 }`. It fails at `A` without `x`, and
//! never looks at `y`. So each *trial* of `y` must include a good `x`.
//!
//! 1. Start from the empty object, and add each member that the type says is missing. Those are the
//!    context.
//! 2. Send each other member twice. A struct refuses the repeat of a member that it has a field
//!    for, so this shows which members are read.
//!
//! `object.rs` calls `grow_context` until that adds nothing. `members.rs` has the `Object`, and
//! `position.rs` runs the trials.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use super::batches::Batches;
use super::members::{Child, MemberStatus, Object};
use super::position::{Position, Role};
use super::trial::{End, Reaction, Taker};
use super::verdict::{self, Verdict};
use crate::search::fault_kind::FaultKind;
use crate::search::input::{Place, View, Want};
use crate::search::places::Mark;
use crate::search::refusal::Refusal;
use crate::search::source::{Member, Sample, Source};
use crate::search::state::NotedFault;

/// serde copies a batch again for each level of `flatten`, and a query has a budget of memory.
pub(super) const MAX_BATCH_OF_A_QUERY: usize = 4096;

impl Object<'_> {
    /// Adds to the context, given how the type has reacted to it. False if there is nothing more to
    /// add. It stops at the first of these that adds a member:
    ///
    /// 1. A member that the type misses, and that the request has under that name.
    /// 2. The same, once the members that structs read are settled.
    /// 3. If the type still fails, all those members.
    /// 4. A stand-in for a member that the request lacks. This is last, since it notes a fault.
    pub(super) fn grow_context(&mut self, reaction: &Reaction) -> bool {
        if self.add_missed_member(reaction) {
            return true;
        }
        // A member that was sent under an alias is known only once a struct has refused its repeat.
        let length = self.frame.context_length();
        self.settle_fields();
        if self.frame.context_length() > length || self.add_missed_member(reaction) {
            return true;
        }
        // A rule of the application's may need members that serde takes for optional.
        reaction.taker.is_none() && (self.add_all_fields() || self.supply_absent(reaction))
    }

    /// Adds the first member that the type has missed and the request has. False if there is none.
    fn add_missed_member(&mut self, reaction: &Reaction) -> bool {
        for refusal in &reaction.trial.refusals {
            let Refusal::Missing(name) = **refusal else { continue };
            let Some(index) = self.find(name) else { continue };
            if self.has_status(index, |it| matches!(it, MemberStatus::Unread)) {
                self.settle_member(index);
            }
            if self.add_to_context(index) {
                return true;
            }
            self.is_blocked |= self.has_status(index, |it| matches!(it, MemberStatus::Dropped));
        }
        false
    }

    /// Adds each member that a struct reads. False if the context has them all already.
    pub(super) fn add_all_fields(&mut self) -> bool {
        let mut has_added = false;
        for index in 0..self.children.len() {
            has_added |= self.add_to_context(index);
        }
        has_added
    }

    /// A faulty member is added as a stand-in, or else becomes `Dropped`. False if it is not added:
    /// it is there already, it is unread, a map takes it, or it has no stand-in.
    fn add_to_context(&mut self, index: usize) -> bool {
        let Some(child) = self.children.get_mut(index).filter(|it| !it.is_in_context) else {
            return false;
        };
        let value = match &mut child.status {
            MemberStatus::Taken(Taker::Map) => None,
            MemberStatus::Taken(_) | MemberStatus::Examined => Some(Source::Abridged(child.place)),
            MemberStatus::Faulty { mended } => {
                let stand_in = if self.scope.reports_faults() {
                    verdict::find_stand_in(self.frame.at(child.place), mended.take())
                } else {
                    None
                };
                let Some((value, taker)) = stand_in else {
                    child.status = MemberStatus::Dropped;
                    return false;
                };
                child.status = MemberStatus::Taken(taker);
                Some(value)
            }
            _ => None,
        };
        let Some(value) = value else { return false };
        child.is_in_context = true;
        // Any text may be an enum's tag, and an unknown taker may be a flattened enum. Both may decide
        // how the other members are read, so a trial shows them first.
        let role = match (&child.status, self.search.view(child.place, Want::AsBefore)) {
            (MemberStatus::Taken(Taker::Unknown), _) => Role::Variant,
            (_, Ok(View::Text(_))) => Role::MaybeTag,
            _ => Role::Plain,
        };
        self.frame.add(Member::new(child.place, value), role);
        true
    }

    /// If the type has failed for want of a member that the request lacks, notes that.
    fn supply_absent(&mut self, reaction: &Reaction) -> bool {
        let last = if let End::Refusal(last) = &reaction.trial.end { Some(last) } else { None };
        match reaction.cause().or(last).map(|it| &**it) {
            Some(&Refusal::Missing(name)) if self.find(name).is_none() => self.supply(name),
            _ => false,
        }
    }

    /// Notes that the request lacks the member `name`, and adds a stand-in for it to the context.
    ///
    /// False, with no change, if it is another object that lacks it. Also false if there is no
    /// stand-in, and this object then `is_blocked`.
    pub(super) fn supply(&mut self, name: &'static str) -> bool {
        let absent = self.search.places.absent_member(self.place, name, Mark::Replaced);
        // serde does not say which object lacks the member. It is this one if the type reads a
        // placeholder that is put here under that name.
        if !self.frame.run(vec![Member::new(absent, Source::Placeholder)]).has_met_placeholder() {
            return false;
        }
        let Some(value) = self.note_missing(absent, name) else {
            self.is_blocked = true;
            return false;
        };
        self.frame.add(Member::new(absent, value), Role::Plain);
        self.children.push(Child {
            place: absent,
            status: MemberStatus::Examined,
            is_in_context: true,
        });
        true
    }

    /// Hands the fault to the scope, unless the member may be there under an alias. Gives a stand-in
    /// for the member if there is one.
    fn note_missing(&self, absent: Place, name: &str) -> Option<Source> {
        let (search, position) = (self.search, self.frame.at(absent));
        let note = NotedFault::new(self.place, FaultKind::Missing(name.to_owned())).about(absent);
        if !self.scope.reports_faults() {
            self.scope.handle(search, note);
            return None;
        }
        // A member that was left out for its fault may be this one, under an alias. Its type took no
        // stand-in. So if this member takes one, it is another, and really is missing.
        let has_dropped = !self.indexes(|it| matches!(it, MemberStatus::Dropped)).is_empty();
        if has_dropped && stand_in_for_absent(position, absent, None).is_none() {
            return None;
        }
        let mut mended = None;
        // The closure runs only for a member such as `attributes`, whose fields are reported instead.
        search.note_absent(note, name, || {
            if let Verdict::Faulty { mended: object } = (self.settle)(position, absent, self.scope)
            {
                mended = object;
            }
        });
        stand_in_for_absent(position, absent, mended)
    }

    /// Settles each member that a struct reads, or that a type refuses.
    fn settle_fields(&mut self) {
        let unread = self.indexes(|it| matches!(it, MemberStatus::Unread));
        if unread.is_empty() {
            return;
        }
        let mut batches = self.batches(unread.len(), 1);
        loop {
            let waits_for_map = self.waits_for_map();
            let reacts_to = |indexes: &[usize]| {
                let members = self.twice(indexes);
                if waits_for_map {
                    self.frame.reacts_before_map_to(members)
                } else {
                    self.frame.reacts_to(members)
                }
            };
            let matters = |run| reacts_to(unread.get(run).unwrap_or_default());
            let Some(&index) = batches.next(matters).and_then(|it| unread.get(it)) else { return };
            if self.search.is_over() {
                return;
            }
            // A hollow member has only shown that it is worth trying as it really is.
            let was_hollow = self.fill(index);
            if !was_hollow || reacts_to(&[index]) {
                self.settle_member(index);
            }
        }
    }

    pub(super) fn batches(&self, length: usize, first_width: usize) -> Batches {
        let batches = Batches::new(length, first_width);
        if self.search.is_query { batches.at_most(MAX_BATCH_OF_A_QUERY) } else { batches }
    }

    /// Shows the member with its content from now on. Tells whether it was hollow.
    fn fill(&self, index: usize) -> bool {
        let input = self.search.input;
        let Some(child) = self.children.get(index) else { return false };
        let was_hollow = input.is_hollow(child.place);
        input.fill(child.place);
        was_hollow
    }

    /// Whether the members that only a flattened map reads are left for later. A query shows a
    /// parameter under several names, so the map must wait until the structs have taken theirs.
    fn waits_for_map(&self) -> bool {
        // While a member is missing, there is a struct after the map that may want this one.
        let lacks_member = || match &self.frame.stopped_baseline().end {
            End::Refusal(refusal) => matches!(**refusal, Refusal::Missing(_)),
            _ => false,
        };
        self.search.is_query && self.frame.has_map() && !lacks_member()
    }

    pub(super) fn settle_member(&mut self, index: usize) {
        let Some(place) = self.children.get(index).map(|it| it.place) else { return };
        let status = match (self.settle)(self.frame.at(place), place, self.scope) {
            // Another member has filled this field already, as it can under an alias.
            Verdict::Sound(Taker::Field { name, is_required })
                if (is_required || self.search.is_query) && self.field(name).is_some() =>
            {
                let note = NotedFault::new(
                    self.place,
                    FaultKind::Repeated(self.search.name(place).into_owned()),
                );
                self.scope.handle(self.search, note.about(place));
                MemberStatus::Skipped
            }
            Verdict::Sound(taker) => MemberStatus::Taken(taker),
            Verdict::Faulty { mended } => MemberStatus::Faulty { mended },
            Verdict::ReadAgain(_) => MemberStatus::Skipped,
            Verdict::Unread | Verdict::Split => MemberStatus::Unread,
        };
        // A flattened enum that has no variant yet keeps the type from what comes after it.
        let is_needed =
            matches!(status, MemberStatus::Taken(Taker::Unknown)) && self.lacks_variant();
        self.set_status(index, status);
        if is_needed {
            self.add_to_context(index);
        }
    }

    /// Whether a flattened enum still fails with just the context, since none of its variants is in
    /// that.
    fn lacks_variant(&self) -> bool {
        let mut refusals = self.frame.stopped_baseline().refusals.iter();
        self.search.is_query && refusals.any(|it| matches!(**it, Refusal::Other { .. }))
    }

    /// Each of these members twice. A hollow one may first be shown as `false`.
    pub(super) fn twice(&self, indexes: &[usize]) -> Vec<Member> {
        let both = |place| {
            // A hollow member is `{}`, so its struct says that a field is missing. The baseline may say
            // the same, and the trial would then look unchanged. `false` is refused in other words.
            let is_ambiguous = self.search.input.is_hollow(place)
                && !self.frame.stopped_baseline().refusals.is_empty();
            let first =
                if is_ambiguous { Source::Sample(Sample::False) } else { Source::Whole(place) };
            [first, Source::Abridged(place)].map(|it| Member::new(place, it))
        };
        self.places(indexes).flat_map(both).collect()
    }
}

/// Runs the user's type, as `find_stand_in` does.
fn stand_in_for_absent(
    position: Position<'_>,
    absent: Place,
    mended: Option<Source>,
) -> Option<Source> {
    // `note_absent` may have changed the mark.
    position.search().places.mark(absent, Mark::Replaced);
    let (value, _) = verdict::find_stand_in(position, mended.or(Some(Source::Whole(absent))))?;
    Some(value)
}
