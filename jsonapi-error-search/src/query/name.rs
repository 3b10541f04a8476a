//! A parameter, and the keys in its name: `page[size]` has the keys `page` and `size`.

use super::text::Text;

pub(super) struct Parameter<'a> {
    pub(super) name: Text<'a>,
    pub(super) value: Text<'a>,
    /// Boxed, since nearly no parameter has one.
    pub(super) flaw: Option<Box<Flaw>>,
    /// False for a name such as `a[b` or `a[b]c`, which has no keys and counts only as a whole.
    is_well_formed: bool,
}

/// What is wrong with a parameter in itself. See `decode.rs`.
pub(super) struct Flaw {
    /// The parameter's name, with all its brackets.
    pub(super) name: String,
    /// A sentence for the client.
    pub(super) detail: String,
}

/// One key of a name.
#[derive(Clone, Copy)]
pub(super) struct Key<'a> {
    pub(super) text: &'a str,
    /// The length of the name up to and with this key.
    pub(super) end: usize,
}

impl<'a> Parameter<'a> {
    pub(super) fn new(name: Text<'a>, value: Text<'a>, flaw: Option<Box<Flaw>>) -> Self {
        let mut rest = name.get(base(&name).len()..);
        while let Some(brackets) = rest.filter(|it| !it.is_empty()) {
            rest = split_key(brackets).map(|(_, after)| after);
        }
        let is_well_formed = rest.is_some();
        Self { name, value, flaw, is_well_formed }
    }

    /// Whether the name ends in `[]`, which makes the value an item of a list.
    pub(super) fn is_item(&self) -> bool {
        self.name.ends_with("[]")
    }

    /// What follows the first `length` bytes of the name.
    pub(super) fn after(&self, length: usize) -> &str {
        self.name.get(length..).unwrap_or_default()
    }

    /// The name up to its first bracket.
    pub(super) fn first_key(&self) -> Key<'_> {
        let text = if self.is_well_formed { base(&self.name) } else { &self.name };
        Key { text, end: text.len() }
    }

    /// The key after the first `length` bytes of the name. `None` if the value belongs there.
    pub(super) fn key_after(&self, length: usize) -> Option<Key<'_>> {
        let (text, rest) = split_key(self.after(length))?;
        let is_item_mark = text.is_empty() && rest.is_empty();
        (!is_item_mark).then_some(Key { text, end: self.name.len() - rest.len() })
    }

    /// Whether the name is `field`, or is `field` with more keys.
    pub(super) fn is_under(&self, field: &str) -> bool {
        match self.name.strip_prefix(field) {
            Some("") => true,
            Some(rest) => self.is_well_formed && rest.starts_with('['),
            None => false,
        }
    }
}

pub(super) fn base(name: &str) -> &str {
    split_at_byte(name, b'[').map_or(name, |(base, _)| base)
}

/// Splits `[a][b]` into `a` and `[b]`.
fn split_key(brackets: &str) -> Option<(&str, &str)> {
    split_at_byte(brackets.strip_prefix('[')?, b']')
}

/// As `split_once`, whose search takes longer to set up than a short name takes to read.
pub(super) fn split_at_byte(text: &str, separator: u8) -> Option<(&str, &str)> {
    let index = text.bytes().position(|byte| byte == separator)?;
    Some((text.get(..index)?, text.get(index + 1..)?))
}
