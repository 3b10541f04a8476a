//! Lets the application send its own message for a value that it refuses.

use std::cell::Cell;
use std::fmt::{self, Display};

use super::wording::text_of;

/// A message from your `TryFrom` or `Deserialize` that the client may see.
///
/// The extractors send it as the error's `detail`. Any other message may repeat
/// the value or name a type, and so goes only to the log.
///
/// ```
/// use jsonapi_error::ClientMessage;
///
/// #[derive(Debug)]
/// struct Slug(String);
///
/// // For `#[serde(try_from = "String")]`.
/// impl TryFrom<String> for Slug {
///     type Error = ClientMessage;
///
///     fn try_from(text: String) -> Result<Self, ClientMessage> {
///         if text.contains(' ') {
///             return Err(ClientMessage::new("A slug has no spaces."));
///         }
///         Ok(Self(text))
///     }
/// }
///
/// assert_eq!(Slug::try_from("a b".to_owned()).unwrap_err().to_string(), "A slug has no spaces.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClientMessage(String);

impl ClientMessage {
    /// A message that is sent as it is. In a `Deserialize`, pass it to `de::Error::custom`.
    pub fn new(message: impl Into<String>) -> Self {
        Self(message.into())
    }
}

thread_local! {
    /// The last `ClientMessage` that was formatted. serde hands over an error only as a `Display`,
    /// so this is how its type is recognised. A mark in the text would not do, since a client could
    /// forge it.
    static SHOWN: Cell<Option<String>> = const { Cell::new(None) };
}

impl Display for ClientMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        _ = SHOWN.try_with(|shown| shown.set(Some(self.0.clone())));
        f.write_str(&self.0)
    }
}

impl std::error::Error for ClientMessage {}

/// Formats an error from the application. Gives its whole text, and the `ClientMessage` in it, if
/// there is one.
pub(super) fn split(message: &dyn Display) -> (String, Option<String>) {
    SHOWN.take();
    (text_of(message), SHOWN.take().filter(|text| !text.is_empty()))
}
