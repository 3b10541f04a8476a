//! How an extractor tells the `ErrorHandler` what body it has read.
//!
//! The `ErrorHandler` puts an empty [`BodySlot`] in the request's extensions, and `Json` or
//! `RequestDocument` fills it. If the handler then fails, the errors' pointers are checked against
//! that body.

use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use crate::core::model::document::ErrorDocument;

#[derive(Clone, Default)]
pub(crate) struct BodySlot(Arc<Shared>);

#[derive(Default)]
struct Shared {
    body: OnceLock<Box<dyn ReadBody>>,
    reports_each_field: AtomicBool,
}

impl BodySlot {
    pub(crate) fn fill(&self, body: Box<dyn ReadBody>) {
        _ = self.0.body.set(body);
    }

    pub(super) fn get(&self) -> Option<&dyn ReadBody> {
        self.0.body.get().map(Box::as_ref)
    }

    /// Whether an absent `attributes` must be reported as each required field that it would have.
    /// An `ErrorHandler` with `form_pointers` asks for that.
    pub(crate) fn reports_each_field(&self) -> bool {
        self.0.reports_each_field.load(Ordering::Relaxed)
    }

    pub(super) fn ask_for_each_field(&self) {
        self.0.reports_each_field.store(true, Ordering::Relaxed);
    }
}

/// A body that an extractor has read. This is a trait since only the extractors can look into a
/// body, and an `ErrorHandler` may be built without them.
pub(crate) trait ReadBody: Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Makes the document's pointers fit this body. If `is_strict`, one to an absent member moves to
    /// the nearest parent that exists.
    fn align(&self, document: ErrorDocument, is_strict: bool) -> ErrorDocument;
}
