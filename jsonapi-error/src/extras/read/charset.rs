//! Makes a text of a received body, so that a stray byte does not lose all that the server said.

use std::borrow::Cow;

use crate::syntax::header_list::Element;

/// The names of ISO-8859-1 and windows-1252. Servers that declare the first often send the second,
/// which has letters in the place of some control codes, so browsers read both as that.
const WESTERN: [&str; 6] =
    ["iso-8859-1", "iso8859-1", "iso_8859-1", "latin1", "windows-1252", "cp1252"];

/// What windows-1252 has for the bytes from 0x80 to 0x9F. Each other byte is its own code point.
const FROM_0X80: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8D}', 'Ž', '\u{8F}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9D}', 'ž', 'Ÿ',
];

/// A body that is valid UTF-8 is read as UTF-8, whatever `media_type` declares, since many frameworks
/// declare ISO-8859-1 by default.
#[inline]
pub(super) fn decode<'a>(body: &'a [u8], media_type: Element<'_>) -> Cow<'a, str> {
    let body = body.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(body);
    let is_western = |name: Cow<'_, str>| WESTERN.iter().any(|it| it.eq_ignore_ascii_case(&name));
    match std::str::from_utf8(body) {
        Ok(text) => text.into(),
        Err(_) if media_type.charset().is_some_and(is_western) => {
            body.iter().copied().map(western_character).collect()
        }
        Err(_) => String::from_utf8_lossy(body),
    }
}

#[inline]
fn western_character(byte: u8) -> char {
    let special = byte.checked_sub(0x80).and_then(|index| FROM_0X80.get(usize::from(index)));
    special.copied().unwrap_or(char::from(byte))
}
