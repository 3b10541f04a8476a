//! Finds the context of an object, and settles the members that its structs read.
//!
//! Start from the empty object, and add each member that `missing_field` asks for. Those are the
//! context, without which the type may not get to the others. Then send the others twice: a struct
//! refuses the repeat of each member that it has a field for.

use super::gallop::Gallop;
use super::position::{Frame, Position, Role};
use super::trial::{End, Reaction, Taker};
use super::verdict::{self, Faults, Settle, Verdict};
use crate::service::extract::search::input::{Place, View, Want};
use crate::service::extract::search::places::Mark;
use crate::service::extract::search::problem::Problem;
use crate::service::extract::search::refusal::Refusal;
use crate::service::extract::search::source::{Member, Source};
use crate::service::extract::search::state::{Note, Search};

pub(super) enum Status {
    /// Nothing has reacted to it so far.
    Unread,
    /// Only a map has reacted to it.
    ForMap,
    Taken(Taker),
    /// The type has asked for it by its type, so it has been examined by itself.
    Examined,
    Faulty {
        mended: Option<Source>,
    },
    /// It is faulty, and its type takes no stand-in.
    Dropped,
    /// Its name is unknown or repeated.
    Skipped,
}

pub(super) struct Child {
    pub(super) place: Place,
    status: Status,
    is_in_context: bool,
}

pub(super) struct Object<'p> {
    pub(super) search: &'p Search<'p>,
    pub(super) place: Place,
    pub(super) position: Position<'p>,
    pub(super) faults: Faults<'p>,
    pub(super) settle: Settle,
    pub(super) frame: Frame<'p>,
    pub(super) children: Vec<Child>,
    /// Whether the type needs a member for which there is no value. What comes after is not read.
    pub(super) is_blocked: bool,
}

impl<'p> Object<'p> {
    pub(super) fn new(
        position: Position<'p>,
        place: Place,
        members: Vec<Place>,
        faults: Faults<'p>,
        settle: Settle,
    ) -> Self {
        let search = position.search();
        let child = |place| {
            let status = match search.places.get(place).mark {
                Mark::Unjudged => Status::Unread,
                Mark::Sound | Mark::Replaced => Status::Examined,
                Mark::Dropped => Status::Dropped,
                Mark::Skipped => Status::Skipped,
            };
            Child { place, status, is_in_context: false }
        };
        let (frame, children) = (Frame::new(position), members.into_iter().map(child).collect());
        Self { search, place, position, faults, settle, frame, children, is_blocked: false }
    }

    /// False if the context has all that the type needs, or all that there is.
    pub(super) fn grow_context(&mut self, reaction: &Reaction) -> bool {
        if self.add_asked(reaction) {
            return true;
        }
        // A member that was sent under an alias is known only once a struct has refused its repeat.
        let length = self.frame.context_length();
        self.settle_fields();
        if self.frame.context_length() > length || self.add_asked(reaction) {
            return true;
        }
        // A rule of the application's may need members that serde takes for optional.
        reaction.taker.is_none() && (self.add_all_fields() || self.supply_absent(reaction))
    }

    /// Adds the first member that the type has missed and the request has.
    fn add_asked(&mut self, reaction: &Reaction) -> bool {
        reaction.trial.refusals.iter().any(|refusal| {
            let Refusal::Missing(name) = **refusal else { return false };
            let Some(index) = self.find(name) else { return false };
            if self.has_status(index, |it| matches!(it, Status::Unread)) {
                self.settle_member(index);
            }
            let is_added = self.add_to_context(index);
            self.is_blocked |= self.has_status(index, |it| matches!(it, Status::Dropped));
            is_added
        })
    }

    pub(super) fn add_all_fields(&mut self) -> bool {
        (0..self.children.len()).filter(|&index| self.add_to_context(index)).count() > 0
    }

