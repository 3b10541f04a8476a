//! Escapes control characters, so that a user's text cannot forge a log line.

use std::fmt::{self, Display, Write};

/// A text that is stored as it is, and escaped when it is displayed. It then cannot start a new log
/// line or steer a terminal.
pub(crate) struct OneLine(String);

impl OneLine {
    /// `None` if there are no texts, so that the log event leaves the field out.
    #[expect(clippy::needless_pass_by_value, reason = "callers make the `Vec` for this call")]
    pub(super) fn join(texts: Vec<String>, separator: &str) -> Option<Self> {
        (!texts.is_empty()).then(|| Self(texts.join(separator)))
    }
}

impl From<String> for OneLine {
    fn from(text: String) -> Self {
        Self(text)
    }
}

fn needs_escape(character: char) -> bool {
    // These end a line too, and are not control characters.
    const LINE_SEPARATOR: char = '\u{2028}';
    const PARAGRAPH_SEPARATOR: char = '\u{2029}';
    character.is_control() || matches!(character, LINE_SEPARATOR | PARAGRAPH_SEPARATOR)
}

impl Display for OneLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Writing whole runs is quicker than one character at a time. Each piece ends with a character
        // to escape, except perhaps the last.
        self.0.split_inclusive(needs_escape).try_for_each(|piece| {
            let mut characters = piece.chars();
            let Some(last) = characters.next_back().filter(|&it| needs_escape(it)) else {
                return f.write_str(piece);
            };
            f.write_str(characters.as_str())?;
            last.escape_default().try_for_each(|it| f.write_char(it))
        })
    }
}
