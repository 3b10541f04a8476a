//! Feeds query parameters to serde.
//!
//! The query crates read either flat names (`rename = "page[size]"`) or nested
//! structs, and none says which parameters a type left unread. This does all three.

use std::borrow::Cow;
use std::cell::Cell;
use std::collections::HashMap;
use std::fmt::{self, Display};

use serde::de::value::{MapDeserializer, SeqDeserializer};
use serde::de::{self, Deserializer, IntoDeserializer, Visitor};

use super::wording::{self, Problem};

pub(super) struct Parameter<'a> {
    pub(super) name: Cow<'a, str>,
    pub(super) value: Cow<'a, str>,
    pub(super) is_unknown: Cell<bool>,
}

#[derive(Debug)]
pub(super) struct Fault {
    pub(super) problem: Problem,
    pub(super) parameter: Option<String>,
    /// What serde or the application said, for the log.
    pub(super) message: Option<String>,
}

impl Fault {
    fn new(detail: String) -> Self {
        Self { problem: Problem::WrongValue(detail), parameter: None, message: None }
    }

    fn expected(rust_type: &str) -> Self {
        Self::new(wording::sentence(wording::expectation(rust_type)))
    }
}

impl de::Error for Fault {
    fn custom<T: Display>(message: T) -> Self {
        let message = crate::core::model::text::displayed(message).unwrap_or_default();
        Self { problem: wording::reword(&message), parameter: None, message: Some(message) }
    }
}

impl Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.problem)
    }
}

impl std::error::Error for Fault {}

/// One parameter, or one item of a list in it, below some prefix of its name.
#[derive(Clone, Copy)]
struct Entry<'a> {
    parameter: &'a Parameter<'a>,
    /// What is left of the name: `page[size]`, then `[size]`, then nothing.
    rest: &'a str,
    value: &'a str,
}

impl<'a> Entry<'a> {
    /// The next key of the name, and this entry below it.
    fn descend(self, is_root: bool) -> Option<(&'a str, Self)> {
        let (key, rest) = if is_root {
            self.rest.split_at(self.rest.find('[').unwrap_or(self.rest.len()))
        } else {
            self.rest.strip_prefix('[')?.split_once(']')?
        };
        Some((key, Self { rest, ..self }))
    }

    /// `ids[]` is another way to write `ids`.
    fn is_leaf(self) -> bool {
        matches!(self.rest, "" | "[]")
    }

    fn prefix(self) -> &'a str {
        self.parameter.name.strip_suffix(self.rest).unwrap_or_default()
    }
}

/// The entries that give one value of the target type.
pub(super) struct Group<'a> {
    entries: Vec<Entry<'a>>,
    is_root: bool,
}

impl<'a> Group<'a> {
    pub(super) fn root(parameters: &'a [Parameter<'a>]) -> Self {
        let entry =
            |it: &'a Parameter<'a>| Entry { parameter: it, rest: &it.name, value: &it.value };
        Self { entries: parameters.iter().map(entry).collect(), is_root: true }
    }

    fn of(entries: Vec<Entry<'a>>) -> Self {
        Self { entries, is_root: false }
    }

    /// A fault that has no parameter yet gets this group's.
    fn locate<T>(&self, outcome: Result<T, Fault>) -> Result<T, Fault> {
        outcome.map_err(|mut fault| {
            let name = self.entries.first().map(|entry| match fault.problem {
                _ if self.is_root => "",
                Problem::Missing(_) | Problem::Unknown(_) => entry.prefix(),
                _ => &entry.parameter.name,
            });
            fault.parameter = fault.parameter.or(name.map(str::to_owned));
            fault
        })
    }

    /// The entries that are values. The type has no place for those with further brackets.
    fn leaves(&self) -> Result<Vec<Entry<'a>>, Fault> {
        let (leaves, deeper): (Vec<_>, Vec<Entry<'_>>) =
            self.entries.iter().partition(|it| it.is_leaf());
        if leaves.is_empty() {
            return Err(Fault::new("Expected a value, with no more brackets in the name.".into()));
        }
        for entry in deeper {
            entry.parameter.is_unknown.set(true);
        }
        Ok(leaves)
    }

    fn scalar<T>(&self, visit: impl FnOnce(&'a str) -> Result<T, Fault>) -> Result<T, Fault> {
        self.locate(self.leaves().and_then(|leaves| match leaves.as_slice() {
            [only] => visit(only.value),
            _ => Err(Fault::new("This parameter is given more than once.".to_owned())),
        }))
    }

    /// Groups the entries by the key that `place` finds for each, in order of first appearance.
    fn visit_members<V: Visitor<'a>>(
        self,
        visitor: V,
        place: impl Fn(Entry<'a>) -> Option<(&'a str, Entry<'a>)>,
    ) -> Result<V::Value, Fault> {
        let mut members = Vec::<(Key<'a>, Self)>::new();
        let mut positions = HashMap::new();
        for &entry in &self.entries {
            let Some((key, below)) = place(entry) else {
                entry.parameter.is_unknown.set(true);
                continue;
            };
            let position = *positions.entry(key).or_insert(members.len());
            if let Some((_, group)) = members.get_mut(position) {
                group.entries.push(below);
            } else {
                let key = Self::of(vec![Entry { rest: "", value: key, ..below }]);
                members.push((key, Self::of(vec![below])));
            }
        }
        self.locate(visitor.visit_map(MapDeserializer::new(members.into_iter())))
    }
}

/// A key is read as a value is, so that maps can have numbers and enums as keys.
type Key<'a> = Group<'a>;

impl<'a> IntoDeserializer<'a, Fault> for Group<'a> {
    type Deserializer = Self;

    fn into_deserializer(self) -> Self {
        self
    }
}

