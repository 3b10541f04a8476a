//! Adds errors to the responses that an operation has already.
//!
//! aide keeps only the first response that is inferred for a status. So our types infer none, and
//! write into the operation instead. If it has a 422 with the code `a`, and a catalog brings a 422
//! with the code `b`, the one 422 then allows both codes and has both examples.

use aide::generate::GenContext;
use aide::openapi::{
    Example, Header, HeaderStyle, MediaType, Operation, ParameterSchemaOrContent, ReferenceOr,
    Response, Responses, StatusCode,
};
use serde_json::{Value, json};

use super::schemas::{content, schema, schema_object};
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::schema::{ALTERNATIVES, Schema};
use crate::extras::catalog::{Catalog, openapi};

/// Responses by their status, for aide to add.
pub type Inferred = Vec<(Option<u16>, Response)>;

/// Adds the errors to the operation, and so leaves aide no response to add.
pub fn infer(context: &mut GenContext, operation: &mut Operation, errors: &Catalog) -> Inferred {
    add_errors(context, operation, errors);
    Vec::new()
}

/// Adding the same errors again changes nothing, as aide requires.
pub(super) fn add_errors(context: &mut GenContext, operation: &mut Operation, errors: &Catalog) {
    let mut added = errors.responses(&Schema::error_object());
    let responses = operation.responses.get_or_insert_default();
    let added_default = added.remove(&None);
    for (status, response) in &added {
        let Some(status) = status.map(|it| it.as_u16()) else { continue };
        if !responses.responses.contains_key(&StatusCode::Code(status)) {
            let first = first_response(responses, status, &response.description);
            responses.responses.insert(StatusCode::Code(status), first);
        }
    }
    if let (Some(added), None) = (&added_default, &responses.default) {
        responses.default = Some(ReferenceOr::Item(described(&added.description)));
    }

    let mut add = |response: &mut ReferenceOr<Response>, errors, with_examples| {
        let Some(response) = response.as_item_mut() else {
            return context.error(aide::Error::UnexpectedReference);
        };
        allow(response, errors);
        if with_examples {
            add_examples(response, errors);
        }
    };
    for (status, response) in responses.responses.iter_mut().filter(|(status, _)| is_error(status))
    {
        let own = match *status {
            StatusCode::Code(number) => {
                http::StatusCode::from_u16(number).ok().and_then(|it| added.get(&Some(it)))
            }
            StatusCode::Range(_) => None,
        };
        // An error that may have any status can come in this response too.
        if let Some(errors) = own.or(added_default.as_ref()) {
            add(response, errors, own.is_some());
        }
    }
    if let (Some(response), Some(errors)) = (&mut responses.default, &added_default) {
        add(response, errors, true);
    }
    responses.responses.sort_keys();
}

/// One response with all the errors, whatever their status.
#[must_use]
pub fn as_one_response(errors: &Catalog) -> Response {
    let mut response = described("An error");
    for errors in errors.responses(&Schema::error_object()).values() {
        allow(&mut response, errors);
        add_examples(&mut response, errors);
    }
    response
}

fn is_error(status: &StatusCode) -> bool {
    matches!(status, StatusCode::Code(400..=599) | StatusCode::Range(4 | 5))
}

fn described(description: &str) -> Response {
    Response { description: description.to_owned(), ..Response::default() }
}

/// The response for a status that had none. It starts with the bodies of `4XX`, `5XX` or `default`,
/// whichever covered the status so far.
fn first_response(responses: &Responses, status: u16, description: &str) -> ReferenceOr<Response> {
    let mut first = described(description);
    let wider =
        responses.responses.get(&StatusCode::Range(status / 100)).or(responses.default.as_ref());
    if let Some(wider) = wider.and_then(ReferenceOr::as_item) {
        (first.content, first.headers) = (wider.content.clone(), wider.headers.clone());
        first.content.values_mut().for_each(|content| content.examples.clear());
    }
    ReferenceOr::Item(first)
}

/// Widens the response's schema and headers.
fn allow(response: &mut Response, errors: &openapi::Response) {
    for name in &errors.headers {
        if !response.headers.keys().any(|known| known.eq_ignore_ascii_case(name)) {
            response.headers.insert(name.clone(), ReferenceOr::Item(text_header()));
        }
    }
    let added = errors.schema.to_json();
    match response.content.get_mut(MEDIA_TYPE) {
        None => _ = response.content.insert(MEDIA_TYPE.to_owned(), content(added)),
        Some(MediaType { schema: Some(known), .. }) => {
            known.json_schema = schema(either(known.json_schema.as_value().clone(), added));
        }
        // Without a schema, it allows any body.
        Some(_) => {}
    }
}

/// A schema that takes what `known` takes, and the errors of `added`, which is one of ours.
fn either(mut known: Value, added: Value) -> Value {
    let new_errors = added.pointer(ALTERNATIVES).and_then(Value::as_array);
    if let (Some(Value::Array(errors)), Some(new_errors)) =
        (known.pointer_mut(ALTERNATIVES), new_errors)
    {
        for error in new_errors {
            if !errors.contains(error) {
                errors.push(error.clone());
            }
        }
        return known;
    }
    // The application has its own schema for this media type. Ours stands beside it.
    match known.pointer_mut("/anyOf/1").filter(|ours| ours.pointer(ALTERNATIVES).is_some()) {
        Some(ours) => *ours = either(ours.take(), added),
        None => known = json!({"anyOf": [known, added]}),
    }
    known
}

fn add_examples(response: &mut Response, errors: &openapi::Response) {
    let Some(MediaType { examples, .. }) = response.content.get_mut(MEDIA_TYPE) else { return };
    for (name, openapi::Example { summary, description, value }) in &errors.examples {
        let example = ReferenceOr::Item(Example {
            summary: summary.clone(),
            description: description.clone(),
            value: Some(value.clone()),
            ..Example::default()
        });
        if !examples.values().any(|known| *known == example) {
            examples.insert(openapi::unused_name(name, |it| examples.contains_key(it)), example);
        }
    }
}

#[expect(clippy::default_trait_access, reason = "aide does not export the type of its maps")]
fn text_header() -> Header {
    Header {
        description: None,
        style: HeaderStyle::Simple,
        required: false,
        deprecated: None,
        format: ParameterSchemaOrContent::Schema(schema_object(Schema::String.to_json())),
        example: None,
        examples: Default::default(),
        extensions: Default::default(),
    }
}
