//! The deserializer that the search gives to a type.
//!
//! For a good value it calls the visitor as `serde_json` would. It differs in that it can show
//! made-up values too, tags each error with its place, and reads children through `access.rs`,
//! which goes on past a bad one.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::iter;

use serde::de::value::MapDeserializer;
use serde::de::{Deserializer, Error as _, Expected, Unexpected, Visitor};

use super::access::{ItemAccess, MemberAccess, OnFault, Parent, Variant};
use super::fault_kind::FaultKind;
use super::input::{Place, View, Want, is_derived};
use super::places::{Form, Mark, Places};
use super::probes::Probe;
use super::refusal::{Error, Refusal};
use super::scalar::{self, RAW_VALUE, forward_to_read};
use super::source::{Member, Source};
use super::state::Search;
use super::{stand_in, wording};

/// A type may wrap each level of the input in a few options and newtypes. If it goes deeper than
/// this allows, it contains itself without end.
const LEVELS_FOR_EACH: usize = 5;

/// How deep in the type the reading is. It makes the readers for the next level.
#[derive(Clone, Copy)]
pub(super) struct TypeLevel<'a> {
    search: &'a Search<'a>,
    depth: usize,
}

impl<'a> TypeLevel<'a> {
    pub(super) fn top(search: &'a Search<'a>) -> Self {
        Self { search, depth: 0 }
    }
}

impl<'a> Parent<'a> for TypeLevel<'a> {
    type Reader = Reader<'a>;

    fn search(self) -> &'a Search<'a> {
        self.search
    }

    fn reader(self, source: Source) -> Reader<'a> {
        Reader { level: Self { depth: self.depth + 1, ..self }, source }
    }
}

pub(super) struct Reader<'a> {
    level: TypeLevel<'a>,
    source: Source,
}

/// What a visitor is shown.
enum Content<'a> {
    Scalar(View<'a>),
    List(Vec<Source>),
    Object(Vec<Member>),
    Probe(Probe),
}

impl<'a> Reader<'a> {
    /// The same value, for an `Option` or a newtype.
    fn inner(self) -> Result<Self, Error> {
        self.check_depth().map(|()| self.level.reader(self.source))
    }

    fn check_depth(&self) -> Result<(), Error> {
        let has_end = self.level.depth < LEVELS_FOR_EACH * self.level.search.limits.depth;
        if has_end { Ok(()) } else { Err(Error::custom("the type has no end")) }
    }

