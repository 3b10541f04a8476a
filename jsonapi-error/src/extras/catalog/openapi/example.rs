//! A sample body for each entry of a response.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::extras::catalog::CatalogEntry;
use crate::extras::catalog::markdown;
use crate::extras::catalog::meta::JsonType;

pub(crate) struct Example {
    summary: Option<String>,
    /// Markdown.
    description: Option<String>,
    body: ErrorDocument,
}

pub(super) fn by_name<'a>(
    entries: impl Iterator<Item = &'a CatalogEntry>,
) -> BTreeMap<String, Example> {
    let mut examples = BTreeMap::new();
    for entry in entries {
        let name = entry.code().or(entry.title()).unwrap_or("error");
        examples.insert(unused_name(name, |it| examples.contains_key(it)), Example::of(entry));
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
    #[inline]
    fn of(entry: &CatalogEntry) -> Self {
        // An example must be a valid document, even for a variant with nothing fixed.
        let error = Some(entry.example())
            .filter(|it| !it.is_empty())
            .unwrap_or_else(|| ErrorObject::new(500));
        let required = entry.meta().iter().filter(|(_, member)| member.is_required);
        let error = required.fold(error, |error, (name, member)| {
            error.or_meta(
                name,
                match member.json_type {
                    JsonType::Boolean => json!(true),
                    JsonType::Integer | JsonType::Number => json!(1),
                    JsonType::List(_) => json!([]),
                    _ => json!("…"),
                },
            )
        });
        let paragraphs = markdown::paragraphs(entry);
        Self {
            summary: entry.title().map(str::to_owned),
            description: (!paragraphs.is_empty()).then(|| paragraphs.join("\n\n")),
            body: error.into(),
        }
    }

    /// An OpenAPI Example Object.
    #[inline]
    pub(crate) fn to_json(&self) -> Value {
        let texts = [("summary", &self.summary), ("description", &self.description)];
        let texts =
            texts.into_iter().filter_map(|(name, text)| Some((name, text.as_deref()?.into())));
        texts.chain([("value", json!(self.body))]).collect()
    }
}
