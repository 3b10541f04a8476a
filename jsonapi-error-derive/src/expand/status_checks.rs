//! Code that does not compile if a constant status is outside 400 to 599, or is a 4xx where
//! `decode` needs a 5xx.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::hygiene::located_at;
use crate::attr::tokens::is_word;
use crate::model::{Decoding, Expression, Model, Purpose};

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
        let of_variants = model.variants.iter().flat_map(|variant| &variant.expressions);
        let all =
            model.enum_expressions.iter().chain(of_variants.filter(|it| it.on_enum.is_none()));
        for status in all.filter(|it| it.purpose == Purpose::Status && it.is_constant) {
            let message = "this constant is not an error status; use 400 to 599";
            checks.assert(model, status, "__is_error", message);
        }
        for variant in &model.variants {
            let Decoding::LeftOutIfServerError { status, otherwise } = &variant.decoding else {
                continue;
            };
            if let Some(status) = variant.constant(*status) {
                checks.assert(model, status, "__is_server_error", otherwise);
            }
        }
        checks
    }

    /// `test` is a method of the runtime's `ComputedStatus`. `message` must have no braces.
    fn assert(&mut self, model: &Model<'_>, status: &Expression<'_>, test: &str, message: &str) {
        let mut tokens = status.tokens.clone();
        if model.generics.params.is_empty() {
            tokens = with_self_as(tokens, model.ident);
        }
        let span = located_at(tokens.span());
        let test = Ident::new(test, span);
        let assertion = quote_spanned! {span=> {
            use __jsonapi::IsNoStatus as _;
            ::core::assert!(__jsonapi::computed_status(#tokens).#test(), #message);
        }};
        if Bounds::new(model).is_generic(&tokens) {
            self.statements.extend(quote!(const { #assertion };));
        } else {
            self.items.extend(quote!(const _: () = #assertion;));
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
