//! Fills a template such as `"/data/attributes/{field}"` with the values of one error.
//!
//! The derive has split it at its placeholders. Each value is escaped for where the text will
//! stand, so the field `a/b` gives `/data/attributes/a~1b`.

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::data::{Arg, Template};
use crate::core::model::text::Text;
use crate::core::model::{pointer, uri};

/// How values are escaped, which depends on where the text will stand.
#[derive(Clone, Copy)]
pub(super) enum Escaping {
    None,
    Pointer,
    Link,
    Header { in_quotes: bool },
}

/// Returns `None` if a value is absent, or its `Display` fails.
pub(super) fn fill(template: Template, args: &[Arg<'_>], escaping: Escaping) -> Option<Text> {
    let (last, pieces) = template.split_last()?;
    if pieces.is_empty() {
        return Some(Cow::Borrowed(last));
    }
    // Room for the values spares most templates a second allocation.
    let mut filler = Filler { text: String::with_capacity(64), escaping };
    for (piece, arg) in pieces.iter().zip(args) {
        filler.push_fixed(piece);
        match arg {
            Arg::Str(value) => filler.write_str(value).ok()?,
            Arg::Text(value) => write!(filler, "{value}").ok()?,
            _ => return None,
        }
    }
    filler.text.push_str(last);
    Some(Cow::Owned(filler.text))
}

/// Limits a width or a precision that comes from a field, since `format_args!` panics on a large
/// one.
#[must_use]
pub fn count(requested: usize) -> usize {
    requested.min(usize::from(u16::MAX - 1))
}

/// Writes a template. Its fixed pieces go through `push_fixed`, and its values through `write_str`,
/// which escapes them.
struct Filler {
    text: String,
    escaping: Escaping,
}

impl Filler {
    /// In a header, this also tracks whether the next value will stand between quotes.
    fn push_fixed(&mut self, fixed: &str) {
        if let Escaping::Header { in_quotes } = &mut self.escaping {
            let mut bytes = fixed.bytes();
            while let Some(byte) = bytes.next() {
                match byte {
                    b'"' => *in_quotes = !*in_quotes,
                    b'\\' if *in_quotes => _ = bytes.next(),
                    _ => {}
                }
            }
        }
        self.text.push_str(fixed);
    }
}

impl Write for Filler {
    fn write_str(&mut self, value: &str) -> fmt::Result {
        match self.escaping {
            Escaping::None => self.text.push_str(value),
            Escaping::Pointer => pointer::push_token(&mut self.text, value),
            Escaping::Link => write!(self.text, "{}", uri::value(value))?,
            Escaping::Header { in_quotes } => {
                for character in value.chars() {
                    if in_quotes && matches!(character, '"' | '\\') {
                        self.text.push('\\');
                    }
                    self.text.push(if character.is_control() { ' ' } else { character });
                }
            }
        }
        Ok(())
    }
}
