//! Why a document could not be read.

use std::error::Error;
use std::fmt;

use super::MAX_BYTES;
use crate::syntax::encoding::NotUtf8;

/// Why a document could not be read. Its `Display` names the cause.
///
/// ```
/// use jsonapi_error::ErrorDocument;
///
/// let error = ErrorDocument::from_slice(br#"{"data": []}"#).unwrap_err();
/// assert_eq!(error.to_string(), "the document has no errors");
/// ```
#[derive(Debug)]
pub struct ReadError(pub(super) ReadErrorKind);

#[derive(Debug)]
pub(crate) enum ReadErrorKind {
    TooLarge,
    /// A small map of fields can stand for a huge list of pointers.
    PointersTooLarge,
    ListTooLarge,
    Encoding(NotUtf8),
    Syntax(serde_json::Error),
    NotAnObject,
    NoErrors,
    NoDataOrErrors,
    Resource {
        index: usize,
        error: serde_json::Error,
    },
}

impl From<ReadErrorKind> for ReadError {
    fn from(reason: ReadErrorKind) -> Self {
        Self(reason)
    }
}

impl fmt::Display for ReadError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LIMIT: usize = MAX_BYTES / (1024 * 1024);
        match &self.0 {
            ReadErrorKind::TooLarge => write!(f, "the document is over the limit of {LIMIT} MiB"),
            ReadErrorKind::PointersTooLarge => {
                write!(
                    f,
                    "the pointers for the document's fields are over the limit of {LIMIT} MiB"
                )
            }
            ReadErrorKind::ListTooLarge => {
                write!(f, "the errors of the listed documents are over the limit of {LIMIT} MiB")
            }
            ReadErrorKind::Encoding(encoding) => write!(f, "the document is {encoding}"),
            ReadErrorKind::Syntax(error) => write!(f, "the document is not JSON: {error}"),
            ReadErrorKind::NotAnObject => f.write_str("the document is not a JSON object"),
            ReadErrorKind::NoErrors => f.write_str("the document has no errors"),
            ReadErrorKind::NoDataOrErrors => {
                f.write_str("the document has neither data nor errors")
            }
            ReadErrorKind::Resource { index, error } => {
                write!(f, "resource {index} does not fit: {error}")
            }
        }
    }
}

impl Error for ReadError {}
