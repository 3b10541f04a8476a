//! Faults that a type drops, as a flattened `Option` does when it becomes `None`.
//!
//! In a query that would lose sound input, since serde's copy of a number is a text at first.
//! So each fault is recorded as it is made, and one that never comes out is looked into.

use std::cell::RefCell;

use super::fault::{Error, Fault, Problem};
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

/// Puts back the record of the value around this one, even after a panic.
struct Outer(Option<Vec<Fault>>);

impl Drop for Outer {
    fn drop(&mut self) {
        MADE.set(self.0.take());
    }
}

/// What `read` gives, and the faults that were dropped if it got to its end.
fn recording<T>(read: impl FnOnce() -> Result<T, Error>) -> (Result<T, Error>, Option<Vec<Fault>>) {
    let _outer = Outer(MADE.replace(Some(Vec::new())));
    let outcome = read();
    let has_ended = matches!(outcome, Ok(_) | Err(Error::Noted));
    (outcome, MADE.take().filter(|_| has_ended))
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
        let mut harmless = Vec::new();
        loop {
            let is_new = |fault: &Fault| !harmless.contains(fault);
            let (outcome, dropped) = recording(&read);
            let Some(fault) = dropped.into_iter().flatten().find(is_new) else { return outcome };
            let raising = || {
                let (outcome, dropped) = recording(&read);
                let first = dropped.into_iter().flatten().find(is_new);
                first.map_or(outcome.map(drop), |fault| Err(Error::Fault(fault.into(), None)))
            };
            if !self.look_into(&fault, root, &|| read().map(drop), &raising)? {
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
        run: Run<'_>,
        raising: Run<'_>,
    ) -> Result<bool, Error> {
        let place = self.locate(fault, root, raising);
        // A type that copies its whole value, such as an untagged enum, means to drop faults.
        let is_loss = !self.places.get(root).is_buffered && self.places.get(root).has_copies;
        match &fault.problem {
            Problem::Missing(name) => {
                let is_begun = is_loss && (place != root || self.is_begun(fault, root, run));
                Ok(is_begun && self.supply(place, name, raising))
            }
            Problem::Unknown(_) | Problem::Repeated(_) => Ok(false),
            _ if !self.is_unjudged_copy(place) => Ok(false),
            // Another variant of an untagged enum may have taken the value.
            problem
                if *problem != Problem::WrongValue(wording::NO_FORM.to_owned())
                    && self.poison(place, run).1.expected.len() != 1 =>
            {
                Ok(false)
            }
            _ => match self.input.reread(place, fault) {
                Some(from) => Err(Error::ReadAgain(from)),
                None if is_loss => self.handle(fault, place, root, raising).map(|()| true),
                None => Ok(false),
            },
        }
    }

    /// Whether `object` has any member of the struct that `absence` is about.
    fn is_begun(&self, absence: &Fault, object: Place, run: Run<'_>) -> bool {
        self.copies_in(object).0.into_iter().any(|member| {
            let mut readers = 0;
            let (_, dropped) = recording(|| {
                let (outcome, reaction) = self.poison(member, run);
                readers = reaction.expected.len();
                outcome
            });
            readers == 1 && !self.is_cut_short() && dropped.is_some_and(|it| !it.contains(absence))
        })
    }
}
