//! *Settles* the members of a query's object that no struct has taken, as the entries of a map.
//!
//! At the top of a query, `page[size]=5` is there twice: as the *family* `page`, which is an object,
//! and under its *whole name* `page[size]`. The map must get only one of those. A map of maps gets
//! the family, and a map of texts the whole name.
//!
//! This runs where serde reads from a buffer of its own, as under `flatten` and in tagged and
//! untagged enums. "The type" is the user's type that the request is read into. `copy/mod.rs` has
//! an example. It and `search/mod.rs` define the words.

use std::cell::OnceCell;
use std::rc::Rc;

use super::members::{MemberStatus, Object};
use super::required::MAX_BATCH_OF_A_QUERY;
use super::trial::{End, Taker};
use crate::search::input::{Place, View, Want};
use crate::search::refusal::{Refusal, RefusedValue};
use crate::search::source::{Member, Sample, Source};
use crate::search::wording;

/// What a flattened map takes as its values.
enum MapValues {
    /// Neither objects nor lists, so it gets whole names.
    Scalars,
    /// `serde_json::Value`s. It would take a family, and gets whole names as a map of texts does.
    AnyJson,
    /// It gets each family that it takes.
    Other,
}

impl Object<'_> {
    /// Settles the members that no struct has taken, as the entries of a map.
    pub(super) fn settle_entries(&mut self) {
        let rest = self.indexes(|it| matches!(it, MemberStatus::Unread));
        if rest.is_empty() || !self.frame.has_map() {
            return;
        }
        let (input, map_values, mut texts) = (self.search.input, OnceCell::new(), Vec::new());
        // A struct that denies unknown names refuses the marker too, but its fields differ in type.
        let is_uniform = !self.frame.denies_unknown_names();
        for index in rest {
            let Some(place) = self.children.get(index).map(|it| it.place) else { continue };
            if self.search.is_over() {
                return;
            }
            let is_family = input.has_other_names(place);
            let is_text = || matches!(input.view(place, Want::Any), Ok(View::Text(_)));
            if input.is_kept_from_map(place)
                || (is_uniform && is_family && self.map_gets_whole_names(index, place, &map_values))
            {
                self.leave_out(index);
            } else if is_uniform && !is_family && is_text() {
                texts.push(index);
            } else {
                self.settle_member(index);
            }
        }
        self.settle_texts(&texts);
        let is_map =
            self.indexes(|it| matches!(it, MemberStatus::Taken(Taker::Field { .. }))).is_empty();
        self.search.places.set(self.place, |state| state.is_map = is_map);
    }

    /// Most maps take texts, and then they are settled in batches.
    fn settle_texts(&mut self, indexes: &[usize]) {
        let is_taken = |batch| !self.frame.reacts_to(self.twice(batch));
        let are_taken = indexes.len() > 1 && indexes.chunks(MAX_BATCH_OF_A_QUERY).all(is_taken);
        for &index in indexes {
            if self.search.is_over() {
                return;
            } else if are_taken {
                self.set_status(index, MemberStatus::Taken(Taker::Map));
            } else {
                self.settle_member(index);
            }
        }
    }

    /// Whether the map gets the whole names of this family, and not the family.
    fn map_gets_whole_names(
        &self,
        index: usize,
        family: Place,
        values: &OnceCell<MapValues>,
    ) -> bool {
        let input = self.search.input;
        match values.get_or_init(|| self.map_values(family)) {
            // A family is filled if a struct has reacted to it. And `ids[]=1` is a text too, which a
            // struct after the map may want. Each of those needs trials of its own.
            MapValues::Scalars => {
                input.is_hollow(family) && input.view(family, Want::Text).is_err()
            }
            // A struct after the map may want the family.
            MapValues::AnyJson => !self.frame.reacts_to(self.twice(&[index])),
            MapValues::Other => false,
        }
    }

    /// What the flattened map takes. Its values have one type, so asking at one `member` is enough.
    fn map_values(&self, member: Place) -> MapValues {
        // The marker keeps a struct after the map from answering in its place.
        let refusal_of =
            |value| match self.frame.run(vec![Member::new(member, value), Member::MARKER]).end {
                End::Refusal(refusal) => Some(refusal),
                End::Value | End::Other => None,
            };
        let refuses = |sample, kind| {
            refusal_of(Source::Sample(sample))
                .is_some_and(|it| it.expected_instead_of(kind).is_some())
        };
        let is_any_json = |it: Rc<Refusal>| {
            it.expected_instead_of(RefusedValue::Placeholder).is_some_and(wording::is_any_json)
        };

        if refuses(Sample::EmptyObject, RefusedValue::Object)
            && refuses(Sample::EmptyList, RefusedValue::List)
        {
            MapValues::Scalars
        } else if refusal_of(Source::Placeholder).is_some_and(is_any_json) {
            MapValues::AnyJson
        } else {
            MapValues::Other
        }
    }
}
