//! Escapes control characters, so that a user's text cannot forge a log line.

use std::fmt::{self, Display, Write};

/// Text that cannot start a new log line or steer a terminal.
pub(crate) struct OneLine(String);

impl OneLine {
    #[expect(clippy::needless_pass_by_value, reason = "each caller has just collected them")]
    pub(super) fn join(texts: Vec<String>, separator: &str) -> Option<Self> {
        (!texts.is_empty()).then(|| Self(texts.join(separator)))
    }
}

impl From<String> for OneLine {
    fn from(text: String) -> Self {
        Self(text)
    }
}

impl Display for OneLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_unsafe = |it: char| it.is_control() || matches!(it, '\u{2028}' | '\u{2029}');
        self.0.split_inclusive(is_unsafe).try_for_each(|piece| {
            let mut characters = piece.chars();
            let Some(last) = characters.next_back().filter(|&it| is_unsafe(it)) else {
                return f.write_str(piece);
            };
            f.write_str(characters.as_str())?;
            last.escape_default().try_for_each(|it| f.write_char(it))
        })
    }
}
