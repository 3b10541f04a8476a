//! The ids that lead from the errors of a response to its log event.

/// The text of a random UUID. One is drawn for a response, and its errors' ids are made from it.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct ResponseId {
    pub(crate) ascii: [u8; 36],
}

impl ResponseId {
    pub(crate) fn as_str(&self) -> &str {
        std::str::from_utf8(&self.ascii).unwrap_or_default()
    }

    /// The UUID for the first error, and then the same with `-2`, `-3` and so on.
    pub(crate) fn error_ids(self) -> impl Iterator<Item = String> {
        (1..usize::MAX).map(move |number| match number {
            1 => self.as_str().to_owned(),
            _ => format!("{}-{number}", self.as_str()),
        })
    }
}
