//! JSON text is UTF-8 (RFC 8259, section 8.1). This names what it is when it is not.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NotUtf8 {
    Utf16,
    Utf32,
    Gzip,
    Invalid { line: usize, column: usize },
}

/// The text, without its byte-order mark if it has one.
#[inline]
pub(crate) fn decode(bytes: &[u8]) -> Result<&str, NotUtf8> {
    match bytes {
        // JSON starts with an ASCII character, so without a mark the zero bytes tell.
        [0xFF, 0xFE, 0, 0, ..]
        | [0, 0, 0xFE, 0xFF, ..]
        | [1..=0x7F, 0, 0, 0, ..]
        | [0, 0, 0, 1..=0x7F, ..] => Err(NotUtf8::Utf32),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => {
            Err(NotUtf8::Utf16)
        }
        [0x1F, 0x8B, ..] => Err(NotUtf8::Gzip),
        [0xEF, 0xBB, 0xBF, text @ ..] | text => std::str::from_utf8(text).map_err(|error| {
            let valid = text.get(..error.valid_up_to()).unwrap_or_default();
            let mut lines = valid.rsplit(|&byte| byte == b'\n');
            let column = lines.next().map_or(0, <[u8]>::len) + 1;
            NotUtf8::Invalid { line: lines.count() + 1, column }
        }),
    }
}

/// Completes "the body is …".
impl fmt::Display for NotUtf8 {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Utf16 => f.write_str("UTF-16, and JSON must be UTF-8"),
            Self::Utf32 => f.write_str("UTF-32, and JSON must be UTF-8"),
            Self::Gzip => f.write_str("compressed with gzip, and not UTF-8 text"),
            Self::Invalid { line, column } => {
                write!(f, "not valid UTF-8 at line {line}, column {column}")
            }
        }
    }
}