    /// False if the member is in the context already, or has no value that the type takes.
    fn add_to_context(&mut self, index: usize) -> bool {
        let Some(child) = self.children.get_mut(index).filter(|it| !it.is_in_context) else {
            return false;
        };
        let value = match &mut child.status {
            Status::Taken(Taker::Map) => None,
            Status::Taken(_) | Status::Examined => Some(Source::Abridged(child.place)),
            Status::Faulty { mended } => {
                let stand_in = || verdict::stand_in(self.frame.at(child.place), mended.take());
                let (value, taker) = self.faults.are_noted().then(stand_in).flatten().unzip();
                child.status = taker.map_or(Status::Dropped, Status::Taken);
                value
            }
            _ => None,
        };
        let Some(value) = value else { return false };
        child.is_in_context = true;
        let role = match (&child.status, self.search.view(child.place, Want::AsBefore)) {
            (Status::Taken(Taker::Unknown), _) => Role::Variant,
            (_, Ok(View::Text(_))) => Role::Tag,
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

    /// Notes an absent member, and tells whether it has got a stand-in.
    pub(super) fn supply(&mut self, name: &'static str) -> bool {
        let search = self.search;
        let absent = search.places.absent_member(self.place, name, Mark::Replaced);
        let position = self.frame.at(absent);
        // `missing_field` does not say which object lacks the member. This one does if it reads one.
        if !self.frame.run(vec![Member::new(absent, Source::Placeholder)]).has_met_placeholder() {
            return false;
        }
        let note = Note::new(self.place, Problem::Missing(name.to_owned())).about(absent);
        if !self.faults.are_noted() {
            self.faults.report(search, note);
            self.is_blocked = true;
            return false;
        }

        let stand_in = |mended: Option<Source>| {
            search.places.mark(absent, Mark::Replaced);
            verdict::stand_in(position, mended.or(Some(Source::Whole(absent))))
        };
        // A dropped member may be this one under an alias. If so, this takes no stand-in either.
        let has_dropped = !self.indexes(|it| matches!(it, Status::Dropped)).is_empty();
        let mut found = None;
        if !has_dropped || stand_in(None).is_some() {
            let mut mended = None;
            search.note_absent(note, name, || {
                if let Verdict::Faulty { mended: object } =
                    (self.settle)(position, absent, self.faults)
                {
                    mended = object;
                }
            });
            found = stand_in(mended);
        }
        let Some((value, _)) = found else {
            self.is_blocked = true;
            return false;
        };
        self.frame.add(Member::new(absent, value), Role::Plain);
        self.children.push(Child { place: absent, status: Status::Examined, is_in_context: true });
        true
    }

    /// Settles each member that a struct reads, or that a type refuses.
    fn settle_fields(&mut self) {
        let unread = self.indexes(|it| matches!(it, Status::Unread));
        let mut gallop = Gallop::new(unread.len(), 1);
        loop {
            let matters =
                |run| self.frame.reacts_to(self.twice(unread.get(run).unwrap_or_default()));
            let Some(&index) = gallop.next(matters).and_then(|it| unread.get(it)) else { return };
            if self.search.is_over() {
                return;
            }
            if self.is_for_map(index) {
                self.set_status(index, Status::ForMap);
            } else {
                self.settle_member(index);
            }
        }
    }

    /// A query has several names for a parameter. Its map gets one only when the structs have theirs.
    fn is_for_map(&self, index: usize) -> bool {
        // While a member is missing, there is a struct after the map that may want this one.
        let lacks_member = || matches!(&self.frame.stopped_baseline().end, End::Refusal(it) if matches!(**it, Refusal::Missing(_)));
        self.search.is_untyped
            && self.frame.has_map()
            && !lacks_member()
            && !self.frame.reacts_before_map_to(self.twice(&[index]))
    }

    pub(super) fn settle_member(&mut self, index: usize) {
        let Some(place) = self.children.get(index).map(|it| it.place) else { return };
        let status = match (self.settle)(self.frame.at(place), place, self.faults) {
            Verdict::Sound(Taker::Field { name, is_required })
                if (is_required || self.search.is_untyped) && self.field(name).is_some() =>
            {
                let note =
                    Note::new(self.place, Problem::Repeated(self.search.name(place).into_owned()));
                self.faults.report(self.search, note.about(place));
                Status::Skipped
            }
            Verdict::Sound(taker) => Status::Taken(taker),
            Verdict::Faulty { mended } => Status::Faulty { mended },
            Verdict::Excused(_) => Status::Skipped,
            Verdict::Unread | Verdict::Spread => Status::Unread,
        };
        // A flattened enum that has no variant yet keeps the type from what comes after it.
        let is_needed = matches!(status, Status::Taken(Taker::Unknown)) && self.lacks_variant();
        self.set_status(index, status);
        if is_needed {
            self.add_to_context(index);
        }
    }

    fn lacks_variant(&self) -> bool {
        let mut refusals = self.frame.stopped_baseline().refusals.iter();
        self.search.is_untyped && refusals.any(|it| matches!(**it, Refusal::Other { .. }))
    }

    /// The member that a struct has taken as its field `name`.
    fn field(&self, wanted: &str) -> Option<usize> {
        let is_it = |it: &Child| matches!(it.status, Status::Taken(Taker::Field { name, .. }) if name == wanted);
        _ = self.search.spend(self.children.len() / 16, 0);
        self.children.iter().position(is_it)
    }

    /// The member that is the field `name`, or else has that name.
    pub(super) fn find(&self, name: &str) -> Option<usize> {
        let is_named = |it: &Child| {
            !matches!(it.status, Status::Skipped) && self.search.name(it.place) == name
        };
        self.field(name).or_else(|| self.children.iter().position(is_named))
    }

    fn twice(&self, indexes: &[usize]) -> Vec<Member> {
        let both = |place| {
            [Source::Whole(place), Source::Abridged(place)].map(|it| Member::new(place, it))
        };
        self.places(indexes).flat_map(both).collect()
    }

    pub(super) fn places(&self, indexes: &[usize]) -> impl Iterator<Item = Place> {
        indexes.iter().filter_map(|&index| self.children.get(index)).map(|it| it.place)
    }

    pub(super) fn indexes(&self, is_wanted: impl Fn(&Status) -> bool) -> Vec<usize> {
        (0..self.children.len()).filter(|&index| self.has_status(index, &is_wanted)).collect()
    }

    pub(super) fn has_status(&self, index: usize, is_wanted: impl Fn(&Status) -> bool) -> bool {
        self.children.get(index).is_some_and(|it| is_wanted(&it.status))
    }

    pub(super) fn set_status(&mut self, index: usize, status: Status) {
        if let Some(child) = self.children.get_mut(index) {
            child.status = status;
        }
    }
}
