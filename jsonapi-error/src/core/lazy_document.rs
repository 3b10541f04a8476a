//! The errors of a response, as a document that is built only if something asks for it.
//!
//! Most responses come from one variant of a derived enum, and are only logged and sent. For those,
//! the value is kept as it is, and `write/direct.rs` writes JSON:API straight from it. The document
//! is built for another format, a getter, a log event, or a change such as `map_document` makes.

use std::collections::HashSet;
use std::mem;
use std::sync::{Arc, OnceLock};

use http::StatusCode;

use super::as_cause::{kept_cause, with_copied_cause};
use super::error::{JsonApiError, Kept, SharedError, bare_document};
use super::macro_support::filled::FilledVariant;
use super::macro_support::visit::Described;
use super::model::document::ErrorDocument;
use super::model::id::ResponseId;
use super::model::level::Level;
use super::model::object::ErrorObject;

#[derive(Clone)]
pub(crate) enum LazyDocument {
    /// `document` is built from `value` when it is first asked for.
    Derived { value: DerivedValue, document: OnceLock<ErrorDocument> },
    /// There was no such value, or its document has been changed.
    Built(ErrorDocument),
}

/// A value of a derived type that gives one error, with no expression or `with` function to run.
#[derive(Clone)]
pub(crate) struct DerivedValue {
    error: Arc<dyn SharedError>,
    pub(crate) status: StatusCode,
    /// The level of its log event, if it is sent with `status`.
    level: Level,
    /// `None` until `give_ids`. An id in a field of the error wins over this.
    pub(crate) id: Option<ResponseId>,
}

impl From<ErrorDocument> for LazyDocument {
    fn from(document: ErrorDocument) -> Self {
        Self::Built(document)
    }
}

impl LazyDocument {
    pub(crate) fn new(error: impl JsonApiError) -> Self {
        match error.__keep() {
            Kept::Value(error) => Self::of_kept(error),
            // A generic type, or one that is not `Send + Sync`, cannot be kept.
            Kept::TextOnly(error) => with_copied_cause(&error).into(),
            Kept::Document(document) => document.into(),
        }
    }

    #[inline]
    fn of_kept(error: Arc<dyn SharedError>) -> Self {
        // `__describe` calls the closure only for a variant that can be written directly. For any
        // other, it returns the document: see `macro_support/visit.rs`.
        let mut status_and_level = None;
        let described = error.error().__describe(&mut |variant: FilledVariant<'_>| {
            status_and_level = Some((variant.status(), variant.level()));
            Described::Visited
        });
        if let Some((status, level)) = status_and_level {
            let value = DerivedValue { error, status, level, id: None };
            return Self::Derived { value, document: OnceLock::new() };
        }
        let mut document = described.into_document();
        document.set_origin(kept_cause(error));
        Self::Built(document)
    }

    /// The value that the document is built from, as long as the two still say the same.
    pub(crate) fn derived_value(&self) -> Option<&DerivedValue> {
        match self {
            Self::Derived { value, .. } => Some(value),
            Self::Built(_) => None,
        }
    }

    pub(crate) fn document(&self) -> &ErrorDocument {
        match self {
            Self::Derived { value, document } => document.get_or_init(|| value.to_document()),
            Self::Built(document) => document,
        }
    }

    pub(crate) fn into_document(self) -> ErrorDocument {
        match self {
            Self::Derived { value, document } => {
                document.into_inner().unwrap_or_else(|| value.to_document())
            }
            Self::Built(document) => document,
        }
    }

    /// Builds the document, and lets `change` change it. From then on the body is written from the
    /// document, and the error value is kept only for the log.
    pub(crate) fn change<R>(&mut self, change: impl FnOnce(&mut ErrorDocument) -> R) -> R {
        let mut document = mem::replace(self, Self::Built(ErrorDocument::new())).into_document();
        let outcome = change(&mut document);
        *self = Self::Built(document);
        outcome
    }

    /// The level of the log event, for a response with the HTTP status `sent_as`.
    #[inline]
    pub(crate) fn level(&self, sent_as: StatusCode) -> Level {
        match self.derived_value() {
            Some(value) if value.status == sent_as => value.level,
            _ => self.document().level_if_sent_as(sent_as),
        }
    }

    /// Whether `give_ids` has anything to do. `response/send.rs` explains ids.
    #[inline]
    pub(crate) fn lacks_ids(&self, id: ResponseId) -> bool {
        match self {
            Self::Derived { value, .. } => value.id != Some(id),
            Self::Built(document) => document.errors().iter().any(|error| error.id().is_none()),
        }
    }

    /// Removes the errors that are empty or repeated, and gives an id to each other that has none.
    #[inline]
    pub(crate) fn give_ids(&mut self, id: ResponseId) {
        match self {
            Self::Derived { value, document } => {
                value.id = Some(id);
                // One that was built before lacks the id.
                document.take();
            }
            Self::Built(document) => identify_distinct_errors(document, id),
        }
    }
}

impl DerivedValue {
    pub(crate) fn error(&self) -> &dyn JsonApiError {
        self.error.error()
    }

    fn to_document(&self) -> ErrorDocument {
        let mut document = bare_document(self.error());
        document.set_origin(kept_cause(Arc::clone(&self.error)));
        if let Some(id) = self.id {
            identify_distinct_errors(&mut document, id);
        }
        document
    }
}

fn identify_distinct_errors(document: &mut ErrorDocument, id: ResponseId) {
    // A hook may have added errors after the others got their ids.
    let taken: HashSet<&str> = document.errors().iter().filter_map(ErrorObject::id).collect();
    let mut free = id.error_ids().filter(|id| !taken.contains(&**id));
    // Repeated errors are removed first, since with ids they would no longer be equal.
    let with_ids = document.distinct_errors().cloned().map(|error| match error.id() {
        Some(_) => error,
        None => error.with_id(free.next().unwrap_or_default()),
    });
    *document.errors_mut() = with_ids.collect();
}
