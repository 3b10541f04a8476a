//! Reads a request into a type with a plain `#[derive(Deserialize)]`, and finds every fault.
//!
//! An [`Input`] and [`Limits`] go in. The value comes out, or the faults with their places. This
//! module knows serde, and nothing of HTTP or JSON:API.
//!
//! serde stops at the first fault, so there are two ways to get further:
//!
//! 1. Mostly, serde asks for each member or item by its type. That one can then be read by itself.
//!    If it fails, its fault is noted, and a stand-in lets its parent go on. That is `repair.rs`.
//! 2. Under `flatten` and in tagged and untagged enums, serde first makes a copy of the input, and
//!    reads that out of sight. All that shows is the errors that it raises. So the type is given
//!    one value of the copy at a time. That is `copy/`.
//!
//! # Words
//!
//! | Word | Meaning |
//! |---|---|
//! | *place* | The number of one value in the request |
//! | *refusal* | An error that a type raises. It may then drop it, as an untagged enum does |
//! | *fault* | Something wrong with the request: a refusal by which the reading really fails |
//! | *sound* | Without faults |
//! | to *examine* | To read one value by itself, again and again, until it is sound or all its faults are noted |
//! | *stand-in* | A made-up value of the right type, such as `1`, in the place of a faulty or absent one |
//! | *mended* value | A faulty object with stand-ins for its faults. It can serve as a stand-in itself |
//! | to *excuse* | To leave a refused value out, or show it differently, so that it is no fault |
//! | *copy* | serde's buffer of a value whose type it does not know yet |
//! | *form* | How a query's text is shown in a copy: as it is, or as a number, a boolean, a list or null |
//! | *hollow* member | One that a copy gets as an empty object, until the type is known to read it |
//! | *probe* | A value that no type takes. Its refusal tells something about the type |
//!
//! # An example
//!
//! The body is `{"sku": 7, "count": 300}`, and the type is `Order { sku: String, count: u8, note:
//! String }`.
//!
//! | `Order` asks for | What happens |
//! |---|---|
//! | `sku`, as a `String` | It is examined, and refuses `7`. That fault is noted, and `Order` gets the stand-in `"1"` |
//! | `count`, as a `u8` | The same, with the stand-in `1` |
//! | Nothing more | `Order` refuses to do without `note`. That is noted, and it is read again with a stand-in |
//! | All three | It now succeeds. The value is dropped, and the three faults are the outcome |
//!
//! `copy/mod.rs` has an example with `flatten`.
//!
//! # The files
//!
//! Each imports only from the rows above its own, and from those before it in its row.
//!
//! | Files | Hold |
//! |---|---|
//! | `fault_kind`, `wording`, `message` | What can be wrong, and the words for it |
//! | `input`, `refusal`, `source` | What the search is given, what it hears from a type, and what it can show one |
//! | `places`, `state` | What it has learnt |
//! | `show`, `deserializer` | The one deserializer that a type gets, and how it asks what to show |
//! | `literal`, `probes`, `scalar`, `stand_in`, `access`, `reader` | What stands behind that deserializer |
//! | `copy/`, `repair` | The two ways above |

mod access;
mod copy;
pub(crate) mod deserializer;
pub(crate) mod fault_kind;
pub(crate) mod input;
pub(crate) mod literal;
pub(crate) mod message;
mod places;
pub(crate) mod probes;
mod reader;
pub(crate) mod refusal;
mod repair;
mod scalar;
pub(crate) mod show;
mod source;
mod stand_in;
mod state;
#[cfg(test)]
mod tests;
pub(crate) mod wording;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use self::fault_kind::FaultKind;
use self::input::{Input, Place};
use self::reader::TypeLevel;
use self::refusal::Error;
use self::show::Show;
pub(crate) use self::state::Limits;
use self::state::{NotedFault, Search};

/// Runs the `Deserialize` of a whole request's type, and keeps the value if it is needed.
pub(crate) type ReadRoot<'r> = &'r mut dyn for<'a> FnMut(&mut dyn Show<'a>) -> Result<(), Error>;

/// What is wrong with a request.
#[derive(Debug)]
pub struct Faults<F = Fault> {
    /// The faults, in a stable order. It can be empty if the type fails for no reason that shows.
    pub found: Vec<F>,
    /// Whether the search has met one of its limits, so that there may be more.
    pub is_cut_short: bool,
}

impl<F> Default for Faults<F> {
    fn default() -> Self {
        Self { found: Vec::new(), is_cut_short: false }
    }
}

/// One thing that is wrong with a value.
#[derive(Debug)]
pub struct Fault {
    /// Where `path` leads.
    pub(crate) place: Place,
    /// The names and indexes that lead from the root to the value at fault. For a member that is
    /// missing, repeated or unknown, they lead to its object.
    pub path: Vec<String>,
    /// What is wrong there.
    pub kind: FaultKind,
    /// What the application's `Deserialize` said, for the log.
    pub message: Option<String>,
}

/// Reads the value at `root`. If that is `Ok`, the last value that `read` has made is the request's.
pub(crate) fn read(
    input: &dyn Input,
    root: Place,
    limits: Limits,
    read: ReadRoot<'_>,
) -> Result<(), Faults> {
    let search = Search::new(input, limits, repair::examine);
    let examine = || access::examine(TypeLevel::top(&search), root, read).is_ok();
    let is_read = catch_unwind(AssertUnwindSafe(examine)).unwrap_or_else(|panic| {
        if !search.has_faults() {
            resume_unwind(panic);
        }
        // The application's code has met a stand-in that it did not expect.
        search.end();
        false
    });
    let faults =
        search.faults.take().into_iter().map(|NotedFault { place, kind, message, .. }| Fault {
            place,
            path: path_to(&search, place),
            kind,
            message,
        });
    let is_cut_short = search.is_over();
    if is_read && !is_cut_short {
        Ok(())
    } else {
        Err(Faults { found: faults.collect(), is_cut_short })
    }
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
