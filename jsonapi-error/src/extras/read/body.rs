//! The body of a received response as a text, and what is kept of it if it gives no errors.

use std::borrow::Cow;

use http::header::CONTENT_TYPE;
use http::response::Parts;

use super::{MAX_BYTES, ReadError, ReadErrorKind, charset};
use crate::syntax::encoding::NotUtf8;
use crate::syntax::header_list::Element;

/// How much of the body `received_text` has.
const KEPT_BYTES: usize = 4 * 1024;

/// How much of a plain text the cause has, which goes to the log.
const QUOTED_BYTES: usize = 512;

pub(super) struct Body<'a> {
    bytes: &'a [u8],
    text: Cow<'a, str>,
    is_declared_plain: bool,
}

impl<'a> Body<'a> {
    #[inline]
    pub(super) fn new(head: &Parts, bytes: &'a [u8]) -> Self {
        let header =
            head.headers.get(CONTENT_TYPE).map(|it| String::from_utf8_lossy(it.as_bytes()));
        let media_type = Element::parse(header.as_deref().unwrap_or_default());
        // A body that is too large is not read, so there is no need to decode all of it.
        let text = charset::decode(bytes.get(..MAX_BYTES).unwrap_or(bytes), media_type);
        Self { bytes, text, is_declared_plain: media_type.is("text/plain") }
    }

    /// Gives the text to `read`, unless the body is too large, or is UTF-16, UTF-32 or gzip.
    pub(super) fn read<T>(&self, read: fn(&str) -> Result<T, ReadError>) -> Result<T, ReadError> {
        match super::text_of(self.bytes) {
            Ok(_) | Err(ReadErrorKind::Encoding(NotUtf8::Invalid { .. })) => read(&self.text),
            Err(other) => Err(other.into()),
        }
    }

    /// `None` for an empty body.
    #[inline]
    pub(super) fn start(&self) -> Option<String> {
        (!self.text.is_empty()).then(|| start_of(&self.text, KEPT_BYTES).to_owned())
    }

    /// The start of a plain text or of a JSON string, in quotes and with control characters escaped.
    /// A body is plain if its media type says so, or if it begins as neither markup nor JSON does.
    #[inline]
    pub(super) fn quotation(&self) -> Option<String> {
        let json_string = match self.read(|text| Ok(serde_json::from_str::<String>(text).ok())) {
            Err(ReadError(ReadErrorKind::Encoding(_))) => return None,
            outcome => outcome.ok().flatten(),
        };
        let is_plain =
            self.is_declared_plain || !self.text.trim_start().starts_with(['<', '{', '[']);
        let text = json_string.as_deref().unwrap_or(&self.text).trim();
        let start = start_of(text, QUOTED_BYTES);
        let ellipsis = if start.len() < text.len() { "…" } else { "" };
        (is_plain && !text.is_empty()).then(|| format!("{start:?}{ellipsis}"))
    }
}

/// As many whole characters as fit in `bytes`.
#[inline]
fn start_of(text: &str, bytes: usize) -> &str {
    (0..=bytes).rev().find_map(|end| text.get(..end.min(text.len()))).unwrap_or_default()
}
