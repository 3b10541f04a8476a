//! The field `error`, which Sentry and OpenTelemetry report as an exception.

use super::causes::Link;
use super::line;
use crate::core::cause::MAX_CHAIN_LENGTH;
use crate::core::cause::budget::{Budget, TRUNCATED};
use crate::core::cause::snapshot::Snapshot;

/// Subscribers print this field as it is and follow its sources, so it is an escaped and finite copy.
/// It has no contexts, since Sentry would group by those.
pub(super) fn from_chain(chain: &[Link<'_>]) -> Option<Snapshot> {
    let (mut copies, mut budget) = (Vec::new(), Budget::new());
    for link in chain.iter().filter(|link| !link.is_context).take(MAX_CHAIN_LENGTH) {
        let message = line::escape(&link.message, &mut budget);
        copies.push(Snapshot { message, debug: Some(type_name(link)), ..Snapshot::default() });
    }
    Snapshot::from_chain(copies)
}

/// Sentry reads an exception's type from `Debug`, and groups by it. This is the name that starts a
/// derived `{:#?}`. If the text starts with anything else, or with the message, it is `Error`.
fn type_name(link: &Link<'_>) -> String {
    let debug =
        Budget::for_type_name().format(format_args!("{:#?}", link.error)).unwrap_or_default();
    let debug = debug.trim_end_matches(TRUNCATED);
    let fields =
        debug.trim_start_matches(|character: char| character.is_alphanumeric() || character == '_');
    let is_derived = fields.is_empty() || fields.starts_with('(') || fields.starts_with(" {");
    let is_message =
        link.message.starts_with(debug) || debug.starts_with(&format!("{}\n", link.message));
    match debug.strip_suffix(fields) {
        Some(name) if is_derived && !is_message && name.starts_with(char::is_uppercase) => {
            name.to_owned()
        }
        _ => "Error".to_owned(),
    }
}
