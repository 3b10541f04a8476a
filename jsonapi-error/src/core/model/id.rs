//! The ids that lead from the errors of a response to its log event.

use std::collections::HashSet;

use super::document::ErrorDocument;
use super::object::ErrorObject;

/// The text of a random UUID. One is drawn for a response, and its errors' ids are made from it.
#[derive(Clone, Copy)]
pub(crate) struct ResponseId {
    pub(crate) ascii: [u8; 36],
}

impl ResponseId {
    fn as_str(&self) -> &str {
        std::str::from_utf8(&self.ascii).unwrap_or_default()
    }

    /// The UUID for the first error, and then the same with `-2`, `-3` and so on.
    pub(crate) fn error_ids(self) -> impl Iterator<Item = String> {
        (1..usize::MAX).map(move |number| match number {
            1 => self.as_str().to_owned(),
            _ => format!("{}-{number}", self.as_str()),
        })
    }

    /// Removes empty and repeated errors, and gives an id to every remaining error that has none.
    pub(crate) fn identify(self, document: &mut ErrorDocument) {
        // With ids, repeated errors would no longer be equal.
        if let Some(distinct) = document.without_redundant_errors() {
            *document.errors_mut() = distinct.into_iter().cloned().collect();
        }
        // A hook may have added errors after the others got their ids.
        let taken: HashSet<String> =
            document.errors().iter().filter_map(ErrorObject::id).map(str::to_owned).collect();
        let free_ids = self.error_ids().filter(|id| !taken.contains(id));
        let without_id = document.errors_mut().iter_mut().filter(|error| error.id().is_none());
        for (error, id) in without_id.zip(free_ids) {
            error.set_id(id.into());
        }
    }
}
