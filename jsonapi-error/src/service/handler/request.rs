//! The request, as predicates and hooks see it.

use http::{HeaderMap, Method, Uri};

/// The head of a request, as an [`ErrorHandler`](crate::ErrorHandler)'s hooks see it.
///
/// These are `http` 1 types in every framework.
///
/// ```
/// use jsonapi_error::{ErrorHandler, RequestInfo};
///
/// fn wants_html(request: &RequestInfo<'_>) -> bool {
///     request.headers().get("accept").is_some_and(|it| it.as_bytes().starts_with(b"text/html"))
/// }
///
/// let handler = ErrorHandler::new().when(|request| !wants_html(request));
/// ```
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
