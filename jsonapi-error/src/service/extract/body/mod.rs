//! Reads a request body, and writes a successful one.

use bytes::Bytes;
use http::Response;
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use serde_path_to_error::{Path, Segment};

use super::wording::{self, Problem};
use crate::core::model::cause::Cause;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::align::Walker;
use crate::extras::success::success;
use crate::service::built_in::BuiltIn;
use crate::service::handler::negotiation::check_instance;
use crate::service::handler::request::BodySlot;
use crate::service::json::depth as json_text;
use crate::syntax::encoding;
use crate::syntax::header_list::{Element, Header};

pub(crate) fn check_content_type(line: Option<&[u8]>) -> Result<(), BuiltIn> {
    let line = String::from_utf8_lossy(line.unwrap_or_default());
    match Element::parse(&line) {
        // Only an `ErrorHandler` knows which extensions are supported.
        ours if ours.is_jsonapi() => {
            check_instance(ours, Header::ContentType, None).map_err(BuiltIn::UnsupportedMediaType)
        }
        plain if plain.is("application/json") => Ok(()),
        _ => Err(wrong_content_type()),
    }
}

pub(crate) fn wrong_content_type() -> BuiltIn {
    BuiltIn::UnsupportedMediaType(format!("Send the body as {MEDIA_TYPE} or application/json."))
}

pub(crate) fn too_large(limit: Option<u64>) -> BuiltIn {
    let detail = match limit {
        Some(limit) => format!("The body is larger than the limit of {limit} bytes."),
        None => "The body is larger than the limit.".to_owned(),
    };
    BuiltIn::BodyTooLarge { detail, limit }
}

pub(crate) fn parse<T: DeserializeOwned>(
    body: &Bytes,
    slot: Option<&BodySlot>,
) -> Result<T, ErrorResponse> {
    let text = encoding::decode(body).map_err(BuiltIn::InvalidEncoding)?;
    let too_deep = || BuiltIn::NestedTooDeeply { limit: json_text::MAX_DEPTH };
    let mut deserializer = json_text::deserializer(text).ok_or_else(too_deep)?;
    let value = serde_path_to_error::deserialize(&mut deserializer)
        .map_err(|error| explain(text, error.path(), error.inner()))?;
    deserializer.end().map_err(|error| syntax_error(&error))?;
    if let Some(slot) = slot {
        slot.fill(body.slice_ref(text.as_bytes()));
    }
    Ok(value)
}

fn explain(text: &str, path: &Path, error: &serde_json::Error) -> ErrorResponse {
    // serde stops at the first fault, and broken syntax further on matters more.
    let request = match json_text::to_value(text) {
        Some(Err(broken)) => return syntax_error(&broken).into(),
        Some(Ok(request)) => request,
        None => Value::Null,
    };
    let (mut at, value) = existing_part(path, &request);
    let problem = wording::reword(&message(error));
    if let Problem::Unknown(name) = &problem {
        // Under `flatten`, the path ends at the parent.
        if at.tokens().last().as_deref() != Some(name) && value.get(name).is_some() {
            at = at.child(name);
        }
    }
    let cause = Cause::from_message(format!("{path}: {error}"));
    ErrorResponse::caused_by(data_error(problem, Some(at)), cause)
}

fn existing_part<'a>(path: &Path, request: &'a Value) -> (Pointer, &'a Value) {
    let (mut tokens, mut value) = (Vec::new(), request);
    for segment in path {
        let token = match segment {
            Segment::Seq { index } => index.to_string(),
            Segment::Map { key } | Segment::Enum { variant: key } => key.clone(),
            Segment::Unknown => break,
        };
        let Some(next) = Walker::new(value).step(value, &token) else { break };
        value = next;
        tokens.push(token);
    }
    (Pointer::from_tokens(tokens), value)
}

pub(super) fn data_error(problem: Problem, at: Option<Pointer>) -> BuiltIn {
    match problem {
        Problem::WrongType(detail) => BuiltIn::InvalidType { detail, at },
        Problem::WrongValue(detail) => BuiltIn::InvalidValue { detail, at },
        Problem::Missing(missing) => BuiltIn::MissingMember { missing, parent: at },
        Problem::Unknown(_) => BuiltIn::UnknownMember(at),
    }
}

pub(super) fn syntax_error(error: &serde_json::Error) -> BuiltIn {
    let fault = match message(error).as_str() {
        _ if error.is_eof() => "it ends early".to_owned(),
        "expected ident" | "expected value" => "expected a value".to_owned(),
        // serde_json's syntax messages are fixed texts, with nothing of the input in them.
        other => other.to_owned(),
    };
    BuiltIn::InvalidJson { fault, line: error.line(), column: error.column() }
}

/// Without the position that `serde_json` appends.
pub(super) fn message(error: &serde_json::Error) -> String {
    let text = error.to_string();
    let position = format!(" at line {} column {}", error.line(), error.column());
    text.strip_suffix(&position).unwrap_or(&text).to_owned()
}

pub(crate) fn respond(value: &impl Serialize) -> Response<Bytes> {
    success(value, MEDIA_TYPE).unwrap_or_else(ErrorResponse::send)
}
