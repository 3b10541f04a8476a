//! Lists of `name = expression`. An expression stays tokens, and rustc checks it in place.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::entry::{Entry, Value, flatten, is_punct, split_tokens, stream};
use crate::mistakes::Mistakes;

pub(crate) fn split(list: TokenStream, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in split_tokens(list) {
        match item.as_slice() {
            [TokenTree::Group(whole)] if whole.delimiter() == Delimiter::None => {
                entries.extend(split(whole.stream(), mistakes));
            }
            [.., equals, _] if item.len() == 3 && is_punct(equals, '=') => {
                entries.extend(entry(stream(&item), mistakes));
            }
            _ => entries.extend(entry(item.into_iter().map(keep_together).collect(), mistakes)),
        }
    }
    entries
}

fn entry(item: TokenStream, mistakes: &mut Mistakes) -> Option<Entry> {
    let mut tokens = Vec::new();
    flatten(item, &mut tokens);
    let (key, after_key) = tokens.split_first()?;
    let mut entry = Entry::new(key, after_key, mistakes)?;
    if let Value::Assigned(expression) = &entry.value {
        if let Some((culprit, message)) = fault(expression) {
            mistakes.add(culprit, message);
            entry.value = Value::Malformed;
        }
    }
    Some(entry)
}

/// The first of the mistakes that rustc would explain badly, or not see at all.
fn fault(tokens: &[TokenTree]) -> Option<(TokenTree, String)> {
    if let [dot, field @ (TokenTree::Ident(_) | TokenTree::Literal(_)), ..] = tokens {
        if is_punct(dot, '.') {
            let name = field.to_string();
            let prefix = if matches!(field, TokenTree::Literal(_)) { "_" } else { "" };
            let name = name.trim_end_matches('.');
            return Some((
                dot.clone(),
                format!("a field has no `.` before it; write `{prefix}{name}`"),
            ));
        }
    }
    // After a `|`, `async` or `fn`, these may belong to a body of its own. So they may in a macro.
    let is_word = |token: &TokenTree, word| matches!(token, TokenTree::Ident(it) if it == word);
    let opens_body =
        |it: &TokenTree| is_punct(it, '|') || is_word(it, "async") || is_word(it, "fn");
    let mut follows_bang = false;
    tokens.iter().take_while(|it| !opens_body(it)).find_map(|token| {
        let is_macro = std::mem::replace(&mut follows_bang, is_punct(token, '!'));
        match token {
            TokenTree::Group(group) if !is_macro => {
                fault(&group.stream().into_iter().collect::<Vec<_>>())
            }
            _ if is_punct(token, '?') || is_word(token, "return") => Some((
                token.clone(),
                format!("`{token}` has no function to leave here; give an `Option`, as with `.map(|it| …)`"),
            )),
            _ => None,
        }
    })
}

/// `$sum * 2` would lose its grouping on the way through a derive.
fn keep_together(token: TokenTree) -> TokenTree {
    let TokenTree::Group(group) = &token else { return token };
    let has_operator = group.stream().into_iter().skip(1).any(|it| match &it {
        TokenTree::Ident(word) => word == "as",
        _ => "+-*/%|^".chars().any(|operator| is_punct(&it, operator)),
    });
    let delimiter = match group.delimiter() {
        Delimiter::None if has_operator => Delimiter::Parenthesis,
        other => other,
    };
    let mut kept = Group::new(delimiter, group.stream().into_iter().map(keep_together).collect());
    kept.set_span(group.span());
    kept.into()
}
