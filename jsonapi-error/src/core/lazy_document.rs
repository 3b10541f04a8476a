//! The errors of a response, as a document that is built only if something asks for it.
//!
//! Most responses come from one variant of a derived enum, and are only logged and sent. For those,
//! the value is kept as it is. The document is built when a hook, a log event or a getter needs it.

use std::collections::HashSet;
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
pub(crate) struct LazyDocument {
    /// What the document is built from. `None` if there was no such value, or once the document
    /// has been changed.
    source: Option<DerivedValue>,
    document: OnceLock<ErrorDocument>,
}

/// A value of a derived type that gives one error, with no expression or `with` function to run.
#[derive(Clone)]
pub(crate) struct DerivedValue {
    value: Arc<dyn SharedError>,
    pub(crate) status: StatusCode,
    /// Of its log event, as long as it is sent with that status.
    level: Level,
    /// The error's id, unless it has a field for its own.
    pub(crate) id: Option<ResponseId>,
}

impl From<ErrorDocument> for LazyDocument {
    fn from(document: ErrorDocument) -> Self {
        Self { source: None, document: document.into() }
    }
}

impl LazyDocument {
    pub(crate) fn new(error: impl JsonApiError) -> Self {
        match error.__keep() {
            Kept::Value(value) => Self::of_value(value),
            Kept::TextOnly(error) => with_copied_cause(&error).into(),
            Kept::Document(document) => document.into(),
        }
    }

    #[inline]
    fn of_value(value: Arc<dyn SharedError>) -> Self {
        let mut status_and_level = None;
        let described = value.error().__describe(&mut |variant: FilledVariant<'_>| {
            status_and_level = Some((variant.status(), variant.level()));
            Described::Visited
        });
        if let Some((status, level)) = status_and_level {
            let source = Some(DerivedValue { value, status, level, id: None });
            return Self { source, document: OnceLock::new() };
        }
        // The value has built its document already, since it had to run the user's code.
        let mut document = described.into_document();
        document.set_origin(kept_cause(value));
        document.into()
    }

    /// The value that the document is built from, as long as the two still say the same.
    pub(crate) fn source(&self) -> Option<&DerivedValue> {
        self.source.as_ref()
    }

    pub(crate) fn document(&self) -> &ErrorDocument {
        let build = || self.source().map(DerivedValue::to_document).unwrap_or_default();
        self.document.get_or_init(build)
    }

    pub(crate) fn into_document(self) -> ErrorDocument {
        let built = self.document.into_inner();
        built.or_else(|| self.source.as_ref().map(DerivedValue::to_document)).unwrap_or_default()
    }

    /// Builds the document, and lets `change` change it. The value is then only its cause.
    pub(crate) fn change<R>(&mut self, change: impl FnOnce(&mut ErrorDocument) -> R) -> R {
        let old = Self { source: self.source.take(), document: std::mem::take(&mut self.document) };
        let mut document = old.into_document();
        let outcome = change(&mut document);
        self.document = document.into();
        outcome
    }

    /// The level of the log event, for a response with the HTTP status `sent_as`.
    #[inline]
    pub(crate) fn level(&self, sent_as: StatusCode) -> Level {
        match &self.source {
            Some(DerivedValue { status, level, .. }) if *status == sent_as => *level,
            _ => self.document().level_if_sent_as(sent_as),
        }
    }

    /// False if `give_ids(id)` is sure to change nothing.
    #[inline]
    pub(crate) fn lacks_ids(&self, id: ResponseId) -> bool {
        match &self.source {
            Some(source) => source.id != Some(id),
            None => self.document().errors().iter().any(|error| error.id().is_none()),
        }
    }

    /// Gives an id to each error that has none.
    #[inline]
    pub(crate) fn give_ids(&mut self, id: ResponseId) {
        match &mut self.source {
            Some(source) => {
                source.id = Some(id);
                // One that was built before lacks the id.
                self.document.take();
            }
            None => self.change(|document| give_ids(document, id)),
        }
    }
}

impl DerivedValue {
    pub(crate) fn error(&self) -> &dyn JsonApiError {
        self.value.error()
    }

    fn to_document(&self) -> ErrorDocument {
        let mut document = bare_document(self.error());
        document.set_origin(kept_cause(Arc::clone(&self.value)));
        if let Some(id) = self.id {
            give_ids(&mut document, id);
        }
        document
    }
}

fn give_ids(document: &mut ErrorDocument, id: ResponseId) {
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
