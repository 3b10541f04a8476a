//! A catalog as the `responses` of an OpenAPI 3.1 operation.
//!
//! This folder is the one description of their shape. The adapters for aide and utoipa convert its
//! JSON, and add no keyword of their own.
//!
//! | File | Job |
//! |---|---|
//! | `mod.rs` | Decides which entries are in which response |
//! | `document.rs` | The schema of a response's body: a `oneOf` of errors |
//! | `error.rs` | The schema of one error |
//! | `member.rs`, `type_schema.rs`, `unit_variants.rs` | The schema of one member of its `meta` |
//! | `parts.rs` | The schemas of `source` and `links`, which all errors share |
//! | `example.rs`, `sample.rs` | A sample body for each entry |
//! | `components.rs`, `name.rs` | Moves each error into a named component |
//!
//! The shape is one that client generators can use. `allOf` and a discriminator each break one of
//! them, so neither is here. After a change, run the tests in `tests/tests/generated_clients`.
//!
//! Most functions are `#[inline]`, so that they are compiled only in a program that calls them.

#[cfg(any(feature = "aide", feature = "utoipa"))]
pub(crate) mod components;
pub(crate) mod document;
mod error;
pub(crate) mod example;
mod member;
mod name;
mod object;
pub(crate) mod parts;
mod sample;
mod type_schema;
mod unit_variants;

use std::collections::{BTreeMap, BTreeSet};

use http::StatusCode;
use serde_json::{Map, Value, json};

use self::document::DocumentSchema;
use self::error::ErrorSchema;
use self::example::Example;
use self::object::without_empty;
use self::parts::Parts;
pub(crate) use self::type_schema::SchemaCrate;
use super::{Catalog, CatalogEntry, unlisted};
use crate::core::write::format::MEDIA_TYPE;

/// The errors that an operation can send with one status.
pub(crate) struct Response {
    /// `None` for the response `default`.
    pub(crate) status: Option<StatusCode>,
    pub(crate) headers: Vec<String>,
    pub(crate) schema: DocumentSchema,
    pub(crate) examples: BTreeMap<String, Example>,
}

impl Catalog {
    /// An OpenAPI 3.1 Responses Object: one response for each status, whose errors are a `oneOf`
    /// with an object for each code. Each entry has an example.
    ///
    /// Errors whose status comes from a field or an expression are under `default`. The schemas are
    /// inline, so there are no components to register.
    ///
    /// ```
    /// use jsonapi_error::{Catalog, CatalogEntry, MEDIA_TYPE};
    ///
    /// let catalog = Catalog::from_iter([CatalogEntry::new(409).with_code("sold_out")]);
    /// let schema = &catalog.to_openapi()["409"]["content"][MEDIA_TYPE]["schema"];
    /// assert_eq!(schema["properties"]["errors"]["items"]["title"], "SoldOutError");
    /// ```
    #[must_use]
    #[inline]
    pub fn to_openapi(&self) -> Value {
        self.openapi_with(&Parts::inline())
    }

    /// As [`to_openapi`](Self::to_openapi), for a document that has
    /// [`openapi_schemas`](Self::openapi_schemas) in its `components.schemas`. Each error then refers
    /// to those for its `source` and `links`.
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
    /// assert!(document["components"]["schemas"]["JsonApiSource"].is_object());
    /// ```
    #[must_use]
    #[inline]
    pub fn to_openapi_with_refs(&self) -> Value {
        self.openapi_with(&Parts::shared(|name, _| name.to_owned()))
    }

    /// The components that [`to_openapi_with_refs`](Self::to_openapi_with_refs) refers to, by name.
    /// One more, `JsonApiErrorObject`, fits any error, and is for your own schemas to refer to.
    #[must_use]
    #[inline]
    pub fn openapi_schemas() -> Value {
        let mut schemas = Map::new();
        let parts = Parts::shared(|name, schema| {
            schemas.insert(name.to_owned(), schema);
            name.to_owned()
        });
        schemas.insert(error::ANY_ERROR.to_owned(), error::any_error(&parts));
        schemas.into()
    }

