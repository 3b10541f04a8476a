//! Collects the errors of a bad body or query into one document.

use crate::core::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::response::context;
use crate::core::write::capped::DEFAULT_MAX_ERRORS;

/// How many faults to look for. It is one more than a response can hold, to tell whether there are
/// more.
pub(super) fn max_faults() -> usize {
    let cap = context::handler_defaults(|it| it.max_errors).flatten().unwrap_or(DEFAULT_MAX_ERRORS);
    cap.max(1).saturating_add(1)
}

/// Each error may come with a message from the application's `Deserialize`, which goes to the log.
/// `is_cut_short` if the search ended early, which `meta.moreErrors` tells the client.
pub(super) fn collect(
    errors: impl Iterator<Item = (ErrorDocument, Option<String>)>,
    is_cut_short: bool,
) -> ErrorDocument {
    let mut answer = ErrorDocument::new();
    for (error, message) in errors.take(max_faults()) {
        answer.append(error);
        if let Some(message) = message {
            answer.causes_mut().push(Cause::from_message(message));
        }
    }
    if is_cut_short || answer.errors().len() == max_faults() {
        answer = answer.with_meta("moreErrors", true);
    }
    answer
}
