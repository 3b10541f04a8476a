//! Looks into a *copy*: the buffer that serde makes under `flatten`, and in tagged and untagged
//! enums.
//!
//! serde copies such a value before it says which types it wants, and reads the copy out of sight.
//! All that shows is the *refusals*: the errors that the type raises, with no place. So the type is
//! run many times, each time on an input that is cut down to one value, and the refusals of that
//! run belong to that value.
//!
//! These words come on top of those in `search/mod.rs`:
//!
//! | Word | Meaning |
//! |---|---|
//! | *trial* | One such run |
//! | to *settle* a value | To find the form that its type takes, or else its fault |
//! | *form* | How a query's text is shown: as it is, or as a number, a boolean, a list or null |
//! | *taker* | The struct, map or list that has read a value and gone on |
//! | *context* | The members of an object that its type needs before it gets to the others |
//! | *frame* | An object with only its context, to which a trial adds one member |
//! | *baseline* | The trial of a frame alone, with which the others are compared |
//! | *reaction* | What the type has done with the value that was tried |
//! | *abridged* value | A good one with its long lists and maps cut short, so that a trial stays cheap |
//! | *placeholder* | A value that no type takes, shown in a value's place. Whoever refuses it reads there |
//! | *marker* | Such a value, shown after another. If it is refused, the type has got past that other |
//!
//! # An example
//!
//! The query is `size=7&tag=7&sort=a`, and the type flattens `Page { size: u8, tag: Option<String>
//! }`. A member is sent twice to see whether a struct reads it, since a struct refuses a repeated
//! field.
//!
//! | The trial has | The type refuses | So |
//! |---|---|---|
//! | All three, as texts | `"7"`, for a `u8` | There is a copy to look into |
//! | No members | To do without `size` | `size` is settled first |
//! | `size="7"`, twice | `"7"`, for its type | `size` may have another form |
//! | `size=7`, twice | The repeat | A struct has got past it. Its form is the number |
//! | `size=7` | Nothing | That is the context |
//! | `tag="7"`, twice, and the context | The repeat | A struct takes its text, and never sees a number |
//! | `sort="a"`, twice, and the context | Nothing | No struct has a field `sort` |
//! | A marker as a name, and the context | Nothing | There is no map either |
//! | The placeholder as `sort`, and the context | Nothing | Nothing reads `sort`. It is left out |
//! | `size=7&tag="7"` | Nothing | This is the value |
//!
//! The input then knows that `sort` was not read, and `read_query` reports it as unknown.

mod batches;
mod entries;
mod judgement;
mod list;
mod loss;
mod members;
mod object;
mod position;
mod required;
#[cfg(test)]
mod tests;
mod trial;
mod value;
mod verdict;

use self::position::Position;
use self::verdict::{FaultScope, Verdict};
use super::fault_kind::FaultKind;
use super::input::{Place, Want};
use super::refusal::{Error, Refusal};
use super::source::ReadAs;
use super::state::{NotedFault, Search};

/// Settles every value at or below `root`, which `run` reads. `Ok` if none has a fault.
pub(super) fn settle_root(search: &Search<'_>, root: Place, run: ReadAs<'_>) -> Result<(), Error> {
    let (position, state) = (Position::Root { search, run }, search.places.get(root));
    let earlier_notes = search.faults.borrow().len();
    let mended = if state.is_copied && !state.has_fault {
        let verdict = value::settle(position, root, FaultScope::Request);
        // The verdict may have come before any member was looked at.
        search.input.fill(root);
        match verdict {
            Verdict::Faulty { mended } => mended,
            Verdict::ReadAgain(from) => return Err(Error::ReadAgain(from)),
            Verdict::Split => return Err(Error::ReadAgain(state.parent.unwrap_or(root))),
            Verdict::Sound(_) | Verdict::Unread => None,
        }
    } else {
        // The type has asked for an object or a list, so only children are copied.
        value::settle_children(
            position,
            root,
            search.view(root, Want::AsBefore)?,
            FaultScope::Request,
            false,
        )
    };

    if search.is_over() && !search.has_faults() && !search.is_query {
        // serde_json has refused the body, so there is a fault somewhere in here.
        search.note(NotedFault::new(root, FaultKind::not_valid()));
    }
    if !search.places.has_fault(root) {
        return Ok(());
    }
    if let Some(mended) = mended {
        search.mended.borrow_mut().insert(root, mended);
    }
    sort_as_in_request(search, earlier_notes);
    Err(Error::Stop)
}

/// Notes the refusal of a value in whose copy nothing is at fault by itself, as by a rule on a
/// whole struct.
pub(super) fn note_unplaced(search: &Search<'_>, place: Place, refusal: &Refusal) {
    if !search.places.has_fault(place) {
        search.note(NotedFault {
            kind: judgement::about_container(refusal),
            ..NotedFault::of(place, refusal)
        });
    }
}

/// Puts the faults from the index `first` on in the order of the request. They were found in the
/// order in which the type needs its members.
fn sort_as_in_request(search: &Search<'_>, first: usize) {
    if let Some(notes) = search.faults.borrow_mut().get_mut(first..) {
        notes.sort_by_cached_key(|note| {
            let mut path: Vec<Place> = search.places.upwards(note.culprit).collect();
            path.reverse();
            path
        });
    }
}
