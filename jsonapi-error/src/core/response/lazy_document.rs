//! The errors of a response: a derived value as it is, or a document.

use std::collections::HashSet;
use std::error::Error;
use std::sync::{Arc, OnceLock};

use http::{HeaderMap, StatusCode};

use super::id::Id;
use crate::core::as_cause::AsError;
use crate::core::error::{JsonApiError, build};
use crate::core::macro_support::filled::FilledVariant;
use crate::core::macro_support::visit::Described;
use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::model::level::Level;
use crate::core::model::object::ErrorObject;
use crate::core::write::direct;

/// While it has the value, the document is built only if someone asks for it.
#[derive(Clone)]
#[doc(hidden)]
pub struct LazyDocument {
    derived: Option<Derived>,
    document: OnceLock<ErrorDocument>,
}

/// A value that is one variant with plain fields.
#[derive(Clone)]
struct Derived {
    value: Arc<dyn Kept>,
    status: StatusCode,
    level: Option<Level>,
    id: Option<Id>,
}

pub(crate) trait Kept: Send + Sync {
    fn error(&self) -> &dyn JsonApiError;
    fn into_cause(self: Arc<Self>) -> Cause;
}

impl<T: JsonApiError + Error + Send + Sync + 'static> Kept for T {
    fn error(&self) -> &dyn JsonApiError {
        self
    }

    fn into_cause(self: Arc<Self>) -> Cause {
        Cause::from_shared(self)
    }
}

impl<T: JsonApiError + Send + Sync + 'static> Kept for AsError<T> {
    fn error(&self) -> &dyn JsonApiError {
        &self.0
    }

    fn into_cause(self: Arc<Self>) -> Cause {
        Cause::from_shared(self)
    }
}

impl From<ErrorDocument> for LazyDocument {
    fn from(document: ErrorDocument) -> Self {
        Self { derived: None, document: document.into() }
    }
}

impl LazyDocument {
    #[inline]
    pub(crate) fn keep(value: Arc<dyn Kept>) -> Self {
        let mut visited = None;
        let described = value.error().__describe(&mut |variant: FilledVariant<'_>| {
            visited = Some((variant.status(), variant.level()));
            Described::Visited
        });
        if let Some((status, level)) = visited {
            let derived = Some(Derived { value, status, level, id: None });
            return Self { derived, document: OnceLock::new() };
        }
        let mut document = described.into_document();
        document.set_origin(value.into_cause());
        document.into()
    }

    #[inline]
    pub(super) fn document(&self) -> &ErrorDocument {
        self.document.get_or_init(|| self.derived.as_ref().map(Derived::build).unwrap_or_default())
    }

    /// From here on, the document is what is written.
    pub(super) fn change<R>(&mut self, change: impl FnOnce(&mut ErrorDocument) -> R) -> R {
        let unbuilt =
            Self { derived: self.derived.take(), document: std::mem::take(&mut self.document) };
        let mut document = unbuilt.into_document();
        let outcome = change(&mut document);
        self.document = document.into();
        outcome
    }

    pub fn into_document(self) -> ErrorDocument {
        let built = self.document.into_inner();
        built.or_else(|| self.derived.as_ref().map(Derived::build)).unwrap_or_default()
    }

    /// `None` for a document.
    pub(super) fn derived_status(&self) -> Option<StatusCode> {
        self.derived.as_ref().map(|derived| derived.status)
    }

    #[inline]
    pub(super) fn level(&self, sent_as: StatusCode) -> Level {
        match &self.derived {
            Some(Derived { status, level, .. }) if *status == sent_as => {
                level.unwrap_or(Level::default_for(status.is_server_error()))
            }
            _ => self.document().level_if_sent_as(sent_as),
        }
    }

    /// Gives an id to each error that has none, and tells whether that may have changed any.
    #[inline]
    pub(super) fn identify(&mut self, id: Id) -> bool {
        if let Some(derived) = &mut self.derived {
            let is_new = derived.id.replace(id).is_none_or(|old| old.0 != id.0);
            if is_new {
                self.document.take();
            }
            return is_new;
        }
        let lacks_id = self.document().errors().iter().any(|error| error.id().is_none());
        if lacks_id {
            self.change(|document| identify(document, id));
        }
        lacks_id
    }

    /// `None` if the document has to be written.
    #[inline]
    pub(super) fn write_derived(&self, headers: &mut HeaderMap) -> Option<Vec<u8>> {
        let (derived, mut body) = (self.derived.as_ref()?, None);
        let id = derived.id.as_ref().map_or("", Id::as_str);
        derived.value.error().__describe(&mut |variant: FilledVariant<'_>| {
            body = direct::write(variant, id, headers);
            Described::Visited
        });
        body
    }
}

impl Derived {
    fn build(&self) -> ErrorDocument {
        let mut document = build(self.value.error());
        document.set_origin(Arc::clone(&self.value).into_cause());
        if let Some(id) = self.id {
            identify(&mut document, id);
        }
        document
    }
}

#[inline]
fn identify(document: &mut ErrorDocument, id: Id) {
    // Errors may have been added since others got their ids.
    let taken: HashSet<&str> = document.errors().iter().filter_map(ErrorObject::id).collect();
    let mut free = id.series().filter(|id| !taken.contains(&**id));
    // Repeats go first, since ids would make them differ.
    let identified = document.distinct_errors().cloned().map(|error| match error.id() {
        Some(_) => error,
        None => error.with_id(free.next().unwrap_or_default()),
    });
    *document.errors_mut() = identified.collect();
}
