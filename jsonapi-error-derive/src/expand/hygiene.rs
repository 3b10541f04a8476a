//! Spans that point at the user's tokens and still count as generated code.
//!
//! Lints, `deprecated` among them, skip what a derive wrote. That needs no
//! `#[allow]`, which would clash with a user's `#![forbid]`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::ToTokens;

pub(super) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// The user's tokens, still at their places, but counted as generated code so that lints skip them.
pub(super) fn quiet(tokens: impl ToTokens) -> TokenStream {
    let respan = |mut token: TokenTree| {
        let span = located_at(token.span());
        match &token {
            // Its span is what says which crate it means.
            TokenTree::Ident(ident) if ident == "$crate" => return token,
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), quiet(group.stream())).into();
            }
            _ => {}
        }
        token.set_span(span);
        token
    };
    tokens.into_token_stream().into_iter().map(respan).collect()
}
