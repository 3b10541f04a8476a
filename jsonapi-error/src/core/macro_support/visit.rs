//! How a derived value hands its variant to the runtime.
//!
//! The fields are only lent, so the value calls a visitor and does not return them.

use super::computed::ComputedTexts;
use super::data::{Arg, Variant};
use super::filled::FilledVariant;
use crate::core::model::document::ErrorDocument;

/// Gets a variant while its fields are lent.
pub type Visitor<'a> = &'a mut dyn FnMut(FilledVariant<'_>) -> Described;

/// What came of asking an error to describe itself to a [`Visitor`].
pub enum Described {
    /// The visitor got the variant, and took what it needed. No document was built.
    Visited,
    /// The visitor built this, or the error did so itself and never called the visitor.
    Document(ErrorDocument),
}

impl Described {
    /// For the outcome of [`build_document`], which is always a document.
    #[inline]
    pub fn into_document(self) -> ErrorDocument {
        match self {
            Self::Document(document) => document,
            Self::Visited => ErrorDocument::new(),
        }
    }
}

/// The [`Visitor`] that builds a document.
#[must_use]
pub fn build_document(variant: FilledVariant<'_>) -> Described {
    Described::Document(variant.to_document(ComputedTexts::default()))
}

/// A type's variants, and their visitor. Naming both once makes each arm quicker to compile.
pub struct Variants<'a> {
    pub table: &'static [Variant],
    pub visitor: Visitor<'a>,
}

impl Variants<'_> {
    /// It takes an index, and not the variant, to spare each arm a bounds check.
    #[must_use]
    pub fn visit(self, index: usize, args: &[Arg<'_>]) -> Described {
        let variant = self.filled(index, args);
        // Only a document can tell the log that a status was refused.
        if variant.has_error_status() { (self.visitor)(variant) } else { build_document(variant) }
    }

    /// An empty list of values would be a constant to evaluate for each arm.
    #[must_use]
    pub fn visit_fixed(self, index: usize) -> Described {
        self.visit(index, &[])
    }

    /// Builds the variant's document, and leaves the visitor out.
    pub fn build(self, index: usize, texts: ComputedTexts, args: &[Arg<'_>]) -> ErrorDocument {
        self.filled(index, args).to_document(texts)
    }

    #[inline]
    fn filled<'a>(&self, index: usize, args: &'a [Arg<'a>]) -> FilledVariant<'a> {
        FilledVariant::new(self.table.get(index).unwrap_or(&Variant::DEFAULT), args)
    }
}
