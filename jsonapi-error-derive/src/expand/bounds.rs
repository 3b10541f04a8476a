//! The bounds that a generic type needs, inferred from how its fields are used.

use std::collections::HashSet;

use proc_macro2::{Ident, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::Type;

use crate::attr::tokens::is_punct;
use crate::hygiene::quiet;
use crate::model::Model;

pub(super) struct Bounds<'a> {
    owner: &'a Ident,
    /// The type and const parameters. Lifetimes never decide whether a trait is implemented.
    params: Vec<&'a Ident>,
    seen: HashSet<String>,
    predicates: TokenStream,
}

impl<'a> Bounds<'a> {
    pub(super) fn new(model: &Model<'a>) -> Self {
        let types = model.generics.type_params().map(|param| &param.ident);
        let params = types.chain(model.generics.const_params().map(|param| &param.ident)).collect();
        let mut bounds = Self {
            owner: model.ident,
            params,
            seen: HashSet::new(),
            predicates: TokenStream::new(),
        };
        bounds.on_self(&quote!(::core::fmt::Debug));
        if model.is_error {
            // Without it the impl could not tell that there is a `source()` chain to log.
            bounds.on_self(&quote!(::core::error::Error));
        }
        bounds
    }

    pub(super) fn on_self(&mut self, bound: &TokenStream) {
        if !self.params.is_empty() {
            self.add(quote!(Self: #bound,));
        }
    }

    pub(super) fn on_field(&mut self, ty: &Type, bound: impl FnOnce() -> TokenStream) {
        if !self.params.is_empty() && self.is_generic(ty) {
            let (ty, bound) = (quiet(ty), bound());
            self.add(quote!(#ty: #bound,));
        }
    }

    pub(super) fn is_generic(&self, tokens: impl ToTokens) -> bool {
        mentions(tokens.to_token_stream(), &|ident| ident == "Self" || self.params.contains(&ident))
    }

    /// Whether a field's type mentions the type that is being derived.
    pub(super) fn is_recursive(&self, ty: &Type) -> bool {
        mentions(ty.to_token_stream(), &|ident| ident == "Self" || ident == self.owner)
    }

    pub(super) fn on_inner_error(&mut self, ty: &Type) {
        // A bound on a recursive field would need the very impl that it is on.
        if !self.is_recursive(ty) {
            self.on_field(ty, || quote!(__jsonapi::JsonApiError));
        }
    }

    fn add(&mut self, predicate: TokenStream) {
        if self.seen.insert(predicate.to_string()) {
            self.predicates.extend(predicate);
        }
    }
}

impl ToTokens for Bounds<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.predicates.to_tokens(tokens);
    }
}

/// Whether a path in `tokens` starts with a wanted name.
pub(super) fn mentions(tokens: TokenStream, is_wanted: &impl Fn(&Ident) -> bool) -> bool {
    let mut follows_colon = false;
    tokens.into_iter().any(|token| {
        let found = match &token {
            TokenTree::Ident(ident) => !follows_colon && is_wanted(ident),
            TokenTree::Group(group) => mentions(group.stream(), is_wanted),
            _ => false,
        };
        follows_colon = is_punct(&token, ':');
        found
    })
}
