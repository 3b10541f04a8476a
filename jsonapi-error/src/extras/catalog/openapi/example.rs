//! A sample body for each entry of a response.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::error::ErrorSchema;
use super::object::without_empty;
use super::sample;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::extras::catalog::CatalogEntry;
use crate::extras::catalog::markdown;

/// Either text may be empty.
pub(crate) struct Example {
    summary: String,
    /// Markdown.
    description: String,
    body: ErrorDocument,
}

/// Takes each entry with its schema.
pub(super) fn by_name<'a>(
    entries: impl Iterator<Item = (&'a CatalogEntry, &'a ErrorSchema)>,
) -> BTreeMap<String, Example> {
    let mut examples = BTreeMap::new();
    for (entry, schema) in entries {
        let Some(example) = Example::of(entry, schema) else { continue };
        let name = entry.code().or(entry.title()).unwrap_or("error");
        examples.insert(unused_name(name, |it| examples.contains_key(it)), example);
    }
    examples
}

/// `name`, or else `name (2)`, `name (3)` and so on.
pub(crate) fn unused_name(name: &str, is_used: impl Fn(&str) -> bool) -> String {
    let (mut unused, mut number) = (name.to_owned(), 1_usize);
    while is_used(&unused) {
        number += 1;
        unused = format!("{name} ({number})");
    }
    unused
}

impl Example {
    /// `None` if no value can be made up for a member that `meta` must have.
    #[inline]
    fn of(entry: &CatalogEntry, schema: &ErrorSchema) -> Option<Self> {
        // An example must be a valid document, even for a variant with nothing fixed.
        let mut error = Some(entry.example())
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| ErrorObject::new(500));
        for (name, member) in schema.meta.iter().filter(|(_, member)| member.is_required) {
            error = error.or_meta(name, sample::of(&member.schema)?);
        }
        Some(Self {
            summary: summary(entry).unwrap_or_default().to_owned(),
            description: markdown::paragraphs(entry).join("\n\n"),
            body: error.into(),
        })
    }

    /// An OpenAPI Example Object.
    #[inline]
    pub(crate) fn to_json(&self) -> Value {
        without_empty([
            ("summary", self.summary.as_str().into()),
            ("description", self.description.as_str().into()),
            ("value", json!(self.body)),
        ])
    }
}

/// Viewers list a response's examples by this. A title that only repeats the status would not tell
/// them apart, so the code stands in for it.
#[inline]
fn summary(entry: &CatalogEntry) -> Option<&str> {
    let reason_phrase = entry.status().and_then(|status| status.canonical_reason());
    let own_title = entry.title().filter(|&title| Some(title) != reason_phrase);
    own_title.or(entry.code()).or(entry.title())
}
