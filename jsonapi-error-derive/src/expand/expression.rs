//! The code that evaluates the user's expressions.
//!
//! Each is written out once, so that rustc reports a mistake in it once. One on the enum becomes a
//! closure that the arms call. The value of `transparent` becomes a method.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::hygiene::{located_at, quiet};
use super::members::member_name;
use crate::attr::tokens::is_word;
use crate::model::{Expression, Field, Model, Purpose, Variant};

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
            use __jsonapi::{HasNoCatalog as _, TransparentValue as _};
            (&(#value)).__forward().__with_catalog()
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
    name: &Ident,
    inner: &Expression<'_>,
    variant: Option<&Variant<'_>>,
) -> TokenStream {
    let mut body = evaluation(inner);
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

/// Code that does not compile if a constant status is outside 400 to 599.
#[derive(Default)]
pub(super) struct StatusChecks {
    /// `cargo check` evaluates these.
    pub(super) items: TokenStream,
    /// For constants that depend on a generic parameter. They are evaluated for each instance.
    pub(super) statements: TokenStream,
}

impl StatusChecks {
    pub(super) fn new(model: &Model<'_>) -> Self {
        let bounds = Bounds::new(model);
        let of_variants = model.variants.iter().flat_map(|variant| &variant.expressions);
        let all =
            model.enum_expressions.iter().chain(of_variants.filter(|it| it.on_enum.is_none()));
        let mut checks = Self::default();
        for status in all.filter(|it| it.purpose == Purpose::Status && it.is_constant) {
            let mut tokens = status.tokens.clone();
            if model.generics.params.is_empty() {
                tokens = with_self_as(tokens, model.ident);
            }
            let assertion = assert_is_error(&tokens);
            if bounds.is_generic(&tokens) {
                checks.statements.extend(quote!(const { #assertion };));
            } else {
                checks.items.extend(quote!(const _: () = #assertion;));
            }
        }
        checks
    }
}

fn assert_is_error(tokens: &TokenStream) -> TokenStream {
    let span = located_at(tokens.span());
    let status = quote_spanned!(span=> __jsonapi::computed_status(#tokens));
    quote_spanned! {span=> {
        use __jsonapi::IsNoStatus as _;
        ::core::assert!(#status.__is_error(), "this constant is not an error status; use 400 to 599");
    }}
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
