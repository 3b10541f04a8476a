//! Text members: never empty, and formatted without panicking.

use std::borrow::Cow;
use std::fmt::{Display, Write};

/// Text that derived errors borrow from static data.
pub(crate) type Text = Cow<'static, str>;

/// An empty member is an absent member.
pub(crate) fn non_empty(text: impl Into<Text>) -> Option<Text> {
    let text = text.into();
    if text.is_empty() { None } else { Some(text) }
}

/// `to_string`, except that a failing `Display` gives `None` and not a panic.
pub(crate) fn displayed(value: impl Display) -> Option<String> {
    let mut text = String::with_capacity(32);
    write!(text, "{value}").ok()?;
    Some(text)
}
