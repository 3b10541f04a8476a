//! An `ErrorResponse` as text, and as a `std::error::Error`.

use std::error::Error;
use std::fmt;

use super::ErrorResponse;
use crate::core::model::object::ErrorObject;

impl ErrorResponse {
    /// The code, title and detail of the first error, and how many errors follow it.
    pub(super) fn summary(&self) -> String {
        let mut errors = self.document().errors().iter();
        let members = [ErrorObject::code, ErrorObject::title, ErrorObject::detail];
        let first = errors.next();
        let texts: Vec<&str> = members.iter().filter_map(|member| member(first?)).collect();
        match errors.len() {
            0 => texts.join(": "),
            others => format!("{} (and {others} more)", texts.join(": ")),
        }
    }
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
        let (status, summary) = (self.status(), self.summary());
        let reason = status.canonical_reason();
        write!(f, "{}", status.as_u16())?;
        if let Some(reason) = reason {
            write!(f, " {reason}")?;
        }
        if let Some(id) = self.document().errors().first().and_then(ErrorObject::id) {
            write!(f, " (id {id})")?;
        }
        if !summary.is_empty() && reason != Some(&summary) {
            write!(f, ": {summary}")?;
        }
        Ok(())
    }
}

impl Error for ErrorResponse {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.document().causes().as_source()
    }
}
