//! The deserializer of a search. For a sound value, it calls a visitor as `serde_json` does.

use std::any::type_name;
use std::borrow::Cow;

use serde::de::value::MapDeserializer;
use serde::de::{Deserializer, Error as _, Expected, IntoDeserializer, Unexpected, Visitor};

use super::access::{Items, Members, Variant};
use super::buffered::Trial;
use super::fault::{Error, Problem};
use super::input::{Place, View, Want};
use super::places::Mark;
use super::search::Search;
use super::{stand_in, wording};
use crate::core::model::text::displayed;

/// A type can add a few levels of its own to each of the input's. More, and it has no end.
const LEVELS_FOR_EACH: usize = 5;

/// How `serde_json`'s `RawValue` asks for a value's text.
const RAW_VALUE: &str = "$serde_json::private::RawValue";

#[derive(Clone)]
pub(super) enum Source<'a> {
    Place(Place),
    Name(Cow<'a, str>),
    StandIn {
        attempt: u8,
        nesting: u8,
    },
    /// A newtype this many levels deep.
    Poison(u8),
}

#[derive(Clone)]
pub(super) struct Reader<'a> {
    search: &'a Search<'a>,
    source: Source<'a>,
    depth: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn at(search: &'a Search<'a>, place: Place, depth: usize) -> Self {
        Self { search, source: Source::Place(place), depth: depth + 1 }
    }

    pub(super) fn of(search: &'a Search<'a>, source: Source<'a>) -> Self {
        Self { search, source, depth: 0 }
    }

    /// Enough levels to get through a type's own newtypes.
    pub(super) fn poison(search: &'a Search<'a>) -> Self {
        Self::of(search, Source::Poison(4))
    }

    /// The same value, for an `Option` or a newtype.
    fn inner(&self) -> Result<Self, Error> {
        let inner = Self { depth: self.depth + 1, ..self.clone() };
        (inner.depth < LEVELS_FOR_EACH * self.search.input.max_depth())
            .then_some(inner)
            .ok_or_else(|| Error::custom("the type has no end"))
    }

    pub(super) fn place(&self) -> Option<Place> {
        if let Source::Place(place) = self.source { Some(place) } else { None }
    }

    fn read<V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        let (search, place) = (self.search, self.place());
        let view = match (&self.source, want) {
            (
                &Source::StandIn { attempt, nesting },
                Want::Struct(_) | Want::Tuple(_) | Want::Enum(_),
            ) => {
                return stand_in::StandIns::visit(search, want, attempt, nesting, visitor);
            }
            _ => self.view(want).map_err(|error| error.at(place))?,
        };
        let Some(view) = view else {
            return match self.source {
                Source::Poison(0) => visitor.visit_unit(),
                Source::Poison(levels) => {
                    visitor.visit_newtype_struct(Self::of(search, Source::Poison(levels - 1)))
                }
                _ => visitor.visit_newtype_struct(Self::poison(search)),
            };
        };
        let outcome = check(&view, want, &visitor).and_then(|()| self.visit(view, want, visitor));
        let is_made_up = !matches!(want, Want::Buffer | Want::Tagged)
            && !search.takes_repaired.get()
            && place.is_some_and(|it| search.places.get(it).is_tainted);
        // The rules of a type around this one must not see stand-ins.
        outcome
            .map_err(|error| error.at(place))
            .and_then(|it| if is_made_up { Err(Error::Noted) } else { Ok(it) })
    }

    /// `None` for poison.
    fn view(&self, want: Want) -> Result<Option<View<'a>>, Error> {
        let search = self.search;
        let place = match self.source {
            Source::Place(place) => place,
            Source::Name(ref name) => return Ok(Some(search.input.key(name.clone(), want)?)),
            Source::StandIn { attempt, .. } => {
                return search.spend(1, 0).and(stand_in::view(search, want, attempt).map(Some));
            }
            Source::Poison(_) => return Ok(None),
        };
        self.inner()?;
        let (state, is_copy) = (search.places.get(place), want == Want::Buffer);
        if is_copy && !state.is_buffered {
            search.places.set(place, |it| it.is_buffered = true);
            state
                .parent
                .into_iter()
                .for_each(|parent| search.places.set(parent, |it| it.has_copies = true));
        }
        let trial = search.trial.get().filter(|&(at, _)| at == place && is_copy).map(|it| it.1);
        match (trial, state.mark) {
            (Some(Trial::Poison | Trial::Twin { is_poisoned: true, .. }), _) => Ok(None),
            (Some(Trial::Nonsense), _) => Ok(Some(View::Text("\0".into()))),
            (_, Mark::Sample(index)) => Ok(Some(stand_in::sample(index))),
            (_, Mark::Broken) if state.parent.is_some() => Err(Error::NoStandIn(Some(place))),
            _ => search.view(place, want).map(Some),
        }
    }

    fn visit<V: Visitor<'a>>(
        self,
        view: View<'a>,
        want: Want,
        visitor: V,
    ) -> Result<V::Value, Error> {
        let (search, depth) = (self.search, self.depth);
        match (view, want) {
            (View::Null, Want::Option) => visitor.visit_none(),
            (_, Want::Option) | (View::Present, _) => visitor.visit_some(self.inner()?),
            (View::Text(name), Want::Enum(_)) => visitor.visit_enum(name.into_deserializer()),
            (View::Object(mut members), Want::Enum(_)) => {
                let (name, place) = members.pop().ok_or(Error::Noted)?;
                visitor.visit_enum(Variant::new(search, name, place, depth))
            }
            (View::Object(members), _) => {
                visitor.visit_map(Members::new(search, members, depth, is_derived::<V>()))
            }
            (View::List(items), _) => {
                let is_uniform = want == Want::List
                    && words(&visitor).is_some_and(|it| it == "a sequence" || it == "a set");
                let mut items = Items::new(search, items, depth, is_uniform);
                let value = visitor.visit_seq(&mut items)?;
                items.end().map(|()| value)
            }
            (scalar, _) => {
                // A visitor that parses says only what went wrong, and is gone by then.
                let made = type_name::<V::Value>();
                let may_parse = want != Want::Buffer
                    && made != type_name::<String>()
                    && !made.ends_with("__Field");
                let words = (may_parse && matches!(scalar, View::Text(_))).then(|| words(&visitor));
                visit_scalar(scalar, want, visitor).map_err(|error| {
                    match (error, words.flatten()) {
                        (Error::Fault(mut fault, at), Some(words))
                            if fault.problem
                                == Problem::WrongValue(wording::NOT_VALID.to_owned())
                                && wording::is_format(&words) =>
                        {
                            fault.problem = Problem::WrongValue(wording::expected(&words));
                            Error::Fault(fault, at)
                        }
                        (error, _) => error,
                    }
                })
            }
        }
    }
}

