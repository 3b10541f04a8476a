//! The schema of one member of `meta`.

use serde_json::{Map, Value, json};

use super::type_schema::{self, SchemaCrate};
use crate::extras::catalog::meta::{JsonType, MetaMember, OwnSchema};

#[derive(Clone, PartialEq)]
pub(super) struct MemberSchema {
    /// The JSON Schema of its value.
    pub(super) schema: Value,
    pub(super) is_required: bool,
}

impl MemberSchema {
    #[inline]
    pub(super) fn of(member: &MetaMember, preferred: SchemaCrate) -> Self {
        let own = member.own_schema.as_ref().and_then(|own| Self::of_own(own, preferred));
        own.unwrap_or_else(|| Self {
            schema: schema_of_type(&member.json_type),
            is_required: member.is_required,
        })
    }

    /// `None` if the fields that give the member differ in their schemas.
    #[inline]
    fn of_own(own: &OwnSchema, preferred: SchemaCrate) -> Option<Self> {
        let of_field = |field| {
            let schema = type_schema::of_field(field, preferred)?;
            // A value that is null is left out, so the member is then optional and not nullable.
            let is_required = own.is_always_given && !may_be_null(&schema);
            Some(Self { schema: without_null(schema), is_required })
        };
        let both = |first: Option<Self>, second: Option<Self>| {
            let (first, second) = first.zip(second).filter(|(a, b)| a.schema == b.schema)?;
            Some(Self { is_required: first.is_required && second.is_required, ..first })
        };
        own.fields.iter().copied().map(of_field).reduce(both)?
    }
}

#[inline]
fn schema_of_type(json_type: &JsonType) -> Value {
    match json_type {
        JsonType::Any => json!({}),
        JsonType::Boolean => json!({"type": "boolean"}),
        JsonType::Integer => json!({"type": "integer"}),
        JsonType::Number => json!({"type": "number"}),
        JsonType::String => json!({"type": "string"}),
        JsonType::List(item) => json!({"type": "array", "items": schema_of_type(item)}),
        JsonType::Nullable(inner) => {
            let mut schema = schema_of_type(inner);
            if let Some(name @ Value::String(_)) = schema.get_mut("type") {
                *name = json!([name.take(), "null"]);
            }
            schema
        }
    }
}

/// Whether a value of this schema may be written as null. A schema that names no type may be.
#[inline]
fn may_be_null(schema: &Value) -> bool {
    let list = |keyword| schema.get(keyword).and_then(Value::as_array);
    // NaN and the infinities are written as null.
    let is_nullable = |name: &Value| name == "null" || name == "number";
    let by_type = match schema.get("type") {
        Some(Value::Array(names)) => names.iter().any(is_nullable),
        name => name.is_none_or(is_nullable),
    };
    by_type
        && list("oneOf").or(list("anyOf")).is_none_or(|any| any.iter().any(may_be_null))
        && list("allOf").is_none_or(|all| all.iter().all(may_be_null))
}

/// The schema of `T`, from that of an `Option<T>`.
#[inline]
fn without_null(schema: Value) -> Value {
    let Value::Object(mut keywords) = schema else { return schema };
    if let Some(Value::Array(values)) = keywords.get_mut("enum") {
        values.retain(|value| !value.is_null());
    }
    if let Some(only) = only_other(&mut keywords, "type", |name| name == "null") {
        keywords.insert("type".to_owned(), only);
    }
    for union in ["oneOf", "anyOf"] {
        let is_null = |schema: &Value| schema.get("type").is_some_and(|name| name == "null");
        if let Some(Value::Object(mut only)) = only_other(&mut keywords, union, is_null) {
            only.extend(keywords);
            return without_null(only.into());
        }
    }
    keywords.into()
}

/// Removes null from the list under `keyword`, unless it has nothing else. If one item is left, this
/// removes the keyword too, and gives that item.
#[inline]
fn only_other(
    keywords: &mut Map<String, Value>,
    keyword: &str,
    is_null: fn(&Value) -> bool,
) -> Option<Value> {
    let items = keywords.get_mut(keyword)?.as_array_mut()?;
    if items.iter().all(is_null) || !items.iter().any(is_null) {
        return None;
    }
    items.retain(|item| !is_null(item));
    let [only] = items.as_mut_slice() else { return None };
    let only = only.take();
    keywords.remove(keyword);
    Some(only)
}
