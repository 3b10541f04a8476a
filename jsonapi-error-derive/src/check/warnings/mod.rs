//! Attributes that compile and almost certainly do the wrong thing.
//!
//! Earlier releases accepted each of these, so they are warnings and not errors. Each names its fix,
//! and has a way to say that the attribute is meant as written.

mod field_of_self;
mod ineffective_keys;
mod serde_names;
mod strings;
pub(super) mod type_keys;

use proc_macro2::Span;

use super::members::VariantChecker;
use super::transparent::source_field;
use crate::attr::key::Key;
use crate::model::{Field, Warning};

impl<'a> VariantChecker<'a, '_> {
    fn warn(&mut self, key: Key, span: Span, message: impl Into<String>) {
        self.warnings.push(Warning { key, span, message: message.into() });
    }

    /// For a variant that is not `transparent`. `None` if it has a status of its own, or if a key on
    /// the field says what that is for.
    pub(super) fn possible_inner_error(&self) -> Option<Field<'a>> {
        if self.written.mentions(Key::Status) {
            return None;
        }
        let fields = &self.written.fields;
        let field = fields.only().or_else(|| source_field(&fields.all))?;
        let has_key = fields.all.get(field.index)?.attrs.iter().next().is_some();
        if has_key { None } else { Some(field) }
    }
}
