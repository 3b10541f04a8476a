//! The JSON Schema of error documents, for OpenAPI.

use serde_json::{Map, Value, json};

use super::CatalogEntry;
use super::meta::JsonType;

/// The name of the component that has what all errors share.
pub(crate) const SHARED: &str = "JsonApiErrorObject";

/// Where the JSON of [`Schema::document`] has its list of one schema for each entry.
pub(crate) const ALTERNATIVES: &str = "/properties/errors/items/allOf/1/anyOf";

/// The part of JSON Schema that error documents need. It converts to JSON, and to the types of
/// utoipa.
#[derive(Clone)]
pub(crate) enum Schema {
    Any,
    Null,
    Boolean,
    Integer,
    Number,
    String,
    Const(String),
    Array(Box<Schema>),
    /// With `is_open`, generated clients may read members that it does not list.
    Object {
        members: Vec<Property>,
        is_open: bool,
    },
    AnyOf(Vec<Schema>),
    AllOf(Vec<Schema>),
    /// A reference to the component [`SHARED`].
    Shared,
}

#[derive(Clone)]
pub(crate) struct Property {
    pub(crate) name: String,
    pub(crate) schema: Schema,
    pub(crate) is_required: bool,
}

#[inline]
fn property(name: &str, schema: Schema, is_required: bool) -> Property {
    Property { name: name.to_owned(), schema, is_required }
}

#[inline]
fn object(members: Vec<Property>) -> Schema {
    Schema::Object { members, is_open: false }
}

#[inline]
fn open(members: Vec<Property>) -> Schema {
    Schema::Object { members, is_open: true }
}

impl Schema {
    /// The schema of a document whose errors are each one of `entries`. `shared` has what all
    /// errors have in common: [`Self::error_object`], or a reference to it.
    #[inline]
    pub(super) fn document(shared: Self, entries: &[&CatalogEntry]) -> Self {
        let union = Self::AnyOf(entries.iter().map(|entry| Self::of_entry(entry)).collect());
        let errors = Self::Array(Self::AllOf(vec![shared, union]).into());
        let counts = vec![
            property("moreErrors", Self::Boolean, false),
            property("omittedErrors", Self::Integer, false),
        ];
        object(vec![property("errors", errors, true), property("meta", open(counts), false)])
    }

    /// The schema of any JSON:API error.
    #[inline]
    pub(crate) fn error_object() -> Self {
        let texts = |names: &[&str]| {
            names.iter().map(|name| property(name, Self::String, false)).collect::<Vec<_>>()
        };
        let link =
            Self::AnyOf(vec![Self::String, object(vec![property("href", Self::String, true)])]);
        let links = ["about", "type"].map(|name| property(name, link.clone(), false));
        let mut members = texts(&["id", "status", "code", "title", "detail"]);
        members.extend([
            property("source", object(texts(&["pointer", "parameter", "header"])), false),
            property("links", object(links.into()), false),
            property("meta", open(Vec::new()), false),
        ]);
        object(members)
    }

    #[inline]
    fn of_entry(entry: &CatalogEntry) -> Self {
        let code = match entry.code() {
            Some(code) => property("code", Self::Const(code.to_owned()), true),
            None if entry.has_computed_code() || !entry.is_fully_known() => {
                property("code", Self::String, false)
            }
            // The shared schema says that a code is a string, and this that it is null. Together they
            // say that there is none, in a way that client generators understand.
            None => property("code", Self::Null, false),
        };
        let meta: Vec<Property> = entry
            .meta()
            .iter()
            .map(|(name, it)| property(name, Self::of_json_type(&it.json_type), it.is_required))
            .collect();
        let has_meta = meta.iter().any(|member| member.is_required);
        let meta = (!meta.is_empty()).then(|| property("meta", open(meta), has_meta));
        object([code].into_iter().chain(meta).collect())
    }

    #[inline]
    fn of_json_type(json_type: &JsonType) -> Self {
        match json_type {
            JsonType::Any => Self::Any,
            JsonType::Boolean => Self::Boolean,
            JsonType::Integer => Self::Integer,
            JsonType::Number => Self::Number,
            JsonType::String => Self::String,
            JsonType::Nullable(inner) => Self::AnyOf(vec![Self::of_json_type(inner), Self::Null]),
            JsonType::List(item) => Self::Array(Self::of_json_type(item).into()),
        }
    }

    #[inline]
    pub(crate) fn to_json(&self) -> Value {
        let all = |schemas: &[Self]| schemas.iter().map(Self::to_json).collect::<Value>();
        match self {
            Self::Any => json!({}),
            Self::Null => json!({"type": "null"}),
            Self::Boolean => json!({"type": "boolean"}),
            Self::Integer => json!({"type": "integer"}),
            Self::Number => json!({"type": "number"}),
            Self::String => json!({"type": "string"}),
            Self::Const(text) => json!({"type": "string", "const": text}),
            Self::Array(item) => json!({"type": "array", "items": item.to_json()}),
            Self::Object { members, is_open } => {
                let required: Vec<Value> = members
                    .iter()
                    .filter(|it| it.is_required)
                    .map(|it| it.name.as_str().into())
                    .collect();
                let properties: Map<_, _> =
                    members.iter().map(|it| (it.name.clone(), it.schema.to_json())).collect();
                let keywords = [
                    Some(("type", "object".into())),
                    (!required.is_empty()).then(|| ("required", required.into())),
                    (!properties.is_empty()).then(|| ("properties", properties.into())),
                    is_open.then_some(("additionalProperties", Value::Bool(true))),
                ];
                keywords.into_iter().flatten().collect()
            }
            Self::AnyOf(schemas) => json!({"anyOf": all(schemas)}),
            Self::AllOf(schemas) => json!({"allOf": all(schemas)}),
            Self::Shared => json!({"$ref": format!("#/components/schemas/{SHARED}")}),
        }
    }
}
