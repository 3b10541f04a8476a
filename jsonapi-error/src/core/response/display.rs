//! `ErrorResponse` and `ErrorDocument` as text, and as a `std::error::Error`.

use std::error::Error;
use std::fmt;

use http::StatusCode;

use super::ErrorResponse;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;

/// The code, title and detail of the first error, and how many errors follow it.
pub(super) fn summary(document: &ErrorDocument) -> String {
    let mut errors = document.errors().iter();
    let members = [ErrorObject::code, ErrorObject::title, ErrorObject::detail];
    let first = errors.next();
    let texts: Vec<&str> = members.iter().filter_map(|member| member(first?)).collect();
    match errors.len() {
        0 => texts.join(": "),
        others => format!("{} (and {others} more)", texts.join(": ")),
    }
}

fn describe(
    status: StatusCode,
    document: &ErrorDocument,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let (reason, summary) = (status.canonical_reason(), summary(document));
    write!(f, "{}", status.as_u16())?;
    if let Some(reason) = reason {
        write!(f, " {reason}")?;
    }
    if let Some(id) = document.errors().first().and_then(ErrorObject::id) {
        write!(f, " (id {id})")?;
    }
    if !summary.is_empty() && reason != Some(&summary) {
        write!(f, ": {summary}")?;
    }
    Ok(())
}

impl fmt::Debug for ErrorResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ErrorResponse")
            .field("status", &self.status())
            .field("errors", &self.document().errors())
            .field("causes", self.document().causes())
            .finish_non_exhaustive()
    }
}

impl fmt::Display for ErrorResponse {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(self.status(), self.document(), f)
    }
}

impl Error for ErrorResponse {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.document().causes().as_source()
    }
}

/// The status and the first error, and so nothing private.
impl fmt::Display for ErrorDocument {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        describe(self.status(), self, f)
    }
}

/// This lets a variant hold a document with `#[error(transparent)]` and `#[from]`. The source is as
/// for an [`ErrorResponse`].
impl Error for ErrorDocument {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.causes().as_source()
    }
}
