//! Looks inside a field's type, as it is written.

use syn::{GenericArgument, PathArguments, Type};

/// `T` for `Name<T>`, if `Name` is one of `containers`.
pub(crate) fn type_argument<'a>(ty: &'a Type, containers: &[&str]) -> Option<&'a Type> {
    let Type::Path(ty) = ty else { return None };
    let last = ty.path.segments.last()?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
    let GenericArgument::Type(inner) = arguments.args.first()? else { return None };
    containers.iter().any(|name| last.ident == name).then_some(inner)
}
