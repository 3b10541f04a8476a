//! Errors that a type can give, and that no entry of its catalog lists.
//!
//! Only OpenAPI shows them, in the response `default`. Apart from a 413, they stay out of the
//! responses for single statuses, so that a client can still handle every code of those.

use http::StatusCode;

use super::CatalogEntry;

/// The one status whose own response has a converted error too. Middleware that limits a body
/// sends a plain 413 before an extractor can give its own, which has a code.
pub(super) const ALSO_CONVERTED: StatusCode = StatusCode::PAYLOAD_TOO_LARGE;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Unlisted {
    /// What `ErrorHandler` makes of a plain answer, such as a timeout's. It has no code.
    has_converted: bool,
    /// The errors of a value that can hold any, such as an `ErrorResponse`.
    has_unknown: bool,
}

impl Unlisted {
    pub(crate) const CONVERTED: Self = Self { has_converted: true, has_unknown: false };
    pub(crate) const UNKNOWN: Self = Self { has_converted: false, has_unknown: true };

    #[inline]
    pub(super) fn and(self, other: Self) -> Self {
        Self {
            has_converted: self.has_converted || other.has_converted,
            has_unknown: self.has_unknown || other.has_unknown,
        }
    }

    /// Entries that stand for these errors in a response. `None` is the response `default`.
    #[inline]
    pub(super) fn entries_in(self, response: Option<StatusCode>) -> Vec<CatalogEntry> {
        let converted = match response {
            // It can have any status. This one is for the example.
            None => Some((StatusCode::REQUEST_TIMEOUT, "A general refusal, such as a timeout.")),
            Some(ALSO_CONVERTED) => Some((ALSO_CONVERTED, "The request is over a size limit.")),
            Some(_) => None,
        };
        let converted = converted.filter(|_| self.has_converted).map(|(status, description)| {
            CatalogEntry::new(status).with_description(description).fully_known()
        });
        let unknown = (self.has_unknown && response.is_none())
            .then(|| CatalogEntry::default().with_description("An error that is not listed here."));
        converted.into_iter().chain(unknown).collect()
    }
}
