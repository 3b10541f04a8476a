//! Reads one error, such as `{"status": 404, "message": "Gone"}` or just `"Gone"`.

use std::mem;

use http::StatusCode;
use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::{JsonObject, UnreadMembers, is_blank, link, text};
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::pointer::completes_escape;

/// Gives the value back if nothing in it is usable.
#[inline]
pub(super) fn read(value: Value) -> Result<ErrorObject, Value> {
    let Value::Object(members) = value else {
        return text(value).map(|detail| ErrorObject::default().with_detail(detail));
    };
    let mut members = UnreadMembers { rest: members };
    let mut error = ErrorObject::received(members.take("status", |it| status(&it).ok_or(it)));
    error = set_if_some(error, members.take("code", digits_or_text), ErrorObject::with_code);
    error = set_if_some(error, members.text("title"), ErrorObject::with_title);
    let detail = (members.take("detail", detail))
        // Of `details` and `message`, one that is a plain text is preferred to a list or an object.
        .or_else(|| members.text("details").or_else(|| members.text("message")))
        .or_else(|| members.take("details", detail).or_else(|| members.take("message", detail)))
        .or_else(|| first_text(&members.rest, &["msg", "defaultMessage"]));
    error = set_if_some(error, detail, ErrorObject::with_detail);
    error = set_if_some(error, members.take("id", digits_or_text), ErrorObject::with_id);
    let bare_source = members.take("source", |it| pointer_as_source(&it).ok_or(it));
    error = set_if_some(error, bare_source, ErrorObject::with_pointer);
    members.within("source", |source| error = read_source(source, mem::take(&mut error)));
    let links = members.within("links", |links| ["about", "type"].map(|it| link::take(links, it)));
    let [about, type_link] = links.unwrap_or_default();
    error = set_if_some(error, about, ErrorObject::with_about);
    error = set_if_some(error, type_link, ErrorObject::with_type);
    if let Some(meta) = members.object("meta") {
        *error.meta_mut() = meta;
    }
    if error.is_empty() {
        return Err(Value::Object(members.rest));
    }
    Ok(set_if_some(
        error,
        Some(members.rest).filter(|rest| !rest.is_empty()),
        ErrorObject::with_extra,
    ))
}

/// The first of these members that is a text or a list of them. It stays where it is.
#[inline]
pub(super) fn first_text(members: &JsonObject, names: &[&str]) -> Option<String> {
    let is_text = |value: &&Value| {
        value.as_array().map_or(value.is_string(), |items| items.iter().all(Value::is_string))
    };
    names.iter().find_map(|&name| detail(members.get(name).filter(is_text)?.clone()).ok())
}

/// Calls `setter` only if there is a value. With an empty one, it would allocate for nothing.
pub(super) fn set_if_some<T>(
    error: ErrorObject,
    value: Option<T>,
    setter: impl FnMut(ErrorObject, T) -> ErrorObject,
) -> ErrorObject {
    value.into_iter().fold(error, setter)
}

#[inline]
pub(super) fn read_source(source: &mut UnreadMembers, error: ErrorObject) -> ErrorObject {
    // Unlike other members, an empty pointer means something: the whole document.
    let at = source.take("pointer", |value| value.as_str().map(pointer).ok_or(value));
    let error = set_if_some(error, at, ErrorObject::with_pointer);
    let error = set_if_some(error, source.text("parameter"), ErrorObject::with_parameter);
    set_if_some(error, source.text("header"), ErrorObject::with_header)
}

/// `"source": "/data/id"`. Any other text there may be the name of a field, or of a service.
#[inline]
pub(super) fn pointer_as_source(source: &Value) -> Option<Pointer> {
    source.as_str().filter(|text| text.starts_with('/')).map(pointer)
}

#[inline]
pub(super) fn status(value: &Value) -> Option<StatusCode> {
    let status = match value {
        Value::Number(number) => StatusCode::from_u16(number.as_u64()?.try_into().ok()?),
        Value::String(digits) => digits.parse(),
        _ => return None,
    };
    status.ok().filter(|status| status.as_u16() < 600)
}

#[inline]
fn digits_or_text(value: Value) -> Result<String, Value> {
    match value {
        Value::Number(number) => Ok(number.to_string()),
        other => text(other),
    }
}

#[inline]
fn detail(value: Value) -> Result<String, Value> {
    let joined = match &value {
        _ if is_blank(&value) => return Err(value),
        Value::String(_) => return text(value),
        Value::Array(items) => items.iter().map(Value::as_str).collect::<Option<Vec<&str>>>(),
        _ => None,
    };
    let detail = joined.map_or_else(|| value.to_string(), |texts| texts.join("; "));
    Some(detail).filter(|detail| !detail.is_empty()).ok_or(value)
}

/// Makes a valid pointer of a text that was meant as one.
#[inline]
fn pointer(text: &str) -> Pointer {
    // RFC 6901, section 6: a pointer written as a URI fragment.
    let fragment = text.strip_prefix('#').filter(|rest| rest.is_empty() || rest.starts_with('/'));
    let text = fragment.map_or(text.into(), |rest| percent_decode_str(rest).decode_utf8_lossy());
    let mut repaired = String::with_capacity(text.len());
    if !text.is_empty() && !text.starts_with('/') {
        repaired.push('/');
    }
    for (index, piece) in text.split('~').enumerate() {
        if index > 0 {
            repaired.push_str(if completes_escape(piece) { "~" } else { "~0" });
        }
        repaired.push_str(piece);
    }
    Pointer::from_valid(repaired.into())
}
