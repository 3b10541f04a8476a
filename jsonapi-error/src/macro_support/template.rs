//! Fills templates, so that a value stays text wherever it lands.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::slice;

use super::data::{Arg, Template};
use crate::model::text::Text;
use crate::model::{pointer, uri};

pub(super) const SLOT: char = '\0';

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
pub(super) fn fill(template: Template, context: Context, args: &mut Args<'_>) -> Option<Text> {
    let Some((mut fixed, mut rest)) = split_at_slot(template) else {
        return Some(Cow::Borrowed(template));
    };
    let text = String::with_capacity(template.len() + SPARE_CAPACITY);
    let mut filler = Filler { text, context };
    let mut is_whole = true;
    loop {
        filler.push_fixed(fixed);
        is_whole &=
            matches!(args.next(), Some(Arg::Text(value)) if write!(filler, "{value}").is_ok());
        let Some(next) = split_at_slot(rest) else { break };
        (fixed, rest) = next;
    }
    filler.text.push_str(rest);
    is_whole.then_some(Cow::Owned(filler.text))
}

fn split_at_slot(text: &str) -> Option<(&str, &str)> {
    text.split_once(SLOT)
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
