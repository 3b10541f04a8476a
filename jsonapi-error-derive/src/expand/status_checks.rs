//! Code that does not compile if a constant status is outside 400 to 599, or is a 4xx where
//! `decode` needs a 5xx.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::expression::parsed;
use crate::attr::tokens::is_word;
use crate::hygiene::located_at;
use crate::model::{Decoding, Expression, Model, Purpose, Variant};

#[derive(Default)]
pub(super) struct StatusChecks {
    /// `cargo check` evaluates these.
    pub(super) items: TokenStream,
    /// For constants that depend on a generic parameter. They are evaluated for each instance.
    pub(super) statements: TokenStream,
}

impl StatusChecks {
    pub(super) fn new(model: &Model<'_>) -> Self {
        let mut checks = Self::default();
        let no_lint_levels = TokenStream::new();
        for status in &model.enum_expressions {
            checks.assert_is_error(model, status, &no_lint_levels);
        }
        for variant @ Variant { lint_levels, .. } in &model.variants {
            for status in variant.expressions.iter().filter(|status| status.on_enum.is_none()) {
                checks.assert_is_error(model, status, lint_levels);
            }
            if let Decoding::LeftOutIfServerError { status, otherwise } = &variant.decoding {
                if let Some(status) = variant.constant(*status) {
                    checks.assert(model, status, lint_levels, "__is_server_error", otherwise);
                }
            }
        }
        checks
    }

    /// Does nothing unless `expression` is a constant status.
    fn assert_is_error(
        &mut self,
        model: &Model<'_>,
        expression: &Expression<'_>,
        lint_levels: &TokenStream,
    ) {
        if expression.purpose == Purpose::Status && expression.is_constant {
            let message = "this constant is not an error status; use 400 to 599";
            self.assert(model, expression, lint_levels, "__is_error", message);
        }
    }

    /// `test` is a method of the runtime's `ComputedStatus`. `message` must have no braces.
    fn assert(
        &mut self,
        model: &Model<'_>,
        status: &Expression<'_>,
        lint_levels: &TokenStream,
        test: &str,
        message: &str,
    ) {
        let mut tokens = status.tokens.clone();
        if model.generics.params.is_empty() {
            tokens = with_self_as(tokens, model.ident);
        }
        let span = located_at(tokens.span());
        let (test, value) = (Ident::new(test, span), parsed(&tokens));
        let assertion = quote_spanned! {span=> {
            use __jsonapi::IsNoStatus as _;
            ::core::assert!(__jsonapi::computed_status(#value).#test(), #message);
        }};
        if Bounds::new(model).is_generic(&tokens) {
            self.statements.extend(quote!(#lint_levels const { #assertion };));
        } else {
            self.items.extend(quote!(#lint_levels const _: () = #assertion;));
        }
    }
}

/// For use outside the type's impls.
fn with_self_as(tokens: TokenStream, owner: &Ident) -> TokenStream {
    let replace = |token: TokenTree| {
        let mut replaced = match &token {
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), with_self_as(group.stream(), owner)).into()
            }
            _ if is_word(&token, "Self") => owner.clone().into(),
            _ => return token,
        };
        TokenTree::set_span(&mut replaced, token.span());
        replaced
    };
    tokens.into_iter().map(replace).collect()
}