    #[inline]
    fn openapi_with(&self, parts: &Parts) -> Value {
        self.responses(SchemaCrate::Schemars)
            .iter()
            .map(|response| (response.key(), response.to_json(parts)))
            .collect()
    }

    /// One for each status that the catalog lists, in order, and then `default` if it has that.
    #[inline]
    pub(crate) fn responses(&self, preferred: SchemaCrate) -> Vec<Response> {
        let fixed = self.iter().filter_map(CatalogEntry::status);
        let statuses: BTreeSet<StatusCode> = fixed.chain(self.mixed_statuses()).collect();
        statuses
            .into_iter()
            .map(Some)
            .chain([None])
            .filter_map(|it| self.response(it, preferred))
            .collect()
    }

    /// What this catalog adds to an operation's responses that come from other catalogs. That is a
    /// 413, which may have a converted error, and one with no status and no examples. The latter
    /// has the errors whose status varies, and goes into each other response.
    pub(crate) fn for_other_responses(&self, preferred: SchemaCrate) -> Vec<Response> {
        let of_any_status: Vec<_> = self.iter().filter(|entry| entry.status().is_none()).collect();
        let any = Response::new(None, &of_any_status, preferred)
            .map(|it| Response { examples: BTreeMap::new(), ..it });
        self.response(Some(unlisted::ALSO_CONVERTED), preferred).into_iter().chain(any).collect()
    }

    /// The errors that can come with `status`, if any can. `None` is the response `default`.
    #[inline]
    fn response(&self, status: Option<StatusCode>, preferred: SchemaCrate) -> Option<Response> {
        let mixed: Vec<StatusCode> = self.mixed_statuses().collect();
        let unlisted = self.unlisted.entries_in(status);
        let listed = self.iter().filter(|it| can_be_in(it, status, &mixed));
        Response::new(status, &listed.chain(&unlisted).collect::<Vec<_>>(), preferred)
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
    /// `None` if there are no entries.
    #[inline]
    fn new(
        status: Option<StatusCode>,
        entries: &[&CatalogEntry],
        preferred: SchemaCrate,
    ) -> Option<Self> {
        let headers = entries.iter().flat_map(|entry| entry.headers());
        let headers: BTreeMap<_, _> =
            headers.map(|name| (name.to_ascii_lowercase(), name.clone())).collect();
        let errors: Vec<ErrorSchema> =
            entries.iter().map(|entry| ErrorSchema::of_entry(entry, preferred)).collect();
        // An entry has an example only under its own status, though a list can bring it into a 400.
        let is_own = |entry: &CatalogEntry| status.is_none() || entry.status() == status;
        let own = entries.iter().copied().zip(&errors).filter(|(entry, _)| is_own(entry));
        let examples = example::by_name(own);
        (!entries.is_empty()).then(|| Self {
            status,
            headers: headers.into_values().collect(),
            schema: DocumentSchema::new(errors),
            examples,
        })
    }

    /// Its name in a Responses Object.
    #[inline]
    pub(crate) fn key(&self) -> String {
        self.status.as_ref().map_or("default", StatusCode::as_str).to_owned()
    }

    /// Viewers show the status beside this, so it is not repeated here.
    #[inline]
    pub(crate) fn description(&self) -> &'static str {
        let Some(status) = self.status else { return "Any other error" };
        let class = if status.is_client_error() { "Client error" } else { "Server error" };
        status.canonical_reason().unwrap_or(class)
    }

    /// An OpenAPI Response Object.
    #[inline]
    pub(crate) fn to_json(&self, parts: &Parts) -> Value {
        let examples = self.examples.iter().map(|(name, it)| (name, it.to_json()));
        let content = without_empty([
            ("schema", self.schema.to_json(self.status, parts)),
            ("examples", examples.collect()),
        ]);
        let headers = self.headers.iter().map(|name| (name, json!({"schema": {"type": "string"}})));
        without_empty([
            ("description", self.description().into()),
            ("content", json!({MEDIA_TYPE: content})),
            ("headers", headers.collect()),
        ])
    }
}
