//! Widens one of aide's responses, so that it fits more errors.
//!
//! If a 422 has the code `a`, and another 422 has the code `b`, the first then allows both codes
//! and has both examples. What the application itself has put there stays.

use aide::openapi::{MediaType, Response, Responses};
use http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::schemas::schema;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::openapi::document::{self, DocumentSchema};
use crate::extras::catalog::openapi::{self, example, parts::Parts};

pub(super) fn convert(errors: Vec<openapi::Response>) -> Responses {
    let by_key = errors.into_iter().map(|it| (it.key(), it.to_json(&Parts::inline())));
    Responses::deserialize(by_key.collect::<Value>()).unwrap_or_default()
}

pub(super) fn described(description: &str) -> Response {
    Response { description: description.to_owned(), ..Response::default() }
}

/// Adds the errors, the headers and the examples of `added` to the response for `status`.
pub(super) fn widen(response: &mut Response, status: Option<StatusCode>, added: &Response) {
    for (name, header) in &added.headers {
        if !response.headers.keys().any(|known| known.eq_ignore_ascii_case(name)) {
            response.headers.insert(name.clone(), header.clone());
        }
    }
    let Some(added) = added.content.get(MEDIA_TYPE) else { return };
    let MediaType { schema: known, examples, .. } =
        response.content.entry(MEDIA_TYPE.to_owned()).or_insert_with(|| added.clone());
    for (name, example) in &added.examples {
        if !examples.values().any(|known| known == example) {
            let name = example::unused_name(name, |it| examples.contains_key(it));
            examples.insert(name, example.clone());
        }
    }
    let errors =
        added.schema.as_ref().and_then(|it| DocumentSchema::from_json(it.json_schema.as_value()));
    // Without a schema, the response allows any body already.
    if let (Some(known), Some(errors)) = (known, errors) {
        known.json_schema = schema(either(known.json_schema.as_value().clone(), status, errors));
    }
}

/// A schema that takes what `known` takes, and `errors` too.
fn either(mut known: Value, status: Option<StatusCode>, errors: DocumentSchema) -> Value {
    let to_json = |errors: DocumentSchema| errors.to_json(status, &Parts::inline());
    match our_part(&mut known).and_then(|ours| Some((DocumentSchema::from_json(ours)?, ours))) {
        Some((listed, ours)) => *ours = to_json(listed.merge(errors)),
        None => known = json!({"anyOf": [known, to_json(errors)]}),
    }
    known
}

/// The part of `schema` that has our errors. That is all of it, unless the application has a schema
/// of its own for the JSON:API media type. Ours then stands second in an `anyOf`.
pub(super) fn our_part(schema: &mut Value) -> Option<&mut Value> {
    let is_ours = |at: &&str| schema.pointer(at).and_then(document::alternatives).is_some();
    let place = ["", "/anyOf/1"].into_iter().find(is_ours)?;
    schema.pointer_mut(place)
}
