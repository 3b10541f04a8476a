//! Our responses and schemas as utoipa's types.

use serde::Deserialize;
use serde_json::{Value, json};
use utoipa::openapi::example::Example;
use utoipa::openapi::extensions::Extensions;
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

/// A schema that is written as exactly this JSON.
///
/// utoipa has no field for some keywords, such as `not`, and drops them when it reads JSON. But it
/// writes an extension under any name. So each keyword that it would lose becomes an extension.
pub(super) fn schema(json: &Value) -> RefOr<Schema> {
    if let Some(whole) = RefOr::<Schema>::deserialize(json).ok().filter(|it| json!(it) == *json) {
        return whole;
    }
    let mut keywords = json.as_object().cloned().unwrap_or_default();
    let properties = keywords.remove("properties");
    let mut object =
        Object::deserialize(&keywords).unwrap_or_else(|_| Object::with_type(SchemaType::AnyValue));
    let kept = json!(object);
    let mut lost = Extensions::default();
    lost.extend(keywords.into_iter().filter(|(name, _)| kept.get(name).is_none()));
    object.extensions.get_or_insert_default().merge(lost);

    let properties = properties.iter().filter_map(Value::as_object).flatten();
    object.properties = properties.map(|(name, it)| (name.clone(), schema(it))).collect();
    object.into()
}
