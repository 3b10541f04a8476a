//! Under `flatten`, serde takes every parameter and does not say which it uses. Trials tell.

use std::cell::LazyCell;
use std::collections::HashMap;

use serde::de::DeserializeOwned;

use super::input::Query;
use super::is_reserved;
use super::likeness::Likeness;
use super::tree::{NO_VALUE, ROOT};
use crate::service::extract::faults::fault::Problem;
use crate::service::extract::faults::input::Place;
use crate::service::extract::faults::search::Search;

/// A trial reads the whole query. So after this many items of a list, the rest count as read.
const TRIED_ITEMS: usize = 16;
/// The same for the later members of an object, which is then a map.
const TRIED_ENTRIES: usize = 32;

/// Finds the parameters that `T` does not read. True if some are now shown in another way.
pub(super) fn sort_out<'a, T: DeserializeOwned>(query: &Query<'_>, search: &'a Search<'a>) -> bool {
    let probe =
        |place: Place| search.is_unjudged_copy(place).then(|| search.probe::<T>(ROOT, place));
    let is_surely_read = |place| probe(place).flatten().is_some_and(|it| !it.is_empty());
    let is_read = |place| {
        search.is_judged(place) || probe(place).is_some_and(|it| it.is_none_or(|it| !it.is_empty()))
    };

    let mut is_changed = false;
    for family in query.families().filter(|&it| query.is_flattened() && !query.is_hidden(it)) {
        // A flattened map gets whole names, and the type may have read them in their family too.
        let mut names = query.whole_names_in(family).peekable();
        if !names.peek().is_some_and(|&(_, whole)| is_surely_read(whole)) {
            continue;
        }
        let takes_anything =
            probe(family).flatten().is_some_and(|it| it == ["any valid JSON value"]);
        if takes_anything && !search.is_field::<T>(ROOT, family) {
            query.hide(family);
            is_changed = true;
            continue;
        }
        let read_twice = names.filter(|&(member, _)| query.is_taken(member) && is_read(member));
        for (tried, (_, whole)) in read_twice.enumerate() {
            if tried >= TRIED_ENTRIES || !search.is_field::<T>(ROOT, whole) {
                query.hide(whole);
                is_changed = true;
            }
        }
    }

    // After a bad tag, there is no telling which other parameters the type would take.
    let stops_early = LazyCell::new(|| search.probe::<T>(ROOT, ROOT).is_none());
    let (mut read_in_column, mut read_in_kin) = (HashMap::new(), HashMap::new());
    for (index, (name, in_family, whole)) in query.places().enumerate() {
        let is_copy =
            query.is_flattened() || in_family.is_some_and(|it| search.is_unjudged_copy(it));
        if !is_copy || !(is_reserved(name) || query.is_refused(index)) {
            continue;
        }
        let Likeness { column, kin } = query.likeness(in_family.unwrap_or(whole));
        let items = read_in_column.entry(column).or_insert(0);
        let entries = read_in_kin.entry(kin).or_insert(0);
        let mut places = in_family.filter(|_| !query.is_refused(index)).into_iter().chain([whole]);
        if *items >= TRIED_ITEMS || *entries >= TRIED_ENTRIES || places.any(is_read) {
            (*items, *entries) = (*items + 1, *entries + 1);
        } else if query.is_refused(index) {
            search.note_unseen(whole, Problem::WrongValue(NO_VALUE.to_owned()));
        } else if !*stops_early {
            query.set_unknown(index);
        }
    }
    is_changed
}
