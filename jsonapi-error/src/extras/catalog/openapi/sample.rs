//! Makes up a value that fits a JSON Schema, for an example's `meta`.
//!
//! It gives `None` for a schema that it does not understand, such as one with a `pattern` and no
//! example of its own. A wrong example would be worse than none.

use serde_json::{Map, Value, json};

/// Keywords that restrict a value in ways for which nothing here can choose one.
const NOT_UNDERSTOOD: [&str; 8] = [
    "pattern",
    "not",
    "if",
    "multipleOf",
    "contains",
    "minProperties",
    "exclusiveMinimum",
    "exclusiveMaximum",
];

/// A longer text or list is no use as an example.
const MAX_LENGTH: u64 = 64;

#[inline]
pub(super) fn of(schema: &Value) -> Option<Value> {
    let given = ["/examples/0", "/example", "/const", "/enum/0"];
    if let Some(value) = given.into_iter().find_map(|at| schema.pointer(at)) {
        return Some(value.clone());
    }
    if schema == false || NOT_UNDERSTOOD.iter().any(|keyword| schema.get(keyword).is_some()) {
        return None;
    }

    // A flattened struct or enum is an object, and one or more schemas for its other members.
    let mut parts = Vec::new();
    if let Some(name) = type_name(schema) {
        parts.push(of_type(name, schema)?);
    }
    if let Some(any) = list(schema, "oneOf").or(list(schema, "anyOf")) {
        let is_null = |schema: &&Value| type_name(schema) == Some("null");
        parts.push(any.iter().filter(|it| !is_null(it)).find_map(of)?);
    }
    for part in list(schema, "allOf").unwrap_or_default() {
        parts.push(of(part)?);
    }
    match parts.as_slice() {
        [] => Some("…".into()),
        [only] => Some(only.clone()),
        objects => {
            let objects: Vec<_> = objects.iter().map(Value::as_object).collect::<Option<_>>()?;
            Some(objects.into_iter().flat_map(Map::clone).collect())
        }
    }
}

#[inline]
fn of_type(name: &str, schema: &Value) -> Option<Value> {
    match name {
        "boolean" => Some(true.into()),
        "integer" | "number" => Some(number(schema)),
        "string" => text(schema),
        "array" => items(schema),
        "object" => required_members(schema),
        _ => Some(Value::Null),
    }
}

/// 1, or else the bound that is nearest to it.
#[inline]
fn number(schema: &Value) -> Value {
    let is_above = |bound: &&Value| bound.as_f64().is_some_and(|bound| bound > 1.0);
    let minimum = schema.get("minimum").filter(is_above);
    let maximum = schema.get("maximum").filter(|bound| !is_above(bound));
    minimum.or(maximum).cloned().unwrap_or(json!(1))
}

#[inline]
fn text(schema: &Value) -> Option<Value> {
    let text = match schema.get("format").and_then(Value::as_str) {
        None => &"…".repeat(length(schema, "minLength", "maxLength")?),
        Some("date") => "2030-01-31",
        Some("date-time") => "2030-01-31T12:00:00Z",
        Some("email") => "name@example.com",
        Some("uri") => "https://example.com/",
        Some("uuid") => "00000000-0000-0000-0000-000000000000",
        Some(_) => return None,
    };
    Some(text.into())
}

#[inline]
fn items(schema: &Value) -> Option<Value> {
    if let Some(tuple) = list(schema, "prefixItems") {
        return tuple.iter().map(of).collect();
    }
    let count = length(schema, "minItems", "maxItems")?;
    let may_be_empty = schema.get("minItems").is_none_or(|minimum| minimum == 0);
    let may_repeat = schema.get("uniqueItems").is_none_or(|is_unique| is_unique == false);
    match schema.get("items").and_then(of) {
        Some(item) if count <= 1 || may_repeat => Some(vec![item; count].into()),
        _ => may_be_empty.then(|| json!([])),
    }
}

#[inline]
fn required_members(schema: &Value) -> Option<Value> {
    let member = |name: &Value| {
        let name = name.as_str()?;
        Some((name.to_owned(), of(schema.get("properties")?.get(name)?)?))
    };
    list(schema, "required").unwrap_or_default().iter().map(member).collect()
}

/// 1, or else the bound that is nearest to it.
#[inline]
fn length(schema: &Value, minimum: &str, maximum: &str) -> Option<usize> {
    let bound = |keyword| schema.get(keyword).and_then(Value::as_u64);
    let length = bound(minimum).unwrap_or(1).max(1).min(bound(maximum).unwrap_or(u64::MAX));
    usize::try_from(length).ok().filter(|_| length <= MAX_LENGTH)
}

/// The schema's `type`. Of several, it is the first that is not null.
#[inline]
fn type_name(schema: &Value) -> Option<&str> {
    match schema.get("type")? {
        Value::Array(names) => names.iter().find(|name| *name != "null")?.as_str(),
        name => name.as_str(),
    }
}

#[inline]
fn list<'a>(schema: &'a Value, keyword: &str) -> Option<&'a [Value]> {
    Some(schema.get(keyword)?.as_array()?)
}
