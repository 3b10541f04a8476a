//! The texts of a query, in types that keep their addresses.
//!
//! The search tells two equal texts apart by where they are in memory: see `Address`. A copy would
//! have a new address each time that it is shown, and a literal `""` the same one for all. So a
//! [`Slice`] can only be cut from the query or from a [`Text`], and is always shown borrowed.

use std::borrow::Cow;
use std::ops::Deref;

use percent_encoding::percent_decode_str;

use super::name::split_at_byte;
use crate::search::input::View;

/// A part of the query, or of one of its decoded texts.
#[derive(Clone, Copy)]
pub(super) struct Slice<'a>(&'a str);

/// A decoded name or value. It stays in one place while the query is read.
pub(super) struct Text<'a>(Cow<'a, str>);

pub(super) struct Decoded<'a> {
    /// With U+FFFD in the place of bytes that are not UTF-8.
    pub(super) text: Text<'a>,
    /// The crate `form_urlencoded` would not tell this.
    pub(super) is_utf8: bool,
}

/// The name and the value of each parameter. Without a `=`, the value is the empty slice
/// right after the name.
pub(super) fn pairs(query: &str) -> impl Iterator<Item = (Slice<'_>, Slice<'_>)> {
    query.split('&').filter(|pair| !pair.is_empty()).map(|pair| {
        let (name, value) = split_at_byte(pair, b'=').unwrap_or_else(|| pair.split_at(pair.len()));
        (Slice(name), Slice(value))
    })
}

impl<'a> Slice<'a> {
    pub(super) fn decode(self) -> Decoded<'a> {
        if !self.bytes().any(|byte| byte == b'%' || byte == b'+') {
            return Decoded { text: Text(self.0.into()), is_utf8: true };
        }
        match String::from_utf8(percent_decode_str(&self.replace('+', " ")).collect()) {
            Ok(text) => Decoded { text: Text(text.into()), is_utf8: true },
            Err(error) => {
                let text = String::from_utf8_lossy(error.as_bytes()).into_owned();
                Decoded { text: Text(text.into()), is_utf8: false }
            }
        }
    }

    /// The parts between its commas. An empty text has none.
    pub(super) fn pieces(self) -> impl Iterator<Item = Self> {
        self.0.split(',').filter(move |_| !self.is_empty()).map(Self)
    }

    pub(super) fn view(self) -> View<'a> {
        View::Text(Cow::Borrowed(self.0))
    }
}

impl Text<'_> {
    pub(super) fn slice(&self) -> Slice<'_> {
        Slice(&self.0)
    }

    /// Keeps the first `length` bytes, if they end at a character.
    pub(super) fn shorten(&mut self, length: usize) {
        if let Some(start) = self.get(..length) {
            self.0 = start.to_owned().into();
        }
    }
}

impl Deref for Slice<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        self.0
    }
}

impl Deref for Text<'_> {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}
