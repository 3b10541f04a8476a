//! Text members: never empty, and formatted without panicking.

use std::borrow::Cow;
use std::fmt::{Display, Write};

/// Text that derived errors borrow from static data.
pub(crate) type Text = Cow<'static, str>;

/// An empty member is an absent member.
pub(crate) fn non_empty(text: impl Into<Text>) -> Option<Text> {
    Some(text.into()).filter(|text| !text.is_empty())
}

/// `to_string`, except that a failing `Display` gives `None` and not a panic.
pub(crate) fn displayed(value: impl Display) -> Option<String> {
    let mut text = String::new();
    write!(text, "{value}").ok()?;
    Some(text)
}
