//! Reads a request into a type with a plain `#[derive(Deserialize)]`, and finds every fault.

mod access;
mod copy;
pub(crate) mod input;
mod made_up;
pub(crate) mod message;
mod places;
pub(crate) mod problem;
mod reader;
mod refusal;
mod repair;
mod scalar;
mod source;
mod stand_in;
mod state;
pub(crate) mod wording;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use serde::de::DeserializeOwned;

use self::input::{Input, Place};
use self::problem::Problem;
use self::reader::Level;
pub(crate) use self::state::Limits;
use self::state::{Note, Search};

pub(crate) struct Outcome<T> {
    /// `None` if there are faults, or the search was cut short.
    pub(crate) value: Option<T>,
    pub(crate) faults: Vec<Fault>,
    /// Whether the search has met one of its limits, so that there may be more faults.
    pub(crate) is_cut_short: bool,
}

pub(crate) struct Fault {
    /// The value at fault. For a problem that names a member, its object.
    pub(crate) place: Place,
    /// The names and indexes that lead from the root to that place.
    pub(crate) path: Vec<String>,
    pub(crate) problem: Problem,
    /// What the application said, for the log.
    pub(crate) message: Option<String>,
}

/// Reads the value at `root`.
pub(crate) fn read<T: DeserializeOwned>(
    input: &dyn Input,
    root: Place,
    limits: Limits,
) -> Outcome<T> {
    let search = Search::new(input, limits, repair::examine);
    let examine = || access::examined(Level::top(&search), root).ok();
    let value = catch_unwind(AssertUnwindSafe(examine)).unwrap_or_else(|panic| {
        if !search.has_faults() {
            resume_unwind(panic);
        }
        // The application's code has met a stand-in that it did not expect.
        search.end();
        None
    });
    let faults = search.notes.take().into_iter().map(|Note { place, problem, message, .. }| {
        Fault { place, path: path_to(&search, place), problem, message }
    });
    let is_cut_short = search.is_over();
    Outcome { value: value.filter(|_| !is_cut_short), faults: faults.collect(), is_cut_short }
}

fn path_to(search: &Search<'_>, place: Place) -> Vec<String> {
    let below_root =
        search.places.upwards(place).filter(|&it| search.places.get(it).parent.is_some());
    let step = |place| match search.places.get(place).index {
        Some(index) => index.to_string(),
        None => search.name(place).into_owned(),
    };
    let mut path: Vec<_> = below_root.map(step).collect();
    path.reverse();
    path
}
