//! The method that lends a variant's only field, so that a wrapper is logged as what it wraps.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Generics, Type};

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
    let wrapped = if variant.body.inner_field().is_some() {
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
    // `Report<C>` is an error only if `C: 'static`. A probe cannot ask about lifetimes, so it would
    // choose that impl and fail to compile. Of a bare parameter, it sees only the user's bounds.
    let is_parameter =
        generics.type_params().any(|it| types::is_named(ty, &[&it.ident.to_string()]));
    is_parameter || !depends_on(ty, generics)
}

fn depends_on(ty: &Type, generics: &Generics) -> bool {
    let lifetimes = generics.lifetimes().map(|it| &it.lifetime.ident);
    let names: Vec<_> = generics.type_params().map(|it| &it.ident).chain(lifetimes).collect();
    !names.is_empty() && mentions(quote!(#ty), &|name| name == "Self" || names.contains(&name))
}
