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
pub(crate) enum Escaping {
    None,
    Pointer,
    Link,
    Header { in_quotes: bool },
}

/// A template and its values.
#[derive(Clone, Copy)]
pub(crate) struct FilledTemplate<'a> {
    template: Template,
    args: &'a [Arg<'a>],
    escaping: Escaping,
}

impl<'a> FilledTemplate<'a> {
    pub(super) fn new(template: Template, args: &'a [Arg<'a>], escaping: Escaping) -> Self {
        Self { template, args, escaping }
    }

    /// `None` if a value is absent, or its `Display` fails.
    pub(crate) fn to_text(self) -> Option<Text> {
        if let [fixed] = self.template {
            return Some(Cow::Borrowed(fixed));
        }
        // Room for the values spares most templates a second allocation.
        let mut text = String::with_capacity(64);
        self.write_to(&mut text).ok().map(|()| Cow::Owned(text))
    }

    #[inline]
    pub(crate) fn write_to(self, text: &mut impl Write) -> fmt::Result {
        let (last, pieces) = self.template.split_last().ok_or(fmt::Error)?;
        let mut filler = Filler { text, escaping: self.escaping };
        for (piece, arg) in pieces.iter().zip(self.args) {
            filler.push_fixed(piece)?;
            match arg {
                Arg::Str(value) => filler.write_str(value)?,
                Arg::Text(value) => write!(filler, "{value}")?,
                _ => return Err(fmt::Error),
            }
        }
        filler.text.write_str(last)
    }
}

/// Limits a width or a precision that comes from a field, since `format_args!` panics on a large
/// one.
#[must_use]
pub fn count(requested: usize) -> usize {
    requested.min(usize::from(u16::MAX - 1))
}

/// Writes a template. Its fixed pieces go through `push_fixed`, and its values through `write_str`,
/// which escapes them.
struct Filler<'a, W> {
    text: &'a mut W,
    escaping: Escaping,
}

impl<W: Write> Filler<'_, W> {
    /// In a header, this also tracks whether the next value will stand between quotes.
    fn push_fixed(&mut self, fixed: &str) -> fmt::Result {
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
        self.text.write_str(fixed)
    }
}

impl<W: Write> Write for Filler<'_, W> {
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "the `match` is then decided while compiling")]
    fn write_str(&mut self, value: &str) -> fmt::Result {
        match self.escaping {
            Escaping::None => self.text.write_str(value),
            Escaping::Pointer => pointer::write_token(self.text, value),
            Escaping::Link => write!(self.text, "{}", uri::value(value)),
            Escaping::Header { in_quotes } => value.chars().try_for_each(|character| {
                if in_quotes && matches!(character, '"' | '\\') {
                    self.text.write_char('\\')?;
                }
                self.text.write_char(if character.is_control() { ' ' } else { character })
            }),
        }
    }
}
