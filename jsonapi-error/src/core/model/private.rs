//! What travels with a document and is no part of its JSON.

use std::panic::Location;
use std::sync::LazyLock;

use http::header::{HeaderMap, SET_COOKIE};

use super::cause::Cause;

pub(crate) static NO_HEADERS: LazyLock<HeaderMap> = LazyLock::new(HeaderMap::new);

#[derive(Clone, Debug, Default)]
pub(crate) struct Private {
    /// The value that the document was made from.
    origin: Option<Cause>,
    rare: Option<Box<Rare>>,
}

#[derive(Clone, Debug, Default)]
struct Rare {
    headers: HeaderMap,
    /// What the origin does not tell.
    causes: Vec<Cause>,
    location: Option<&'static Location<'static>>,
}

impl Private {
    pub(crate) fn headers(&self) -> &HeaderMap {
        self.rare.as_ref().map_or(&NO_HEADERS, |rare| &rare.headers)
    }

    pub(crate) fn headers_mut(&mut self) -> &mut HeaderMap {
        &mut self.rare.get_or_insert_default().headers
    }

    pub(crate) fn causes(&self) -> impl Iterator<Item = &Cause> {
        self.origin.iter().chain(self.rare.iter().flat_map(|rare| &rare.causes))
    }

    pub(crate) fn note(&mut self, cause: Cause) {
        self.rare.get_or_insert_default().causes.push(cause);
    }

    /// Puts `origin` in the place of the present one, which stays as a cause if `keeps_old`.
    pub(crate) fn replace_origin(&mut self, origin: Option<Cause>, keeps_old: bool) {
        if let Some(old) = std::mem::replace(&mut self.origin, origin).filter(|_| keeps_old) {
            self.rare.get_or_insert_default().causes.insert(0, old);
        }
    }

    /// For a document whose first cause is in the chain of the error that wraps it.
    pub(crate) fn drop_first_cause(&mut self) {
        if let (None, Some(rare)) = (self.origin.take(), &mut self.rare) {
            rare.causes.drain(..rare.causes.len().min(1));
        }
    }

    pub(crate) fn location(&self) -> Option<&'static Location<'static>> {
        self.rare.as_ref()?.location
    }

    /// The first place stays, since it is the nearest to the failure.
    pub(crate) fn locate(&mut self, location: &'static Location<'static>) {
        self.rare.get_or_insert_default().location.get_or_insert(location);
    }

    /// Headers are [merged](merge_headers). An origin that is not notable is dropped.
    #[inline]
    pub(crate) fn append(&mut self, other: Self, is_notable: bool) {
        if let Some(origin) = other.origin.filter(|_| is_notable) {
            self.note(origin);
        }
        let Some(other) = other.rare else { return };
        let own = self.rare.get_or_insert_default();
        merge_headers(&mut own.headers, &other.headers);
        own.causes.extend(other.causes);
        own.location = own.location.or(other.location.filter(|_| is_notable));
    }
}

/// Adds each header whose name `own` lacks, and each cookie that it does not set already.
#[inline]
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
