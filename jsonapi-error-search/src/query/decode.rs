//! Decodes one `name=value` of a query.
//!
//! A parameter may have a *flaw*: it is not UTF-8, or it has too many brackets. That is a fault
//! only if the parameter is not ignored, and the type has a say in that. So the type is shown a
//! version without the flaw. If the type reads that version, the request still fails, so no
//! handler sees it.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

use super::name::{self, Flaw, Parameter};

/// Bounds the recursion of a recursive type.
pub(super) const MAX_BRACKETS: usize = 32;

pub(super) fn parameter(pair: &str) -> Parameter<'_> {
    // The search tells values apart by their addresses, so even an empty one is a slice of the query.
    let (name, value) =
        name::split_at_byte(pair, b'=').unwrap_or_else(|| pair.split_at(pair.len()));
    let (name, value) = (Decoded::of(name), Decoded::of(value));
    let mut brackets = name.text.bytes().enumerate().filter(|&(_, byte)| byte == b'[');
    let one_too_many = brackets.nth(MAX_BRACKETS).map(|(index, _)| index);

    let detail = if !(name.is_utf8 && value.is_utf8) {
        "This parameter is not valid UTF-8 once decoded.".to_owned()
    } else if one_too_many.is_some() {
        format!("This name has more than {MAX_BRACKETS} pairs of brackets.")
    } else {
        return Parameter::new(name.text, value.text, None);
    };
    let short_name =
        one_too_many.and_then(|end| name.text.get(..end)).unwrap_or(&name.text).to_owned();
    let flaw = Flaw { name: name.text.into_owned(), detail };
    Parameter::new(short_name.into(), value.text, Some(flaw.into()))
}

struct Decoded<'a> {
    /// With U+FFFD in the place of bytes that are not UTF-8.
    text: Cow<'a, str>,
    /// The crate `form_urlencoded` would not tell this.
    is_utf8: bool,
}

impl<'a> Decoded<'a> {
    fn of(text: &'a str) -> Self {
        if !text.bytes().any(|byte| byte == b'%' || byte == b'+') {
            return Self { text: text.into(), is_utf8: true };
        }
        match String::from_utf8(percent_decode_str(&text.replace('+', " ")).collect()) {
            Ok(text) => Self { text: text.into(), is_utf8: true },
            Err(error) => {
                let text = String::from_utf8_lossy(error.as_bytes()).into_owned();
                Self { text: text.into(), is_utf8: false }
            }
        }
    }
}
