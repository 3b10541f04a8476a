//! Cuts a list of tokens at its commas, as far as that can be done without parsing Rust.

use std::mem;

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use syn::Lit;

use crate::template::is_name_character;

/// The items of a list whose values may be expressions, without the invisible groups of
/// `macro_rules!`. Where such a group keeps part of an expression together, it gets parentheses.
pub(super) fn items(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut all = Vec::new();
    for item in split_tokens(list) {
        let kept = match item.as_slice() {
            [TokenTree::Group(whole)] if whole.delimiter() == Delimiter::None => {
                all.extend(items(whole.stream()));
                continue;
            }
            // `key = value`, where the value has several tokens.
            [_, equals, _, _, ..] if is_punct(equals, '=') => keep_together(stream(&item)),
            // A value that is one token needs no parentheses, and a list is split in its turn.
            _ => stream(&item),
        };
        let mut tokens = Vec::new();
        flatten(kept, &mut tokens);
        all.push(tokens);
    }
    all
}

/// As `items`, for values that are no expressions and so need no parentheses.
pub(crate) fn split_at_commas(list: TokenStream) -> Vec<Vec<TokenTree>> {
    let mut tokens = Vec::new();
    flatten(list, &mut tokens);
    split_tokens(tokens)
}

/// A comma inside `::<…>` or `<A as B<…>>`, or among a closure's parameters, is part of its item.
fn split_tokens(tokens: impl IntoIterator<Item = TokenTree>) -> Vec<Vec<TokenTree>> {
    let (mut items, mut item, mut angles) = (Vec::new(), Vec::new(), 0);
    let mut in_parameters = false;
    for token in tokens {
        let follows = |wanted| item.last().is_some_and(|last| is_punct(last, wanted));
        if is_punct(&token, '<') && (angles > 0 || follows(':') || follows('=')) {
            angles += 1;
        } else if is_punct(&token, '>') && angles > 0 && !follows('-') {
            angles -= 1;
        }
        if is_punct(&token, '|') && (in_parameters || follows('=')) {
            in_parameters = !in_parameters;
        }
        if is_punct(&token, ',') && angles == 0 && !in_parameters {
            items.push(mem::take(&mut item));
        } else {
            item.push(token);
        }
    }
    items.push(item);
    items.retain(|item| !item.is_empty());
    items
}

/// Removes the invisible groups that `macro_rules!` puts around its fragments.
fn flatten(stream: TokenStream, tokens: &mut Vec<TokenTree>) {
    for token in stream {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                flatten(group.stream(), tokens);
            }
            token => tokens.push(token),
        }
    }
}

pub(crate) fn is_punct(token: &TokenTree, wanted: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == wanted)
}

pub(crate) fn literal(tokens: &[TokenTree]) -> Option<Lit> {
    match tokens {
        [TokenTree::Literal(literal)] => Some(Lit::new(literal.clone())),
        _ => syn::parse2(stream(tokens)).ok(),
    }
}

/// As `literal(tokens).is_some()`, without the cost of unescaping a string.
pub(crate) fn is_literal(tokens: &[TokenTree]) -> bool {
    matches!(tokens, [TokenTree::Literal(_)]) || literal(tokens).is_some()
}

pub(crate) fn stream(tokens: &[TokenTree]) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// `$sum * 2` and `$place.status()` would lose their grouping on the way through a derive.
fn keep_together(tokens: TokenStream) -> TokenStream {
    let mut tokens = tokens.into_iter().peekable();
    let mut kept = TokenStream::new();
    while let Some(token) = tokens.next() {
        let TokenTree::Group(group) = token else {
            kept.extend([token]);
            continue;
        };
        let is_receiver = tokens.peek().is_some_and(|next| is_punct(next, '.'));
        let delimiter = match group.delimiter() {
            Delimiter::None if has_operator(&group, is_receiver) => Delimiter::Parenthesis,
            other => other,
        };
        let mut regrouped = Group::new(delimiter, keep_together(group.stream()));
        regrouped.set_span(group.span());
        kept.extend([TokenTree::from(regrouped)]);
    }
    kept
}

/// A leading `*`, `&`, `-` or `!` matters only before a `.`, which binds more tightly.
fn has_operator(fragment: &Group, is_receiver: bool) -> bool {
    let is_one_of = |token: &TokenTree, signs: &str| signs.chars().any(|it| is_punct(token, it));
    let mut tokens = fragment.stream().into_iter();
    let has_prefix = tokens.next().is_some_and(|first| is_one_of(&first, "*&-!"));
    (has_prefix && is_receiver) || tokens.any(|it| is_word(&it, "as") || is_one_of(&it, "+-*/%|^"))
}

pub(crate) fn is_word(token: &TokenTree, wanted: &str) -> bool {
    matches!(token, TokenTree::Ident(word) if word == wanted)
}

/// Whether `word` occurs in an expression's source, even inside a string, where `format!` could
/// capture it.
pub(crate) fn mentions_word(source: &str, word: &str) -> bool {
    let mut words = source.split(|character| !is_name_character(character));
    // In `{count:0width$}`, the zero is a flag.
    words.any(|other| other.trim_start_matches('0') == word)
}

/// Whether it is a path whose last segment is in capitals.
pub(crate) fn is_name_of_constant(tokens: &[TokenTree]) -> bool {
    last_segment(tokens).is_some_and(|name| is_in_capitals(&name.to_string()))
}

pub(crate) fn is_in_capitals(name: &str) -> bool {
    name.contains(char::is_uppercase) && !name.contains(char::is_lowercase)
}

/// 0 for `_0`, which is how an expression names the first field of a tuple.
pub(crate) fn tuple_index(variable: &str) -> Option<usize> {
    variable.strip_prefix('_')?.parse().ok()
}

/// How an expression writes what a placeholder writes as `name`: `_0` for `0`, and `_0.id` for `0.id`.
pub(crate) fn as_expression(name: &str) -> String {
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("_{name}")
    } else {
        name.to_owned()
    }
}

/// `NAME` for the path `module::NAME`, or `None` if it is not a path.
pub(crate) fn last_segment(tokens: &[TokenTree]) -> Option<&Ident> {
    let Some(TokenTree::Ident(name)) = tokens.last() else { return None };
    syn::parse2::<syn::ExprPath>(stream(tokens)).is_ok().then_some(name)
}
