//! Strings that are sent as they are written, where something else was meant.
//!
//! A raw string, `r"…"`, says that the text is intended.

use proc_macro2::TokenTree;
use syn::{Lit, LitStr};

use crate::attr::key::Key;
use crate::attr::tokens::{literal, split_at_commas};
use crate::check::defaults::{Header, MetaEntry};
use crate::check::exposure::Class;
use crate::check::members::VariantChecker;
use crate::check::text::{Unresolved, names_in_angle_brackets};
use crate::mistakes::SENT_ON_5XX;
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
            Key::Code | Key::Title | Key::Detail if is_quoted_expression(text) => Some(format!(
                "this is sent as text; to evaluate it, remove the quotes{}",
                self.note_on_5xx(key)
            )),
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
        let fix = match key {
            Key::Code | Key::Title if self.exposure.class == Class::Server => {
                "remove it".to_owned()
            }
            Key::Code | Key::Title => format!("move it to `detail`, as `{{{name}}}`"),
            _ => format!("write `{{{name}}}`{}", self.note_on_5xx(key)),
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
            let is_whole_value = literal(&entry.tokens).is_some();
            let Some((placeholder, variable)) = self.field_in_braces(&string.value()) else {
                continue;
            };
            let (key, written) = (&entry.key, &placeholder.written);
            let mut fix =
                if !is_whole_value || string.value() != format!("{{{}}}", placeholder.name) {
                    let capture = written.replacen(&placeholder.name, &variable, 1);
                    format!("write `format!(\"…{capture}…\")`")
                } else if variable == "self" {
                    format!("write `{key} = self.to_string()`")
                } else {
                    format!("write `{key} = {variable}`")
                };
            if is_inherited && variable != "self" {
                fix += " on the variant";
            }
            let note = self.note_on_5xx(Key::Meta);
            let problem = format!(
                "a string in `meta` is not a template, so `{written}` is sent as text; {fix}{note}"
            );
            self.warn_about_string(Key::Meta, &string, Some(problem));
        }
    }

    /// The first placeholder that names a field or `self`, and the variable for that.
    fn field_in_braces(&self, text: &str) -> Option<(Placeholder, String)> {
        // In a regular expression, `{1}` is a repetition.
        let may_be_pattern = text.contains(['[', '\\', '^']);
        for placeholder in template::parse(text, Syntax::Braces).ok()?.placeholders {
            if may_be_pattern && placeholder.name.parse::<usize>().is_ok() {
                continue;
            }
            if let Some(variable) = self.written.fields.variable(&placeholder.name) {
                return Some((placeholder, variable));
            }
        }
        None
    }

    /// Ends advice that puts a run-time value into `key`.
    fn note_on_5xx(&self, key: Key) -> String {
        match key {
            _ if self.exposure.class == Class::Client => String::new(),
            Key::Title | Key::Detail | Key::Meta => {
                " (a 5xx sends the value only with `expose`)".to_owned()
            }
            _ => format!(" {SENT_ON_5XX}"),
        }
    }

    /// A name with `-` needs quotes, so `retry_after` or `RetryAfter` is easily written in its place.
    pub(in crate::check) fn warn_about_header_name(&mut self, Header { key, name, .. }: &Header) {
        let mut pairs = name.chars().zip(name.chars().skip(1));
        let is_camel_case =
            pairs.any(|(first, second)| first.is_lowercase() && second.is_uppercase());
        if matches!(key, TokenTree::Ident(_)) && (name.contains('_') || is_camel_case) {
            let message = format!(
                "this header is sent as `{name}`; write `\"{}\"`, or `\"{name}\"` to keep that name",
                heck::AsTrainCase(name)
            );
            self.warn(Key::ResponseHeaders, key.span(), message);
        }
    }

    fn warn_about_string(&mut self, key: Key, string: &LitStr, problem: Option<String>) {
        let Some(problem) = problem else { return };
        if !is_intended(string) {
            self.warn(key, string.span(), format!("{problem}; {AS_WRITTEN}"));
        }
    }
}

/// serde takes its functions in quotes.
fn is_quoted_expression(text: &str) -> bool {
    let is_method_call = text.starts_with("self.") && text.ends_with(')');
    (is_method_call || text.starts_with("Self::")) && !text.contains(' ')
}

fn doubled_prefix(key: Key, text: &str) -> Option<String> {
    let mut segments = text.strip_prefix("data/")?.split('/');
    let intended = match segments.next()? {
        "attributes" => "attribute",
        "relationships" => "relationship",
        _ => return None,
    };
    let key = key.name();
    Some(format!(
        "`{key}` adds `/data/{key}s/` itself; write `{intended}` with only the name, or `pointer = \"/data/…\"`"
    ))
}

/// The string literal that a value is, or those in its list.
fn strings(value: &[TokenTree]) -> Vec<LitStr> {
    if let [TokenTree::Group(list)] = value {
        return split_at_commas(list.stream()).iter().flat_map(|item| strings(item)).collect();
    }
    match literal(value) {
        Some(Lit::Str(string)) => vec![string],
        _ => Vec::new(),
    }
}
