//! Widens one of aide's responses, so that it fits more errors.
//!
//! If a 422 has the code `a`, and another 422 has the code `b`, the first then allows both codes
//! and has both examples. What the application itself has put there stays.
//!
//! A schema is known to be ours by reading it back, with `catalog/openapi/document.rs`. One that the
//! application has edited does not read back, and so counts as its own.

use aide::openapi::{Response, Responses};
use http::StatusCode;
use serde::Deserialize;
use serde_json::{Value, json};

use super::schemas::schema;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::openapi::document::{self, DocumentSchema};
use crate::extras::catalog::openapi::{self, example, parts::Parts};

/// Where our errors are in a body's schema, as JSON pointers.
const WHOLE_SCHEMA: &str = "";
const SECOND_IN_ANY_OF: &str = "/anyOf/1";

/// The conversion does not fail, since aide keeps a schema as plain JSON.
pub(super) fn to_aide_responses(errors: Vec<openapi::Response>) -> Responses {
    let by_key = errors.into_iter().map(|it| (it.key(), it.to_json(&Parts::inline())));
    Responses::deserialize(by_key.collect::<Value>()).unwrap_or_default()
}

pub(super) fn empty_response(description: &str) -> Response {
    Response { description: description.to_owned(), ..Response::default() }
}

/// Adds the errors, the headers and the examples of `added` to `response`.
///
/// `status` only goes into the names of errors that have no fixed code. It is `None` for `default`,
/// and for a range such as `4XX`.
pub(super) fn widen(response: &mut Response, status: Option<StatusCode>, added: &Response) {
    for (name, header) in &added.headers {
        if !response.headers.keys().any(|old_name| old_name.eq_ignore_ascii_case(name)) {
            response.headers.insert(name.clone(), header.clone());
        }
    }
    let Some(added_body) = added.content.get(MEDIA_TYPE) else { return };
    // If this inserts a copy, the steps below find nothing to add.
    let body = response.content.entry(MEDIA_TYPE.to_owned()).or_insert_with(|| added_body.clone());
    for (name, example) in &added_body.examples {
        if !body.examples.values().any(|old_example| old_example == example) {
            let name = example::unused_name(name, |it| body.examples.contains_key(it));
            body.examples.insert(name, example.clone());
        }
    }
    // Without a schema, the response allows any body already.
    let Some(old) = &mut body.schema else { return };
    // A schema that is not ours has no errors to add.
    let added_schema = added_body.schema.as_ref().map(|it| it.json_schema.as_value());
    let Some(errors) = added_schema.and_then(DocumentSchema::from_json) else { return };
    old.json_schema = schema(widen_schema(old.json_schema.as_value().clone(), status, errors));
}

/// A schema that takes what `old` takes, and `errors` too.
fn widen_schema(mut old: Value, status: Option<StatusCode>, errors: DocumentSchema) -> Value {
    let to_json = |errors: DocumentSchema| errors.to_json(status, &Parts::inline());
    match our_part(&mut old).and_then(|ours| Some((DocumentSchema::from_json(ours)?, ours))) {
        Some((listed, ours)) => *ours = to_json(listed.merge(errors)),
        // None of it reads back as ours. Ours goes second, where `our_part` looks.
        None => old = json!({"anyOf": [old, to_json(errors)]}),
    }
    old
}

/// The part of `schema` that has our errors. That is all of it, unless the application has a schema
/// of its own for the JSON:API media type. Ours then stands second in an `anyOf`.
pub(super) fn our_part(schema: &mut Value) -> Option<&mut Value> {
    // Only the outer shape counts here. The errors inside may have been edited, or be `$ref`s.
    let has_our_shape = |at: &&str| schema.pointer(at).and_then(document::alternatives).is_some();
    let place = [WHOLE_SCHEMA, SECOND_IN_ANY_OF].into_iter().find(has_our_shape)?;
    schema.pointer_mut(place)
}
