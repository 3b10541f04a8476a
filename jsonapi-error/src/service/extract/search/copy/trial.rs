//! One reading of a part of a copy, and the refusals that it raises.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use crate::service::extract::search::refusal::{Error, Record, Refusal, Seen};
use crate::service::extract::search::source::{Run, Source};
use crate::service::extract::search::state::Search;

/// Raising a refusal takes about as long as reading this many values.
const WORK_FOR_A_REFUSAL: usize = 4;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Trial {
    /// In order, with those that the type has dropped.
    pub(super) refusals: Vec<Rc<Refusal>>,
    pub(super) end: End,
}

#[derive(Clone, Default, PartialEq)]
pub(super) enum End {
    Value,
    Refusal(Rc<Refusal>),
    /// The type has panicked, or the search is over.
    #[default]
    Other,
}

impl Trial {
    pub(super) fn run(search: &Search<'_>, run: Run<'_>, source: Source) -> Self {
        if search.is_over() {
            return Self::default();
        }
        let record = Record::start();
        // A `deserialize_with` may unwrap a refusal, which is on record by then.
        let end = match catch_unwind(AssertUnwindSafe(|| run(source))) {
            Ok(Ok(())) => End::Value,
            Ok(Err(Error::Refused { refusal, .. })) => End::Refusal(refusal),
            Err(_) if search.has_faults() => {
                search.end();
                End::Other
            }
            _ => End::Other,
        };
        let refusals = record.into_refusals();
        _ = search.spend(WORK_FOR_A_REFUSAL * (1 + refusals.len()), 0);
        Self { refusals, end }
    }

    /// The refusals that `baseline`, a trial of the same without one value, does not explain.
    pub(super) fn beyond(&self, baseline: &Self) -> Range<usize> {
        let (own, other) = (self.refusals.iter(), baseline.refusals.iter());
        let same_start = own.clone().zip(other.clone()).take_while(|(a, b)| a == b).count();
        let ends = own.skip(same_start).rev().zip(other.skip(same_start).rev());
        let same_end = ends.take_while(|(a, b)| a == b).count();
        same_start..self.refusals.len() - same_end
    }

    pub(super) fn ends_with(&self, refusal: &Rc<Refusal>) -> bool {
        matches!(&self.end, End::Refusal(last) if Rc::ptr_eq(last, refusal))
    }

    pub(super) fn has_met_placeholder(&self) -> bool {
        self.refusals.iter().any(|it| it.by_type(Seen::Placeholder).is_some())
    }
}

/// What has taken a value and gone on.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Taker {
    /// A struct's field. Unless it `is_required`, the type can do without that struct: it is in
    /// a flattened `Option`, or is a variant of an untagged enum.
    Field {
        name: &'static str,
        is_required: bool,
    },
    Map,
    /// A list, or the type that is being examined.
    Whole,
    /// Something that refuses no marker, such as a flattened enum.
    Unknown,
}

/// What a type has done with one value.
pub(super) struct Reaction {
    /// `None` if the type has not got past the value, or has not read it.
    pub(super) taker: Option<Taker>,
    pub(super) trial: Trial,
    /// The part of the trial's refusals that is due to the value.
    pub(super) own: Range<usize>,
    /// Whether a flattened `Option` has dropped the value's refusal, and a map has gone on.
    pub(super) is_swallowed: bool,
}

impl Reaction {
    pub(super) fn new(taker: Option<Taker>, trial: Trial, own: Range<usize>) -> Self {
        Self { taker, trial, own, is_swallowed: false }
    }

    pub(super) fn refusals(&self) -> &[Rc<Refusal>] {
        self.trial.refusals.get(self.own.clone()).unwrap_or_default()
    }

    /// The refusal of the value by which the whole reading has failed.
    pub(super) fn fatal(&self) -> Option<&Rc<Refusal>> {
        self.refusals().iter().find(|it| self.trial.ends_with(it))
    }

    /// The refusal by which the value has failed, even if something further out has dropped it.
    pub(super) fn cause(&self) -> Option<&Rc<Refusal>> {
        self.fatal().or(self.refusals().last())
    }

    /// The words of each visitor that has refused `value` for its kind.
    pub(super) fn refusers(&self, value: Seen) -> impl Iterator<Item = &str> {
        self.refusals().iter().filter_map(move |it| it.by_type(value))
    }

    /// The number of its refusals, but for those of a member that is not there.
    pub(super) fn refusals_of_values(&self) -> usize {
        self.refusals().iter().filter(|it| !matches!(***it, Refusal::Missing(_))).count()
    }
}