/// serde's derive reads each member by a type that depends on no other member.
fn is_derived<V>() -> bool {
    type_name::<V>().contains("::__Visitor")
}

/// What it means that `V` takes any value. The names are those of serde's own visitors.
pub(crate) fn want_of_any<V>() -> Want {
    match type_name::<V>().split('<').next().and_then(|path| path.rsplit_once("::")) {
        Some((_, "TaggedContentVisitor")) => Want::Tagged,
        Some((_, "ContentVisitor")) => Want::Buffer,
        _ => Want::Any,
    }
}

/// Older releases of serde ask for their copy by its type, and not with a seed.
pub(crate) fn is_copy<T>() -> bool {
    let path = type_name::<T>().split('<').next().unwrap_or_default();
    path.starts_with("serde") && path.ends_with("::content::Content")
}

pub(crate) fn want_of_map<V>() -> Want {
    if is_derived::<V>() { Want::Flattened } else { Want::Map }
}

fn words(visitor: &dyn Expected) -> Option<String> {
    displayed(visitor)
}

/// What `serde_json` refuses by itself.
fn check(view: &View<'_>, want: Want, visitor: &dyn Expected) -> Result<(), Error> {
    Err(match (want, view) {
        (Want::Enum(choices), View::Object(members)) if members.len() != 1 => {
            Problem::WrongValue(wording::one_of(choices)).into()
        }
        (Want::Tuple(length), View::List(items)) if items.len() > length => {
            Problem::WrongValue(format!("Expected an array of length {length}.")).into()
        }
        _ if view.suits(want) => return Ok(()),
        (Want::Enum(choices), _) => Problem::WrongType(wording::one_of(choices)).into(),
        _ => Error::invalid_type(Unexpected::Other("another type"), visitor),
    })
}

