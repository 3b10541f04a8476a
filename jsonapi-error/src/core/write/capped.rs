//! Applies the cap on the number of errors in a response.

use std::borrow::Cow;

use crate::core::model::document::ErrorDocument;
use crate::core::model::meta::Meta;
use crate::core::model::object::ErrorObject;

pub(crate) const DEFAULT_MAX_ERRORS: usize = 1000;

/// A document as one response carries it: without repeated errors, and with at most `max_errors`.
pub(crate) struct CappedDocument<'a> {
    pub(super) document: &'a ErrorDocument,
    errors: Vec<&'a ErrorObject>,
    omitted: usize,
}

impl<'a> CappedDocument<'a> {
    pub(crate) fn new(document: &'a ErrorDocument, max_errors: usize) -> Self {
        let mut all = document.distinct_errors();
        let errors = all.by_ref().take(max_errors.max(1)).collect();
        Self { document, errors, omitted: all.count() }
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &'a ErrorObject> + Clone {
        self.errors.iter().copied()
    }

    pub(super) fn only_error(&self) -> Option<&'a ErrorObject> {
        self.errors().next().filter(|_| self.errors.len() == 1)
    }

    /// The value of a member, if all the errors agree on it.
    pub(super) fn shared(
        &self,
        member: impl Fn(&'a ErrorObject) -> Option<&'a str>,
    ) -> Option<&'a str> {
        member(self.errors().next()?)
            .filter(|&value| self.errors().all(|error| member(error) == Some(value)))
    }

    /// A document with what is written and nothing else. It has no causes, no response headers, and
    /// none of the `extra` members of a document that was read.
    pub(crate) fn as_sent(&self) -> ErrorDocument {
        let errors = self.errors().map(|error| error.clone().with_extra(Meta::new()));
        let mut sent = ErrorDocument::with_errors(errors.collect());
        *sent.meta_mut() = self.meta().into_owned();
        for (&name, link) in self.document.links() {
            sent = sent.with_link(name, link.clone());
        }
        sent.with_jsonapi(self.document.jsonapi().cloned().unwrap_or_default())
    }

    /// The top-level `meta`, with the count of errors over the cap.
    pub(crate) fn meta(&self) -> Cow<'a, Meta> {
        const OMITTED: &str = "omittedErrors";
        let mut meta = Cow::Borrowed(self.document.meta());
        if self.omitted > 0 {
            // A document read from another service may have been capped there too.
            let earlier = meta.get(OMITTED).and_then(serde_json::Value::as_u64).unwrap_or(0);
            let omitted = earlier.saturating_add(self.omitted as u64);
            meta.to_mut().insert(OMITTED.to_owned(), omitted.into());
        }
        meta
    }
}
