//! What a field's type looks like, as it is written. A type alias hides that, so use these only for
//! a bound, a diagnostic or to save compile time, and never to decide what is sent.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::{GenericArgument, PathArguments, Type};

use crate::attr::tokens::is_punct;

/// `T` for `Name<T>`, if `Name` is one of `containers`.
pub(crate) fn type_argument<'a>(ty: &'a Type, containers: &[&str]) -> Option<&'a Type> {
    let Type::Path(ty) = ty else { return None };
    let last = ty.path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    containers.iter().any(|name| last.ident == name).then_some(inner)
}

/// `T` for `&'a T`. Bounds that differ only in a lifetime are ambiguous to rustc.
pub(crate) fn referent(ty: &Type) -> &Type {
    match ty {
        Type::Reference(reference) => referent(&reference.elem),
        Type::Group(group) => referent(&group.elem),
        other => other,
    }
}

/// `T` for `Option<T>`.
pub(crate) fn without_option(ty: &Type) -> &Type {
    referent(type_argument(referent(ty), &["Option"]).unwrap_or(ty))
}

pub(crate) fn looks_like_a_string(ty: &Type) -> bool {
    match ty {
        Type::Reference(reference) => is_named(&reference.elem, &["str"]),
        other => is_named(other, &["String"]),
    }
}

#[rustfmt::skip]
pub(crate) fn is_primitive(ty: &Type) -> bool {
    is_named(referent(ty), &[
        "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize",
        "u8", "u16", "u32", "u64", "u128", "usize",
    ])
}

pub(crate) fn is_named(ty: &Type, names: &[&str]) -> bool {
    let Type::Path(ty) = ty else { return false };
    ty.path.get_ident().is_some_and(|ident| names.contains(&ident.to_string().as_str()))
}

/// With `'static` for each lifetime, so that a `static` can name the type. That would spoil a
/// `for<'a> fn(&'a str)`, but such a type has no `Serialize`, and so is never in `meta`.
pub(crate) fn without_lifetimes(ty: TokenStream) -> TokenStream {
    let mut follows_quote = false;
    let replace = |token: TokenTree| {
        let is_lifetime = follows_quote;
        follows_quote = is_punct(&token, '\'');
        match token {
            _ if is_lifetime => Ident::new("static", token.span()).into(),
            TokenTree::Group(group) => {
                Group::new(group.delimiter(), without_lifetimes(group.stream())).into()
            }
            token => token,
        }
    };
    ty.into_iter().map(replace).collect()
}
