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
use self::foreign_keys::ForeignKey;
use self::key::{Key, Place};
use crate::mistakes::{Mistakes, SENT_ON_5XX, advice, nearest};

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
                for entry in list::split(list.tokens.clone(), mistakes) {
                    parsed.insert(entry, place, mistakes);
                }
            } else {
                mistakes.add(attr, "expected a list, as in `#[jsonapi(status = 404)]`");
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
    let is_bare_value = place != Place::Field && matches!(value, Value::Absent | Value::Malformed);
    if is_bare_value && matches!(key, TokenTree::Literal(_)) {
        let message =
            format!("a message needs a key; write `detail = {key}` to send it to the client");
        return (message, Some(Key::Detail));
    }
    if let Some(ForeignKey { replacement, advice, .. }) = foreign_keys::find(name, place) {
        let mut message = match Key::from_name(name) {
            Some(_) => format!("`{name}` is not valid here; {advice}"),
            None => format!("unknown key `{name}`; {advice}"),
        };
        if let Some(key) = replacement.filter(|key| !key.belongs(place)) {
            message = format!("{message} (`{}` belongs {})", key.name(), key.home());
        }
        return (message, *replacement);
    }
    if let Some(key) = Key::from_name(name) {
        let example = match (key, place) {
            (Key::Code, Place::Field) => {
                format!(", as in `code = field` {SENT_ON_5XX}")
            }
            (Key::Title | Key::Detail, Place::Field) => format!(", as in `{name} = field`"),
            _ => String::new(),
        };
        return (format!("`{name}` belongs {}; move it there{example}", key.home()), Some(key));
    }
    let known: Vec<&str> = Key::at(place).map(Key::name).collect();
    let intended = nearest(name, known.iter().copied()).and_then(Key::from_name);
    if intended.is_none() && is_bare_value && tokens::is_in_capitals(name) {
        let message = format!("a value needs a key; for a status, write `status = {name}`");
        return (message, Some(Key::Status));
    }
    (format!("unknown key `{name}`; {}", advice(name, &known)), intended)
}