#[expect(clippy::cast_precision_loss, reason = "serde_json reads such a number as a float too")]
fn visit_scalar<'a, V: Visitor<'a>>(
    view: View<'a>,
    want: Want,
    visitor: V,
) -> Result<V::Value, Error> {
    let is_wide = matches!(want, Want::Integer("u128" | "i128"));
    match view {
        View::Bool(value) => visitor.visit_bool(value),
        View::Unsigned(value) => match u64::try_from(value) {
            Ok(value) => visitor.visit_u64(value),
            Err(_) if is_wide => visitor.visit_u128(value),
            Err(_) => visitor.visit_f64(value as f64),
        },
        View::Signed(value) => match i64::try_from(value) {
            Ok(value) => visitor.visit_i64(value),
            Err(_) if is_wide => visitor.visit_i128(value),
            Err(_) => visitor.visit_f64(value as f64),
        },
        View::Float(value) => visitor.visit_f64(value),
        View::Text(text) if want == Want::Bytes => visitor.visit_bytes(text.as_bytes()),
        View::Text(Cow::Borrowed(text)) => visitor.visit_borrowed_str(text),
        View::Text(Cow::Owned(text)) => visitor.visit_string(text),
        _ => visitor.visit_unit(),
    }
}

macro_rules! wants {
    ($($method:ident($($name:tt: $ty:ty),*) $want:expr;)*) => {$(
        fn $method<V: Visitor<'a>>(self, $($name: $ty,)* visitor: V) -> Result<V::Value, Error> {
            self.read($want, visitor)
        }
    )*};
}

impl<'a> Deserializer<'a> for Reader<'a> {
    type Error = Error;

    wants! {
        deserialize_any() want_of_any::<V>();
        deserialize_bool() Want::Bool;
        deserialize_i8() Want::Integer("i8");
        deserialize_i16() Want::Integer("i16");
        deserialize_i32() Want::Integer("i32");
        deserialize_i64() Want::Integer("i64");
        deserialize_i128() Want::Integer("i128");
        deserialize_u8() Want::Integer("u8");
        deserialize_u16() Want::Integer("u16");
        deserialize_u32() Want::Integer("u32");
        deserialize_u64() Want::Integer("u64");
        deserialize_u128() Want::Integer("u128");
        deserialize_f32() Want::Float(f32::MAX.into());
        deserialize_f64() Want::Float(f64::MAX);
        deserialize_char() Want::Text;
        deserialize_str() Want::Text;
        deserialize_string() Want::Text;
        deserialize_bytes() Want::Bytes;
        deserialize_byte_buf() Want::Bytes;
        deserialize_option() Want::Option;
        deserialize_unit() Want::Unit;
        deserialize_unit_struct(_: &'static str) Want::Unit;
        deserialize_seq() Want::List;
        deserialize_tuple(length: usize) Want::Tuple(length);
        deserialize_tuple_struct(_: &'static str, length: usize) Want::Tuple(length);
        deserialize_map() want_of_map::<V>();
        deserialize_struct(_: &'static str, fields: &'static [&'static str]) Want::Struct(fields);
        deserialize_enum(_: &'static str, variants: &'static [&'static str]) Want::Enum(variants);
    }

    fn deserialize_identifier<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        match self.source {
            // It is a tag, and the other members would be judged by the wrong variant.
            Source::StandIn { .. } => Err(Error::NoStandIn(None)),
            _ => self.read(Want::Text, visitor),
        }
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == RAW_VALUE {
            let json = match self.place().filter(|&it| !self.search.places.is_added(it)) {
                Some(place) => self.search.input.json(place)?,
                None => "null".into(),
            };
            self.search.spend(1, json.len())?;
            let raw = visitor.visit_map(MapDeserializer::new([(RAW_VALUE, json)].into_iter()));
            return raw.map_err(|error: Error| error.at(self.place()));
        }
        visitor.visit_newtype_struct(self.inner()?)
    }

    fn deserialize_ignored_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }
}
