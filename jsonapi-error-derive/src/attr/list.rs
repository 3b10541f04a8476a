//! Splits a list such as `status = 404, expose, meta(a = 1)` into its entries.
//!
//! syn's own parser stops at the first mistake, and this one carries on.

use proc_macro2::{TokenStream, TokenTree};
use quote::quote;

use super::entry::Entry;
use super::format_arguments;
use super::tokens::{self, is_punct, is_word};
use crate::mistakes::Mistakes;

pub(crate) fn split(list: TokenStream, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut items = tokens::items(semicolons_to_commas(list, mistakes)).into_iter().peekable();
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

/// Reports each `;` between entries, and carries on as if it were a comma.
pub(super) fn semicolons_to_commas(list: TokenStream, mistakes: &mut Mistakes) -> TokenStream {
    let mut replaced = TokenStream::new();
    for token in list {
        if is_punct(&token, ';') {
            mistakes.add(&token, "keys are separated by commas; write `,`");
            replaced.extend(quote!(,));
        } else {
            replaced.extend([token]);
        }
    }
    replaced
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
