//! Values such as `NotFound` and `null`, for which rustc's own error would mislead.
//!
//! A user may have a constant of that name, so the derive cannot reject them. It only chooses the
//! message, and `expand/undefined_name.rs` has rustc report it if the name does not resolve.

use heck::ToShoutySnakeCase;
use proc_macro2::Ident;
use syn::{Data, DeriveInput, Field};

use super::status;
use crate::mistakes::nearest;
use crate::model::{Expression, Purpose};

/// `variant` is the one whose attribute has the expression, if it is not on the type.
pub(super) fn message(
    expression: &Expression<'_>,
    variant: Option<&Ident>,
    input: &DeriveInput,
) -> Option<String> {
    let ident: Ident = syn::parse2(expression.tokens.clone()).ok()?;
    let is_variable = !expression.fields.is_empty()
        || input.generics.const_params().any(|param| param.ident == ident);
    if is_variable || expression.is_constant {
        return None;
    }
    let name = ident.to_string();
    let fields = field_names(variant, input);
    let fix = match expression.purpose {
        Purpose::Argument | Purpose::Inner => return None,
        _ if expression.on_enum.is_some() && fields.contains(&name) => {
            "an expression on the enum sees only `self`, so move this key to the variant".to_owned()
        }
        Purpose::Status => {
            let registered = name.to_shouty_snake_case();
            status::by_name(&registered)?;
            format!("write `status = {registered}`")
        }
        Purpose::Text if name == "None" => {
            let fix =
                "remove the key, or decline the enum's default with `false`, as in `code = false`";
            return Some(format!("`None` is not a string; {fix}"));
        }
        Purpose::Meta if matches!(name.as_str(), "null" | "nil" | "None") => {
            return Some(format!(
                "`{name}` is not a value, and `meta` never sends a null; leave this member out"
            ));
        }
        Purpose::Text | Purpose::Meta if name.starts_with(char::is_lowercase) => {
            match nearest(&name, fields.iter().map(String::as_str)) {
                Some(field) if expression.on_enum.is_none() => {
                    format!("did you mean `{field}`, or the string `\"{name}\"`?")
                }
                _ => format!(
                    "an expression sees only fields and items, so for a string write `\"{name}\"`"
                ),
            }
        }
        Purpose::Text | Purpose::Meta => return None,
    };
    Some(format!("cannot find `{name}`; {fix}"))
}

/// Those of `variant`, or else all that the type has.
fn field_names(variant: Option<&Ident>, input: &DeriveInput) -> Vec<String> {
    let fields: Vec<&Field> = match &input.data {
        Data::Struct(data) => data.fields.iter().collect(),
        Data::Enum(data) => {
            let wanted = data
                .variants
                .iter()
                .filter(|other| variant.is_none_or(|name| other.ident == *name));
            wanted.flat_map(|variant| &variant.fields).collect()
        }
        Data::Union(_) => Vec::new(),
    };
    fields.iter().filter_map(|field| field.ident.as_ref()).map(Ident::to_string).collect()
}
