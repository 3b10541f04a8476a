//! Which span each of the user's tokens gets in the output.
//!
//! A span has a location and a syntax context. The context decides which local variables a name
//! can see (hygiene), which edition applies, and whether lints count the token as generated code.
//!
//! - An expression in an attribute is the user's code, so it keeps its spans.
//! - A name or a type that is repeated from the declaration counts as generated code. It has been
//!   linted there already, and an `#[allow]` on the impls would clash with a user's `#![forbid]`.

use proc_macro2::{Group, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{Attribute, Meta};

use crate::attr::tokens::mentions_word;
use crate::model::Expression;

/// A span for generated code whose compile errors should point at `span`.
pub(crate) fn located_at(span: Span) -> Span {
    Span::call_site().located_at(span)
}

/// Marks tokens from the type's declaration as generated code, so that lints skip them.
pub(crate) fn quiet(tokens: impl ToTokens) -> TokenStream {
    respan(tokens.into_token_stream(), &|token| located_at(token.span()))
}

/// Makes `self` and the fields visible to each expression, and returns the span with which `self`
/// must be declared.
///
/// Inside `macro_rules!`, one expression can have tokens from several contexts. They all get the
/// context of its first token, in which its fields are then bound. A method has only one `self`, so
/// all expressions that use it share the context of the first. Outside of a macro there is a single
/// context, and no span changes.
pub(crate) fn unify_contexts(expressions: Vec<&mut Expression<'_>>) -> Span {
    let mut receiver = None;
    for expression in expressions.into_iter().filter(|expression| !expression.is_constant) {
        if mentions_word(&expression.tokens, "self") {
            expression.context = *receiver.get_or_insert(expression.context);
        }
        expression.tokens = respan(expression.tokens.clone(), &|token| match token {
            // A string literal can name variables too, as in `format!("{id}")`.
            TokenTree::Ident(_) | TokenTree::Literal(_) => {
                token.span().resolved_at(expression.context)
            }
            TokenTree::Group(_) | TokenTree::Punct(_) => token.span(),
        });
    }
    Span::call_site().resolved_at(receiver.unwrap_or_else(Span::call_site))
}

/// Gives each token the span that `choose` returns for it.
pub(crate) fn respan(tokens: TokenStream, choose: &dyn Fn(&TokenTree) -> Span) -> TokenStream {
    let mut output = TokenStream::new();
    for mut token in tokens {
        let span = match &token {
            // The context says which crate `$crate` means, and whether `gen` is a keyword.
            TokenTree::Ident(ident) if ident == "$crate" || ident == "gen" => {
                choose(&token).resolved_at(ident.span())
            }
            _ => choose(&token),
        };
        if let TokenTree::Group(group) = &token {
            token = Group::new(group.delimiter(), respan(group.stream(), choose)).into();
        }
        token.set_span(span);
        output.extend([token]);
    }
    output
}

/// Copies the attributes that set lint levels, such as `#[allow(deprecated)]`. The impls are not
/// inside the type, so its levels would not otherwise apply to the expressions in them.
pub(crate) fn lint_levels(attrs: &[Attribute]) -> TokenStream {
    let mut copies = TokenStream::new();
    for attr in attrs {
        let Meta::List(list) = &attr.meta else { continue };
        let Some(level) = list.path.get_ident() else { continue };
        let level = match level.to_string().as_str() {
            "allow" | "warn" | "deny" | "forbid" => quiet(level),
            // A copy of `expect` would have to be fulfilled by itself.
            "expect" => quote!(allow),
            _ => continue,
        };
        let lints = quiet(&list.tokens);
        copies.extend(quote!(#[#level(#lints)]));
    }
    copies
}
