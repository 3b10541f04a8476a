//! A format that the service writes itself, and the choice between that and one of ours.

use std::fmt;
use std::sync::Arc;

use bytes::Bytes;
use http::{HeaderValue, Response, StatusCode};

use super::capped::CappedDocument;
use super::format::Format;
use super::{assemble, headers_of};
use crate::core::model::document::ErrorDocument;
use crate::syntax::header_list::Element;

/// The format in which a response is written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum AnyFormat {
    BuiltIn(Format),
    Own(Arc<OwnFormat>),
}

/// Gives `None` if it has failed, and has told the log why.
type Writer = dyn Fn(StatusCode, &ErrorDocument) -> Option<Bytes> + Send + Sync;

/// What `ErrorHandler::own_format` was given.
pub(crate) struct OwnFormat {
    pub(crate) content_type: HeaderValue,
    pub(crate) writer: Box<Writer>,
}

impl AnyFormat {
    pub(crate) const JSON_API: Self = Self::BuiltIn(Format::JsonApi);

    /// Without parameters, such as a `charset`.
    #[inline]
    pub(crate) fn media_type(&self) -> &str {
        match self {
            Self::BuiltIn(format) => format.media_type(),
            Self::Own(own) => Element::parse(own.content_type.to_str().unwrap_or_default()).name,
        }
    }
}

impl Default for AnyFormat {
    fn default() -> Self {
        Self::JSON_API
    }
}

impl OwnFormat {
    /// `None` if the writer has failed.
    pub(crate) fn response(
        &self,
        document: &ErrorDocument,
        status: StatusCode,
        max_errors: usize,
    ) -> Option<Response<Bytes>> {
        let sent = CappedDocument::new(document, max_errors).as_sent();
        let body = (self.writer)(status, &sent)?;
        Some(assemble(status, headers_of(document), self.content_type.clone(), body))
    }
}

/// Writers cannot be compared, so a format equals only itself.
impl PartialEq for OwnFormat {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl fmt::Debug for OwnFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.content_type.fmt(f)
    }
}
