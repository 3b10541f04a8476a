//! serde's renames, which do not apply to the name of a `meta` field.

use proc_macro2::TokenTree;
use syn::{Attribute, Lit, LitStr, Meta};

use crate::attr::key::Key;
use crate::attr::tokens::{is_word, literal, split_at_commas};
use crate::check::case;
use crate::check::fields::Annotated;
use crate::check::members::VariantChecker;

impl VariantChecker<'_, '_> {
    /// For a field with a bare `meta`, which is sent as `name`.
    pub(in crate::check) fn warn_about_serde_rename(&mut self, field: &Annotated<'_>, name: &str) {
        let Some(entry) = field.attrs.get(Key::Meta) else { return };
        let Some((option, serde_name)) = self.serde_name(field) else { return };
        if serde_name != name {
            let message = format!(
                "serde's `{option}` does not apply here, so this member is named `{name}`; \
                 write `meta = {serde_name:?}`, or `meta = {name:?}` to keep that name"
            );
            self.warn(Key::Meta, entry.key.span(), message);
        }
    }

    /// The option of serde's that renames the field, and the name that results.
    fn serde_name(&self, field: &Annotated<'_>) -> Option<(&'static str, String)> {
        if let Some(renamed) = serde_option(field.field.attrs, "rename") {
            return Some(("rename", renamed.value()));
        }
        // Our own `rename_all` shows that the user has chosen the case.
        if self.settings.rename_all.is_some() {
            return None;
        }
        let (option, case) = match serde_option(self.written.raw_attrs, "rename_all") {
            Some(case) => ("rename_all", case),
            None => {
                ("rename_all_fields", serde_option(self.written.type_attrs, "rename_all_fields")?)
            }
        };
        Some((option, case::by_name(&case.value())?(&field.name)))
    }
}

/// The string in `#[serde(option = "…")]` or `#[serde(option(serialize = "…"))]`.
fn serde_option(attrs: &[Attribute], option: &str) -> Option<LitStr> {
    for attr in attrs {
        let Meta::List(list) = &attr.meta else { continue };
        if !list.path.is_ident("serde") {
            continue;
        }
        for item in split_at_commas(list.tokens.clone()) {
            let found = match item.as_slice() {
                [name, TokenTree::Group(sides)] if is_word(name, option) => {
                    split_at_commas(sides.stream())
                        .iter()
                        .find_map(|side| string(side, "serialize"))
                }
                _ => string(&item, option),
            };
            if found.is_some() {
                return found;
            }
        }
    }
    None
}

/// The string in `name = "…"`.
fn string(item: &[TokenTree], name: &str) -> Option<LitStr> {
    let [key, _equals, value @ ..] = item else { return None };
    match literal(value) {
        Some(Lit::Str(string)) if is_word(key, name) => Some(string),
        _ => None,
    }
}
