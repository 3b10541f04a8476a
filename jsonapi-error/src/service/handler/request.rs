//! What the handler knows of a request.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, OnceLock};

use bytes::Bytes;
use http::{HeaderMap, Method, Uri};

use crate::extras::align::Token;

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

/// A request extension in which an extractor leaves the body that it read.
#[derive(Clone, Default)]
pub(crate) struct BodySlot(Arc<(OnceLock<ReadBody>, AtomicBool)>);

impl BodySlot {
    pub(crate) fn fill(&self, body: ReadBody) {
        _ = self.0.0.set(body);
    }

    pub(super) fn get(&self) -> Option<&ReadBody> {
        self.0.0.get()
    }

    /// Whether a handler has `form_pointers`, and so needs each absent field named.
    pub(crate) fn names_fields(&self) -> bool {
        self.0.1.load(Ordering::Relaxed)
    }

    pub(super) fn ask_for_fields(&self) {
        self.0.1.store(true, Ordering::Relaxed);
    }
}

pub(crate) struct ReadBody {
    text: Bytes,
    declared: Declarations,
    is_linkage: bool,
}

/// Tells what the type that read the body has for a name, in the value at a path.
pub(crate) type Declarations = fn(&[Token<'_>], &str) -> Declared;

#[derive(PartialEq)]
pub(crate) enum Declared {
    /// A field, as the client has to spell it.
    Field(String),
    /// A key of a map, or an index of a list.
    AnyName,
    /// The value is an enum, whose content is under the name of its variant.
    Variant,
    Nothing,
    /// It is none of a struct's own fields, and the struct has a `flatten` field.
    MaybeFlattened,
    /// The type does not say.
    Untold,
}

impl ReadBody {
    pub(crate) fn new(text: Bytes, declared: Declarations) -> Self {
        Self { text, declared, is_linkage: false }
    }

    pub(crate) fn with_linkage(self, is_linkage: bool) -> Self {
        Self { is_linkage, ..self }
    }

    pub(super) fn text(&self) -> &str {
        std::str::from_utf8(&self.text).unwrap_or_default()
    }

    pub(super) fn declared(&self, path: &[Token<'_>], name: &str) -> Declared {
        match (path, name) {
            ([data], "attributes") if self.is_linkage && data == "data" => Declared::Nothing,
            _ => (self.declared)(path, name),
        }
    }
}
