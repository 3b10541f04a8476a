//! Keys on the type that have no effect, or not the intended one. Call [`check`] after the variants.

use syn::LitStr;

use super::strings::{AS_WRITTEN, is_intended};
use crate::attr::Attributes;
use crate::attr::key::Key;
use crate::check::WrittenVariant;
use crate::check::settings::Settings;
use crate::mistakes::Mistakes;
use crate::model::{Body, OwnError, Variant, Warning};

/// What the variants so far have.
#[derive(Default)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent facts")]
pub(in crate::check) struct Usage {
    has_variant: bool,
    has_code: bool,
    /// Whether an error has no code, and does not say so with `code = false`.
    lacks_code: bool,
    has_meta_field: bool,
}

impl Usage {
    pub(in crate::check) fn add(
        &mut self,
        written: &WrittenVariant<'_, '_>,
        variant: &Variant<'_>,
    ) {
        self.has_variant = true;
        match variant.body {
            Body::OwnError(OwnError { code: Some(_), .. }) => self.has_code = true,
            Body::OwnError(_) => self.lacks_code |= !written.attrs.declines(Key::Code),
            Body::Transparent(_) => {}
        }
        self.has_meta_field |=
            written.fields.all.iter().any(|field| field.attrs.mentions(Key::Meta));
    }
}

pub(in crate::check) fn check(
    attrs: &Attributes,
    settings: &Settings,
    usage: &Usage,
) -> Vec<Warning> {
    let mut warnings = Vec::new();
    // `Settings` has reported any value that is not a string.
    let string = |key| attrs.string(key, &mut Mistakes::default());

    if let (Some(entry), Some(case)) = (attrs.get(Key::RenameAll), string(Key::RenameAll)) {
        if usage.lacks_code && !usage.has_meta_field {
            let message = format!(
                "`rename_all` renames only `meta` fields, and this type has none; \
                 to derive codes from variant names, write `code_case = {:?}`, or else remove it",
                case.value()
            );
            warnings.push(Warning { key: Key::RenameAll, span: entry.key.span(), message });
        }
    }

    for key in [Key::CodePrefix, Key::TypeBase] {
        let Some(entry) = attrs.get(key) else { continue };
        if usage.has_variant && !usage.has_code {
            let fix = if usage.lacks_code {
                "add `code_case = \"snake_case\"` or a `code`, or remove it"
            } else {
                "move it to the types that have the codes, or remove it"
            };
            let name = key.name();
            let message =
                format!("`{name}` does nothing, since this type has no code of its own; {fix}");
            warnings.push(Warning { key, span: entry.key.span(), message });
        }
    }

    if let Some(base) = string(Key::TypeBase) {
        warnings.extend(missing_separator(&base, &settings.code_prefix));
    }
    warnings
}

fn missing_separator(base: &LitStr, code_prefix: &str) -> Option<Warning> {
    let text = base.value();
    let has_separator =
        !text.ends_with(char::is_alphanumeric) || code_prefix.starts_with(['-', '.', '_', '~']);
    if has_separator || is_intended(base) {
        return None;
    }
    let message = format!(
        "the code is appended directly, as in `{text}some_code`; end this with `/` or `#`; {AS_WRITTEN}"
    );
    Some(Warning { key: Key::TypeBase, span: base.span(), message })
}
