//! Turns a [`Model`] into static data and a thin `match`. The logic is in the runtime.
//!
//! The runtime's `core/macro_support/mod.rs` shows the output for one variant. Generated code knows
//! that module as `__jsonapi`. Two tricks recur:
//!
//! - `(&&Probe(value)).__method()` asks which traits a type has. The runtime's `probe.rs` explains
//!   it. A probe has one `&` for each answer that it can give.
//! - `for<'__any> Type: Trait` is a bound that rustc checks only where the impl is used. Without
//!   the unused lifetime, a type that fails it would get one more compile error for each impl.

mod arms;
mod bounds;
mod decode;
mod expression;
mod members;
mod only_field;
mod status_checks;
mod table;
mod undefined_name;
mod warnings;

use std::collections::BTreeSet;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};

use self::arms::Arms;
use self::bounds::Bounds;
use self::status_checks::StatusChecks;
use crate::hygiene::{self, quiet};
use crate::model::{Framework, Model};

pub(crate) fn expand(model: &Model<'_>) -> TokenStream {
    let Model { runtime, lint_levels, .. } = model;
    let target = Target::new(model);
    let StatusChecks { items: status_checks, statements } = StatusChecks::new(model);
    let (mut impls, mut warnings) = (Vec::new(), TokenStream::new());
    if model.has_mistakes {
        // A warning may follow from an error, so there are none yet.
        impls.push(stub_impl(&target));
        impls.extend(model.is_decoded.then(|| decode::stub_impl(&target)));
    } else {
        let mut bounds = Bounds::new(model);
        impls.push(error_impl(model, &target, &mut bounds, &statements));
        impls.extend(warnings::missing_transparent(model, &target, &bounds));
        impls.extend(model.is_decoded.then(|| decode::decode_impl(model, &target, bounds)));
        warnings = warnings::items(model);
    }
    let frameworks = (model.frameworks.iter())
        .map(|&(framework, span)| framework_impl(model, &target, framework, span));
    let status_imports = mark_as_used(&model.status_imports);
    let Target { params, ty, predicates } = &target;
    quote! {
        #warnings

        #lint_levels
        const _: () = {
            use #runtime::__private as __jsonapi;

            #(#impls)*
            #status_checks

            #[automatically_derived]
            impl<#params> ::core::convert::From<#ty> for __jsonapi::ErrorDocument
            where
                #predicates
                for<'__any> #ty: __jsonapi::JsonApiError,
            {
                fn from(__error: #ty) -> Self {
                    __jsonapi::JsonApiError::__into_document(__error)
                }
            }

            #(#frameworks)*
            #status_imports
        };
    }
}

/// The pieces of an impl header.
struct Target {
    /// Without the angle brackets.
    params: TokenStream,
    ty: TokenStream,
    /// Each followed by a comma.
    predicates: TokenStream,
}

