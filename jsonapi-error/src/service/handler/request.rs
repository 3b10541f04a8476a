//! What the handler knows of a request.

use std::sync::{Arc, OnceLock};

use bytes::Bytes;
use http::{HeaderMap, Method, Uri};

/// The head of a request, as an [`ErrorHandler`](crate::ErrorHandler)'s hooks see it.
///
/// These are `http` 1 types in every framework.
#[derive(Clone, Copy, Debug)]
pub struct RequestInfo<'a> {
    pub(crate) method: &'a Method,
    pub(crate) uri: &'a Uri,
    pub(crate) headers: &'a HeaderMap,
}

impl<'a> RequestInfo<'a> {
    /// The method.
    #[must_use]
    pub fn method(&self) -> &'a Method {
        self.method
    }

    /// The URI as the client sent it, even inside a nested router.
    #[must_use]
    pub fn uri(&self) -> &'a Uri {
        self.uri
    }

    /// The headers.
    #[must_use]
    pub fn headers(&self) -> &'a HeaderMap {
        self.headers
    }
}

/// A request extension in which the `Json` extractor leaves the body that it read.
#[derive(Clone, Debug, Default)]
pub(crate) struct BodySlot(pub(crate) Arc<OnceLock<Bytes>>);

impl BodySlot {
    pub(crate) fn text(&self) -> Option<&str> {
        std::str::from_utf8(self.0.get()?).ok()
    }
}
