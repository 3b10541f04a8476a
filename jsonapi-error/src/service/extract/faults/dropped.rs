//! Faults that a type drops, as a flattened `Option` does when it becomes `None`.
//!
//! In a query that would lose sound input, since serde's copy of a number is a text at first.
//! So each fault is recorded as it is made, and one that never comes out is looked into.

use std::cell::RefCell;

use super::buffered::Trial;
use super::fault::{Error, Fault, POISONED, Problem, Seen};
use super::input::Place;
use super::search::{Run, Search};
use super::wording;

thread_local! {
    /// The faults that the visitor of the value under way has made. `None` if nobody asks.
    static MADE: RefCell<Option<Vec<Fault>>> = const { RefCell::new(None) };
}

pub(super) fn record(fault: &Fault) {
    MADE.with_borrow_mut(|made| made.iter_mut().for_each(|made| made.push(fault.clone())));
}

/// What a type does with poison that follows a member, under the same name.
#[derive(PartialEq)]
pub(super) enum Twin {
    /// A struct has a field of that name, and has got past it.
    Refused,
    /// It is read, and its fault is dropped.
    Dropped,
    Other,
}

/// Puts back the record of the value around this one, even after a panic.
struct Outer(Option<Vec<Fault>>);

impl Drop for Outer {
    fn drop(&mut self) {
        MADE.set(self.0.take());
    }
}

/// What `read` gives, and the faults that it made on the way, but for the one that it ends with.
pub(super) fn recording<T>(
    read: impl FnOnce() -> Result<T, Error>,
) -> (Result<T, Error>, Vec<Fault>) {
    let _outer = Outer(MADE.replace(Some(Vec::new())));
    let (outcome, mut made) = (read(), MADE.take().unwrap_or_default());
    if matches!(outcome, Err(Error::Fault(..))) {
        made.pop();
    }
    (outcome, made)
}

fn has_ended<T>(outcome: &Result<T, Error>) -> bool {
    matches!(outcome, Ok(_) | Err(Error::Noted))
}

fn refuses_text(expected: &str) -> bool {
    wording::is_number(expected) || matches!(expected, "a boolean" | "a sequence" | "a map")
}

impl Search<'_> {
    /// Keeps the faults of an inner value, which is examined by itself, out of the record.
    pub(super) fn unrecorded<R>(&self, read: impl FnOnce() -> R) -> R {
        let _outer = self.is_untyped.then(|| Outer(MADE.take()));
        read()
    }

    /// As `read`, once each fault that the value at `root` drops is mended, noted or found harmless.
    pub(super) fn without_drops<T>(
        &self,
        root: Place,
        read: impl Fn() -> Result<T, Error>,
    ) -> Result<T, Error> {
        let (mut harmless, run) = (Vec::new(), || read().map(drop));
        loop {
            let is_new = |fault: &Fault| !harmless.contains(fault);
            let (outcome, dropped) = recording(&read);
            let Some(fault) = dropped.into_iter().find(is_new) else { return outcome };
            let raising = || {
                let (outcome, dropped) = recording(run);
                let first = dropped.into_iter().find(is_new);
                first.map_or(outcome, |fault| Err(Error::Fault(fault.into(), None)))
            };
            // A type that copies its whole value, such as an untagged enum, means to drop faults.
            // One that fails may have put this fault into its own words.
            let state = self.places.get(root);
            let may_lose = state.has_copies && !state.is_buffered && has_ended(&outcome);
            if !self.look_into(&fault, root, may_lose, &run, &raising)? {
                harmless.push(fault);
            }
            self.spend(harmless.len(), 0)?;
        }
    }

    /// Whether anything has changed. `raising` is `run` with the first dropped fault as its error.
    fn look_into(
        &self,
        fault: &Fault,
        root: Place,
        may_lose: bool,
        run: Run<'_>,
        raising: Run<'_>,
    ) -> Result<bool, Error> {
        let place = self.locate(fault, root, raising);
        let member = self.places.upwards(place).take_while(|&it| it != root).last();
        // If a struct or a map goes on past the member, the member's own type is lenient.
        let is_loss =
            || may_lose && member.is_none_or(|it| self.reaction_to_twin(it, run) == Twin::Other);
        let report = || self.handle(fault, place, root, raising).map(|()| true);
        match &fault.problem {
            Problem::Missing(name) => Ok(is_loss()
                && (member.is_some() || self.is_begun(fault, name, root, run, raising))
                && self.supply(place, name, raising)),
            Problem::Repeated(_) if is_loss() => report(),
            Problem::Repeated(_) | Problem::Unknown(_) => Ok(false),
            _ if !self.is_unjudged_copy(place) => Ok(false),
            problem => {
                // In an untagged enum, each variant that gets to the value has its own wish.
                let wishes = self.poison(place, run).1.expected;
                let is_sole = wishes.len() == 1 || problem.is_no_form();
                let is_no_text = matches!(fault.seen, Seen::Text(_))
                    && !wishes.is_empty()
                    && wishes.iter().all(|it| refuses_text(it));
                match (is_sole || is_no_text).then(|| self.input.reread(place, fault)).flatten() {
                    Some(from) => Err(Error::ReadAgain(from)),
                    None if is_sole && is_loss() => report(),
                    None => Ok(false),
                }
            }
        }
    }

    pub(super) fn reaction_to_twin(&self, member: Place, run: Run<'_>) -> Twin {
        let twin = Trial::Twin { is_last: false, is_poisoned: false };
        let (outcome, dropped) = recording(|| self.try_with(member, twin, run));
        let raised = if let Err(Error::Fault(fault, _)) = &outcome { Some(&**fault) } else { None };
        if dropped.iter().chain(raised).any(|it| it.problem.is_repeat()) {
            Twin::Refused
        } else if has_ended(&outcome) && !POISONED.take().is_empty() {
            Twin::Dropped
        } else {
            Twin::Other
        }
    }

    /// Whether `object` has any member of the struct that lacks `name`.
    fn is_begun(
        &self,
        absence: &Fault,
        name: &str,
        object: Place,
        run: Run<'_>,
        raising: Run<'_>,
    ) -> bool {
        let expected_before = |member| {
            let mut readers = Vec::new();
            let (outcome, dropped) = recording(|| {
                let (outcome, reaction) = self.poison(member, run);
                readers = reaction.expected;
                outcome
            });
            let is_read = readers.len() == 1 && has_ended(&outcome) && !dropped.contains(absence);
            readers.pop().filter(|_| is_read)
        };
        // A struct further out would refuse the twin before the inner one has seen anything.
        let is_read_beside = |member| {
            self.intruder.replace(Some(name.to_owned()));
            let twin = Trial::Twin { is_last: true, is_poisoned: false };
            let outcome = self.try_with(member, twin, raising);
            self.intruder.take();
            matches!(outcome, Err(Error::Fault(fault, _)) if fault.seen == Seen::Poison)
        };
        let mut members = self.copies_in(object).0.into_iter();
        members.any(|member| {
            let is_own = |expected| expected == "variant identifier" || is_read_beside(member);
            expected_before(member).is_some_and(is_own) && !self.is_cut_short()
        })
    }
}
