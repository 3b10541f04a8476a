//! Makes a *stand-in*: a value of any type, to put in the place of a faulty or absent one so that
//! its parent goes on to its other members.
//!
//! [`StandIn`] is a deserializer that gives whatever it is asked for: `1` for a number, an empty
//! list, an enum's first variant. A type that parses a text is offered each of [`SAMPLES`] in turn.
//! A stand-in is made only after a fault is noted, so none ever reaches a handler.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;
use std::cell::Cell;
use std::{iter, mem, slice};

use serde::Deserialize;
use serde::de::value::{
    BorrowedStrDeserializer, MapAccessDeserializer, MapDeserializer, SeqDeserializer,
};
use serde::de::{DeserializeSeed, Deserializer, IntoDeserializer, MapAccess, SeqAccess, Visitor};

use super::input::{Place, View, Want};
use super::refusal::Error;
use super::scalar::{self, RAW_VALUE, forward_to_read};
use super::source::Sample;
use super::state::Search;
use super::wording;

/// Texts in the formats that types most often parse. The last is for a type that takes any kind of
/// value except a text.
const SAMPLES: [Sample; 10] = [
    Sample::Text("1"),
    Sample::Text("00000000-0000-4000-8000-000000000000"),
    Sample::Text("2000-01-01"),
    Sample::Text("2000-01-01T00:00:00Z"),
    Sample::Text("2000-01-01T00:00:00"),
    Sample::Text("00:00:00"),
    Sample::Text("https://example.com/"),
    Sample::Text("192.0.2.1"),
    Sample::Text("name@example.com"),
    Sample::One,
];

/// Ends a type that must contain itself.
const MAX_NESTING: u8 = 12;

pub(super) fn view_of(sample: Sample) -> View<'static> {
    match sample {
        Sample::Text(text) => View::Text(Cow::Borrowed(text)),
        Sample::One => View::Unsigned(1),
        Sample::False => View::Bool(false),
        Sample::EmptyList => View::List(Vec::new()),
        Sample::EmptyObject => View::Object(Vec::new()),
    }
}

/// The samples to try under `flatten` and the like, where the type cannot be asked directly.
/// `expected` is what its visitor says it expects.
pub(super) fn samples_for(expected: &str) -> &'static [Sample] {
    let first_word = expected.split(' ').next().unwrap_or_default();
    match expected {
        "a boolean" => &[Sample::False],
        "a map" => &[Sample::EmptyObject],
        // It may be a tag, and the other members would be judged by the wrong variant.
        "variant identifier" | "string or map" => &[],
        _ if ["struct", "enum", "variant", "tuple", "internally", "adjacently"]
            .contains(&first_word) =>
        {
            &[]
        }
        _ if wording::is_uniform_list(expected) => &[Sample::EmptyList],
        _ if wording::is_number(expected) => &[Sample::One],
        _ => &SAMPLES,
    }
}

/// A value of the type `T`, for `place`.
pub(super) fn make<'a, T: Deserialize<'a>>(search: &Search<'_>, place: Place) -> Result<T, Error> {
    try_each(search, 0, || search.count_showing(place))
}

/// Tries one sample after another, for as long as that can make a difference.
fn try_each<'a, T: Deserialize<'a>>(
    search: &Search<'_>,
    nesting: u8,
    before_each: impl Fn() -> Result<(), Error>,
) -> Result<T, Error> {
    for attempt in 0..SAMPLES.len() {
        before_each()?;
        let had_choice = Cell::new(false);
        match T::deserialize(StandIn { search, attempt, nesting, had_choice: &had_choice }) {
            Ok(value) => return Ok(value),
            Err(_) if had_choice.get() => {}
            Err(_) => break,
        }
    }
    Err(Error::NoStandIn(None))
}

/// Gives a type whatever it asks for.
#[derive(Clone, Copy)]
struct StandIn<'s> {
    search: &'s Search<'s>,
    /// Selects the sample, or the variant of an enum.
    attempt: usize,
    nesting: u8,
    /// Set if another attempt would give another value.
    had_choice: &'s Cell<bool>,
}

