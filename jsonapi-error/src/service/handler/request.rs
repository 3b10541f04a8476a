//! What the handler knows of a request.

use std::sync::{Arc, OnceLock};

use bytes::Bytes;
use http::{HeaderMap, Method, Uri};

/// The head of a request, as an [`ErrorHandler`](crate::ErrorHandler)'s hooks see it.
///
/// These are `http` 1 types in every framework.
#[derive(Clone, Copy, Debug)]
pub struct RequestInfo<'a> {
    method: &'a Method,
    uri: &'a Uri,
    headers: &'a HeaderMap,
}

impl<'a> RequestInfo<'a> {
    pub(crate) fn new(method: &'a Method, uri: &'a Uri, headers: &'a HeaderMap) -> Self {
        Self { method, uri, headers }
    }

    /// The method.
    #[must_use]
    pub fn method(&self) -> &'a Method {
        self.method
    }

    /// The URI, with the path as the framework routes it.
    ///
    /// Inside a nested axum router, the path is whole only with the `axum` feature.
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
pub(crate) struct BodySlot(Arc<OnceLock<Bytes>>);

impl BodySlot {
    #[cfg(any(feature = "axum", feature = "actix-web"))]
    pub(crate) fn fill(&self, body: Bytes) {
        _ = self.0.set(body);
    }

    #[cfg(feature = "tower")]
    pub(crate) fn is_filled(&self) -> bool {
        self.0.get().is_some()
    }

    pub(crate) fn text(&self) -> Option<&str> {
        std::str::from_utf8(self.0.get()?).ok()
    }
}
