//! What travels with a document and is no part of its JSON: response headers, and causes for the log.

use std::panic::Location;
use std::sync::LazyLock;

use http::header::{HeaderMap, SET_COOKIE};

use crate::core::cause::Causes;

pub(crate) static NO_HEADERS: LazyLock<HeaderMap> = LazyLock::new(HeaderMap::new);

#[derive(Clone, Debug, Default)]
pub(crate) struct Attachments {
    pub(super) causes: Causes,
    /// Boxed, since most documents have none of these.
    rare: Option<Box<RareAttachments>>,
}

#[derive(Clone, Debug, Default)]
struct RareAttachments {
    headers: HeaderMap,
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

    pub(crate) fn location(&self) -> Option<&'static Location<'static>> {
        self.rare.as_ref()?.location
    }

    pub(crate) fn set_location(&mut self, location: &'static Location<'static>) {
        self.rare.get_or_insert_default().location = Some(location);
    }

    /// Takes over the headers and causes of `other`, and its location unless it `is_quiet`, as a 404 is.
    pub(crate) fn append(&mut self, other: Self, is_quiet: bool) {
        self.causes.append(other.causes, is_quiet);
        let Some(other) = other.rare else { return };
        let own = self.rare.get_or_insert_default();
        merge_headers(&mut own.headers, &other.headers);
        if own.location.is_none() && !is_quiet {
            own.location = other.location;
        }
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
