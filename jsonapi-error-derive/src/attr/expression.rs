//! Lists of `name = expression`. An expression stays tokens, and rustc checks it in place.

use proc_macro2::{Delimiter, Group, Spacing, TokenStream, TokenTree};

use super::entry::{Entry, Value};
use super::list::semicolons_to_commas;
use super::tokens::{self, is_punct, is_word};
use crate::mistakes::Mistakes;

pub(crate) fn split(list: TokenStream, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries = split_unchecked(list, mistakes);
    for entry in &mut entries {
        if matches!(&entry.value, Value::Assigned(tokens) if check(tokens, mistakes).is_none()) {
            entry.value = Value::Malformed;
        }
    }
    entries
}

/// As [`split`], but an invalid expression keeps its tokens.
pub(crate) fn split_unchecked(list: TokenStream, mistakes: &mut Mistakes) -> Vec<Entry> {
    let mut entries = Vec::new();
    for item in tokens::items(semicolons_to_commas(list, mistakes)) {
        if let [key, after_key @ ..] = item.as_slice() {
            entries.extend(Entry::new(key, after_key, mistakes));
        }
    }
    entries
}

/// The expression, or `None` once its mistake is reported.
pub(crate) fn check<'a>(
    tokens: &'a [TokenTree],
    mistakes: &mut Mistakes,
) -> Option<&'a [TokenTree]> {
    let found =
        misleading_token(tokens).or_else(|| missing_comma(tokens)).or_else(|| unfinished(tokens));
    let Some((culprit, message)) = found else {
        return Some(tokens);
    };
    mistakes.add(culprit, message);
    None
}

/// A literal or a closing delimiter cannot be followed by `name =`, nor a literal by another.
fn missing_comma(mut tokens: &[TokenTree]) -> Option<(TokenTree, String)> {
    use TokenTree::{Group, Ident, Literal, Punct};
    while let [previous, rest @ ..] = tokens {
        match (previous, rest) {
            (Literal(_) | Group(_), [name @ Ident(_), Punct(equals), ..])
                if equals.as_char() == '=' && equals.spacing() == Spacing::Alone =>
            {
                return Some((name.clone(), format!("expected `,` before `{name}`")));
            }
            (Literal(_), [next @ Literal(_), ..]) => {
                let message = format!("expected `,` or an operator before `{next}`");
                return Some((next.clone(), message));
            }
            _ => tokens = rest,
        }
    }
    None
}

/// Whether the group starts as `{"name": …` does, or as `{name: …` with no struct's name before it.
/// No Rust expression can.
fn is_json_object(group: &Group, stands_alone: bool) -> bool {
    let tokens: Vec<TokenTree> = group.stream().into_iter().take(3).collect();
    let [name, colon, next] = tokens.as_slice() else { return false };
    let is_name = match name {
        TokenTree::Literal(name) => name.to_string().starts_with('"'),
        TokenTree::Ident(_) => stands_alone,
        TokenTree::Group(_) | TokenTree::Punct(_) => false,
    };
    // A second colon would make it a path.
    group.delimiter() == Delimiter::Brace && is_name && is_punct(colon, ':') && !is_punct(next, ':')
}

/// An operator at the end, as in a value that is still being typed.
fn unfinished(tokens: &[TokenTree]) -> Option<(TokenTree, String)> {
    let is_range =
        matches!(tokens, [.., first, second] if is_punct(first, '.') && is_punct(second, '.'));
    let last = tokens.last().filter(|it| matches!(it, TokenTree::Punct(_)))?;
    let may_end = is_range || is_punct(last, '?') || is_punct(last, '>');
    (!may_end).then(|| (last.clone(), format!("this expression ends at `{last}`; finish it")))
}

/// The first of the mistakes that rustc would explain badly, or not see at all.
fn misleading_token(tokens: &[TokenTree]) -> Option<(TokenTree, String)> {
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
    // A `?` or a `return` is fine in a closure, an `async` block, a function or a macro's arguments.
    let opens_body =
        |it: &TokenTree| is_punct(it, '|') || is_word(it, "async") || is_word(it, "fn");
    let mut follows_bang = false;
    tokens.iter().take_while(|it| !opens_body(it)).find_map(|token| {
        let is_macro = follows_bang;
        follows_bang = is_punct(token, '!');
        match token {
            TokenTree::Group(group) if !is_macro && is_json_object(group, tokens.len() == 1) => Some((
                token.clone(),
                "a value is a Rust expression, not JSON; write `serde_json::json!({ … })`".to_owned(),
            )),
            TokenTree::Group(group) if !is_macro => {
                misleading_token(&group.stream().into_iter().collect::<Vec<_>>())
            }
            _ if is_punct(token, '?') || is_word(token, "return") => Some((
                token.clone(),
                format!("`{token}` has no function to leave here; give an `Option`, as with `.map(|value| …)`"),
            )),
            _ => None,
        }
    })
}
