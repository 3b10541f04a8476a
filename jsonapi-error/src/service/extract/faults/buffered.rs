//! Faults under `flatten` and in tagged enums, where serde reads from a copy of its own.
//!
//! Its error then has no place. Often just one value fits it. Otherwise trials tell: the
//! value at fault is the one that the type gets to and does not get past.

use serde::Deserialize;

use super::dropped::{Twin, recording};
use super::fault::{Error, Fault, POISONED, Problem, Seen};
use super::input::{Place, View, Want};
use super::places::Mark;
use super::reader::Reader;
use super::search::{Run, Search};
use super::{stand_in, wording};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Trial {
    /// In place of the value, one that no type takes.
    Poison,
    /// Poison under the same name as the value: right after it, or at the end of its object.
    Twin { is_last: bool, is_poisoned: bool },
    /// In place of the value, a name that no enum has.
    Nonsense,
}

/// What a type did with poison.
pub(super) struct Reaction {
    /// What each visitor that met it expects. There is none if the type does not get there.
    pub(super) expected: Vec<String>,
    /// False if the error was dropped, as an untagged enum and a flattened `Option` do.
    is_refusal: bool,
}

impl<'a> Search<'a> {
    /// What the visitors in `T` expect at `place`. `None` if `T` fails before that can be told.
    pub(crate) fn probe<T: Deserialize<'a>>(
        &'a self,
        root: Place,
        place: Place,
    ) -> Option<Vec<String>> {
        let earlier = self.takes_repaired.replace(true);
        let (outcome, Reaction { expected, .. }) = self.poison(place, &|| self.run::<T>(root));
        self.takes_repaired.set(earlier);
        ((outcome.is_ok() || !expected.is_empty()) && !self.is_cut_short()).then_some(expected)
    }

    /// Whether a struct in `T`, and not a map, takes the copy at `place`.
    pub(crate) fn is_field<T: Deserialize<'a>>(&'a self, root: Place, place: Place) -> bool {
        self.reaction_to_twin(place, &|| self.run::<T>(root)) == Twin::Refused
    }

    fn run<T: Deserialize<'a>>(&'a self, root: Place) -> Result<(), Error> {
        T::deserialize(Reader::at(self, root, 0)).map(drop)
    }

    /// Whether serde has copied the value at `place`, and nothing is known to be wrong with it.
    pub(crate) fn is_unjudged_copy(&self, place: Place) -> bool {
        let state = self.places.get(place);
        state.is_buffered && state.mark == Mark::Unjudged
    }

    /// Whether the type has read the value at `place` itself, or found it faulty.
    pub(crate) fn is_judged(&self, place: Place) -> bool {
        let is_copy = self.is_unjudged_copy(place);
        let states = self.places.upwards(place).map(|it| self.places.get(it));
        states.filter(|state| state.parent.is_some()).any(|state| match state.mark {
            Mark::Unjudged | Mark::Skipped => false,
            Mark::Sound => !is_copy,
            _ => true,
        })
    }

    /// Notes a fault that the type does not see.
    pub(crate) fn note_unseen(&self, place: Place, problem: Problem) {
        self.places.mark(place, Mark::Dropped);
        self.note(place, problem.into());
    }

    pub(super) fn try_with(&self, place: Place, trial: Trial, run: Run<'_>) -> Result<(), Error> {
        let earlier = self.trial.replace(Some((place, trial)));
        POISONED.take();
        let outcome = run();
        self.trial.set(earlier);
        outcome
    }

    pub(super) fn poison(&self, place: Place, run: Run<'_>) -> (Result<(), Error>, Reaction) {
        let outcome = self.try_with(place, Trial::Poison, run);
        let is_refusal =
            matches!(&outcome, Err(Error::Fault(fault, _)) if fault.seen == Seen::Poison);
        (outcome, Reaction { expected: POISONED.take(), is_refusal })
    }

    /// What the type expects at `place`, if it is just one thing.
    fn expected_at(&self, place: Place, run: Run<'_>) -> Option<String> {
        let mut reaction = self.poison(place, run).1;
        reaction.expected.pop().filter(|_| reaction.is_refusal)
    }

    /// Whether the type takes what is at `place`, given that it ends with `fault` as things are.
    fn gets_past(&self, place: Place, fault: &Fault, run: Run<'_>) -> bool {
        for is_last in [false, true] {
            let with = |is_poisoned| {
                let twin = Trial::Twin { is_last, is_poisoned };
                let (outcome, dropped) = recording(|| self.try_with(place, twin, run));
                // A flattened untagged enum drops its variant's refusal of the twin.
                let is_refused = dropped.iter().any(|it| it.problem.is_repeat());
                match outcome {
                    Err(Error::Fault(other, _)) if !is_refused => Some(*other),
                    _ => None,
                }
            };
            let Some(outcome) = with(false) else { return true };
            if outcome == *fault {
                return false;
            }
            // An enum may refuse the twin before it has read the value. Poison then has no effect.
            if outcome.seen == Seen::Poison || with(true) != Some(outcome) {
                return true;
            }
        }
        false
    }

    /// The children of `place` that serde has copied, and whether they are a list's.
    pub(super) fn copies_in(&self, place: Place) -> (Vec<Place>, bool) {
        let (children, is_list) = match self.view(place, Want::Look) {
            Ok(View::Object(members)) => (members.into_iter().map(|it| it.1).collect(), false),
            Ok(View::List(items)) => (items, true),
            _ => (Vec::new(), false),
        };
        (
            children.into_iter().filter(|&it| it != place && self.is_unjudged_copy(it)).collect(),
            is_list,
        )
    }

    /// The place of `fault`, which came out of `near`. For a member's name, its object.
    pub(super) fn locate(&self, fault: &Fault, near: Place, run: Run<'_>) -> Place {
        let is_untagged = self.places.get(near).is_buffered && fault.problem.is_no_form();
        if is_untagged || !self.places.get(near).has_copies {
            return near;
        }
        let (mut fitting, mut pending) = (Vec::new(), vec![near]);
        while let Some(place) = pending.pop().filter(|_| fitting.len() < 2) {
            fitting.extend(self.fits(fault, place).then_some(place));
            pending.extend(self.copies_in(place).0);
        }
        if let ([only], false) = (fitting.as_slice(), self.is_cut_short()) {
            return *only;
        }
        let mut place = near;
        while let Some((child, can_enter)) = self.culprit_in(place, fault, run) {
            place = child;
            if !can_enter {
                break;
            }
        }
        place
    }

    #[expect(clippy::cast_precision_loss, clippy::float_cmp, reason = "as `Seen` has them")]
    fn fits(&self, fault: &Fault, place: Place) -> bool {
        let Ok(view) = self.view(place, Want::Look) else { return false };
        match (&fault.problem, &fault.seen, view) {
            (
                Problem::Missing(name) | Problem::Unknown(name) | Problem::Repeated(name),
                _,
                view,
            ) => {
                let View::Object(members) = view else { return false };
                let has = members
                    .iter()
                    .any(|(other, it)| other == name && !self.places.is_left_out(*it));
                has != matches!(fault.problem, Problem::Missing(_))
            }
            (_, Seen::Null, View::Null)
            | (_, Seen::List, View::List(_))
            | (_, Seen::Object, View::Object(_)) => true,
            (_, Seen::Bool(seen), View::Bool(value)) => *seen == value,
            (_, Seen::Number(seen), View::Unsigned(value)) => *seen == value as f64,
            (_, Seen::Number(seen), View::Signed(value)) => *seen == value as f64,
            (_, Seen::Number(seen), View::Float(value)) => *seen == value,
            (_, Seen::Text(seen), View::Text(text)) => *seen == text,
            _ => false,
        }
    }

    /// The child of `place` that has the fault, and whether to look inside it.
    fn culprit_in(&self, place: Place, fault: &Fault, run: Run<'_>) -> Option<(Place, bool)> {
        let (mut children, is_list) = self.copies_in(place);
        if !is_list && fault.seen != Seen::Unknown {
            // Each trial reads everything, so the likely ones go first.
            let is_likely = |it| self.fits(fault, it) || self.places.get(it).has_copies;
            children.sort_by_cached_key(|&it| !is_likely(it));
        }
        let passed = if is_list {
            children.partition_point(|&it| self.gets_past(it, fault, run))
        } else {
            0
        };
        let candidates =
            children.into_iter().skip(passed).take(if is_list { 1 } else { usize::MAX });
        for child in candidates.take_while(|_| !self.is_cut_short()) {
            let reaction = self.poison(child, run).1;
            if !reaction.expected.is_empty() && !self.gets_past(child, fault, run) {
                // Under a flattened `Option`, neither trial has an effect.
                let is_sure = reaction.is_refusal || fault.problem.is_no_form();
                if is_sure && !self.is_cut_short() {
                    let is_wrong_itself = matches!(fault.problem, Problem::WrongType(_))
                        && reaction.expected.last() == Some(&fault.expected)
                        && self.fits(fault, child);
                    return Some((child, reaction.is_refusal && !is_wrong_itself));
                }
            }
        }
        None
    }

    /// Adds what a copy's errors leave out: the words of a visitor, and the choices of an enum.
    pub(super) fn reworded(&self, fault: &Fault, place: Place, run: Run<'_>) -> Fault {
        let problem = match &fault.problem {
            _ if !self.is_unjudged_copy(place) => None,
            Problem::WrongValue(detail) if detail == wording::NOT_VALID => {
                let words = self.expected_at(place, run).filter(|words| wording::is_format(words));
                words.map(|words| Problem::WrongValue(wording::expected(&words)))
            }
            Problem::WrongType(_) if fault.expected == "string or map" => {
                match self.try_with(place, Trial::Nonsense, run) {
                    Err(Error::Fault(other, _)) => match other.problem {
                        Problem::WrongValue(choices) => Some(Problem::WrongType(choices)),
                        _ => None,
                    },
                    _ => None,
                }
            }
            _ => None,
        };
        Fault { problem: problem.unwrap_or_else(|| fault.problem.clone()), ..fault.clone() }
    }

    /// Puts a value that the type takes at `place`, and tells whether there is one.
    pub(super) fn stand_in(&self, place: Place, run: Run<'_>) -> bool {
        self.places.mark(place, Mark::Broken);
        let outcome = self.try_with(place, Trial::Poison, run);
        if !self.places.get(place).is_buffered {
            return outcome != Err(Error::NoStandIn(Some(place))) && !self.is_cut_short();
        }
        let Err(Error::Fault(poisoned, _)) = outcome else { return false };
        poisoned.seen == Seen::Poison
            && stand_in::samples_for(&poisoned.expected).any(|sample| {
                self.places.mark(place, Mark::Sample(sample));
                match run() {
                    Err(Error::Fault(fault, _)) => self.gets_past(place, &fault, run),
                    _ => !self.is_cut_short(),
                }
            })
    }

    pub(super) fn is_plain_list(&self, place: Place, run: Run<'_>) -> bool {
        self.places.get(place).is_buffered
            && self.expected_at(place, run).is_some_and(|it| it == "a sequence")
    }
}
