//! Examines one value: reads it, and after each error notes the fault, repairs the input and reads
//! it again.
//!
//! A repair gives a missing member a made-up value, or leaves out a member that cannot be given
//! one. Each reading so gets further than the last, until nothing new can be learnt. If the type
//! has buffered the value, as under `flatten`, its errors have no place, and `copy/` takes over.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::thread;

use super::copy;
use super::fault_kind::FaultKind;
use super::input::{Place, View, Want};
use super::places::{Form, Mark, Places};
use super::refusal::{Error, Refusal, RefusalLog};
use super::source::{ReadAs, Source};
use super::state::{NotedFault, Search};

/// A value that takes more work to read than this is large.
const WORK_OF_A_SMALL_VALUE: usize = 256;

/// `Ok` if the value at `root` has no fault. The last call of `run` has then read it as the request
/// has it.
pub(super) fn examine(search: &Search<'_>, root: Place, run: ReadAs<'_>) -> Result<(), Error> {
    let work_before = search.work_left();
    let outcome = Repair { search, root, run }.until_sound();
    match outcome {
        Ok(()) => {
            let is_large = work_before - search.work_left() > WORK_OF_A_SMALL_VALUE;
            search.places.set(root, |state| (state.mark, state.is_large) = (Mark::Sound, is_large));
        }
        Err(Error::ReadAgain(_)) => {}
        Err(_) => search.places.mark(root, Mark::Replaced),
    }
    outcome
}

/// Each method gives `Ok` if reading `root` again can show something new.
struct Repair<'a> {
    search: &'a Search<'a>,
    /// The value that `run` reads.
    root: Place,
    run: ReadAs<'a>,
}

impl Repair<'_> {
    fn until_sound(&self) -> Result<(), Error> {
        let (search, record) = (self.search, RefusalLog::start());
        let mut is_copy_settled = false;
        loop {
            search.has_met_copy.set(false);
            search.last_named.set(None);
            let outcome = catch_unwind(AssertUnwindSafe(|| (self.run)(Source::Whole(self.root))));
            let has_copy = search.has_met_copy.get();
            let step =
                if has_copy && !is_copy_settled && self.must_look_into_copy(&outcome, &record) {
                    is_copy_settled = true;
                    record.clear();
                    copy::settle_root(search, self.root, self.run)
                } else {
                    match outcome.unwrap_or_else(|panic| resume_unwind(panic)) {
                        Ok(()) if !search.places.has_fault(self.root) => return Ok(()),
                        Ok(()) => Err(Error::Stop),
                        Err(error) => self.repair(error, has_copy),
                    }
                };
            match step {
                Err(Error::ReadAgain(place)) if !self.contains(place) => return step,
                Ok(()) | Err(Error::ReadAgain(_)) if !search.is_over() => record.clear(),
                _ => return Err(Error::Stop),
            }
        }
    }

    fn contains(&self, place: Place) -> bool {
        self.search.places.upwards(place).any(|it| it == self.root)
    }

    /// For a reading that has made a copy: whether its outcome leaves open what is wrong inside, or
    /// what was read.
    fn must_look_into_copy(
        &self,
        outcome: &thread::Result<Result<(), Error>>,
        record: &RefusalLog,
    ) -> bool {
        let search = self.search;
        match outcome {
            // A struct refuses a repeated member as soon as it is named, so that place is known.
            Ok(Err(Error::Refused { refusal, .. })) => {
                !(matches!(**refusal, Refusal::Repeated(_)) && search.last_named.get().is_some())
            }
            Ok(Err(Error::NoStandIn(_) | Error::ReadAgain(_))) => false,
            // A type may have dropped the refusal of a text that stands for a number, or unwrapped
            // it. And a copy does not tell which of its members are read.
            _ => {
                let is_text =
                    || matches!(search.view(self.root, Want::AsBefore), Ok(View::Text(_)));
                search.is_query && (!record.is_empty() || !is_text())
            }
        }
    }

    fn repair(&self, error: Error, has_copy: bool) -> Result<(), Error> {
        let (refusal, place) = match error {
            Error::Refused { refusal, at } => (refusal, at.unwrap_or(self.root)),
            Error::NoStandIn(Some(place)) => return self.leave_out(place),
            other => return Err(other),
        };
        let search = self.search;
        if let (Refusal::Repeated(_), Some(member)) = (&*refusal, search.last_named.take()) {
            search.places.mark(member, Mark::Skipped);
            search.note(NotedFault::of(place, &refusal).about(member));
            return Ok(());
        }
        if has_copy {
            copy::note_unplaced(search, place, &refusal);
            return Err(Error::Stop);
        }
        if !Places::is_absent(place) {
            self.show_otherwise(place, &refusal)?;
        }
        match *refusal {
            Refusal::Missing(name) if self.supply(place, name) => return Ok(()),
            Refusal::Missing(_) => {}
            // This may follow from a stand-in.
            _ if search.places.has_fault(place) || Places::is_absent(place) => {}
            _ => search.note(NotedFault::of(place, &refusal)),
        }
        self.leave_out(place)
    }

    /// Asks the input to show the refused value differently. If it does, this is `Err(ReadAgain)`.
    fn show_otherwise(&self, place: Place, refusal: &Refusal) -> Result<(), Error> {
        let search = self.search;
        if let Some(from) = search.input.try_to_excuse(place, &refusal.kind()) {
            return Err(Error::ReadAgain(from));
        }
        match search.places.get(place).parent {
            Some(list) if search.input.may_split(place) && !search.places.has_fault(place) => {
                search.places.set(place, |state| state.form = Form::Split);
                Err(Error::ReadAgain(list))
            }
            _ => Ok(()),
        }
    }

    /// Notes that `object` lacks a member, and tells whether a stand-in can be tried in its place.
    fn supply(&self, object: Place, name: &'static str) -> bool {
        let search = self.search;
        let Ok(View::Object(members)) = search.view(object, Want::AsBefore) else { return false };
        if members.iter().any(|&member| search.name(member) == name) {
            return false;
        }
        let absent = search.places.absent_member(object, name, Mark::Replaced);
        search.places.add_to(object, absent);
        let note = NotedFault::new(object, FaultKind::Missing(name.to_owned())).about(absent);
        if members.iter().any(|&member| search.places.get(member).mark == Mark::Dropped) {
            // A member that was left out for its fault may be this one, under an alias. Its type took
            // no stand-in. So if this member takes none either, do not call it missing.
            let outcome = (self.run)(Source::Whole(self.root));
            if matches!(outcome, Err(Error::NoStandIn(Some(place))) if place == absent) {
                return false;
            }
        }
        search.note_absent(note, name, || _ = (self.run)(Source::Whole(self.root)));
        search.places.mark(absent, Mark::Replaced);
        true
    }

    /// Leaves out `place` if it is a member, and else its nearest ancestor that is one. `Err` if
    /// there is none below the root.
    fn leave_out(&self, place: Place) -> Result<(), Error> {
        let places = &self.search.places;
        let mut below_root = places.upwards(place).take_while(|&it| it != self.root);
        // An item stays, since in a tuple the later items would move to the wrong positions.
        let member =
            below_root.find(|&it| places.get(it).index.is_none() && !places.is_left_out(it));
        member.map(|it| places.mark(it, Mark::Dropped)).ok_or(Error::Stop)
    }
}
