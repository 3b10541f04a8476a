//! A catalog as the `responses` of an OpenAPI 3.1 operation.

use serde_json::{Map, Value, json};

use super::markdown::escape_block;
use super::{Catalog, CatalogEntry, heading};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::write::format::MEDIA_TYPE;

impl Catalog {
    /// An OpenAPI 3.1 Responses Object: one response for each status, with one
    /// example for each error.
    ///
    /// Errors whose status comes from a field are under `default`. The schema is
    /// inline, so there are no components to register.
    #[must_use]
    pub fn to_openapi(&self) -> Value {
        let responses = self.by_status().map(|(status, entries)| {
            let key = status.map_or("default".to_owned(), |status| status.as_str().to_owned());
            let content = json!({"schema": document_schema(), "examples": examples(&entries)});
            (key, json!({"description": heading(status), "content": {MEDIA_TYPE: content}}))
        });
        Value::Object(responses.collect())
    }
}

fn examples(entries: &[&CatalogEntry]) -> Map<String, Value> {
    let mut examples = Map::new();
    for entry in entries {
        let name = entry.code().or(entry.title()).unwrap_or("error");
        let (mut key, mut number) = (name.to_owned(), 1_usize);
        while examples.contains_key(&key) {
            number += 1;
            key = format!("{name} ({number})");
        }
        examples.insert(key, Value::Object(example(entry)));
    }
    examples
}

fn example(entry: &CatalogEntry) -> Map<String, Value> {
    // An example must be a valid document, even for a variant with nothing fixed.
    let error =
        if entry.example.is_empty() { ErrorObject::new(500) } else { entry.example.clone() };
    let mut example = Map::new();
    if let Some(title) = entry.title() {
        example.insert("summary".to_owned(), title.into());
    }
    if entry.description().is_some() {
        let paragraphs: Vec<String> = entry.paragraphs().map(escape_block).collect();
        example.insert("description".to_owned(), paragraphs.join("\n\n").into());
    }
    example.insert("value".to_owned(), json!(ErrorDocument::from(error)));
    example
}

fn document_schema() -> Value {
    let (text, object) = (json!({"type": "string"}), json!({"type": "object"}));
    let link = json!({"oneOf": [
        text,
        {"type": "object", "required": ["href"], "properties": {"href": text}},
    ]});
    let error = json!({
        "type": "object",
        "properties": {
            "id": text,
            "status": text,
            "code": text,
            "title": text,
            "detail": text,
            "source": {
                "type": "object",
                "properties": {"pointer": text, "parameter": text, "header": text},
            },
            "links": {"type": "object", "properties": {"about": link, "type": link}},
            "meta": object,
        },
    });
    json!({
        "type": "object",
        "required": ["errors"],
        "properties": {"errors": {"type": "array", "items": error}, "meta": object},
    })
}
