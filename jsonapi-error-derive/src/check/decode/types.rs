//! What a field's type looks like. A type alias hides that, and then at worst an error
//! decodes to `None` where it could have had a value.

use proc_macro2::Ident;
use syn::Type;

use crate::types::type_argument;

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

/// A reference cannot be decoded, and rustc would only say that an impl is "not general enough".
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
        _ => type_argument(ty, containers),
    }
}
