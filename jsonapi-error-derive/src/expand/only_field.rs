//! The methods by which a variant with no message of its own is logged as its only field.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Generics, Type, TypeParam, TypeParamBound, WherePredicate};

use super::bounds::mentions;
use super::expression::path_of;
use super::members::member_name;
use crate::hygiene::quiet;
use crate::model::{Body, Inner, Model, Transparent, Variant};
use crate::types;

/// `None` if no variant can wrap an error. The trait's default then says so.
pub(super) fn method(model: &Model<'_>) -> Option<TokenStream> {
    // An `Error` is logged as itself, and the field of a packed struct cannot be lent.
    if model.is_error || model.is_packed {
        return None;
    }
    // Variants with one type of field share an arm, since each probe takes time to compile.
    let mut by_type = BTreeMap::<_, SharedArm>::new();
    for (index, variant) in model.variants.iter().enumerate() {
        let Some(field) = variant.only_field else { continue };
        let Some(wrapped) = wrapped(variant, field.ty, model.generics) else { continue };
        let ty = field.ty.to_token_stream().to_string();
        // `$crate` reads the same whichever crate it means, so such a type shares with no other.
        let key = (ty.contains("$crate").then_some(index), ty, wrapped.to_string());
        let (path, member) = (path_of(variant), member_name(field));
        let arm = by_type.entry(key).or_insert(SharedArm { patterns: Vec::new(), wrapped });
        arm.patterns.push(quote!(#path { #member: ref __field }));
    }
    let arms =
        by_type.values().map(|SharedArm { patterns, wrapped }| quote!(#(#patterns)|* => #wrapped,));
    (!by_type.is_empty()).then(|| {
        quote! {
            fn __only_field(&self) -> ::core::option::Option<__jsonapi::Wrapped<'_>> {
                use __jsonapi::OnlyField as _;
                match *self {
                    #(#arms)*
                    _ => ::core::option::Option::None,
                }
            }
        }
    })
}

/// Generates `__only_forwards`, or returns `None` if the trait's default applies.
pub(super) fn only_forwards(model: &Model<'_>) -> Option<TokenStream> {
    let mut arms = Vec::new();
    for variant in &model.variants {
        let Body::Transparent(Transparent { inner, .. }) = &variant.body else { continue };
        let Inner::Field { field, is_whole_message, .. } = *inner else { continue };
        if variant.only_field.is_some() && (is_whole_message || !model.is_error) {
            let (path, member, ty) = (path_of(variant), member_name(field), quiet(field.ty));
            arms.push(quote! {
                #path { #member: ref __field } => <#ty as __jsonapi::TransparentField>::only_forwards(__field),
            });
        }
    }
    if arms.is_empty() || model.is_packed {
        return None;
    }
    // A hand-written `Display` is a message of its own.
    let has_no_display =
        (!model.is_error).then(|| quote!(__jsonapi::JsonApiError::__as_display(self).is_none() &&));
    Some(quote! {
        fn __only_forwards(&self) -> ::core::primitive::bool {
            #has_no_display match *self { #(#arms)* _ => false }
        }
    })
}

struct SharedArm {
    patterns: Vec<TokenStream>,
    wrapped: TokenStream,
}

/// The code that gives the error in the variant's only field. `None` if that is not looked for.
fn wrapped(variant: &Variant<'_>, ty: &Type, generics: &Generics) -> Option<TokenStream> {
    let is_transparent = variant.body.inner_field().is_some();
    if is_transparent {
        let ty = quiet(ty);
        return Some(quote!(<#ty as __jsonapi::TransparentField>::wrapped(__field)));
    }
    is_probed(ty, generics).then(|| quote!((&&&&&&&__jsonapi::Probe(__field)).__wrapped()))
}

fn is_probed(ty: &Type, generics: &Generics) -> bool {
    // The most common types that are no errors need no probe.
    if types::is_primitive(ty) || types::looks_like_a_string(ty) {
        return false;
    }
    // A bare parameter has only the traits that the user has given it as bounds.
    let is_parameter =
        generics.type_params().any(|it| types::is_named(ty, &[&it.ident.to_string()]));
    is_parameter || !may_borrow(ty, generics)
}

/// A type that may borrow cannot be probed. `Report<C>`, for one, is an error only if `C: 'static`.
/// Rust looks at lifetimes only after a probe has chosen its answer, and would then refuse the type.
fn may_borrow(ty: &Type, generics: &Generics) -> bool {
    let lifetimes = generics.lifetimes().map(|it| &it.lifetime.ident);
    let types = generics.type_params().filter(|it| !is_static(it, generics)).map(|it| &it.ident);
    let names: Vec<_> = types.chain(lifetimes).collect();
    !names.is_empty() && mentions(quote!(#ty), &|name| name == "Self" || names.contains(&name))
}

/// Whether the parameter has the bound `'static`, beside its name or in the `where` clause.
fn is_static(parameter: &TypeParam, generics: &Generics) -> bool {
    let name = parameter.ident.to_string();
    let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
    let in_where_clause = predicates.filter_map(|predicate| match predicate {
        WherePredicate::Type(it) if types::is_named(&it.bounded_ty, &[&name]) => Some(&it.bounds),
        _ => None,
    });
    let mut bounds = parameter.bounds.iter().chain(in_where_clause.flatten());
    bounds.any(|bound| matches!(bound, TypeParamBound::Lifetime(it) if it.ident == "static"))
}
