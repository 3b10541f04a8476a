//! What a field's type looks like. An alias hides that, which at worst makes less come back.

use proc_macro2::Ident;
use syn::{GenericArgument, PathArguments, Type};

/// The type whose errors a field has: `E` for `Box<E>` or `Vec<E>`.
pub(super) fn error_type(ty: &Type) -> &Type {
    let inside = match ty {
        Type::Reference(reference) => Some(&*reference.elem),
        _ => content(ty, &["Arc", "Box", "Vec"]),
    };
    inside.map_or(ty, error_type)
}

/// Whether it is `Self`, or the name of the type that is being derived.
pub(super) fn is_own_type(ty: &Type, owner: &Ident) -> bool {
    let Type::Path(ty) = ty else { return false };
    let names: Vec<&Ident> = ty.path.segments.iter().map(|it| &it.ident).collect();
    matches!(*names, [name] if name == "Self" || name == owner)
}

/// rustc's own error for one would speak of an implementation that is "not general enough".
pub(super) fn has_reference(ty: &Type) -> bool {
    matches!(ty, Type::Reference(_)) || content(ty, &["Option", "Vec"]).is_some_and(has_reference)
}

/// `T` for `[T]`, `[T; N]`, or one of the `containers` with `<T>`.
fn content<'a>(ty: &'a Type, containers: &[&str]) -> Option<&'a Type> {
    match ty {
        // A `macro_rules!` puts one around each `$ty`.
        Type::Group(group) => Some(&group.elem),
        Type::Slice(slice) => Some(&slice.elem),
        Type::Array(array) => Some(&array.elem),
        Type::Path(ty) => {
            let last = ty
                .path
                .segments
                .last()
                .filter(|it| containers.iter().any(|name| it.ident == name))?;
            let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
            let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
            Some(inner)
        }
        _ => None,
    }
}
