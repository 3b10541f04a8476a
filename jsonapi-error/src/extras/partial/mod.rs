//! The JSON:API extension `partialsuccess`: data and errors in one response.
//!
//! A document cannot have both `data` and `errors`, so the extension puts the errors in
//! `meta.errors`, of the document or of one resource. A client asks for it in its `Accept` header.

mod read;
mod write;

use std::collections::BTreeMap;

use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::response::ErrorResponse;
use crate::syntax::header_list::{Header, elements, lines};

/// The name of the partial success extension, for `ErrorHandler::extension`.
pub const PARTIAL_SUCCESS: &str = "partialsuccess";

/// Resources, and the errors for those that failed.
///
/// | There are | The response is |
/// |---|---|
/// | No errors | An ordinary 200 |
/// | Errors and resources, and the client [asked for the extension](Self::with_accept) | A 200 with the errors in `meta.errors` |
/// | Errors, in any other case | The ordinary error response, with no data |
///
/// The errors of [an incomplete resource](Self::push_incomplete) count as errors here too. With a
/// framework's feature on, a handler can return this. `Serialize` always writes the body of the 200.
///
/// ```
/// use jsonapi_error::{ErrorObject, PartialSuccess};
/// use serde_json::json;
///
/// let results = [Ok(json!({"type": "articles", "id": "1"})), Err(ErrorObject::new(403))];
/// let outcome: PartialSuccess<_> = results.into_iter().collect();
///
/// let accept = ["application/vnd.api+json; ext=partialsuccess"];
/// assert_eq!(outcome.clone().with_accept(accept).into_http().status(), 200);
/// assert_eq!(outcome.into_http().status(), 403);
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct PartialSuccess<T> {
    data: Vec<T>,
    /// Whether `data` is written as one resource and not as a list. With none, as after reading
    /// `"data": null`, it is null. With several, it is a list all the same.
    is_single: bool,
    errors: ErrorDocument,
    /// By index into `data`. Only a resource with errors has an entry.
    resource_errors: BTreeMap<usize, ErrorDocument>,
    client_accepts_extension: bool,
}

impl<T> PartialSuccess<T> {
    /// An empty collection.
    pub fn new() -> Self {
        Self {
            data: Vec::new(),
            is_single: false,
            errors: ErrorDocument::new(),
            resource_errors: BTreeMap::new(),
            client_accepts_extension: false,
        }
    }

    /// One resource as the primary data, with `errors` in its own `meta`.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, PartialSuccess};
    ///
    /// let article = serde_json::json!({"type": "articles", "id": "1"});
    /// let outcome = PartialSuccess::single(article, ErrorObject::new(404).with_code("no_image"));
    /// assert_eq!(serde_json::json!(outcome)["data"]["meta"]["errors"][0]["code"], "no_image");
    /// ```
    pub fn single(resource: T, errors: impl JsonApiError) -> Self {
        let mut single = Self { is_single: true, ..Self::new() };
        single.push_incomplete(resource, errors);
        single
    }

    /// Adds a resource, or the errors that stand in its place. Those can be any error, or an
    /// [`ErrorResponse`]. Their response headers are sent only if the outcome is an error response.
    pub fn push(&mut self, result: Result<T, impl Into<ErrorResponse>>) {
        match result {
            Ok(resource) => self.data.push(resource),
            Err(error) => self.errors.append(ErrorDocument::from(error.into())),
        }
    }

    /// Adds a resource that lacks something, with `errors` in its own `meta`. That can be one error,
    /// or a list of any length.
    ///
    /// ```
    /// use jsonapi_error::{ErrorObject, PartialSuccess};
    ///
    /// let mut articles = PartialSuccess::new();
    /// let article = serde_json::json!({"type": "articles", "id": "1"});
    /// articles.push_incomplete(article, ErrorObject::new(404).with_code("no_image"));
    /// assert_eq!(serde_json::json!(articles)["data"][0]["meta"]["errors"][0]["code"], "no_image");
    /// ```
    pub fn push_incomplete(&mut self, resource: T, errors: impl JsonApiError) {
        let errors: ErrorDocument = [errors].into_iter().collect();
        if !errors.is_empty() {
            self.resource_errors.insert(self.data.len(), errors);
        }
        self.data.push(resource);
    }

    /// Takes the lines of the request's `Accept` header, to see whether the
    /// client asked for `ext=partialsuccess`.
    ///
    /// ```
    /// use jsonapi_error::PartialSuccess;
    /// use jsonapi_error::http::{HeaderMap, header::ACCEPT};
    ///
    /// fn answer<T>(outcome: PartialSuccess<T>, request_headers: &HeaderMap) -> PartialSuccess<T> {
    ///     outcome.with_accept(request_headers.get_all(ACCEPT))
    /// }
    /// ```
    pub fn with_accept(mut self, accept: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        self.client_accepts_extension =
            lines(accept).iter().flat_map(|line| elements(line)).any(|media_type| {
                media_type.is_jsonapi()
                    && media_type.weight() > 0
                    && media_type.unsupported_parameter(Header::Accept).is_none()
                    && media_type.extensions().iter().any(|name| name == PARTIAL_SUCCESS)
            });
        self
    }

    /// The resources.
    #[must_use]
    pub fn data(&self) -> &[T] {
        &self.data
    }

    /// The resources, without the errors.
    #[must_use]
    pub fn into_data(self) -> Vec<T> {
        self.data
    }

    /// The errors in the top-level `meta`. After [`from_slice`](Self::from_slice), this also has
    /// the other `meta`, the `links` and the `jsonapi` of the body.
    pub fn errors(&self) -> &ErrorDocument {
        &self.errors
    }

    /// The errors in the `meta` of the resource at `index` of [`data`](Self::data).
    #[must_use]
    pub fn resource_errors(&self, index: usize) -> Option<&ErrorDocument> {
        self.resource_errors.get(&index)
    }

    /// Whether there are no errors, at the top or in any resource.
    #[must_use]
    pub fn is_complete(&self) -> bool {
        self.errors.is_empty() && self.resource_errors.is_empty()
    }
}

impl<T> Default for PartialSuccess<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T, E: Into<ErrorResponse>> Extend<Result<T, E>> for PartialSuccess<T> {
    fn extend<I: IntoIterator<Item = Result<T, E>>>(&mut self, results: I) {
        results.into_iter().for_each(|result| self.push(result));
    }
}

impl<T, E: Into<ErrorResponse>> FromIterator<Result<T, E>> for PartialSuccess<T> {
    fn from_iter<I: IntoIterator<Item = Result<T, E>>>(results: I) -> Self {
        let mut outcome = Self::new();
        outcome.extend(results);
        outcome
    }
}
