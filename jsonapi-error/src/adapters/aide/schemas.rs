//! Reads the schemas that schemars makes of users' types, and wraps ours for aide.

use aide::generate::GenContext;
use aide::openapi::{MediaType, SchemaObject};
use schemars::Schema;
use serde_json::Value;

/// A longer chain of references is a circle, as for a newtype that contains itself.
pub(super) const MAX_DEPTH: usize = 16;

pub(super) fn content(body: Value) -> MediaType {
    MediaType { schema: Some(schema_object(body)), ..MediaType::default() }
}

pub(super) fn schema_object(json: Value) -> SchemaObject {
    SchemaObject { json_schema: schema(json), external_docs: None, example: None }
}

/// What is neither an object nor a boolean becomes the schema that takes anything.
pub(super) fn schema(json: Value) -> Schema {
    json.try_into().unwrap_or_default()
}

/// The doc comment of the type.
pub(super) fn description(context: &GenContext, schema: &Schema) -> Option<String> {
    Some(context.resolve_schema(schema).get("description")?.as_str()?.to_owned())
}

/// Whether `name` is the schema's `type`, one of its types, or the type of one of its `anyOf`.
pub(super) fn has_type(schema: &Schema, name: &str) -> bool {
    let is_of_type = |schema: &Value| match schema.get("type") {
        Some(Value::Array(names)) => names.iter().any(|it| it == name),
        single => single.is_some_and(|it| it == name),
    };
    let alternatives = schema.get("anyOf").and_then(Value::as_array).into_iter().flatten();
    alternatives.chain([schema.as_value()]).any(is_of_type)
}

/// Whether the schema is an object, or any of its alternatives is, behind any references.
pub(super) fn may_be_object(context: &GenContext, schema: &Schema) -> bool {
    let (mut pending, mut seen) = (vec![schema], Vec::new());
    while let Some(next) = pending.pop() {
        if seen.contains(&next) {
            continue;
        }
        seen.push(next);
        let lists = ["oneOf", "anyOf", "allOf"].iter().filter_map(|it| next.get(*it)?.as_array());
        pending.extend(lists.flatten().filter_map(|it| <&Schema>::try_from(it).ok()));
        pending.push(context.resolve_schema(next));
    }
    seen.into_iter().any(|it| has_type(it, "object"))
}

/// The schema of `T`, from that of an `Option<T>` or from a reference to it.
pub(super) fn underlying(context: &GenContext, outer: Schema) -> Schema {
    let is_null = |schema: &Value| schema.get("type").is_some_and(|it| it == "null");
    let inside =
        |outer: &Schema| match outer.get("anyOf").and_then(Value::as_array).map(Vec::as_slice) {
            Some([some, none]) if is_null(none) => Some(schema(some.clone())),
            _ => Some(context.resolve_schema(outer)).filter(|it| *it != outer).cloned(),
        };
    std::iter::successors(Some(outer), inside).take(MAX_DEPTH).last().unwrap_or_default()
}
