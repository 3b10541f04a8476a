//! Strings that are sent as they are written, where something else was meant.
//!
//! A raw string, `r"…"`, says that the text is intended.

use proc_macro2::TokenTree;
use syn::{Lit, LitStr};

use crate::attr::key::Key;
use crate::attr::tokens::{literal, split_at_commas};
use crate::check::defaults::{Header, MetaEntry};
use crate::check::exposure::{Class, SENT_ON_5XX};
use crate::check::members::VariantChecker;
use crate::check::text::{Unresolved, names_in_angle_brackets};
use crate::template::{self, Placeholder, SLOT, Syntax};
use crate::types;

pub(super) const AS_WRITTEN: &str = "if the text is intended, make it a raw string, `r\"…\"`";

/// Only the form without `#` counts, since `r#"…"#` is the usual way to write quotes.
pub(super) fn is_intended(string: &LitStr) -> bool {
    string.token().to_string().starts_with("r\"")
}

impl VariantChecker<'_, '_> {
    /// For each template that the variant uses, and for its `code` and `title`.
    pub(in crate::check) fn warn_about_template(&mut self, key: Key, template: &Unresolved) {
        let text = template.parsed.text.as_str();
        let problem = match key {
            Key::Attribute | Key::Relationship => doubled_prefix(key, text),
            Key::PointerPrefix if text.ends_with('/') => Some(
                "each inner pointer starts with `/`, so this gives `//`; remove the last `/`"
                    .to_owned(),
            ),
            Key::Links => self.encoded_url(template),
            _ => self.angle_brackets(key, template),
        };
        self.warn_about_string(key, &template.literal, problem);
    }

    /// `<field>` is a placeholder only in a pointer.
    fn angle_brackets(&self, key: Key, Unresolved { parsed, .. }: &Unresolved) -> Option<String> {
        let name = names_in_angle_brackets(&parsed.text).find(|&name| {
            // Then it is markup, or a label beside the value.
            let is_text = parsed.text.contains(&format!("</{name}>"))
                || parsed.placeholders.iter().any(|placeholder| placeholder.name == name);
            self.written.fields.has(name) && !is_text
        })?;
        let fix = match (key, self.exposure.class) {
            (Key::Code | Key::Title, Class::Server) => "remove it".to_owned(),
            (Key::Code | Key::Title, _) => format!("move it to `detail`, as `{{{name}}}`"),
            (_, Class::Client) => format!("write `{{{name}}}`"),
            (Key::Detail, _) => format!("write `{{{name}}}`, which a 5xx sends only with `expose`"),
            _ => format!("write `{{{name}}}` {SENT_ON_5XX}"),
        };
        Some(format!(
            "`<{name}>` is a placeholder only in a pointer, and is sent as text here; {fix}"
        ))
    }

    /// A placeholder that stands for a link's scheme and host loses them to percent-encoding.
    fn encoded_url(&self, Unresolved { parsed, .. }: &Unresolved) -> Option<String> {
        let rest = parsed.text.strip_prefix(SLOT)?;
        let Placeholder { written, name, .. } = parsed.placeholders.first()?;
        let field = self.written.fields.all.iter().find(|field| field.name == *name);
        let is_number = field.is_some_and(|annotated| types::is_primitive(annotated.field.ty));
        if is_number || !(rest.is_empty() || rest.starts_with(['/', '?', '#', SLOT])) {
            return None;
        }
        Some(format!(
            "`{written}` is percent-encoded, so a URL in it is sent as `https%3A%2F%2F…`; \
             set a whole URL in a `with` function"
        ))
    }

    /// A string in `meta` is not a template. `is_inherited` if the entry is on the enum.
    pub(in crate::check) fn warn_about_meta_string(
        &mut self,
        entry: &MetaEntry,
        is_inherited: bool,
    ) {
        for string in strings(&entry.tokens) {
            let Ok(parsed) = template::parse(&string.value(), Syntax::Braces) else { continue };
            let fields = &self.written.fields;
            let Some((placeholder, variable)) = parsed
                .placeholders
                .iter()
                .find_map(|placeholder| Some((placeholder, fields.variable(&placeholder.name)?)))
            else {
                continue;
            };
            let key = &entry.key;
            let is_whole_value = entry.tokens.len() == 1 && literal(&entry.tokens).is_some();
            let mut fix = if is_whole_value && parsed.text == SLOT.to_string() {
                format!("write `{key} = {variable}`")
            } else {
                format!("write `format!(\"…{{{variable}}}…\")`")
            };
            if is_inherited && variable != "self" {
                fix += " on the variant";
            }
            if self.exposure.class != Class::Client {
                fix += ", which a 5xx sends only with `expose`";
            }
            let written = &placeholder.written;
            let problem = format!(
                "a string in `meta` is not a template, so `{written}` is sent as text; {fix}"
            );
            self.warn_about_string(Key::Meta, &string, Some(problem));
        }
    }

    /// A name with `-` needs quotes, so `_` is easily written in its place.
    pub(in crate::check) fn warn_about_header_name(&mut self, Header { key, name, .. }: &Header) {
        if matches!(key, TokenTree::Ident(_)) && name.contains('_') {
            let message = format!(
                "this header is sent as `{name}`; write `\"{}\"`, or `\"{name}\"` to keep the `_`",
                heck::AsTrainCase(name)
            );
            self.warn(Key::ResponseHeaders, key.span(), message);
        }
    }

    fn warn_about_string(&mut self, key: Key, string: &LitStr, problem: Option<String>) {
        if let (Some(problem), false) = (problem, is_intended(string)) {
            self.warn(key, string.span(), format!("{problem}; {AS_WRITTEN}"));
        }
    }
}

fn doubled_prefix(key: Key, text: &str) -> Option<String> {
    let mut segments = text.split('/');
    let (Some("data"), Some("attributes" | "relationships")) = (segments.next(), segments.next())
    else {
        return None;
    };
    let key = key.name();
    Some(format!(
        "`{key}` adds `/data/{key}s/` itself; give only the name, or write `pointer = \"/data/…\"`"
    ))
}

/// The string literal that a value is, or those in its list.
fn strings(value: &[TokenTree]) -> Vec<LitStr> {
    match (value, literal(value)) {
        (_, Some(Lit::Str(string))) => vec![string],
        ([TokenTree::Group(list)], _) => {
            split_at_commas(list.stream()).iter().flat_map(|item| strings(item)).collect()
        }
        _ => Vec::new(),
    }
}
