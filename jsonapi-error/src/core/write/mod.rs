//! The written forms of a document.

pub(crate) mod direct;
pub(crate) mod format;
mod google;
mod plain;
mod problem;
pub(crate) mod serialize;

use std::borrow::Cow;

use http::StatusCode;

use crate::core::model::document::ErrorDocument;
use crate::core::model::list::ErrorList;
use crate::core::model::meta::Meta;
use crate::core::model::object::ErrorObject;

/// The part of a document that one response carries.
pub(crate) struct Selection<'a> {
    pub(crate) document: &'a ErrorDocument,
    /// The first error apart, so that the usual single error needs no list.
    first: Option<&'a ErrorObject>,
    others: Vec<&'a ErrorObject>,
    omitted: usize,
}

impl<'a> Selection<'a> {
    #[inline]
    pub(crate) fn new(document: &'a ErrorDocument, max_errors: usize) -> Self {
        match document.errors() {
            [only] if !only.is_empty() => {
                Self { document, first: Some(only), others: Vec::new(), omitted: 0 }
            }
            _ => Self::among_several(document, max_errors),
        }
    }

    fn among_several(document: &'a ErrorDocument, max_errors: usize) -> Self {
        let mut errors = document.distinct_errors();
        Self {
            document,
            first: errors.next(),
            others: errors.by_ref().take(max_errors.saturating_sub(1)).collect(),
            omitted: errors.count(),
        }
    }

    pub(crate) fn errors(&self) -> impl Iterator<Item = &'a ErrorObject> + Clone {
        self.first.into_iter().chain(self.others.iter().copied())
    }

    fn has_top_level_members(&self) -> bool {
        self.omitted > 0 || self.document.has_rare_members()
    }

    /// The finished body, if this is a fixed error and nothing else.
    fn fixed_body(&self) -> Option<&'static [u8]> {
        match self.document.errors {
            ErrorList::Fixed(fixed) if !self.has_top_level_members() => Some(&fixed.body),
            _ => None,
        }
    }

    fn only(&self) -> Option<&'a ErrorObject> {
        self.first.filter(|_| self.others.is_empty())
    }

    /// The value of a member, if all the errors agree on it.
    fn shared(&self, member: impl Fn(&'a ErrorObject) -> Option<&'a str>) -> Option<&'a str> {
        member(self.first?).filter(|&value| self.errors().all(|error| member(error) == Some(value)))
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

/// For formats with a single text where JSON:API has two.
fn message(error: &ErrorObject) -> Option<&str> {
    error.detail().or(error.title())
}

/// For formats that require a text.
fn reason(status: StatusCode) -> &'static str {
    status.canonical_reason().unwrap_or("Error")
}
