//! Fills templates, so that a value stays text wherever it lands.

use std::borrow::Cow;
use std::fmt::{self, Write};

use super::data::{Arg, Template};
use crate::core::model::text::Text;
use crate::core::model::{pointer, uri};

/// Where a template's text will stand, which decides how its values are escaped.
#[derive(Clone, Copy)]
pub(crate) enum Place {
    Text,
    Pointer,
    Link,
    Header { in_quotes: bool },
}

/// A template and its values.
#[derive(Clone, Copy)]
pub(crate) struct FilledTemplate<'a> {
    template: Template,
    args: &'a [Arg<'a>],
    place: Place,
}

impl<'a> FilledTemplate<'a> {
    pub(super) fn new(template: Template, args: &'a [Arg<'a>], place: Place) -> Self {
        Self { template, args, place }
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
        let mut filler = Filler { text, place: self.place };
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

/// A width or precision from a field. `format_args!` panics on a larger one.
#[must_use]
pub fn count(requested: usize) -> usize {
    requested.min(usize::from(u16::MAX - 1))
}

struct Filler<'a, W> {
    text: &'a mut W,
    place: Place,
}

impl<W: Write> Filler<'_, W> {
    fn push_fixed(&mut self, fixed: &str) -> fmt::Result {
        if let Place::Header { in_quotes } = &mut self.place {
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

/// Takes the text of values.
impl<W: Write> Write for Filler<'_, W> {
    #[inline(always)]
    #[expect(clippy::inline_always, reason = "most templates then know their place")]
    fn write_str(&mut self, value: &str) -> fmt::Result {
        match self.place {
            Place::Text => self.text.write_str(value),
            Place::Pointer => pointer::write_token(self.text, value),
            Place::Link => write!(self.text, "{}", uri::value(value)),
            Place::Header { in_quotes } => value.chars().try_for_each(|character| {
                if in_quotes && matches!(character, '"' | '\\') {
                    self.text.write_char('\\')?;
                }
                self.text.write_char(if character.is_control() { ' ' } else { character })
            }),
        }
    }
}
