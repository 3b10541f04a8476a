//! Reads `#[jsonapi(...)]` into known keys, each given once and in its place.

pub(crate) mod entry;
pub(crate) mod expression;
mod format_arguments;
pub(crate) mod key;
pub(crate) mod list;
pub(crate) mod tokens;

use syn::{Attribute, LitStr, Meta};

use self::entry::{Entry, Splitter};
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
                for entry in list::split(list.tokens.clone(), mistakes) {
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
        let name = &entry.name;
        match Key::from_name(name) {
            None => {
                let known: Vec<&str> = Key::at(place).map(Key::name).collect();
                let fix = advice(name, &known);
                mistakes.add(&entry.key, format!("unknown key `{name}`; {fix}"));
                self.attempted.extend(nearest(name, known).and_then(Key::from_name));
            }
            Some(key) if !key.belongs(place) => {
                let as_expression = match (key, place) {
                    (Key::Code | Key::Title | Key::Detail, Place::Field) => {
                        format!(", as in `{name} = field`")
                    }
                    _ => String::new(),
                };
                let home = key.home();
                mistakes.add(
                    &entry.key,
                    format!("`{name}` belongs {home}; move it there{as_expression}"),
                );
                self.attempted.push(key);
            }
            Some(key) if self.get(key).is_some() => {
                mistakes.add(&entry.key, format!("`{name}` is given twice; keep one"));
            }
            Some(key) => self.entries.push((key, entry)),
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