    fn read<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        let (search, place) = (self.level.search, self.source.place());
        let value = self.visit(want, visitor).map_err(|error| error.at(place))?;
        // A value with stand-ins in it is not returned, so that a `try_from` further out cannot judge it.
        let has_stand_ins = !want.is_any() && place.is_some_and(|it| search.places.has_fault(it));
        if has_stand_ins && !search.wants_mended.get() { Err(Error::Noted) } else { Ok(value) }
    }

    fn visit<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        let level = self.level;
        if want == Want::Option {
            return if self.is_null()? {
                visitor.visit_none()
            } else {
                visitor.visit_some(self.inner()?)
            };
        }
        match (self.content(want, &visitor)?, want) {
            (Content::Probe(value), _) => value.deserialize_any(visitor),
            (Content::Scalar(view), _) => scalar::visit(view, want, visitor),
            (Content::Object(members), Want::Enum(choices)) => {
                match <[Member; 1]>::try_from(members) {
                    Ok([member]) => visitor.visit_enum(Variant { parent: level, member }),
                    Err(_) => Err(Refusal::NotOneMember { choices }.into()),
                }
            }
            (Content::Object(members), Want::Any | Want::Tagged) => {
                visitor.visit_map(MemberAccess::new(level, members, OnFault::LeaveToCopy))
            }
            (Content::Object(members), Want::Struct(_) | Want::Flattened | Want::Map) => {
                let is_struct = want == Want::Flattened || (want != Want::Map && is_derived::<V>());
                let on_fault = if is_struct { OnFault::StandIn } else { OnFault::Fail };
                visitor.visit_map(MemberAccess::new(level, members, on_fault))
            }
            (Content::List(items), _) => {
                let on_fault = list_rule(want, items.len(), &visitor)?;
                let mut items = ItemAccess::new(level, items, on_fault);
                let value = visitor.visit_seq(&mut items)?;
                items.end().map(|()| value)
            }
            (Content::Object(_), _) => Err(scalar::wrong_kind(Unexpected::Map, want, &visitor)),
        }
    }

    fn is_null(&self) -> Result<bool, Error> {
        let Some(place) = self.source.place() else { return Ok(false) };
        Ok(matches!(self.view(place, Want::Option)?, View::Null))
    }

    fn content(self, want: Want, visitor: &dyn Expected) -> Result<Content<'a>, Error> {
        self.check_depth()?;
        let search = self.level.search;
        let place = match self.source {
            Source::Whole(place) | Source::Abridged(place) => place,
            Source::Object(members) => return Ok(Content::Object(members)),
            Source::List(items) => return Ok(Content::List(items)),
            Source::Sample(sample) => return Ok(self.with_children(stand_in::view_of(sample))),
            Source::Placeholder => return Ok(Content::Probe(Probe::PLACEHOLDER)),
            Source::Marker => return Ok(Content::Probe(Probe::MARKER)),
        };
        // An enum's tag is not counted. It never reaches the user's code, and each trial needs it.
        if want != Want::Identifier {
            search.count_showing(place)?;
        }
        let view = match self.source {
            Source::Abridged(_) => search.abridged(place, || self.view(place, want))?,
            _ => self.view(place, want)?,
        };
        if want.is_any() {
            search.places.set(place, |state| state.is_copied = true);
        }
        if want.is_any() || want == Want::Flattened {
            search.has_met_copy.set(true);
        }
        match view {
            View::Text(text) if search.is_all_text && !want.is_any() => {
                scalar::parse(text, want, visitor).map(Content::Scalar)
            }
            view => Ok(self.with_children(view)),
        }
    }

    fn view(&self, place: Place, want: Want) -> Result<View<'a>, Error> {
        let search = self.level.search;
        let state = search.places.get(place);
        match state.form {
            // A seed names no type, so it cannot be given a stand-in.
            _ if state.mark == Mark::Replaced => Err(Error::NoStandIn(Some(place))),
            Form::Null => Ok(View::Null),
            form if form != Form::Usual && want.is_any() => {
                search.view_as(place, form).ok_or(Error::Noted)
            }
            _ => search.view(place, want),
        }
    }

    fn with_children(&self, view: View<'a>) -> Content<'a> {
        let is_abridged = matches!(self.source, Source::Abridged(_));
        let source =
            |place| if is_abridged { Source::Abridged(place) } else { Source::Whole(place) };
        match view {
            View::List(items) => Content::List(items.into_iter().map(source).collect()),
            View::Object(members) => {
                Content::Object(members.into_iter().map(|it| Member::new(it, source(it))).collect())
            }
            scalar => Content::Scalar(scalar),
        }
    }
}

/// How a list is read for `want`. `Err` if `serde_json` would not show it to the visitor.
fn list_rule(want: Want, length: usize, visitor: &dyn Expected) -> Result<OnFault, Error> {
    match want {
        Want::Any | Want::Tagged => Ok(OnFault::LeaveToCopy),
        Want::Tuple(wanted) if length > wanted => {
            Err(FaultKind::WrongValue(format!("Expected an array of length {wanted}.")).into())
        }
        Want::List if wording::is_uniform_list(&wording::text_of(&visitor)) => Ok(OnFault::Fail),
        Want::List | Want::Tuple(_) | Want::Struct(_) | Want::Bytes => Ok(OnFault::StandIn),
        _ => Err(scalar::wrong_kind(Unexpected::Seq, want, visitor)),
    }
}

impl<'a> Deserializer<'a> for Reader<'a> {
    type Error = Error;

    forward_to_read!();

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name != RAW_VALUE {
            return visitor.visit_newtype_struct(self.inner()?);
        }
        let (search, place) = (self.level.search, self.source.place());
        let json = match place.filter(|&it| !Places::is_absent(it)) {
            Some(place) => {
                search.count_showing(place).and(search.input.json(place).map_err(Error::from))?
            }
            None => "null".into(),
        };
        search.spend(1, json.len())?;
        let raw = visitor.visit_map(MapDeserializer::new(iter::once((RAW_VALUE, json))));
        raw.map_err(|error: Error| error.at(place))
    }
}
