//! A *trial* is one run of the user's type on a cut-down input, with each error that it raised on
//! the way.
//!
//! A [`Trial`] has the raw result. A [`Reaction`] adds what that says about the one value that was
//! being tried: which of the errors are due to it, and whether the type got past it.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use crate::search::refusal::{Error, Refusal, RefusalLog, RefusedValue};
use crate::search::source::{ReadAs, Source};
use crate::search::state::Search;

/// Raising a refusal takes about as long as reading this many values.
const WORK_FOR_A_REFUSAL: usize = 4;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Trial {
    /// In order, with those that the type has dropped.
    pub(super) refusals: Vec<Rc<Refusal>>,
    pub(super) end: End,
}

/// How the run has ended.
#[derive(Clone, Default, PartialEq)]
pub(super) enum End {
    Value,
    Refusal(Rc<Refusal>),
    /// The type has panicked, or the search is over.
    #[default]
    Other,
}

impl Trial {
    pub(super) fn run(search: &Search<'_>, run: ReadAs<'_>, source: Source) -> Self {
        if search.is_over() {
            return Self::default();
        }
        let record = RefusalLog::start();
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
        if RefusalLog::is_full() {
            search.end();
        }
        let refusals = record.into_refusals();
        _ = search.spend(WORK_FOR_A_REFUSAL * (1 + refusals.len()), 0);
        Self { refusals, end }
    }

    /// Compares this with `baseline`, the same trial without one value. Gives the range of refusals
    /// that differ, and so are due to that value.
    pub(super) fn beyond(&self, baseline: &Self) -> Range<usize> {
        let (own, other) = (self.refusals.iter(), baseline.refusals.iter());
        let same_start = own.clone().zip(other.clone()).take_while(|(a, b)| a == b).count();
        let ends = own.skip(same_start).rev().zip(other.skip(same_start).rev());
        let same_end = ends.take_while(|(a, b)| a == b).count();
        same_start..self.refusals.len() - same_end
    }

    /// A rule of the application's may refuse a list only because it is abridged. If this trial
    /// may have met such a rule, `unabridged` runs it again with every entry. Gives that second
    /// trial if the rule has let it pass.
    pub(super) fn without_abridging(&self, unabridged: impl FnOnce() -> Self) -> Option<Self> {
        let may_be_rule = |it: &&Rc<Refusal>| {
            matches!(***it, Refusal::Other { .. } | Refusal::Length { .. } | Refusal::Value { .. })
        };
        let has_panicked = self.end == End::Other;
        if !has_panicked && !self.refusals.iter().any(|it| may_be_rule(&it)) {
            return None;
        }
        let whole = unabridged();
        let is_gone = |it| !whole.refusals.contains(it);
        let has_passed = has_panicked || self.refusals.iter().filter(may_be_rule).any(is_gone);
        (has_passed && whole.end != End::Other).then_some(whole)
    }

    pub(super) fn ends_with(&self, refusal: &Rc<Refusal>) -> bool {
        matches!(&self.end, End::Refusal(last) if Rc::ptr_eq(last, refusal))
    }

    pub(super) fn has_met_placeholder(&self) -> bool {
        self.refusals.iter().any(|it| it.expected_instead_of(RefusedValue::Placeholder).is_some())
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
    ListOrRoot,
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
    /// Whether a flattened `Option` has dropped the refusal of the value, and a flattened map has
    /// then taken it.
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

    /// What each visitor said that it expects, when it refused `value` for its type.
    pub(super) fn expectations_against(&self, value: RefusedValue) -> impl Iterator<Item = &str> {
        self.refusals().iter().filter_map(move |it| it.expected_instead_of(value))
    }

    /// The number of its refusals, without those about a missing member.
    pub(super) fn refusals_of_values(&self) -> usize {
        self.refusals().iter().filter(|it| !matches!(***it, Refusal::Missing(_))).count()
    }
}
