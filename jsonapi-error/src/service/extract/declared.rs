//! Asks a type how it spells a member that the request lacks, so that a pointer can name it.
//!
//! For the path `/data/attributes` and the name `first_name`, the type is made to read `{"data":
//! {"attributes": …`. At that point its derived `Deserialize` passes the list of its fields, which
//! has `firstName`. That is the answer, and the reading is ended with an error.

use std::any::type_name;
use std::cell::Cell;

use serde::de::value::{Error, MapAccessDeserializer, StrDeserializer};
use serde::de::{
    DeserializeOwned, DeserializeSeed, Deserializer, Error as _, MapAccess, SeqAccess, Visitor,
};
use serde::{Deserialize, forward_to_deserialize_any};

use super::search::input::Want;
use crate::extras::align::{Token, without_style};
use crate::service::handler::body_slot::Declared;

/// What `name` is to the type that `T` has at `path`.
pub(super) fn of<T: DeserializeOwned>(path: &[Token<'_>], name: &str) -> Declared {
    let answer = Cell::new(Declared::Unknown);
    _ = T::deserialize(Prober { path, name, answer: &answer, wrappers: 0 });
    answer.replace(Declared::Unknown)
}

/// For a `T` that is the value of `data`.
pub(super) fn under_data<T: DeserializeOwned>(path: &[Token<'_>], name: &str) -> Declared {
    match path.split_first() {
        Some((first, rest)) if first == "data" => of::<T>(rest, name),
        _ => Declared::Unknown,
    }
}

/// A deserializer that leads a type along `path`, and stores what it learns at the end in `answer`.
#[derive(Clone, Copy)]
struct Prober<'a> {
    path: &'a [Token<'a>],
    name: &'a str,
    answer: &'a Cell<Declared>,
    /// How many options and newtypes this one value has been wrapped in. A recursive type would go
    /// on for ever, so it ends when this overflows.
    wrappers: u8,
}

impl<'a> Prober<'a> {
    /// At the end of the path, stores `answer` and stops. Otherwise gives the next token, and the
    /// prober for its value.
    fn step(self, answer: impl FnOnce() -> Declared) -> Result<(&'a str, Self), Error> {
        let Some((token, path)) = self.path.split_first() else {
            self.answer.set(answer());
            return Err(stop());
        };
        Ok((token, Self { path, wrappers: 0, ..self }))
    }

    fn inner(self) -> Result<Self, Error> {
        Ok(Self { wrappers: self.wrappers.checked_add(1).ok_or_else(stop)?, ..self })
    }

    fn list(self, is_ordered: bool) -> Declared {
        if is_ordered && self.name.parse::<usize>().is_ok() {
            Declared::AnyName
        } else {
            Declared::NoSuchName
        }
    }
}

/// The error that ends the reading. Nobody sees it.
fn stop() -> Error {
    Error::custom("")
}

impl<'de> Deserializer<'de> for Prober<'_> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, _: V) -> Result<V::Value, Error> {
        Err(stop())
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_some(self.inner()?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self.inner()?)
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        // A set has an order of its own, which is not the request's.
        let collection = type_name::<V::Value>().split('<').next().unwrap_or_default();
        let is_ordered =
            !["HashSet", "BTreeSet", "BinaryHeap"].iter().any(|it| collection.ends_with(it));
        visitor.visit_seq(self.step(|| self.list(is_ordered))?.1)
    }

    fn deserialize_struct<V: Visitor<'de>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let (name, below) = self.step(|| {
            // serde lists aliases too. A client that has not chosen one may use any.
            let fits = |field: &&&str| without_style(field).eq(without_style(self.name));
            let field =
                fields.iter().find(|&&it| it == self.name).or_else(|| fields.iter().find(fits));
            field.map_or(Declared::NoSuchName, |&field| Declared::Field(field.to_owned()))
        })?;
        visitor.visit_map(OneMember { name: name.to_owned(), below: Some(below) })
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.path.is_empty() && Want::of_map::<V>() == Want::Flattened {
            self.answer.set(Declared::MaybeFlattened);
            return visitor.visit_map(Spellings {
                rest: spellings(self.name),
                last: String::new(),
                answer: self.answer,
            });
        }
        let (name, below) = self.step(|| Declared::AnyName)?;
        visitor.visit_map(OneMember { name: name.to_owned(), below: Some(below) })
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        let (name, below) = self.step(|| Declared::Variant)?;
        let variant = OneMember { name: name.to_owned(), below: Some(below) };
        visitor.visit_enum(MapAccessDeserializer::new(variant))
    }

    forward_to_deserialize_any! {
        bool i8 i16 i32 i64 i128 u8 u16 u32 u64 u128 f32 f64 char str string bytes byte_buf
        unit unit_struct tuple tuple_struct identifier ignored_any
    }
}

impl<'de> SeqAccess<'de> for Prober<'_> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        seed.deserialize(*self).and(Err(stop()))
    }
}

/// An object with just the member that is next on the path.
struct OneMember<'a> {
    name: String,
    below: Option<Prober<'a>>,
}

impl<'de> MapAccess<'de> for OneMember<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.below.ok_or_else(stop)?;
        seed.deserialize(StrDeserializer::new(&self.name)).map(Some)
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(self.below.take().ok_or_else(stop)?)
    }
}

/// For a struct with a `flatten` field, which does not list its fields. It is offered each spelling
/// of the name. It calls `next_value` for a field of its own, and `next_value_seed` for any other.
struct Spellings<'a> {
    rest: Vec<String>,
    last: String,
    answer: &'a Cell<Declared>,
}

impl<'de> MapAccess<'de> for Spellings<'_> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.last = self.rest.pop().ok_or_else(stop)?;
        seed.deserialize(StrDeserializer::new(&self.last)).map(Some)
    }

    fn next_value<V: Deserialize<'de>>(&mut self) -> Result<V, Error> {
        self.answer.set(Declared::Field(std::mem::take(&mut self.last)));
        Err(stop())
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        seed.deserialize(StrDeserializer::new(""))
    }
}

/// A field's name under each of serde's `rename_all` rules. The last is tried first.
fn spellings(name: &str) -> Vec<String> {
    let capital = |word: &str| {
        let mut letters = word.chars();
        letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect::<String>()
    };
    let (first, others) = name.split_once('_').unwrap_or((name, ""));
    let camel = first.to_owned() + &others.split('_').map(capital).collect::<String>();
    let kebab = name.replace('_', "-");
    vec![kebab.to_uppercase(), name.to_uppercase(), capital(&camel), kebab, camel, name.to_owned()]
}
