//! Finds out whether a parameter is lost with a struct that the type has dropped.
//!
//! A flattened `Option` is `None` if its struct fails, and an untagged enum goes on to its next
//! variant. So `lat=1` without `lon` would vanish in silence. To tell, the parameter is sent twice,
//! which makes its struct fail. If that adds a refusal, the struct was sound. If it only takes the
//! place of another refusal, the struct has failed by that one.

use std::rc::Rc;

use super::position::Frame;
use super::trial::Trial;
use crate::service::extract::search::input::Place;
use crate::service::extract::search::places::Mark;
use crate::service::extract::search::refusal::Refusal;
use crate::service::extract::search::source::{Member, Name, Source};

pub(super) enum Loss {
    /// An earlier variant fits, which has no field for it.
    Unread,
    /// Its struct lacks this member.
    Lacks(&'static str),
    /// Several variants read it, and each lacks a member.
    NoVariant,
    /// Its struct has broken a rule of the application's, unless the refusal is a lenient member's.
    Rule(Rc<Refusal>),
}

/// `object` must have every member that a struct reads in its context.
pub(super) fn of(object: &Frame<'_>, member: Place) -> Option<Loss> {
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

/// Whether the absent member belongs with `again`'s struct, and not to an `Option` flattened into that.
fn is_beside(object: &Frame<'_>, again: Member, name: &'static str) -> bool {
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
