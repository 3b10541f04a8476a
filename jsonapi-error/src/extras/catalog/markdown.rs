//! A catalog as Markdown tables.

use std::collections::HashSet;
use std::fmt::Write;

use super::{Catalog, CatalogEntry, heading};

/// A column's heading, and a function that gives the lines of an entry's cell.
type Column = (&'static str, fn(&CatalogEntry) -> Vec<String>);

const EXTRA_COLUMNS: [Column; 2] = [
    ("Meta", |entry| {
        entry
            .meta()
            .iter()
            .map(|(name, it)| format!("{}: {}", code(name), escape(&it.to_string())))
            .collect()
    }),
    ("Headers", |entry| entry.headers().iter().map(|name| code(name)).collect()),
];

impl Catalog {
    /// One table for each status, under a second-level heading.
    ///
    /// Each code has an anchor of its own name, so that a `type_base` ending in
    /// `#` leads to its row. Titles and descriptions are escaped, and stay text.
    /// A table has columns for `meta` and headers if one of its errors has some.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry};
    ///
    /// let catalog = Catalog::from_iter([CatalogEntry::new(409).with_code("sold_out")]);
    /// assert!(catalog.to_markdown().starts_with("## 409 Conflict\n\n| Code | Title | Description |"));
    /// ```
    #[must_use]
    #[inline]
    pub fn to_markdown(&self) -> String {
        let mut anchored = HashSet::new();
        let mut sections = Vec::new();
        for (status, entries) in self.by_status() {
            let is_used = |(_, cell): &&Column| entries.iter().any(|entry| !cell(entry).is_empty());
            let columns: Vec<&Column> = EXTRA_COLUMNS.iter().filter(is_used).collect();
            let mut section = format!("## {}\n\n| Code | Title | Description |", heading(status));
            section.extend(columns.iter().flat_map(|(name, _)| [" ", name, " |"]));
            _ = writeln!(section, "\n|{}", "---|".repeat(3 + columns.len()));
            for entry in entries {
                let anchor = entry.code().filter(|&code| anchored.insert(code)).map(anchor);
                _ = write!(
                    section,
                    "| {}{} | {} | {} |",
                    anchor.unwrap_or_default(),
                    entry.code().map_or_else(|| absent_code(entry), code),
                    escape(entry.title().unwrap_or_default()),
                    entry.explanation().into_iter().map(escape).collect::<Vec<_>>().join("<br>"),
                );
                for (_, cell) in &columns {
                    _ = write!(section, " {} |", cell(entry).join("<br>"));
                }
                section.push('\n');
            }
            sections.push(section);
        }
        sections.join("\n")
    }
}

#[inline]
fn absent_code(entry: &CatalogEntry) -> String {
    if entry.has_computed_code() { "*varies*".to_owned() } else { String::new() }
}

#[inline]
fn is_plain_in_code(character: char) -> bool {
    character.is_alphanumeric() || "._-:/".contains(character)
}

/// As inline code, if it needs no escapes there, and else as escaped text.
#[inline]
fn code(code: &str) -> String {
    if code.chars().all(is_plain_in_code) { format!("`{code}`") } else { escape(code) }
}

#[inline]
fn anchor(code: &str) -> String {
    let mut id = String::new();
    for character in code.chars() {
        if is_plain_in_code(character) {
            id.push(character);
        } else {
            _ = write!(id, "&#{};", u32::from(character));
        }
    }
    format!("<a id=\"{id}\"></a>")
}

/// One line of inline Markdown that shows `text` as it is.
#[inline]
pub(super) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '|' | '`' | '*' | '_' | '[' | ']' | '~' | '$' => {
                escaped.extend(['\\', character]);
            }
            '\r' => {}
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

/// The entry's explanation as paragraphs of Markdown.
#[inline]
pub(super) fn paragraphs(entry: &CatalogEntry) -> Vec<String> {
    // typescript-fetch pastes a description into a comment, which `*/` would end.
    let paragraph = |text| escape_block(text).replace("*/", r"*\/");
    entry.explanation().into_iter().map(paragraph).filter(|it| !it.is_empty()).collect()
}

/// As [`escape`], for text that starts a block and so could become a heading or a list.
#[inline]
fn escape_block(text: &str) -> String {
    let mut escaped = escape(text).trim_start().to_owned();
    let marker = escaped.find(|character: char| !character.is_ascii_digit());
    if let Some(at) =
        marker.filter(|&at| escaped.split_at(at).1.starts_with(['#', '-', '+', '.', ')']))
    {
        escaped.insert(at, '\\');
    }
    escaped
}
