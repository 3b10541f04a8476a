//! Fills templates, so that a value stays text wherever it lands.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::slice;

use super::data::{Arg, Template};
use crate::core::model::text::Text;
use crate::core::model::{pointer, uri};

/// Room for the values, which spares most templates a second allocation.
const SPARE_CAPACITY: usize = 32;

pub(super) type Args<'a> = slice::Iter<'a, Arg<'a>>;

#[derive(Clone, Copy)]
pub(super) enum Context {
    Text,
    Pointer,
    Link,
    Header { in_quotes: bool },
}

/// `None` if a value's `Display` fails. The template's arguments are used up either way.
#[inline]
pub(super) fn fill(template: Template, context: Context, args: &mut Args<'_>) -> Option<Text> {
    match template {
        [fixed] => Some(Cow::Borrowed(fixed)),
        _ => fill_in_values(template, context, args).map(Cow::Owned),
    }
}

fn fill_in_values(template: Template, context: Context, args: &mut Args<'_>) -> Option<String> {
    let (last, pieces) = template.split_last()?;
    let length: usize = template.iter().map(|piece| piece.len()).sum();
    let mut filler = Filler { text: String::with_capacity(length + SPARE_CAPACITY), context };
    let mut is_whole = true;
    for piece in pieces {
        filler.push_fixed(piece);
        is_whole &= match args.next() {
            Some(Arg::Str(value)) => filler.write_str(value).is_ok(),
            Some(Arg::Text(value)) => write!(filler, "{value}").is_ok(),
            _ => false,
        };
    }
    filler.text.push_str(last);
    is_whole.then_some(filler.text)
}

/// A width or precision from a field. `format_args!` panics on a larger one.
#[must_use]
pub fn count(requested: usize) -> usize {
    requested.min(usize::from(u16::MAX - 1))
}

struct Filler {
    text: String,
    context: Context,
}

impl Filler {
    fn push_fixed(&mut self, fixed: &str) {
        self.text.push_str(fixed);
        if let Context::Header { in_quotes } = &mut self.context {
            let mut bytes = fixed.bytes();
            while let Some(byte) = bytes.next() {
                match byte {
                    b'"' => *in_quotes = !*in_quotes,
                    b'\\' if *in_quotes => _ = bytes.next(),
                    _ => {}
                }
            }
        }
    }
}

/// Takes the text of values.
impl Write for Filler {
    #[inline]
    fn write_str(&mut self, value: &str) -> fmt::Result {
        match self.context {
            Context::Text => self.text.push_str(value),
            Context::Pointer => pointer::push_escaped(&mut self.text, value),
            Context::Link => uri::push_value(&mut self.text, value),
            Context::Header { in_quotes } => {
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
