//! Values after a template, as in `detail = "{} of {}", used, limit`.
//!
//! `format!` and thiserror take those, and we do not. They are reported as one mistake, and not as
//! an unknown key each.

use std::iter::{self, Peekable};
use std::slice;

use proc_macro2::TokenTree;
use syn::Lit;

use super::entry::{Entry, Value};
use super::key::Key;
use super::tokens::{is_punct, literal, stream};
use crate::mistakes::Mistakes;

/// Takes the items that are meant for the template in `entry`.
pub(super) fn refuse(
    entry: &mut Entry,
    following: &mut Peekable<impl Iterator<Item = Vec<TokenTree>>>,
    mistakes: &mut Mistakes,
) {
    if following.peek().is_none_or(|next| starts_with_key(next)) {
        return;
    }
    let tokens = match &entry.value {
        Value::Assigned(tokens) => tokens,
        // As in thiserror's `#[error("{}", value)]`.
        Value::Absent => slice::from_ref(&entry.key),
        Value::List(_) | Value::Malformed => return,
    };
    let Some(Lit::Str(template)) = literal(tokens) else { return };
    let template = template.value();
    let arguments = iter::from_fn(|| following.next_if(|item| is_argument(item, &template)));
    let arguments: Vec<Vec<TokenTree>> = arguments.collect();
    let Some(first) = arguments.first() else { return };
    mistakes.add(
        stream(first),
        "a template takes no values after it; write `{name}` in it, and add `args(name = value)`",
    );
    entry.value = Value::Malformed;
}

/// Whether the item looks like a value for `template`, and not like the next key.
fn is_argument(item: &[TokenTree], template: &str) -> bool {
    let has_placeholder =
        |name: &str| ["}", ":"].iter().any(|end| template.contains(&format!("{{{name}{end}")));
    match item {
        _ if starts_with_key(item) => false,
        [name, equals, ..] if is_punct(equals, '=') => has_placeholder(&name.to_string()),
        // These could be misspelt keys.
        [TokenTree::Ident(_)] | [TokenTree::Ident(_), TokenTree::Group(_)] => has_placeholder(""),
        _ => has_placeholder("") || has_placeholder("0"),
    }
}

/// In `status.as_u16()`, `status` is a field and not the key.
fn starts_with_key(item: &[TokenTree]) -> bool {
    let [TokenTree::Ident(name), rest @ ..] = item else { return false };
    Key::from_name(&name.to_string()).is_some()
        && !rest.first().is_some_and(|next| is_punct(next, '.'))
}
