//! Tells a message that the application wants sent to the client from one that is for the log.

use std::cell::Cell;
use std::fmt::Display;

use super::wording::text_of;

thread_local! {
    /// The last message that was marked. serde hands over an error only as a `Display`, so this is
    /// how its type is recognised. A mark in the text would not do, since a client could forge it.
    static MARKED: Cell<Option<String>> = const { Cell::new(None) };
}

/// Call this from an error's `Display`. If a `Deserialize` fails with that error, the fault is a
/// `FaultKind::ClientMessage` with this text.
pub fn mark_for_client(message: &str) {
    _ = MARKED.try_with(|marked| marked.set(Some(message.to_owned())));
}

/// Formats an error from the application. Gives its whole text, and the message in it that is
/// marked for the client, if there is one.
pub(super) fn split(message: &dyn Display) -> (String, Option<String>) {
    MARKED.take();
    (text_of(message), MARKED.take().filter(|text| !text.is_empty()))
}
