//! Values that take the place of faulty and absent ones. None is ever given to a handler.

use std::borrow::Cow;
use std::{mem, slice};

use serde::Deserialize;
use serde::de::value::BorrowedStrDeserializer;
use serde::de::{DeserializeSeed, MapAccess, SeqAccess, Visitor};

use super::access::Variant;
use super::fault::Error;
use super::input::{View, Want};
use super::reader::{Reader, Source};
use super::search::Search;

/// The first is also a decimal number. Then the usual formats: a UUID, dates, a URL, addresses.
const TEXTS: [&str; 9] = [
    "1",
    "00000000-0000-4000-8000-000000000000",
    "2000-01-01",
    "2000-01-01T00:00:00Z",
    "2000-01-01T00:00:00",
    "00:00:00",
    "https://example.com/",
    "192.0.2.1",
    "name@example.com",
];

/// The samples after the texts.
const NUMBER: u8 = 9;
const BOOL: u8 = 10;
const LIST: u8 = 11;
const MAP: u8 = 12;

/// Ends a type that must contain itself.
const MAX_NESTING: u8 = 6;

pub(super) fn sample(index: u8) -> View<'static> {
    match (TEXTS.get(usize::from(index)), index) {
        (Some(text), _) => View::Text(Cow::Borrowed(text)),
        (_, NUMBER) => View::Unsigned(1),
        (_, BOOL) => View::Bool(false),
        (_, LIST) => View::List(Vec::new()),
        _ => View::Object(Vec::new()),
    }
}

/// The samples to try for a visitor's words. An enum gets none, since it may be a tag.
pub(super) fn samples_for(expected: &str) -> std::ops::Range<u8> {
    let only = |index| index..index + 1;
    let first_word = expected.split(' ').next().unwrap_or_default();
    match expected {
        "a boolean" => only(BOOL),
        "a sequence" => only(LIST),
        "a map" => only(MAP),
        "variant identifier" | "string or map" => 0..0,
        _ if ["struct", "enum", "tuple", "internally", "adjacently"].contains(&first_word) => 0..0,
        _ if super::wording::is_number(expected) => only(NUMBER),
        _ => 0..BOOL,
    }
}

/// What the try number `attempt` gives a type. Structs, tuples and enums are the reader's.
pub(super) fn view(search: &Search<'_>, want: Want, attempt: u8) -> Result<View<'static>, Error> {
    Ok(match want {
        Want::Any | Want::Text | Want::Bytes => {
            search.had_choice.set(attempt < NUMBER);
            sample(attempt)
        }
        Want::Option | Want::Unit => View::Null,
        Want::Bool => sample(BOOL),
        Want::Integer(_) | Want::Float(_) => sample(NUMBER),
        Want::List => sample(LIST),
        Want::Map | Want::Flattened => sample(MAP),
        _ => return Err(Error::NoStandIn(None)),
    })
}

pub(super) fn make<'a, T: Deserialize<'a>>(
    search: &'a Search<'a>,
    nesting: u8,
) -> Result<T, Error> {
    let outer_choice = search.had_choice.get();
    let mut made = Err(Error::NoStandIn(None));
    for attempt in (0..=NUMBER).take_while(|_| nesting < MAX_NESTING) {
        search.had_choice.set(false);
        if let Ok(value) = T::deserialize(Reader::of(search, Source::StandIn { attempt, nesting }))
        {
            made = Ok(value);
        }
        if made.is_ok() || !search.had_choice.get() {
            break;
        }
    }
    search.had_choice.set(outer_choice);
    made
}

/// The members of a struct, or the items of a tuple, that is a stand-in.
pub(super) struct StandIns<'a> {
    search: &'a Search<'a>,
    fields: slice::Iter<'static, &'static str>,
    last: Option<&'static str>,
    nesting: u8,
}

impl<'a> StandIns<'a> {
    pub(super) fn visit<V: Visitor<'a>>(
        search: &'a Search<'a>,
        want: Want,
        attempt: u8,
        nesting: u8,
        visitor: V,
    ) -> Result<V::Value, Error> {
        search.spend(1, 0)?;
        let of = |fields: &'static [&'static str]| Self {
            search,
            fields: fields.iter(),
            last: None,
            nesting: nesting + 1,
        };
        match want {
            Want::Struct(fields) => visitor.visit_map(of(fields)),
            Want::Enum(variants) => {
                let name = variants.get(usize::from(attempt)).filter(|_| nesting < MAX_NESTING);
                search.had_choice.set(name.is_some());
                let name = Reader::of(
                    search,
                    Source::Name(Cow::Borrowed(name.ok_or(Error::NoStandIn(None))?)),
                );
                let content =
                    Reader::of(search, Source::StandIn { attempt: 0, nesting: nesting + 1 });
                visitor.visit_enum(Variant::of(name, content))
            }
            _ => visitor.visit_seq(of(&[])),
        }
    }
}

impl<'a> MapAccess<'a> for StandIns<'a> {
    type Error = Error;

    /// A field's aliases are listed next to it, and give the same variant of the derived key.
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
        make(self.search, self.nesting)
    }

    fn next_key_seed<K: DeserializeSeed<'a>>(&mut self, _: K) -> Result<Option<K::Value>, Error> {
        Err(Error::NoStandIn(None))
    }

    fn next_value_seed<V: DeserializeSeed<'a>>(&mut self, _: V) -> Result<V::Value, Error> {
        Err(Error::NoStandIn(None))
    }
}

/// A tuple stops asking by itself.
impl<'a> SeqAccess<'a> for StandIns<'a> {
    type Error = Error;

    fn next_element<T: Deserialize<'a>>(&mut self) -> Result<Option<T>, Error> {
        make(self.search, self.nesting).map(Some)
    }

    fn next_element_seed<T: DeserializeSeed<'a>>(
        &mut self,
        _: T,
    ) -> Result<Option<T::Value>, Error> {
        Err(Error::NoStandIn(None))
    }
}
