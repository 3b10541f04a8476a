//! Reads the top level of a document: finds its errors, in whichever shape they have, and then its
//! `meta`, `links` and `jsonapi`.

use serde_json::Value;

use super::{
    JsonObject, Parsed, ReadError, ReadErrorKind, UnreadMembers, field_map, formats, link, nested,
    object, put_back,
};
use crate::core::model::document::ErrorDocument;
use crate::core::model::jsonapi_object::JsonApiObject;
use crate::core::model::link::LinkName;
use crate::core::model::object::ErrorObject;

#[inline]
pub(super) fn read(
    Parsed { listed_errors, mut members }: Parsed,
) -> Result<ErrorDocument, ReadError> {
    // The parser has read `errors` only if it was a list. In any other shape, such as one object or
    // a map of fields, it is still among the members.
    let is_list = !listed_errors.is_empty();
    let mut errors = listed_errors;
    errors.extend(take_errors(&mut members, "errors")?);
    if !errors.is_empty() {
        let document = read_top_level(members, errors);
        return Ok(if is_list { formats::complete_list(document) } else { document });
    }
    let is_text = members.get("error").is_some_and(Value::is_string);
    match take_errors(&mut members, "error")? {
        errors if errors.is_empty() => {
            Ok(without_error_objects(members).ok_or(ReadErrorKind::NoErrors)?)
        }
        errors => Ok(formats::complete_single(read_top_level(members, errors), is_text)),
    }
}

/// A document in which neither `errors` nor `error` is usable as it is.
#[inline]
fn without_error_objects(members: JsonObject) -> Option<ErrorDocument> {
    if formats::is_problem(&members) {
        return formats::lone_problem(members);
    }
    let errors = match formats::from_error_flag(&members) {
        Some(error) => vec![error],
        None => nested::read(&ErrorObject::default(), members.get("error")?.get("errors")?)?,
    };
    Some(read_top_level(members, errors))
}

/// Takes the errors out of the member `name`, and leaves there what is not one.
#[inline]
pub(crate) fn take_errors(
    parent: &mut JsonObject,
    name: &str,
) -> Result<Vec<ErrorObject>, ReadError> {
    let (errors, unusable) = match parent.remove(name) {
        None => return Ok(Vec::new()),
        Some(Value::Array(items)) => {
            let (mut errors, mut unusable) = (Vec::with_capacity(items.len()), Vec::new());
            for item in items {
                match object::read(item) {
                    Ok(error) => errors.push(error),
                    Err(item) => unusable.push(item),
                }
            }
            (errors, Value::Array(unusable))
        }
        // A singular `error` is never a map of fields.
        Some(Value::Object(map)) if name == "errors" && !field_map::is_one_error(&map) => {
            field_map::read(map)?
        }
        Some(single) => match object::read(single) {
            Ok(error) => (vec![error], Value::Null),
            Err(unusable) => (Vec::new(), unusable),
        },
    };
    put_back(parent, name, unusable);
    Ok(errors)
}

#[inline]
pub(crate) fn read_top_level(members: JsonObject, errors: Vec<ErrorObject>) -> ErrorDocument {
    let mut members = UnreadMembers { rest: members };
    let mut document = ErrorDocument::with_errors(errors);
    if let Some(jsonapi) = members.within("jsonapi", jsonapi) {
        document = document.with_jsonapi(jsonapi);
    }
    if let Some(meta) = members.object("meta") {
        *document.meta_mut() = meta;
    }
    let links = members
        .within("links", |links| LinkName::ALL.map(|it| (it, link::take(links, it.as_str()))));
    for (name, link) in links.into_iter().flatten() {
        if let Some(link) = link {
            document = document.with_link(name, link);
        }
    }
    document.with_extra(members.rest)
}

#[inline]
fn jsonapi(members: &mut UnreadMembers) -> JsonApiObject {
    let mut jsonapi =
        JsonApiObject::new().with_version(members.text("version").unwrap_or_default());
    jsonapi = members.texts("ext").into_iter().fold(jsonapi, JsonApiObject::with_ext);
    jsonapi = members.texts("profile").into_iter().fold(jsonapi, JsonApiObject::with_profile);
    let meta = members.object("meta").into_iter().flatten();
    meta.fold(jsonapi, |jsonapi, (name, value)| jsonapi.with_meta(name, value))
}
