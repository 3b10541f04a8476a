//! Escapes control characters, so that a user's text cannot forge a log line or steer a terminal.

use std::fmt::{self, Display};

use crate::core::cause::budget::Budget;

/// The value of one field: escaped, and truncated to the budget.
pub(crate) fn field(text: &str) -> String {
    escape(text, &mut Budget::new())
}

/// Returns `None` if there are no items, so that the event leaves the field out.
pub(super) fn list(items: &[String], separator: &str) -> Option<String> {
    if items.is_empty() { None } else { Some(field(&items.join(separator))) }
}

pub(super) fn escape(text: &str, budget: &mut Budget) -> String {
    budget.format(format_args!("{}", Escaped(text))).unwrap_or_default()
}

struct Escaped<'a>(&'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Writing whole runs is quicker than one character at a time. Each piece ends with a character
        // to escape, except perhaps the last.
        for piece in self.0.split_inclusive(needs_escape) {
            let mut characters = piece.chars();
            match characters.next_back() {
                Some(last) if needs_escape(last) => {
                    write!(f, "{}{}", characters.as_str(), last.escape_default())?;
                }
                _ => f.write_str(piece)?,
            }
        }
        Ok(())
    }
}

fn needs_escape(character: char) -> bool {
    // These end a line too, and are not control characters.
    const LINE_SEPARATOR: char = '\u{2028}';
    const PARAGRAPH_SEPARATOR: char = '\u{2029}';
    character.is_control() || matches!(character, LINE_SEPARATOR | PARAGRAPH_SEPARATOR)
}
