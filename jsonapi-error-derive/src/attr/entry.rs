//! Splits a list into `key`, `key = value` and `key(...)` entries.
//!
//! syn's own parser stops at the first mistake, and this one carries on.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::{Lit, LitStr};

use super::format_arguments;
use super::tokens::{self, is_punct, is_word, literal, stream};
use crate::mistakes::Mistakes;

pub(crate) struct Entry {
    pub(crate) key: TokenTree,
    pub(crate) name: String,
    pub(crate) value: Value,
}

pub(crate) enum Value {
    Absent,
    Assigned(Vec<TokenTree>),
    List(TokenStream),
    /// Already reported.
    Malformed,
}

pub(crate) fn split(list: TokenStream, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut items = tokens::items(list).into_iter().peekable();
    while let Some(tokens) = items.next() {
        let mut rest = tokens.as_slice();
        while let [key, after_key @ ..] = rest {
            let (own, next) = after_key.split_at(entry_length(after_key));
            entries.extend(Entry::new(key, own, mistakes));
            if let Some(next_key) = next.first() {
                mistakes.add(next_key, format!("expected `,` before `{next_key}`"));
            }
            rest = next;
        }
        if let Some(entry) = entries.last_mut() {
            format_arguments::refuse(entry, &mut items, mistakes);
        }
    }
    entries
}

/// An entry ends early where a comma is missing: at a name that follows a finished value.
fn entry_length(after_key: &[TokenTree]) -> usize {
    const KEYWORDS: [&str; 18] = [
        "as", "async", "const", "dyn", "else", "fn", "for", "if", "impl", "in", "let", "loop",
        "match", "move", "mut", "return", "unsafe", "while",
    ];
    let is_name = |token: &TokenTree| {
        matches!(token, TokenTree::Ident(_)) && !KEYWORDS.iter().any(|word| is_word(token, word))
    };
    let ends_value = |before: &[TokenTree]| match before {
        [.., lifetime, _] if is_punct(lifetime, '\'') => false,
        [] | [.., TokenTree::Literal(_) | TokenTree::Group(_)] => true,
        [.., last] => is_name(last),
    };
    let starts_entry = |&at: &usize| {
        let (before, after) = after_key.split_at(at);
        ends_value(before) && after.first().is_some_and(is_name)
    };
    (0..after_key.len()).find(starts_entry).unwrap_or(after_key.len())
}

impl Entry {
    pub(super) fn new(
        key: &TokenTree,
        after_key: &[TokenTree],
        mistakes: &mut Mistakes,
    ) -> Option<Self> {
        let name = if let TokenTree::Ident(ident) = key {
            ident.unraw().to_string()
        } else if let Some(Lit::Str(name)) = literal(std::slice::from_ref(key)) {
            name.value()
        } else {
            mistakes.add(key, "expected a key, as in `status = 404`");
            return None;
        };
        let value = match after_key {
            [] => Value::Absent,
            [TokenTree::Group(list)] => Value::List(list.stream()),
            [equals, value @ ..] if is_punct(equals, '=') && !value.is_empty() => {
                Value::Assigned(value.to_vec())
            }
            [dash, ..] if is_punct(dash, '-') => {
                let message = "a key cannot contain `-`; use `_`, or quote a name of your own";
                mistakes.add(dash, message);
                return None;
            }
            _ => {
                mistakes.add(stream(after_key), format!("expected `{name} = value`"));
                Value::Malformed
            }
        };
        Some(Self { key: key.clone(), name, value })
    }

    pub(crate) fn expect_flag(&self, mistakes: &mut Mistakes) {
        if matches!(self.value, Value::Assigned(_) | Value::List(_)) {
            mistakes
                .add(&self.key, format!("`{0}` takes no value here; write `{0}` alone", self.name));
        }
    }

    /// For a key that stands alone or is `= false`. `None` after a mistake.
    pub(crate) fn switch(&self, mistakes: &mut Mistakes) -> Option<bool> {
        let name = &self.name;
        let forms = format!("write `{name}` alone, or `{name} = false`");
        match &self.value {
            Value::Absent => return Some(true),
            Value::Assigned(tokens) => match literal(tokens) {
                Some(Lit::Bool(given)) => return Some(given.value),
                _ => mistakes.add(stream(tokens), format!("expected `true` or `false`; {forms}")),
            },
            Value::List(_) => mistakes.add(&self.key, format!("`{name}` takes no list; {forms}")),
            Value::Malformed => {}
        }
        None
    }

    /// The tokens after `=`. `example` shows what they should be.
    pub(crate) fn assigned(&self, example: &str, mistakes: &mut Mistakes) -> Option<&[TokenTree]> {
        match &self.value {
            Value::Assigned(tokens) => return Some(tokens),
            Value::Malformed => {}
            Value::Absent | Value::List(_) => {
                mistakes.add(&self.key, format!("expected `{} = {example}`", self.key));
            }
        }
        None
    }

    pub(crate) fn string(&self, mistakes: &mut Mistakes) -> Option<LitStr> {
        let tokens = self.assigned("\"...\"", mistakes)?;
        let (name, key) = (&self.name, &self.key);
        let message = match literal(tokens) {
            Some(Lit::Str(string)) => return Some(string),
            Some(Lit::Int(number)) => format!("`{name}` is a string; write `{key} = \"{number}\"`"),
            None if name == "detail" => "`detail` is a template; write `detail = \"{text}\"`, \
                 and add `args(text = value)` to the variant or struct"
                .to_owned(),
            _ if name == "log" => {
                "expected a level in quotes, as in `log = \"warn\"` or `log = \"off\"`".to_owned()
            }
            _ => format!("expected a string literal, as in `{key} = \"...\"`"),
        };
        mistakes.add(stream(tokens), message);
        None
    }

    /// The entries between the parentheses. `example` shows one.
    pub(crate) fn list(
        &self,
        split: Splitter,
        example: &str,
        mistakes: &mut Mistakes,
    ) -> Vec<Entry> {
        match &self.value {
            Value::List(list) => return split(list.clone(), mistakes),
            Value::Malformed => {}
            Value::Absent | Value::Assigned(_) => {
                mistakes
                    .add(&self.key, format!("expected a list, as in `{}({example})`", self.name));
            }
        }
        Vec::new()
    }
}

pub(crate) type Splitter = fn(TokenStream, &mut Mistakes) -> Vec<Entry>;
