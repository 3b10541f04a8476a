//! Reads `errors` that is a map from field to messages, as Rails, Django and Laravel send it.
//!
//! `{"name": ["is blank"]}` gives one error, with that detail and the pointer
//! `/data/attributes/name`.

use serde_json::Value;

use super::{JsonObject, MAX_BYTES, ReadError, ReadErrorKind, is_blank, object, put_back};
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::is_error;

const MESSAGE_NAMES: [&str; 3] = ["detail", "details", "message"];

/// Whether an object in `errors` is one error, and not a map of fields. A field can be called
/// `title` or `code` too, so the values must be looked at as well as the names.
#[inline]
pub(super) fn is_one_error(members: &JsonObject) -> bool {
    let is_scalar =
        |name: &str| members.get(name).is_some_and(|it| it.is_string() || it.is_number());
    let is_known = |name: &str, value| match name {
        "id" | "status" | "title" => !is_whole_error(value),
        _ => name == "links" || name == "meta",
    };
    let source = members.get("source").and_then(Value::as_object);

    let has_status = members.get("status").and_then(object::status).is_some();
    let has_source = source.is_some_and(|source| {
        ["pointer", "parameter", "header"]
            .iter()
            .any(|it| source.get(*it).is_some_and(Value::is_string))
    });
    let lists_messages = members.iter().any(|(name, value)| {
        !MESSAGE_NAMES.contains(&name.as_str())
            && value.as_array().is_some_and(|items| !items.is_empty())
    });
    let (has_code, has_message) = (is_scalar("code"), MESSAGE_NAMES.into_iter().any(is_scalar));
    let has_only_known_members = members.iter().all(|(name, value)| {
        let goes_with_title = MESSAGE_NAMES.contains(&name.as_str())
            || (name == "source" && object::pointer_as_source(value).is_some());
        is_known(name, value) || is_blank(value) || (goes_with_title && is_scalar("title"))
    });
    has_status
        || has_source
        || (has_code && has_message)
        || (!lists_messages && (has_code || has_message || has_only_known_members))
}

/// The errors, and what is left of the map.
#[inline]
pub(super) fn read(map: JsonObject) -> Result<(Vec<ErrorObject>, Value), ReadError> {
    let mut reader = Reader { errors: Vec::new(), pointer_bytes: 0 };
    let unusable = reader.read_members(map, &Pointer::attributes())?;
    Ok((reader.errors, unusable))
}

struct Reader {
    errors: Vec<ErrorObject>,
    /// The length of all pointers so far. A long key is repeated in each pointer below it.
    pointer_bytes: usize,
}

impl Reader {
    #[inline]
    fn read_members(&mut self, map: JsonObject, at: &Pointer) -> Result<Value, ReadError> {
        let mut unusable = JsonObject::new();
        for (name, value) in map {
            let left = self.read_field(value, &below(at, &name))?;
            put_back(&mut unusable, &name, left);
        }
        Ok(Value::Object(unusable))
    }

    #[inline]
    fn read_field(&mut self, value: Value, at: &Pointer) -> Result<Value, ReadError> {
        self.pointer_bytes += at.as_str().len();
        if self.pointer_bytes > MAX_BYTES {
            return Err(ReadErrorKind::PointersTooLarge.into());
        }
        match value {
            // The key above a whole error need not be a field's name, so it makes no pointer.
            // Giving the error back keeps it in `extra`, under that key.
            error if is_whole_error(&error) => {
                self.errors.extend(object::read(error.clone()));
                Ok(error)
            }
            Value::Object(map) if !is_message(&map) => self.read_members(map, at),
            Value::Array(items) => {
                let mut unusable = Vec::new();
                for (index, item) in items.into_iter().enumerate() {
                    // A map in a list is about that item of the request's own list.
                    let is_item = item.as_object().is_some_and(|map| !is_message(map));
                    let item_pointer = is_item.then(|| at.index(index));
                    let left = self.read_field(item, item_pointer.as_ref().unwrap_or(at))?;
                    unusable.extend(Some(left).filter(|left| !is_blank(left)));
                }
                Ok(Value::Array(unusable))
            }
            message => Ok(match object::read(message) {
                Ok(error) => {
                    self.errors.push(if error.has_source() {
                        error
                    } else {
                        error.with_pointer(at.clone())
                    });
                    Value::Null
                }
                Err(unusable) => unusable,
            }),
        }
    }
}

/// Laravel and Rails write a path in one key, as `lines.0.note` or `lines[0].note`. No name of a
/// JSON:API member may have those characters.
#[inline]
fn below(at: &Pointer, key: &str) -> Pointer {
    let path = Pointer::from_dotted(key);
    if path == Pointer::root() { at.child(key) } else { at.join(&path) }
}

/// A JSON:API error object: it has an error status or a pointer, which no map of fields has.
///
/// One with a `message` is about the field that it stands under.
#[inline]
fn is_whole_error(value: &Value) -> bool {
    let has_status = value.get("status").and_then(object::status).is_some_and(is_error);
    let has_pointer =
        value.pointer("/source/pointer").and_then(object::pointer_as_source).is_some();
    (has_status || has_pointer) && !value.get("message").is_some_and(Value::is_string)
}

/// `{"message": "…", "code": "…"}` in place of a string.
#[inline]
fn is_message(map: &JsonObject) -> bool {
    ["message", "detail"].iter().any(|name| map.get(*name).is_some_and(Value::is_string))
}
