//! How an extractor tells the `ErrorHandler` what body it has read.
//!
//! The `ErrorHandler` puts an empty [`BodySlot`] in the request's extensions, and `Json` or
//! `RequestDocument` fills it. If the handler then fails, `pointers.rs` checks the errors' pointers
//! against that body.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use bytes::Bytes;

use crate::extras::align::Token;

#[derive(Clone, Default)]
pub(crate) struct BodySlot(Arc<Shared>);

#[derive(Default)]
struct Shared {
    body: OnceLock<ReadBody>,
    reports_each_field: AtomicBool,
}

impl BodySlot {
    pub(crate) fn fill(&self, body: ReadBody) {
        _ = self.0.body.set(body);
    }

    pub(super) fn get(&self) -> Option<&ReadBody> {
        self.0.body.get()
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

/// A body, and a way to ask the type that it was read into about its names.
pub(crate) struct ReadBody {
    text: Bytes,
    declared: Declarations,
    /// Whether it is for a relationship endpoint, whose `data` has no attributes.
    is_linkage: bool,
}

/// Takes the path to a value and a name, and tells what that name is to the value's type.
pub(crate) type Declarations = fn(&[Token<'_>], &str) -> Declared;

/// What a name is to a type.
#[derive(PartialEq)]
pub(crate) enum Declared {
    /// A field, with the spelling that the client has to use.
    Field(String),
    /// A key of a map, or an index of a list.
    AnyName,
    /// The type is an enum, whose content is under the name of its variant.
    Variant,
    NoSuchName,
    /// It is none of a struct's own fields, and the struct has a `flatten` field.
    MaybeFlattened,
    /// The type does not say, as a `serde_json::Value` does not.
    Unknown,
}

impl ReadBody {
    pub(crate) fn new(text: Bytes, declared: Declarations) -> Self {
        Self { text, declared, is_linkage: false }
    }

    pub(crate) fn with_linkage(self, is_linkage: bool) -> Self {
        Self { is_linkage, ..self }
    }

    pub(super) fn text(&self) -> &str {
        std::str::from_utf8(&self.text).unwrap_or_default()
    }

    pub(super) fn declared(&self, path: &[Token<'_>], name: &str) -> Declared {
        match (path, name) {
            ([data], "attributes") if self.is_linkage && data == "data" => Declared::NoSuchName,
            _ => (self.declared)(path, name),
        }
    }
}
