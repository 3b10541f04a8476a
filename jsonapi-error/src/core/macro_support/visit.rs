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

/// A type's table of variants, and a visitor. The derived `match` makes this once and calls it in
/// each arm, which compiles faster than naming both in each.
pub struct Variants<'a> {
    pub table: &'static [Variant],
    pub visitor: Visitor<'a>,
}

impl Variants<'_> {
    /// Shows the variant at `index` to the visitor. The lookup is here so that no derived arm has a
    /// bounds check to compile.
    #[must_use]
    pub fn visit(self, index: usize, args: &[Arg<'_>]) -> Described {
        let variant = self.filled(index, args);
        // A status outside 400 to 599 must be reported to the log, and only a document can carry that.
        if variant.has_error_status() { (self.visitor)(variant) } else { build_document(variant) }
    }

    /// For a variant with no values. Even `&[]` in each arm would slow the build of a large enum.
    #[must_use]
    pub fn visit_fixed(self, index: usize) -> Described {
        self.visit(index, &[])
    }

    /// For a variant whose code or title is computed. It builds the document, and does not call the
    /// visitor.
    pub fn build(self, index: usize, texts: ComputedTexts, args: &[Arg<'_>]) -> ErrorDocument {
        self.filled(index, args).to_document(texts)
    }

    #[inline]
    fn filled<'a>(&self, index: usize, args: &'a [Arg<'a>]) -> FilledVariant<'a> {
        FilledVariant::new(self.table.get(index).unwrap_or(&Variant::DEFAULT), args)
    }
}
