//! Decodes one `name=value` of a query.
//!
//! A parameter may have a *flaw*: it is not UTF-8, or it has too many brackets. That is a fault
//! only if the parameter is not ignored, and the type has a say in that. So the type is shown a
//! version without the flaw. If the type reads that version, the request still fails, so no
//! handler sees it.

use super::name::{Flaw, Parameter};
use super::text::Slice;

/// Bounds the recursion of a recursive type.
pub(super) const MAX_BRACKETS: usize = 32;

pub(super) fn parameter<'a>(name: Slice<'a>, value: Slice<'a>) -> Parameter<'a> {
    let (mut name, value) = (name.decode(), value.decode());
    let mut brackets = name.text.bytes().enumerate().filter(|&(_, byte)| byte == b'[');
    let one_too_many = brackets.nth(MAX_BRACKETS).map(|(index, _)| index);

    let detail = if !(name.is_utf8 && value.is_utf8) {
        "This parameter is not valid UTF-8 once decoded.".to_owned()
    } else if one_too_many.is_some() {
        format!("This name has more than {MAX_BRACKETS} pairs of brackets.")
    } else {
        return Parameter::new(name.text, value.text, None);
    };
    let flaw = Flaw { name: name.text.to_owned(), detail };
    if let Some(length) = one_too_many {
        name.text.shorten(length);
    }
    Parameter::new(name.text, value.text, Some(flaw.into()))
}
