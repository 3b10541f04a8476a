//! Looks into a *copy*: what serde makes under `flatten` and in tagged and untagged enums.
//!
//! serde copies such a value before it says which types it wants, and reads the copy out of sight.
//! All that shows is the refusals that it raises. So each value is read alone, where those are its own.
//!
//! | Word | Meaning |
//! |---|---|
//! | To *settle* a value | To find the form that its type takes, or else its fault |
//! | Its *form* | How a query's text is shown: as it is, or as a number, a boolean, a list or null |
//! | Its *taker* | The struct, map or list that has read it and gone on |
//! | An object's *context* | The members that its type needs before it reads the others |
//! | The *placeholder*, a *marker* | Values that no type takes, shown in a value's place and after it |

mod context;
mod gallop;
mod list;
mod loss;
mod object;
mod position;
mod trial;
mod value;
mod verdict;

use self::position::Position;
use self::verdict::{Faults, Verdict};
use super::input::{Place, Want};
use super::problem::Problem;
use super::refusal::{Error, Refusal};
use super::source::Run;
use super::state::{Note, Search};

/// Settles every value at or below `root`, which `run` reads. `Ok` if none has a fault.
pub(super) fn settle_root(search: &Search<'_>, root: Place, run: Run<'_>) -> Result<(), Error> {
    let (position, state) = (Position::Root { search, run }, search.places.get(root));
    let earlier_notes = search.notes.borrow().len();
    let mended = if state.is_copied && !state.has_fault {
        match value::settle(position, root, Faults::Noted) {
            Verdict::Faulty { mended } => mended,
            Verdict::Excused(from) => return Err(Error::ReadAgain(from)),
            Verdict::Spread => return Err(Error::ReadAgain(state.parent.unwrap_or(root))),
            Verdict::Sound(_) | Verdict::Unread => None,
        }
    } else {
        // The type has asked for an object or a list, so only children are copied.
        value::settle_children(
            position,
            root,
            search.view(root, Want::AsBefore)?,
            Faults::Noted,
            false,
        )
    };

    if search.is_over() && !search.has_faults() && !search.is_untyped {
        // serde_json has refused the body, so there is a fault somewhere in here.
        search.note(Note::new(root, Problem::not_valid()));
    }
    if !search.places.has_fault(root) {
        return Ok(());
    }
    search.mended.borrow_mut().extend(mended.map(|it| (root, it)));
    sort_as_in_request(search, earlier_notes);
    Err(Error::Noted)
}

/// Notes the refusal of a value in whose copy nothing is at fault by itself, as by a rule on a whole struct.
pub(super) fn note_unplaced(search: &Search<'_>, place: Place, refusal: &Refusal) {
    if !search.places.has_fault(place) {
        search.note(Note { problem: value::about_container(refusal), ..Note::of(place, refusal) });
    }
}

/// Members are settled in the order in which the type needs them.
fn sort_as_in_request(search: &Search<'_>, first: usize) {
    if let Some(notes) = search.notes.borrow_mut().get_mut(first..) {
        notes.sort_by_cached_key(|note| {
            let mut path: Vec<Place> = search.places.upwards(note.subject).collect();
            path.reverse();
            path
        });
    }
}
