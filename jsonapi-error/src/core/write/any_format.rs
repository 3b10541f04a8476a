//! The format of one response: a built-in one, or one that the service writes itself.

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use http::{HeaderValue, StatusCode};

use super::capped::CappedDocument;
use super::format::Format;
use super::{content_type, google, json_api, plain, problem};
use crate::core::model::document::ErrorDocument;
use crate::syntax::header_list::Element;

#[derive(Clone)]
pub(crate) enum AnyFormat {
    /// The writer is a function pointer, so that a program links only the formats that it can ask for.
    BuiltIn(Format, BuiltInWriter),
    Own(Arc<OwnFormat>),
}

type BuiltInWriter = fn(StatusCode, &CappedDocument<'_>) -> Bytes;

/// Returns `None` if the writer has failed, after logging the reason.
type OwnWriter = dyn Fn(StatusCode, &CappedDocument<'_>) -> Option<Bytes> + Send + Sync;

/// What `ErrorHandler::own_format` was given.
pub(crate) struct OwnFormat {
    pub(crate) content_type: HeaderValue,
    pub(crate) writer: Box<OwnWriter>,
}

impl AnyFormat {
    pub(crate) const JSON_API: Self = Self::BuiltIn(Format::JsonApi, json_api::body);

    /// Without parameters, such as a `charset`.
    pub(crate) fn media_type(&self) -> &str {
        match self {
            Self::BuiltIn(format, _) => format.media_type(),
            Self::Own(own) => Element::parse(own.content_type.to_str().unwrap_or_default()).name,
        }
    }

    pub(super) fn content_type(&self, document: &ErrorDocument) -> HeaderValue {
        match self {
            Self::BuiltIn(Format::JsonApi, _) => content_type::json_api(document.jsonapi()),
            Self::BuiltIn(format, _) => HeaderValue::from_static(format.media_type()),
            Self::Own(own) => own.content_type.clone(),
        }
    }

    /// Returns `None` if the service's own writer has failed.
    pub(super) fn body(&self, status: StatusCode, capped: &CappedDocument<'_>) -> Option<Bytes> {
        match self {
            Self::BuiltIn(_, writer) => Some(writer(status, capped)),
            Self::Own(own) => (own.writer)(status, capped),
        }
    }
}

impl From<Format> for AnyFormat {
    fn from(format: Format) -> Self {
        let writer = match format {
            Format::JsonApi => json_api::body,
            Format::Problem => problem::body,
            Format::Google => google::body,
            Format::Plain => plain::body,
        };
        Self::BuiltIn(format, writer)
    }
}

impl Default for AnyFormat {
    fn default() -> Self {
        Self::JSON_API
    }
}

/// Writers cannot be compared, so a service's own format equals only itself.
impl PartialEq for AnyFormat {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::BuiltIn(left, _), Self::BuiltIn(right, _)) => left == right,
            (Self::Own(left), Self::Own(right)) => Arc::ptr_eq(left, right),
            _ => false,
        }
    }
}

impl fmt::Debug for AnyFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(format, _) => format.fmt(f),
            Self::Own(own) => own.content_type.fmt(f),
        }
    }
}
