//! Which span each of the user's tokens gets in the output.
//!
//! A span has a location and a syntax context. The context decides which local variables a name
//! can see (hygiene), which edition applies, and whether lints count the token as generated code.
//!
//! - An expression in an attribute is the user's code, so it keeps its spans.
//! - A name or a type that is repeated from the declaration counts as generated code. It has been
//!   linted there already, and an `#[allow]` on the impls would clash with a user's `#![forbid]`.

use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};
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
/// Inside `macro_rules!`, one expression can have tokens from several contexts. Those that may name a
/// variable get the context of its first token, in which its fields are then bound. A method has only
/// one `self`, so expressions that mention it use the context of the first that does. Outside of a
/// macro there is a single context, and no span changes.
pub(crate) fn unify_contexts(expressions: Vec<&mut Expression<'_>>) -> Span {
    let mut receiver = None;
    for expression in expressions.into_iter().filter(|expression| !expression.is_constant) {
        if mentions_word(&expression.tokens.to_string(), "self") {
            expression.context = *receiver.get_or_insert(expression.context);
        }
        expression.tokens = respan(expression.tokens.clone(), &|token| {
            if may_name_a_variable(token) {
                token.span().resolved_at(expression.context)
            } else {
                token.span()
            }
        });
    }
    Span::call_site().resolved_at(receiver.unwrap_or_else(Span::call_site))
}

/// Keywords must keep their context, since it selects the edition's rules for an `if let` or a block.
fn may_name_a_variable(token: &TokenTree) -> bool {
    match token {
        TokenTree::Ident(name) => name == "self" || syn::parse2::<Ident>(quote!(#name)).is_ok(),
        // As in `format!("{id}")`.
        TokenTree::Literal(literal) => literal.to_string().contains('"'),
        TokenTree::Group(_) | TokenTree::Punct(_) => false,
    }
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
            // Each copy of `expect` would be a separate expectation.
            "expect" => quote!(allow),
            _ => continue,
        };
        let lints = quiet(&list.tokens);
        copies.extend(quote!(#[#level(#lints)]));
    }
    copies
}
