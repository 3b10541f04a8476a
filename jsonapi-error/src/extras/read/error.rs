use std::error::Error;
use std::fmt;

use super::MAX_BYTES;
use crate::syntax::encoding::NotUtf8;

/// Why a document could not be read. Its `Display` names the cause.
#[derive(Debug)]
pub struct ReadError(Reason);

#[derive(Debug)]
pub(crate) enum Reason {
    TooLarge,
    /// A small map of fields can stand for a huge list of pointers.
    PointersTooLarge,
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

impl From<Reason> for ReadError {
    #[inline]
    fn from(reason: Reason) -> Self {
        Self(reason)
    }
}

impl fmt::Display for ReadError {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LIMIT: usize = MAX_BYTES / (1024 * 1024);
        match &self.0 {
            Reason::TooLarge => write!(f, "the document is over the limit of {LIMIT} MiB"),
            Reason::PointersTooLarge => {
                write!(
                    f,
                    "the pointers for the document's fields are over the limit of {LIMIT} MiB"
                )
            }
            Reason::Encoding(encoding) => write!(f, "the document is {encoding}"),
            Reason::Syntax(error) => write!(f, "the document is not JSON: {error}"),
            Reason::NotAnObject => f.write_str("the document is not a JSON object"),
            Reason::NoErrors => f.write_str("the document has no errors"),
            Reason::NoDataOrErrors => f.write_str("the document has neither data nor errors"),
            Reason::Resource { index, error } => {
                write!(f, "resource {index} does not fit: {error}")
            }
        }
    }
}

impl Error for ReadError {}
