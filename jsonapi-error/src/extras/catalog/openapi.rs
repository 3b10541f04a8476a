//! A catalog as the `responses` of an OpenAPI 3.1 operation.

use std::collections::{BTreeMap, BTreeSet};

use http::StatusCode;
use serde_json::{Map, Value, json};

use super::markdown::escape_block;
use super::meta::JsonType;
use super::schema::{SHARED, Schema};
use super::{Catalog, CatalogEntry, heading};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::write::format::MEDIA_TYPE;

pub(crate) struct Response {
    pub(crate) description: String,
    pub(crate) headers: Vec<String>,
    pub(crate) schema: Schema,
    pub(crate) examples: BTreeMap<String, Example>,
}

pub(crate) struct Example {
    pub(crate) summary: Option<String>,
    pub(crate) description: Option<String>,
    pub(crate) value: Value,
}

impl Catalog {
    /// An OpenAPI 3.1 Responses Object: one response for each status, whose errors are a union
    /// of that status's entries, with one example for each.
    ///
    /// Errors whose status comes from a field or an expression are under `default`. The schema is
    /// inline, so there are no components to register.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry};
    ///
    /// let catalog = Catalog::from_iter([CatalogEntry::new(409).with_code("sold_out")]);
    /// assert_eq!(catalog.to_openapi()["409"]["description"], "409 Conflict");
    /// ```
    #[must_use]
    #[inline]
    pub fn to_openapi(&self) -> Value {
        self.openapi_with(&Schema::error_object())
    }

    /// As [`to_openapi`](Self::to_openapi), for a document that has
    /// [`openapi_schemas`](Self::openapi_schemas) in its `components.schemas`.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry};
    ///
    /// let catalog = Catalog::from_iter([CatalogEntry::new(409).with_code("sold_out")]);
    /// let document = serde_json::json!({
    ///     "openapi": "3.1.0",
    ///     "paths": {"/orders": {"post": {"responses": catalog.to_openapi_with_refs()}}},
    ///     "components": {"schemas": Catalog::openapi_schemas()},
    /// });
    /// assert!(document["components"]["schemas"]["JsonApiErrorObject"].is_object());
    /// ```
    #[must_use]
    #[inline]
    pub fn to_openapi_with_refs(&self) -> Value {
        self.openapi_with(&Schema::Shared)
    }

    /// What all errors share, by the name that
    /// [`to_openapi_with_refs`](Self::to_openapi_with_refs) refers to.
    #[must_use]
    #[inline]
    pub fn openapi_schemas() -> Value {
        json!({SHARED: Schema::error_object().to_json()})
    }

    #[inline]
    fn openapi_with(&self, shared: &Schema) -> Value {
        self.responses(shared)
            .into_iter()
            .map(|(status, response)| (key(status), response.to_json()))
            .collect()
    }

    /// By status. `None` is the response `default`.
    #[inline]
    pub(crate) fn responses(&self, shared: &Schema) -> BTreeMap<Option<StatusCode>, Response> {
        let mixed: Vec<StatusCode> = self.mixed_statuses().collect();
        let statuses =
            self.by_status().map(|(status, _)| status).chain(mixed.iter().copied().map(Some));
        let response = |status: Option<StatusCode>| {
            let entries: Vec<&CatalogEntry> =
                self.iter().filter(|it| can_be_in(it, status, &mixed)).collect();
            let headers = entries.iter().flat_map(|entry| entry.headers());
            let headers: BTreeMap<_, _> =
                headers.map(|name| (name.to_ascii_lowercase(), name.clone())).collect();
            let response = Response {
                description: heading(status),
                headers: headers.into_values().collect(),
                schema: Schema::document(shared.clone(), &entries),
                examples: examples(
                    entries.iter().copied().filter(|entry| entry.status() == status),
                ),
            };
            (status, response)
        };
        statuses.map(response).collect()
    }

