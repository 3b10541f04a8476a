//! Finds out whether a query parameter would be lost in silence.
//!
//! Take a flattened `Option<Point>`, and the query `lat=1` without `lon`. `Point` fails, serde
//! makes the `Option` `None`, and `lat` vanishes. An untagged enum can lose a parameter in the same
//! way.
//!
//! To tell, the type is run twice: as usual, and with `lat` repeated, which makes the struct that
//! reads it fail. If the second run has one refusal more, that struct was fine before. If the
//! repeat only takes the place of another refusal, such as "missing field `lon`", the struct had
//! failed already, and that refusal says why.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::rc::Rc;

use super::position::ObjectFrame;
use super::trial::Trial;
use crate::search::input::Place;
use crate::search::places::Mark;
use crate::search::refusal::Refusal;
use crate::search::source::{Member, Name, Source};

/// Why a parameter is lost.
pub(super) enum Loss {
    /// An earlier variant of an untagged enum fits, and has no field for it.
    Unread,
    /// Its struct lacks this member.
    Lacks(&'static str),
    /// Several variants read it, and each lacks a member.
    NoVariant,
    /// The application's own code has refused something: its struct as a whole, or perhaps a field
    /// that then drops the error.
    Rule(Rc<Refusal>),
}

/// `None` if `member` is not lost. The context of `object` must have every member that a struct
/// reads.
pub(super) fn of(object: &ObjectFrame<'_>, member: Place) -> Option<Loss> {
    let usual = object.stopped_baseline();
    let again = Member::new(member, Source::Abridged(member));
    let twice = object.run_ending_with(std::slice::from_ref(&again));
    if twice.refusals.len() > usual.refusals.len() || object.search.is_over() {
        return None;
    }
    let repeats = new_repeats(&twice, usual);
    let Some(&last) = repeats.last() else { return (twice == *usual).then_some(Loss::Unread) };
    let replaced = usual.refusals.get(last)?;
    match **replaced {
        Refusal::Missing(name) if is_beside(object, again, name) => {
            Some(if repeats.len() == 1 { Loss::Lacks(name) } else { Loss::NoVariant })
        }
        // With fewer refusals, the repeat has also hidden some from a struct further in.
        Refusal::Other { .. } if twice.refusals.len() == usual.refusals.len() => {
            Some(Loss::Rule(Rc::clone(replaced)))
        }
        _ => None,
    }
}

/// The indexes of the `duplicate_field`s that `usual` does not have.
fn new_repeats(trial: &Trial, usual: &Trial) -> Vec<usize> {
    let is_repeat = |&index: &usize| {
        trial.refusals.get(index).is_some_and(|it| matches!(**it, Refusal::Repeated(_)))
    };
    trial.beyond(usual).filter(is_repeat).collect()
}

/// Whether the missing member `name` is a field of the same struct as `again`, and not of an
/// `Option` that is flattened into that struct.
fn is_beside(object: &ObjectFrame<'_>, again: Member, name: &'static str) -> bool {
    let search = object.search;
    let Some(parent) = again.place().and_then(|it| search.places.get(it).parent) else {
        return false;
    };
    // A struct further out refuses the repeat before the inner one has seen the placeholder.
    let absent =
        Member::new(search.places.absent_member(parent, name, Mark::Unjudged), Source::Placeholder);
    if object.run_ending_with(&[absent, again.clone()]).has_met_placeholder() {
        return true;
    }
    // So does an internally tagged enum, whose tag belongs with its variant. Unlike a struct, it
    // takes a name that is no text on the way.
    let no_text = Member { name: Name::Null, value: Source::Placeholder };
    !new_repeats(&object.run_ending_with(&[no_text, again]), object.stopped_baseline()).is_empty()
}
