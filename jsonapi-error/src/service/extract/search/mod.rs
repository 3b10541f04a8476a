//! Reads a request into a type with a plain `#[derive(Deserialize)]`, and finds every fault.
//!
//! An [`Input`] and [`Limits`] go in. The value comes out, or the faults with their places.
//! This module knows serde and nothing else.
//!
//! serde stops at the first fault. But where it asks for a member or an item by its type, that
//! one can be *examined* by itself. If it fails, its fault is noted and a *stand-in*, a made-up
//! value of its type, lets its parent go on. That is `repair.rs`.
//!
//! Under `flatten` and in tagged and untagged enums, serde first makes a *copy* of the input, and
//! reads that out of sight. All that shows is each *refusal*: an error that the type raises, even
//! if it then drops it. So each value of a copy is read alone, in *trials*. That is `copy/`.
//!
//! # An example
//!
//! The query is `size=7&tag=7&sort=a`, and the type flattens `Page { size: u8, tag: Option<String> }`.
//!
//! | The type is given | It refuses | So |
//! |---|---|---|
//! | All three, as texts | `"7"`, for a `u8` | There is a copy to look into |
//! | Nothing | To do without `size` | `size` is settled first |
//! | `size="7"`, twice | `"7"`, for its type | `size` may have another form |
//! | `size=7`, twice | The repeat | A struct has got past it. Its form is the number |
//! | `size=7` | Nothing | That is the *context*: all that the type needs |
//! | `tag="7"`, twice, and the context | The repeat | A struct takes its text, and never sees a number |
//! | `sort="a"`, twice, and the context | Nothing | No struct has a field `sort` |
//! | A name that is no text, and the context | Nothing | There is no map |
//! | A value that no type takes as `sort`, and the context | Nothing | Nothing reads `sort`. It is left out |
//! | `size=7&tag="7"` | Nothing | This is the value |
//!
//! The input then knows that `sort` was not read, and the extractor calls it unknown.
//!
//! # The files
//!
//! Each imports only from the rows above its own, and from those before it in its row.
//!
//! | Files | Hold |
//! |---|---|
//! | `problem`, `wording`, `message` | What can be wrong, and the words for it |
//! | `input`, `refusal`, `source` | What the search is given, what it hears from a type, and what it can show one |
//! | `places`, `state` | What it has learnt |
//! | `made_up`, `scalar`, `stand_in`, `access`, `reader` | The deserializers |
//! | `copy/`, `repair` | The two methods |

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