    /// A list of errors with different statuses is sent as a 400 or a 500. This gives those of the
    /// two that can happen.
    #[inline]
    fn mixed_statuses(&self) -> impl Iterator<Item = StatusCode> {
        let listed = || self.iter().filter(|entry| entry.is_sent_in_lists());
        let fixed: BTreeSet<StatusCode> = listed().filter_map(CatalogEntry::status).collect();
        let client_errors = fixed.iter().filter(|it| it.is_client_error()).count();
        // An entry with no fixed status may have any, and so makes a mix with each fixed one. A mix
        // of such entries alone is covered by `default`.
        let (has_400, has_500) = if listed().any(|entry| entry.status().is_none()) {
            (client_errors > 0, !fixed.is_empty())
        } else {
            (client_errors > 1, fixed.len() > 1 && fixed.len() > client_errors)
        };
        let mixed =
            [(StatusCode::BAD_REQUEST, has_400), (StatusCode::INTERNAL_SERVER_ERROR, has_500)];
        mixed.into_iter().filter_map(|(status, is_sent)| is_sent.then_some(status))
    }
}

/// The name of a response in a Responses Object.
#[inline]
pub(crate) fn key(status: Option<StatusCode>) -> String {
    status.as_ref().map_or("default", StatusCode::as_str).to_owned()
}

/// Whether `entry` can be sent in a response. `None` is the response `default`.
#[inline]
fn can_be_in(entry: &CatalogEntry, response: Option<StatusCode>, mixed: &[StatusCode]) -> bool {
    match (entry.status(), response) {
        (Some(own), Some(response)) if own != response => {
            let fits = response.is_server_error() || own.is_client_error();
            entry.is_sent_in_lists() && fits && mixed.contains(&response)
        }
        // `default` covers only the statuses that have no response of their own.
        (own, response) => own.is_none() || response.is_some(),
    }
}

impl Response {
    #[inline]
    fn to_json(&self) -> Value {
        let example = |Example { summary, description, value }: &Example| {
            let texts = [("summary", summary), ("description", description)];
            let texts =
                texts.into_iter().filter_map(|(name, text)| Some((name, text.as_deref()?.into())));
            texts.chain([("value", value.clone())]).collect::<Value>()
        };
        let examples: Map<_, _> =
            self.examples.iter().map(|(name, it)| (name.clone(), example(it))).collect();
        let headers = self
            .headers
            .iter()
            .map(|name| (name.clone(), json!({"schema": Schema::String.to_json()})));
        let unless_empty = |name, members: Map<_, _>| {
            (!members.is_empty()).then_some((name, Value::Object(members)))
        };
        let content: Value = [("schema", self.schema.to_json())]
            .into_iter()
            .chain(unless_empty("examples", examples))
            .collect();
        let members = [
            ("description", self.description.as_str().into()),
            ("content", json!({MEDIA_TYPE: content})),
        ];
        members.into_iter().chain(unless_empty("headers", headers.collect())).collect()
    }
}

fn examples<'a>(entries: impl Iterator<Item = &'a CatalogEntry>) -> BTreeMap<String, Example> {
    let mut examples = BTreeMap::new();
    for entry in entries {
        let name = entry.code().or(entry.title()).unwrap_or("error");
        examples.insert(unused_name(name, |it| examples.contains_key(it)), example(entry));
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

#[inline]
fn example(entry: &CatalogEntry) -> Example {
    // An example must be a valid document, even for a variant with nothing fixed.
    let error = Some(entry.example().clone())
        .filter(|it| !it.is_empty())
        .unwrap_or_else(|| ErrorObject::new(500));
    let required = entry.meta().iter().filter(|(_, member)| member.is_required);
    let error = required.fold(error, |error, (name, member)| {
        error.with_meta(
            name,
            match member.json_type {
                JsonType::Boolean => json!(true),
                JsonType::Integer | JsonType::Number => json!(1),
                JsonType::List(_) => json!([]),
                _ => json!("…"),
            },
        )
    });
    let paragraphs: Vec<String> = entry.paragraphs().map(escape_block).collect();
    Example {
        summary: entry.title().map(str::to_owned),
        description: (!paragraphs.is_empty()).then(|| paragraphs.join("\n\n")),
        value: json!(ErrorDocument::from(error)),
    }
}
