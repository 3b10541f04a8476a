//! The method that lends a variant's only field, so that a wrapper is logged as what it wraps.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type, TypeParam, TypeParamBound, WherePredicate};

use super::bounds::mentions;
use super::expression::path_of;
use super::hygiene::quiet;
use super::members::member_name;
use super::types;
use crate::model::{Model, Variant};

/// `None` if no variant can wrap an error. The trait's default then says so.
pub(super) fn method(model: &Model<'_>) -> Option<TokenStream> {
    // An `Error` is logged as itself, and the field of a packed struct cannot be lent.
    if model.is_error || model.is_packed {
        return None;
    }
    let arms: Vec<_> = model.variants.iter().filter_map(|it| arm(it, model.generics)).collect();
    (!arms.is_empty()).then(|| {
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

fn arm(variant: &Variant<'_>, generics: &Generics) -> Option<TokenStream> {
    let field = variant.only_field?;
    let is_transparent = variant.body.inner_field().is_some();
    let wrapped = if is_transparent {
        let ty = quiet(field.ty);
        quote!(<#ty as __jsonapi::TransparentField>::wrapped(__field))
    } else if is_probed(field.ty, generics) {
        quote!((&&&&&&&__jsonapi::Probe(__field)).__wrapped())
    } else {
        return None;
    };
    let (path, member) = (path_of(variant), member_name(field));
    Some(quote!(#path { #member: ref __field } => #wrapped,))
}

fn is_probed(ty: &Type, generics: &Generics) -> bool {
    // A probe takes time to compile, so the most common types that are no errors are spared it.
    if types::is_primitive(ty) || types::looks_like_a_string(ty) {
        return false;
    }
    // A bare parameter has only the traits that the user has given it as bounds.
    let is_parameter =
        generics.type_params().any(|it| types::is_named(ty, &[&it.ident.to_string()]));
    is_parameter || !may_borrow(ty, generics)
}

/// Such a type cannot be probed. `Report<C>`, for one, is an error only if `C: 'static`. Rust looks
/// at lifetimes only after a probe has chosen its answer, and would then refuse the user's type.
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