impl StandIn<'_> {
    fn inner(self) -> Result<Self, Error> {
        let inner = Self { nesting: self.nesting + 1, ..self };
        (inner.nesting < MAX_NESTING).then_some(inner).ok_or(Error::NoStandIn(None))
    }

    fn choose<T: Copy>(self, choices: &[T]) -> Result<T, Error> {
        self.had_choice.set(self.attempt + 1 < choices.len());
        choices.get(self.attempt).copied().ok_or(Error::NoStandIn(None))
    }

    fn read<'a, V: Visitor<'a>>(self, want: Want, visitor: V) -> Result<V::Value, Error> {
        self.search.spend(1, 0)?;
        let parts = |fields: &'static [&'static str]| {
            self.inner().map(|inner| Parts {
                search: self.search,
                nesting: inner.nesting,
                fields: fields.iter(),
                last: None,
            })
        };
        let view = match want {
            Want::Any | Want::Text | Want::Bytes => view_of(self.choose(&SAMPLES)?),
            Want::Option | Want::Unit => View::Null,
            Want::Bool => view_of(Sample::False),
            Want::Integer(_) | Want::Float(_) => view_of(Sample::One),
            Want::List => return visitor.visit_seq(SeqDeserializer::new(iter::empty::<()>())),
            Want::Tuple(_) => return visitor.visit_seq(parts(&[])?),
            Want::Map | Want::Flattened => {
                return visitor.visit_map(MapDeserializer::new(iter::empty::<((), ())>()));
            }
            Want::Struct(fields) => return visitor.visit_map(parts(fields)?),
            Want::Enum(variants) => {
                let (nesting, had_choice) = (self.inner()?.nesting, &Cell::new(false));
                let content = StandIn { search: self.search, attempt: 0, nesting, had_choice };
                let variant = MapDeserializer::new(iter::once((self.choose(variants)?, content)));
                return visitor.visit_enum(MapAccessDeserializer::new(variant));
            }
            // With a made-up tag, the other members would be judged by the wrong variant.
            Want::Identifier | Want::Tagged | Want::AsBefore => return Err(Error::NoStandIn(None)),
        };
        scalar::visit(view, want, visitor)
    }
}

impl<'a> Deserializer<'a> for StandIn<'_> {
    type Error = Error;

    forward_to_read!();

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        name: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        if name == RAW_VALUE {
            return visitor.visit_map(MapDeserializer::new(iter::once((RAW_VALUE, "null"))));
        }
        visitor.visit_newtype_struct(self.inner()?)
    }
}

impl IntoDeserializer<'_, Error> for StandIn<'_> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

/// The members of a struct, or the items of a tuple, that is a stand-in.
struct Parts<'s> {
    search: &'s Search<'s>,
    nesting: u8,
    fields: slice::Iter<'static, &'static str>,
    last: Option<&'static str>,
}

impl<'a> MapAccess<'a> for Parts<'_> {
    type Error = Error;

    /// Gives the next field. serde lists a field's aliases beside it, and would refuse those as
    /// repeats. They are skipped by comparing the keys that they read as.
    fn next_key<K: Deserialize<'a>>(&mut self) -> Result<Option<K>, Error> {
        let key = |name| K::deserialize(BorrowedStrDeserializer::<Error>::new(name));
        let last = self.last.map(key).transpose()?.as_ref().map(mem::discriminant);
        self.last = self
            .fields
            .find(|name| key(name).is_ok_and(|it| Some(mem::discriminant(&it)) != last))
            .copied();
        self.last.map(key).transpose()
    }

    fn next_value<V: Deserialize<'a>>(&mut self) -> Result<V, Error> {
        try_each(self.search, self.nesting, || Ok(()))
    }

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, _: K) -> Result<Option<K::Value>, Error> {
        Err(Error::NoStandIn(None))
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, _: V) -> Result<V::Value, Error> {
        Err(Error::NoStandIn(None))
    }
}

/// A tuple stops asking by itself.
impl<'a> SeqAccess<'a> for Parts<'_> {
    type Error = Error;

    fn next_element<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        try_each(self.search, self.nesting, || Ok(())).map(Some)
    }

    fn next_element_seed<T: DeserializeSeed<'a>>(
        &mut self,
        _: T,
    ) -> Result<Option<T::Value>, Error> {
        Err(Error::NoStandIn(None))
    }
}
