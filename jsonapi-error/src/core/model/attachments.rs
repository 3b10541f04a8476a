//! What travels with a document and is no part of its JSON: response headers, and causes for the log.
//!
//! One cause is special. The *origin* is the error value that the document was made from. When
//! another error wraps the document, that one becomes the origin, and the old one is dropped unless
//! someone calls [`Attachments::keep_origin`] first. So a list of a thousand 4xx errors does not
//! carry a thousand causes.

use std::panic::Location;
use std::sync::LazyLock;

use http::header::{HeaderMap, SET_COOKIE};

use crate::core::cause::Cause;

pub(crate) static NO_HEADERS: LazyLock<HeaderMap> = LazyLock::new(HeaderMap::new);

#[derive(Clone, Debug, Default)]
pub(crate) struct Attachments {
    origin: Option<Cause>,
    /// Boxed, since most documents have none of these.
    rare: Option<Box<RareAttachments>>,
}

#[derive(Clone, Debug, Default)]
struct RareAttachments {
    headers: HeaderMap,
    other_causes: Vec<Cause>,
    /// The place in the user's code where the error became a response.
    location: Option<&'static Location<'static>>,
}

impl Attachments {
    pub(crate) fn headers(&self) -> &HeaderMap {
        self.rare.as_ref().map_or(&NO_HEADERS, |rare| &rare.headers)
    }

    pub(crate) fn headers_mut(&mut self) -> &mut HeaderMap {
        &mut self.rare.get_or_insert_default().headers
    }

    /// The origin first.
    pub(crate) fn causes(&self) -> impl Iterator<Item = &Cause> {
        self.origin.iter().chain(self.rare.iter().flat_map(|rare| &rare.other_causes))
    }

    pub(crate) fn add_cause(&mut self, cause: Cause) {
        self.rare.get_or_insert_default().other_causes.push(cause);
    }

    /// The causes that are here already come from values inside the new origin.
    pub(super) fn replace_origin(&mut self, mut origin: Cause) {
        if self.rare.as_ref().is_some_and(|rare| !rare.other_causes.is_empty()) {
            origin.set_holds_next();
        }
        self.origin = Some(origin);
    }

    /// Makes the origin the first of the other causes, which are never dropped.
    pub(crate) fn keep_origin(&mut self) {
        if let Some(origin) = self.origin.take() {
            self.rare.get_or_insert_default().other_causes.insert(0, origin);
        }
    }

    /// For a cause that would be logged twice, since it is the `source()` of a wrapping error.
    pub(crate) fn drop_first_cause(&mut self) {
        if let (None, Some(rare)) = (self.origin.take(), &mut self.rare) {
            rare.other_causes.drain(..rare.other_causes.len().min(1));
        }
    }

    pub(crate) fn location(&self) -> Option<&'static Location<'static>> {
        self.rare.as_ref()?.location
    }

    /// The first place that is set stays, since it is the nearest to the failure.
    pub(crate) fn set_location_once(&mut self, location: &'static Location<'static>) {
        self.rare.get_or_insert_default().location.get_or_insert(location);
    }

    /// Takes over the headers and causes of `other`. Its origin and its location are taken only
    /// `with_origin`.
    pub(crate) fn append(&mut self, other: Self, with_origin: bool) {
        if let Some(origin) = other.origin.filter(|_| with_origin) {
            self.add_cause(origin);
        }
        let Some(other) = other.rare else { return };
        let own = self.rare.get_or_insert_default();
        merge_headers(&mut own.headers, &other.headers);
        own.other_causes.extend(other.other_causes);
        own.location = own.location.or(other.location.filter(|_| with_origin));
    }
}

/// Adds each header whose name `own` lacks, and each cookie that it does not set already.
fn merge_headers(own: &mut HeaderMap, others: &HeaderMap) {
    for name in others.keys() {
        let is_cookie = name == SET_COOKIE;
        if !is_cookie && own.contains_key(name) {
            continue;
        }
        for value in others.get_all(name) {
            if !is_cookie || !own.get_all(name).iter().any(|known| known == value) {
                // A full map refuses the header, where `append` would panic.
                _ = own.try_append(name, value.clone());
            }
        }
    }
}
