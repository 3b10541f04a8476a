//! The code that evaluates the user's expressions.
//!
//! An expression on the enum becomes a closure that the arms call, so that it is compiled once.
//! The value of `transparent` becomes a method, whose return type the catalog reads.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::members::member_name;
use super::undefined_name;
use crate::hygiene::{lint_levels, located_at, quiet};
use crate::model::{Expression, Field, Purpose, Variant};

/// The value as the runtime takes it. Only an argument's is borrowed.
pub(super) fn evaluation(expression: &Expression<'_>) -> TokenStream {
    match &expression.if_undefined {
        Some(message) => {
            undefined_name::checked(&expression.tokens, message, |value| convert(expression, value))
        }
        None => convert(expression, &parsed(&expression.tokens)),
    }
}

/// Has rustc parse the tokens on their own, so that a syntax error does not affect the surrounding code.
pub(super) fn parsed(tokens: &TokenStream) -> TokenStream {
    quote_spanned!(located_at(tokens.span())=> __jsonapi::expression!(#tokens))
}

fn convert(expression: &Expression<'_>, value: &TokenStream) -> TokenStream {
    let span = located_at(expression.tokens.span());
    match expression.purpose {
        Purpose::Argument => quote!(&#value),
        Purpose::Meta => quote_spanned!(span=> __jsonapi::serialized(&#value)),
        Purpose::Status => quote_spanned!(span=> __jsonapi::computed_status(#value).__number()),
        Purpose::Text => quote_spanned! {span=>
            match &__jsonapi::Probe(&#value).__displayable() {
                ::core::option::Option::Some(__text) => __jsonapi::computed_text(__text),
                _ => ::core::option::Option::None,
            }
        },
        Purpose::Inner => {
            // A wrapper is logged as its only field, which the expression's value comes from.
            let receiver = receiver(expression);
            let is_logged = quote!(__jsonapi::is_wrapper(#receiver));
            quote_spanned! {span=> {
                use __jsonapi::{FindError as _, HasNoCatalog as _};
                __jsonapi::forward_value((&&&&__jsonapi::Probe(&#value)).__find_error(), #is_logged)
                    .__with_catalog()
            }}
        }
    }
}

/// The `self` that the expression can see.
fn receiver(expression: &Expression<'_>) -> Ident {
    Ident::new("self", Span::call_site().resolved_at(expression.context))
}

/// Declares the variables by which `expression` refers to fields. `bind` returns a reference to one.
pub(super) fn field_variables<'a>(
    expression: &Expression<'a>,
    mut bind: impl FnMut(Field<'a>) -> Ident,
) -> TokenStream {
    let mut statements = TokenStream::new();
    for &field in &expression.fields {
        let mut variable = field.variable();
        variable.set_span(variable.span().resolved_at(expression.context));
        let (lint_levels, binding) = (lint_levels(field.attrs), bind(field));
        // The generated `ref` makes lints treat the pattern as generated code, though its name is
        // the user's. The fields were found by a text search, so `let _` marks each one as used.
        statements.extend(quote!(#lint_levels let ref #variable = *#binding; let _ = #variable;));
    }
    statements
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

/// The method that evaluates a `transparent = …`.
pub(super) struct ForwardingMethod {
    pub(super) signature: TokenStream,
    pub(super) body: TokenStream,
}

/// `variant` is `None` for the enum's `transparent`.
pub(super) fn forwarding_method(
    inner: &Expression<'_>,
    variant: Option<&Variant<'_>>,
) -> ForwardingMethod {
    let receiver = receiver(inner);
    let (name, mut body) = (method_name(variant.and_then(|it| it.ident)), evaluation(inner));
    if let Some(variant) = variant {
        let mut patterns = Vec::new();
        let variables = field_variables(inner, |field| {
            let (member, binding) = (member_name(field), format_ident!("__field{}", field.index));
            patterns.push(quote!(#member: ref #binding));
            binding
        });
        let (path, lint_levels) = (path_of(variant), &variant.lint_levels);
        body = quote! {
            match *#receiver {
                #lint_levels
                #path { #(#patterns,)* .. } => { #variables #body }
                _ => __jsonapi::Forwarded::nothing(),
            }
        };
    }
    let signature =
        quote!(fn #name(&#receiver) -> __jsonapi::Forwarded<impl __jsonapi::JsonApiError>);
    ForwardingMethod { signature, body }
}
