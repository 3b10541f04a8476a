//! Lets the application send its own message for a value that it refuses.

use std::fmt::{self, Display};

use jsonapi_error_search::mark_for_client;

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

impl Display for ClientMessage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        mark_for_client(&self.0);
        f.write_str(&self.0)
    }
}

impl std::error::Error for ClientMessage {}
