//! Turns a template into format strings in which each name is at the same offset.
//!
//! rust-analyzer finds a name inside a literal by its offset, but only in `format!`'s syntax, and it
//! checks the formatting traits. So each name gets a format string of its own, with the template's
//! span. It uses `:p`, which any reference implements.
//!
//! ```text
//! "/data/<field>/{index:>2}"    the template
//! "      {field:p}"             its format strings
//! "              {index:p}"
//! ```

use proc_macro2::{Literal, TokenStream};
use quote::quote;
use syn::LitStr;

use crate::template::{self, Placeholder, Syntax};

/// One statement for each name in the template that is among `variables`.
pub(super) fn statements(template: &LitStr, syntax: Syntax, variables: &[String]) -> TokenStream {
    // The source and not the value, since an escape sequence shifts the offsets.
    let source = template.token().to_string();
    // Completion needs a format string that has the marker, even if no placeholder is valid yet.
    let without_placeholders = source.replace(|character: char| !character.is_alphanumeric(), " ");
    let mut format_strings = vec![without_placeholders];

    let placeholders = template::parse(&source, syntax).map(|parsed| parsed.placeholders);
    for Placeholder { start, written, name, spec } in placeholders.unwrap_or_default() {
        if source.get(..start).is_some_and(|before| before.ends_with("\\u")) {
            continue;
        }
        let mut names = vec![(written.find(&name), &name)];
        names.extend(spec.counts.iter().map(|count| (written.rfind(&format!("{count}$")), count)));
        for (offset, name) in names {
            let Some(offset) = offset else { continue };
            if variables.contains(name) {
                // The opening quote and the brace take two columns.
                let padding = " ".repeat((start + offset).saturating_sub(2));
                format_strings.push(format!("{padding}{{{name}:p}}"));
            }
        }
    }

    let mut statements = TokenStream::new();
    for format_string in format_strings {
        let mut literal = Literal::string(&format_string);
        literal.set_span(template.span());
        statements.extend(quote!(let _ = ::core::format_args!(#literal);));
    }
    statements
}
