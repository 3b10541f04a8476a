//! Lists of `name = expression`. An expression stays tokens, and rustc checks it in place.

use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

use super::entry::{Entry, flatten, is_punct, split_tokens, stream};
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
    Entry::new(key, after_key, mistakes)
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
