//! Our responses and schemas as utoipa's types.

use serde::Deserialize;
use serde_json::{Map, Value, json};
use utoipa::openapi::example::Example;
use utoipa::openapi::schema::{Object, Schema, SchemaType};
use utoipa::openapi::{ContentBuilder, Header, RefOr, Response, ResponseBuilder};

use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::openapi::{self, parts::Parts};

pub(super) fn response(errors: &openapi::Response) -> Response {
    let examples = (errors.examples.iter())
        .map(|(name, it)| (name, Example::deserialize(it.to_json()).unwrap_or_default()));
    let body = schema(&errors.schema.to_json(errors.status, &Parts::inline()));
    let content = ContentBuilder::new().schema(Some(body)).examples_from_iter(examples).build();
    let response =
        ResponseBuilder::new().description(errors.description()).content(MEDIA_TYPE, content);
    // utoipa's default header is a string.
    errors.headers.iter().fold(response, |it, name| it.header(name, Header::default())).build()
}

/// The JSON as a schema, with no keyword lost.
///
/// utoipa has no field for some keywords, such as `not`, and drops them when it reads JSON. But it
/// writes an extension under any name. So a keyword that it would lose becomes an extension.
pub(super) fn schema(json: &Value) -> RefOr<Schema> {
    if let Some(whole) = RefOr::<Schema>::deserialize(json).ok().filter(|it| json!(it) == *json) {
        return whole;
    }
    let mut keywords = json.as_object().cloned().unwrap_or_default();
    let properties = keywords.remove("properties");
    let mut object = read_object(keywords.clone());
    let kept = json!(object);
    keywords.retain(|name, _| kept.get(name).is_none());
    if keywords.len() > 1 {
        // Several extensions would be written in another order each time, as for a tuple.
        let whole = Map::from_iter([("allOf".to_owned(), json!([json]))]);
        return with_extensions(read_object(Map::new()), whole);
    }
    let properties = properties.iter().filter_map(Value::as_object).flatten();
    object.properties = properties.map(|(name, it)| (name.clone(), schema(it))).collect();
    with_extensions(object, keywords)
}

/// With those of the keywords that utoipa can read.
fn read_object(mut keywords: Map<String, Value>) -> Object {
    // utoipa demands a `type`, and reads null as any.
    keywords.entry("type").or_insert(Value::Null);
    Object::deserialize(keywords).unwrap_or_else(|_| Object::with_type(SchemaType::AnyValue))
}

fn with_extensions(mut object: Object, keywords: Map<String, Value>) -> RefOr<Schema> {
    object.extensions.get_or_insert_default().extend(keywords);
    object.into()
}
