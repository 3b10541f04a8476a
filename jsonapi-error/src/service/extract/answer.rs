//! Makes one answer of a request's errors.

use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::core::response::context;
use crate::core::write::capped::DEFAULT_MAX_ERRORS;

/// One more than an answer holds, which shows that there were more.
pub(super) fn max_faults() -> usize {
    let cap = context::defaults().and_then(|it| it.max_errors).unwrap_or(DEFAULT_MAX_ERRORS);
    cap.max(1).saturating_add(1)
}

/// Each error comes with what the application said of it, for the log.
pub(super) fn of(
    errors: impl Iterator<Item = (ErrorDocument, Option<String>)>,
    is_cut_short: bool,
) -> ErrorDocument {
    let mut answer = ErrorDocument::new();
    for (error, message) in errors.take(max_faults()) {
        answer.append(error);
        if let Some(message) = message {
            answer.private_mut().note(Cause::from_message(message));
        }
    }
    if is_cut_short || answer.errors().len() == max_faults() {
        answer = answer.with_meta("moreErrors", true);
    }
    answer
}
