//! A derive cannot emit a warning on stable Rust, so each one is the use of a deprecated item.

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote;

use super::Target;
use super::bounds::Bounds;
use super::expression::path_of;
use super::members::member_name;
use crate::model::{Model, Warning};
use crate::types;

/// The warnings that the checks have found.
pub(super) fn items(model: &Model<'_>) -> TokenStream {
    let of_type = &model.lint_levels;
    let mut items: TokenStream =
        model.warnings.iter().map(|warning| item(warning, of_type)).collect();
    for variant in &model.variants {
        let of_variant = &variant.lint_levels;
        for warning in &variant.warnings {
            items.extend(item(warning, &quote!(#of_type #of_variant)));
        }
    }
    items
}

fn item(Warning { key, span, message }: &Warning, lint_levels: &TokenStream) -> TokenStream {
    let (defined, used) =
        (Ident::new(key.name(), Span::call_site()), Ident::new(key.name(), *span));
    quote! {
        #lint_levels
        const _: () = {
            #[deprecated = #message]
            const fn #defined() {}
            #used();
        };
    }
}

/// Code that rustc warns about for each variant that is missing `transparent`. Only rustc knows
/// a field's traits, so the runtime's `missing_transparent.rs` decides.
pub(super) fn missing_transparent(
    model: &Model<'_>,
    Target { params, ty, predicates }: &Target,
    bounds: &Bounds<'_>,
) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for variant in &model.variants {
        let (Some(name), Some(field)) = (variant.ident, variant.possible_inner_error) else {
            continue;
        };
        // A variant that wraps the enum itself may well be meant to change the status.
        if bounds.is_recursive(field.ty) {
            continue;
        }
        // These are never errors, and each check takes time to compile.
        if types::is_primitive(field.ty) || types::looks_like_a_string(field.ty) {
            continue;
        }
        let (lint_levels, path, member) =
            (&variant.lint_levels, path_of(variant), member_name(field));
        let method = Ident::new("__transparent", name.span());
        arms.push(quote! {
            #lint_levels
            #path { #member: ref __field, .. } => (&&&__jsonapi::Probe(__field)).#method(),
        });
    }
    if arms.is_empty() {
        return None;
    }
    // Method lookup ignores lifetimes. Without `'static`, it could choose an impl that then fails
    // the borrow check.
    Some(quote! {
        trait __Lint {
            fn __lint(&self);
        }

        impl<#params> __Lint for #ty where #predicates #bounds Self: 'static {
            fn __lint(&self) {
                use __jsonapi::{HoldsError as _, HoldsNoError as _};
                match *self {
                    #(#arms)*
                    _ => {}
                }
            }
        }
    })
}
