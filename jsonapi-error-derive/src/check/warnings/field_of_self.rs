//! `self.field` on a variant, for which rustc says only that the enum has no such field.
//!
//! This is a warning beside that error, since the code is valid if the enum implements `Deref`.

use proc_macro2::{Delimiter, TokenTree};

use crate::attr::entry::Value;
use crate::attr::key::Key;
use crate::attr::tokens::{is_punct, is_word};
use crate::check::members::VariantChecker;

impl VariantChecker<'_, '_> {
    pub(in crate::check) fn warn_about_fields_of_self(&mut self) {
        if !self.settings.is_enum {
            return;
        }
        for (key, entry) in self.written.attrs.iter() {
            match &entry.value {
                Value::Assigned(tokens) => self.find_fields_of_self(key, tokens),
                Value::List(list) => self.find_fields_of_self(key, &Vec::from_iter(list.clone())),
                Value::Absent | Value::Malformed => {}
            }
        }
    }

    fn find_fields_of_self(&mut self, key: Key, mut tokens: &[TokenTree]) {
        while let [first, rest @ ..] = tokens {
            match (first, rest) {
                (TokenTree::Group(group), _) => {
                    self.find_fields_of_self(key, &Vec::from_iter(group.stream()));
                }
                (_, [dot, member, after @ ..])
                    if is_word(first, "self") && is_punct(dot, '.') && !is_call(after) =>
                {
                    if let Some(variable) = self.written.fields.variable(&member.to_string()) {
                        let fix = format!("for the variant's field, write `{variable}`");
                        self.warn(
                            key,
                            member.span(),
                            format!("`self` is the whole enum here; {fix}"),
                        );
                    }
                }
                _ => {}
            }
            tokens = rest;
        }
    }
}

/// Whether these tokens, after a name, make it a method call.
fn is_call(after: &[TokenTree]) -> bool {
    match after.first() {
        Some(TokenTree::Group(group)) => group.delimiter() == Delimiter::Parenthesis,
        Some(token) => is_punct(token, ':'),
        None => false,
    }
}
