//! Reads `#[jsonapi(...)]` into known keys, each given once and in its place.

pub(crate) mod entry;
pub(crate) mod expression;
mod foreign_keys;
mod format_arguments;
pub(crate) mod key;
pub(crate) mod list;
pub(crate) mod tokens;

use proc_macro2::TokenTree;
use syn::{Attribute, LitStr, Meta};

use self::entry::{Entry, Splitter, Value};
use self::key::{Key, Place};
use crate::mistakes::{Mistakes, advice, nearest};

#[derive(Default)]
pub(crate) struct Attributes {
    entries: Vec<(Key, Entry)>,
    /// Keys that a reported mistake probably stood for, so that their absence is no second one.
    attempted: Vec<Key>,
    has_mistakes: bool,
}

impl Attributes {
    pub(crate) fn parse(attrs: &[Attribute], place: Place, mistakes: &mut Mistakes) -> Self {
        let (mut parsed, earlier_mistakes) = (Self::default(), mistakes.count());
        for attr in attrs.iter().filter(|attr| attr.path().is_ident("jsonapi")) {
            if let Meta::List(list) = &attr.meta {
                let before_split = mistakes.count();
                let entries = list::split(list.tokens.clone(), mistakes);
                if mistakes.count() > before_split {
                    // The part that could not be read may have been the status.
                    parsed.attempted.push(Key::Status);
                }
                for entry in entries {
                    parsed.insert(entry, place, mistakes);
                }
            } else {
                mistakes.add(attr, "expected a list, as in `#[jsonapi(status = 404)]`");
                parsed.attempted.push(Key::Status);
            }
        }
        Self { has_mistakes: mistakes.count() > earlier_mistakes, ..parsed }
    }

    pub(crate) fn is_clean(&self) -> bool {
        !self.has_mistakes
    }

    fn insert(&mut self, entry: Entry, place: Place, mistakes: &mut Mistakes) {
        match Key::from_name(&entry.name) {
            Some(key) if key.belongs(place) && self.get(key).is_some() => {
                mistakes.add(&entry.key, format!("`{}` is given twice; keep one", entry.name));
            }
            Some(key) if key.belongs(place) => self.entries.push((key, entry)),
            _ => {
                let (message, intended) = invalid_key(&entry, place);
                mistakes.add(&entry.key, message);
                self.attempted.extend(intended);
            }
        }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Key, &Entry)> {
        self.entries.iter().map(|(key, entry)| (*key, entry))
    }

    pub(crate) fn get(&self, wanted: Key) -> Option<&Entry> {
        self.iter().find_map(|(key, entry)| (key == wanted).then_some(entry))
    }

    /// Whether the key is here, even misspelt or in the wrong place. Use this before reporting that
    /// it is absent.
    pub(crate) fn mentions(&self, key: Key) -> bool {
        self.get(key).is_some() || self.attempted.contains(&key)
    }

    /// Whether it has `key = false`, by which a variant declines a default of its enum.
    pub(crate) fn declines(&self, key: Key) -> bool {
        self.get(key).is_some_and(Entry::is_false)
    }

    /// A key that stands alone. A value after it is a mistake.
    pub(crate) fn flag(&self, key: Key, mistakes: &mut Mistakes) -> Option<&Entry> {
        let entry = self.get(key)?;
        entry.expect_flag(mistakes);
        Some(entry)
    }

    /// `key` alone, or `key = false`. With a mistake it is true, so that no second one follows.
    pub(crate) fn switch(&self, key: Key, mistakes: &mut Mistakes) -> Option<bool> {
        let given = self.get(key).and_then(|entry| entry.switch(mistakes));
        given.or(self.mentions(key).then_some(true))
    }

    /// The entries of `key(...)`. `example` shows one.
    pub(crate) fn list(
        &self,
        key: Key,
        split: Splitter,
        example: &str,
        mistakes: &mut Mistakes,
    ) -> Vec<Entry> {
        self.get(key).map(|entry| entry.list(split, example, mistakes)).unwrap_or_default()
    }

    pub(crate) fn string(&self, key: Key, mistakes: &mut Mistakes) -> Option<LitStr> {
        self.get(key)?.string(mistakes)
    }
}

/// The error for a key that is not valid in this position, and the key that was probably intended.
fn invalid_key(Entry { key, name, value }: &Entry, place: Place) -> (String, Option<Key>) {
    if let (TokenTree::Literal(_), Value::Absent | Value::Malformed) = (key, value) {
        let message =
            format!("a message needs a key; write `detail = {key}` to send it to the client");
        return (message, Some(Key::Detail));
    }
    if let Some(foreign) = foreign_keys::find(name, place) {
        let position = match foreign.replacement {
            Some(key) if !key.belongs(place) => {
                format!(" (`{}` belongs {})", key.name(), key.home())
            }
            _ => String::new(),
        };
        let problem = if Key::from_name(name).is_some() { "misplaced" } else { "unknown" };
        return (
            format!("{problem} key `{name}`; {}{position}", foreign.advice),
            foreign.replacement,
        );
    }
    if let Some(key) = Key::from_name(name) {
        let example = match (key, place) {
            (Key::Code, Place::Field) => {
                ", as in `code = field`, which sends the value even on a 5xx".to_owned()
            }
            (Key::Title | Key::Detail, Place::Field) => format!(", as in `{name} = field`"),
            _ => String::new(),
        };
        return (format!("`{name}` belongs {}; move it there{example}", key.home()), Some(key));
    }
    if matches!(value, Value::Absent) && !name.contains(char::is_lowercase) && place != Place::Field
    {
        return (
            format!("a value needs a key; for a status, write `status = {name}`"),
            Some(Key::Status),
        );
    }
    let known: Vec<&str> = Key::at(place).map(Key::name).collect();
    let message = format!("unknown key `{name}`; {}", advice(name, &known));
    (message, nearest(name, known).and_then(Key::from_name))
}