macro_rules! parsed {
    ($($method:ident $visit:ident $expected:literal $(if $check:path)?,)*) => {$(
        fn $method<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
            self.scalar(|text| {
                let value = text.parse().ok()$(.filter(|&value| $check(value)))?;
                visitor.$visit(value.ok_or_else(|| Fault::expected($expected))?)
            })
        }
    )*};
}

macro_rules! same_as {
    ($target:ident: $($method:ident($($unused:ty),*))*) => {$(
        fn $method<V: Visitor<'a>>(self, $(_: $unused,)* visitor: V) -> Result<V::Value, Fault> {
            self.$target(visitor)
        }
    )*};
}

impl<'a> Deserializer<'a> for Group<'a> {
    type Error = Fault;

    fn deserialize_any<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        match self.entries.as_slice() {
            entries if self.is_root || !entries.iter().all(|it| it.is_leaf()) => {
                self.deserialize_map(visitor)
            }
            [only] if only.rest.is_empty() => self.deserialize_str(visitor),
            _ => self.deserialize_seq(visitor),
        }
    }

    fn deserialize_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let is_root = self.is_root;
        self.visit_members(visitor, |entry| {
            let whole_name = [entry.rest, entry.rest.strip_suffix("[]").unwrap_or(entry.rest)];
            match whole_name.into_iter().find(|name| is_root && fields.contains(name)) {
                Some(name) => Some((name, Entry { rest: "", ..entry })),
                None => entry.descend(is_root).filter(|(key, _)| fields.contains(key)),
            }
        })
    }

    /// At the root a map takes whole names, which is what `flatten` and a map of strings need.
    fn deserialize_map<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        let is_root = self.is_root;
        self.visit_members(visitor, |entry| {
            if is_root {
                Some((entry.rest, Entry { rest: "", ..entry }))
            } else {
                entry.descend(false)
            }
        })
    }

    /// JSON:API's own lists (`include`, `sort`, `fields`) are comma-separated.
    fn deserialize_seq<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.locate(self.leaves().and_then(|leaves| {
            let items = leaves.into_iter().filter(|leaf| !leaf.value.is_empty()).flat_map(|leaf| {
                leaf.value
                    .split(',')
                    .map(move |value| Self::of(vec![Entry { rest: "", value, ..leaf }]))
            });
            SeqDeserializer::new(items).deserialize_any(visitor)
        }))
    }

    fn deserialize_str<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.scalar(|text| visitor.visit_borrowed_str(text))
    }

    fn deserialize_enum<V: Visitor<'a>>(
        self,
        _: &'static str,
        _: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value, Fault> {
        self.scalar(|text| visitor.visit_enum(text.into_deserializer()))
    }

    fn deserialize_option<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        let inner = Self { entries: self.entries.clone(), ..self };
        self.locate(visitor.visit_some(inner))
    }

    fn deserialize_newtype_struct<V: Visitor<'a>>(
        self,
        _: &'static str,
        visitor: V,
    ) -> Result<V::Value, Fault> {
        let inner = Self { entries: self.entries.clone(), ..self };
        self.locate(visitor.visit_newtype_struct(inner))
    }

    /// `Query<()>` is an endpoint that takes no parameters.
    fn deserialize_unit<V: Visitor<'a>>(self, visitor: V) -> Result<V::Value, Fault> {
        self.entries.iter().for_each(|entry| entry.parameter.is_unknown.set(self.is_root));
        visitor.visit_unit()
    }

    parsed! {
        deserialize_bool visit_bool "a boolean",
        deserialize_char visit_char "a character",
        // NaN would pass every check of a range.
        deserialize_f32 visit_f32 "f32" if f32::is_finite,
        deserialize_f64 visit_f64 "f64" if f64::is_finite,
        deserialize_i8 visit_i8 "i8",
        deserialize_i16 visit_i16 "i16",
        deserialize_i32 visit_i32 "i32",
        deserialize_i64 visit_i64 "i64",
        deserialize_i128 visit_i128 "i128",
        deserialize_u8 visit_u8 "u8",
        deserialize_u16 visit_u16 "u16",
        deserialize_u32 visit_u32 "u32",
        deserialize_u64 visit_u64 "u64",
        deserialize_u128 visit_u128 "u128",
    }

    same_as!(deserialize_str: deserialize_string() deserialize_identifier());
    same_as!(deserialize_str: deserialize_bytes() deserialize_byte_buf());
    same_as!(deserialize_seq: deserialize_tuple(usize) deserialize_tuple_struct(&'static str, usize));
    same_as!(deserialize_unit: deserialize_unit_struct(&'static str) deserialize_ignored_any());
}
