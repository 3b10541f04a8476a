//! One entry of an attribute: `key`, `key = value` or `key(...)`.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::{Lit, LitStr};

use super::tokens::{is_punct, is_word, literal, stream};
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
            let example = match literal(std::slice::from_ref(key)) {
                Some(Lit::Int(number)) => number.to_string(),
                _ => "404".to_owned(),
            };
            mistakes.add(key, format!("expected a key, as in `status = {example}`"));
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
            [first, second, ..] if is_punct(first, ':') && is_punct(second, ':') => {
                mistakes.add(quote!(#key #(#after_key)*), path_as_key(key, after_key));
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

    /// Whether it is `key = false`.
    pub(crate) fn is_false(&self) -> bool {
        let Value::Assigned(tokens) = &self.value else { return false };
        matches!(tokens.as_slice(), [only] if is_word(only, "false"))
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

/// The error for `header::RETRY_AFTER = "30"`, or for `StatusCode::GONE` without a key.
fn path_as_key(first: &TokenTree, rest: &[TokenTree]) -> String {
    let after_first = rest.iter().take_while(|token| !is_punct(token, '='));
    let path = quote!(#first #(#after_first)*).to_string().replace(' ', "");
    let mut segments = path.rsplit("::");
    let (last, parent) = (segments.next().unwrap_or_default(), segments.next());
    let fix = match parent {
        Some("header") => format!("write `\"{}\"`", heck::AsTrainCase(last)),
        Some("StatusCode" | "Status") => format!("write `status = {path}`"),
        _ => "write the name itself, as in `name = value`".to_owned(),
    };
    format!("expected a name, found a path; {fix}")
}

/// Cuts a list into entries: `list::split`, or `expression::split` where the values are expressions.
pub(crate) type Splitter = fn(TokenStream, &mut Mistakes) -> Vec<Entry>;
