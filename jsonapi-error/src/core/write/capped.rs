//! Applies the cap on the number of errors in a response.

use std::borrow::Cow;
use std::slice;

use crate::core::model::document::ErrorDocument;
use crate::core::model::meta::Meta;
use crate::core::model::object::ErrorObject;

pub(crate) const DEFAULT_MAX_ERRORS: usize = 1000;

/// A document as one response carries it: without repeated errors, and with at most `max_errors`.
pub(crate) struct CappedDocument<'a> {
    pub(super) document: &'a ErrorDocument,
    /// A copy only if the document has errors that are empty or repeated.
    errors: Cow<'a, [ErrorObject]>,
    omitted: usize,
}

impl<'a> CappedDocument<'a> {
    pub(crate) fn new(document: &'a ErrorDocument, max_errors: usize) -> Self {
        let (all, distinct) = (document.errors(), document.without_redundant_errors());
        let count = distinct.as_ref().map_or(all.len(), Vec::len);
        let sent = count.min(max_errors.max(1));
        let errors = match distinct {
            Some(distinct) => distinct.into_iter().take(sent).cloned().collect(),
            None => Cow::Borrowed(all.get(..sent).unwrap_or(all)),
        };
        Self { document, errors, omitted: count - sent }
    }

    pub(crate) fn errors(&self) -> slice::Iter<'_, ErrorObject> {
        self.errors.iter()
    }

    pub(super) fn only_error(&self) -> Option<&ErrorObject> {
        match &*self.errors {
            [only] => Some(only),
            _ => None,
        }
    }

    /// The value of a member, if all the errors agree on it.
    pub(super) fn shared(&self, member: fn(&ErrorObject) -> Option<&str>) -> Option<&str> {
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