impl Target {
    fn new(model: &Model<'_>) -> Self {
        let (impl_generics, type_generics, where_clause) = model.generics.split_for_impl();
        let tokens: Vec<TokenTree> = impl_generics.to_token_stream().into_iter().collect();
        let params = match tokens.as_slice() {
            [_open, params @ .., _close] => params,
            _ => &[],
        };
        let ident = model.ident;
        let predicates = where_clause.into_iter().flat_map(|clause| &clause.predicates);
        // The runtime takes the value and its fields as trait objects, for which they must be `Sized`.
        let is_sized = model.unsized_tail.map(|tail| {
            let sized = quote!(::core::marker::Sized);
            quote!(for<'__any> #tail: #sized, for<'__any> #ident #type_generics: #sized,)
        });
        Self {
            params: quiet(quote!(#(#params)*)),
            ty: quiet(quote!(#ident #type_generics)),
            predicates: quiet(quote!(#(#predicates,)* #is_sized)),
        }
    }
}

fn error_impl(
    model: &Model<'_>,
    target: &Target,
    bounds: &mut Bounds<'_>,
    generic_status_checks: &TokenStream,
) -> TokenStream {
    let Arms { branches, table, constants, inner_catalogs, closures, methods } =
        Arms::new(model, bounds);

    let Target { params, ty, predicates } = target;
    let count = table.len();
    // Only a type without generics is known to be `'static`, and so can be kept as it is.
    let keep_value = model.generics.params.is_empty().then(|| {
        quote! {
            fn __into_document(self) -> __jsonapi::ErrorDocument {
                use __jsonapi::{KeepError as _, KeepText as _, KeepValue as _};
                (&&&__jsonapi::Probe(&self)).__keeper()(self)
            }
        }
    });
    let receiver = Ident::new("self", model.receiver);
    let (only_field, only_forwards) = (only_field::method(model), only_field::only_forwards(model));
    // In a trait that only this block can see, since inherent methods would show in completions.
    let methods = (!methods.is_empty()).then(|| {
        let signatures: Vec<_> = methods.iter().map(|method| &method.signature).collect();
        let bodies = methods.iter().map(|method| &method.body);
        quote! {
            trait __Forward { #(#signatures;)* }
            impl<#params> __Forward for #ty where #predicates #bounds { #(#signatures { #bodies })* }
        }
    });
    quote! {
        use __jsonapi::{IsOptional as _, IsPresent as _, Unknown as _};

        static __VARIANTS: [__jsonapi::Variant; #count] = [#(#table),*];

        #methods

        #[automatically_derived]
        impl<#params> __jsonapi::JsonApiError for #ty where #predicates #bounds {
            fn to_document(&self) -> __jsonapi::ErrorDocument {
                __jsonapi::document_of(self)
            }

            #[inline]
            fn catalog() -> __jsonapi::Catalog {
                #generic_status_checks
                __jsonapi::catalog::<Self>(&__VARIANTS, &[#(#constants),*], &[#(#inner_catalogs),*])
            }

            fn as_error(&self) -> ::core::option::Option<&dyn ::core::error::Error> {
                use __jsonapi::{IsError as _, IsNoError as _};
                (&&__jsonapi::Probe(self)).__error()
            }

            fn __as_display(&self) -> ::core::option::Option<&dyn ::core::fmt::Display> {
                use __jsonapi::{HasDisplay as _, HasNoDisplay as _};
                (&&__jsonapi::Probe(self)).__display()
            }

            fn __bare_document(&#receiver) -> __jsonapi::ErrorDocument {
                use __jsonapi::IsNoString as _;
                #generic_status_checks
                #(#closures)*
                let __self = #receiver;
                let __table = __jsonapi::Table(&__VARIANTS);
                match *__self { #(#branches)* }
            }

            #only_field
            #only_forwards
            #keep_value
        }
    }
}

/// For a type with a mistake, so that no other error follows.
fn stub_impl(Target { params, ty, predicates }: &Target) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl<#params> __jsonapi::JsonApiError for #ty
        where
            #predicates
            for<'__any> #ty: ::core::fmt::Debug,
        {
            fn to_document(&self) -> __jsonapi::ErrorDocument {
                __jsonapi::ErrorDocument::new()
            }
        }
    }
}

/// The runtime's macro writes the impl, or an error on `span` if its feature is off.
fn framework_impl(
    model: &Model<'_>,
    target: &Target,
    framework: Framework,
    span: Span,
) -> TokenStream {
    let name = match framework {
        Framework::Axum => "impl_axum",
        Framework::ActixWeb { response_error } if response_error || model.is_error => {
            "impl_actix_response_error"
        }
        Framework::ActixWeb { .. } => "impl_into_actix_error",
        Framework::Rocket => "impl_rocket",
        Framework::Poem => "impl_poem",
        Framework::Aide => "impl_aide",
        Framework::Utoipa => "impl_utoipa",
    };
    let span = hygiene::located_at(span);
    let name = Ident::new(name, span);
    let Target { params, ty, predicates } = target;
    quote_spanned!(span=> __jsonapi::#name! { [#params] [#ty] [#predicates] })
}

/// Uses each name if the enclosing module has imported it, and does not require that it has.
///
/// An import succeeds if the name exists in any namespace. The function guarantees that, and the
/// glob supplies the user's module or type.
fn mark_as_used(names: &BTreeSet<Ident>) -> Option<TokenStream> {
    if names.is_empty() {
        return None;
    }
    let names = names.iter().map(quiet);
    Some(quote! {
        mod __status_imports {
            use super::*;
            #(fn #names() {} use self::#names as _;)*
        }
    })
}
