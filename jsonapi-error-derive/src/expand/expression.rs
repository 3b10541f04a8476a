//! The code that evaluates the user's expressions.
//!
//! An expression on the enum becomes a closure that the arms call, so that it is compiled once.
//! The value of `transparent` becomes a method, whose return type the catalog reads.

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::hygiene::{located_at, quiet};
use super::members::member_name;
use crate::model::{Expression, Field, Purpose, Variant};

/// The value as the runtime takes it. Only an argument's is borrowed.
pub(super) fn evaluation(expression: &Expression<'_>) -> TokenStream {
    let (span, value) = (located_at(expression.tokens.span()), written(expression));
    match expression.purpose {
        Purpose::Argument => quote!(&(#value)),
        Purpose::Meta => quote_spanned!(span=> __jsonapi::serialized(&(#value))),
        Purpose::Status => quote_spanned!(span=> __jsonapi::computed_status(#value).__number()),
        Purpose::Text => quote_spanned! {span=>
            match &__jsonapi::Probe(&(#value)).__displayable() {
                ::core::option::Option::Some(__text) => __jsonapi::computed_text(__text),
                _ => ::core::option::Option::None,
            }
        },
        Purpose::Inner => quote_spanned! {span=> {
            use __jsonapi::{FindError as _, HasNoCatalog as _};
            __jsonapi::forward_value((&&&&__jsonapi::Probe(&(#value))).__find_error()).__with_catalog()
        }},
    }
}

/// An expression must see `self` and the fields, even from inside a `macro_rules!`. A constant
/// need not, and keeps its own spans, for which rustc suggests similar names.
fn written(expression: &Expression<'_>) -> TokenStream {
    if expression.is_constant { expression.tokens.clone() } else { quiet(&expression.tokens) }
}

/// The closure that evaluates the enum's expression with this index.
pub(super) fn closure_name(index: usize) -> Ident {
    format_ident!("__on_enum{index}")
}

/// The method behind a `transparent = …` on this variant, or else on the type itself.
pub(super) fn method_name(variant: Option<&Ident>) -> Ident {
    let suffix = variant.map(|name| format!("_{}", name.unraw())).unwrap_or_default();
    format_ident!("__jsonapi_forward{suffix}")
}

/// `Self::Name`, or `Self` for a struct.
pub(super) fn path_of(variant: &Variant<'_>) -> TokenStream {
    let name = variant.ident.map(quiet).into_iter();
    quote!(Self #(::#name)*)
}

/// How an expression names a field: `name`, or `_0`.
pub(super) fn variable(field: Field<'_>) -> TokenStream {
    field.ident.map_or_else(|| format_ident!("_{}", field.index).into_token_stream(), quiet)
}

/// The method that evaluates a `transparent = …`. `variant` is `None` for the enum's.
pub(super) fn forwarding_method(
    inner: &Expression<'_>,
    variant: Option<&Variant<'_>>,
) -> TokenStream {
    let (name, mut body) = (method_name(variant.and_then(|it| it.ident)), evaluation(inner));
    if let Some(path) = variant.map(path_of) {
        let members = inner.fields.iter().map(|&field| member_name(field));
        let bindings: Vec<_> =
            inner.fields.iter().map(|it| format_ident!("__field{}", it.index)).collect();
        let variables = inner.fields.iter().map(|&field| variable(field));
        body = quote! {
            match *self {
                #path { #(#members: ref #bindings,)* .. } => {
                    #(let #variables = #bindings; let _ = #variables;)*
                    #body
                }
                _ => __jsonapi::Forwarded::nothing(),
            }
        };
    }
    quote!(fn #name(&self) -> __jsonapi::Forwarded<impl __jsonapi::JsonApiError> { #body })
}
