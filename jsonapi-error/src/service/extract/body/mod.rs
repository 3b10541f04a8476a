//! Reads a request body, and writes a successful one.

pub(crate) mod document;
mod input;
mod strict;
mod structure;
mod zone;

use std::marker::PhantomData;

use bytes::Bytes;
use http::Response;
use serde::Serialize;
use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny};

use self::input::{Body, Rules};
use self::strict::Strict;
use self::zone::Zone;
use super::search::input::Place;
use super::search::problem::Problem;
use super::search::{self, Fault, Limits};
use super::{answer, declared};
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::success::success;
use crate::service::built_in::BuiltIn;
use crate::service::handler::negotiation::check_instance;
use crate::service::handler::request::{BodySlot, ReadBody};
use crate::service::json::depth::{MAX_DEPTH, is_shallow};
use crate::service::json::tape::Tape;
use crate::syntax::encoding;
use crate::syntax::header_list::{Element, Header};

/// Work is counted in values read. Limiting it keeps the search linear in a body's size.
const WORK_FOR_EACH_VALUE: usize = 8;
const WORK_FOR_ANY_BODY: usize = 400_000;

#[derive(Clone, Copy)]
pub(crate) enum MediaType {
    JsonApi,
    Json,
}

pub(crate) fn check_content_type(line: Option<&[u8]>) -> Result<MediaType, BuiltIn> {
    if line == Some(MEDIA_TYPE.as_bytes()) {
        return Ok(MediaType::JsonApi);
    }
    match Element::parse(&String::from_utf8_lossy(line.unwrap_or_default())) {
        // Only an `ErrorHandler` knows which extensions are supported.
        ours if ours.is_jsonapi() => check_instance(ours, Header::ContentType, None)
            .map(|()| MediaType::JsonApi)
            .map_err(BuiltIn::UnsupportedMediaType),
        plain if plain.is("application/json") => Ok(MediaType::Json),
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
    media_type: MediaType,
    slot: Option<&BodySlot>,
) -> Result<T, ErrorResponse> {
    let text = encoding::decode(body).map_err(BuiltIn::InvalidEncoding)?;
    if !is_shallow(text) {
        return Err(BuiltIn::NestedTooDeeply { limit: MAX_DEPTH }.into());
    }
    let zone = match media_type {
        MediaType::JsonApi => Zone::Structure,
        MediaType::Json => Zone::Free,
    };
    let value = read(text, zone, PhantomData).map_err(|error| {
        let names_fields = slot.is_some_and(BodySlot::names_fields);
        explain::<T>(text, &error, Rules { zone, names_fields, ..Rules::default() })
    })?;
    if let Some(slot) = slot {
        slot.fill(ReadBody::new(body.slice_ref(text.as_bytes()), declared::of::<T>));
    }
    Ok(value)
}

/// `text` must be shallow. `serde_json`'s own limit is one level short, and skips what is ignored.
fn read<'a, S: DeserializeSeed<'a>>(
    text: &'a str,
    zone: Zone,
    seed: S,
) -> serde_json::Result<S::Value> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let value = Strict::new(seed, zone).deserialize(&mut deserializer)?;
    deserializer.end().map(|()| value)
}

/// serde stops at the first fault, and broken syntax further on matters more.
fn check_syntax(text: &str) -> Result<(), BuiltIn> {
    read(text, Zone::Free, PhantomData::<IgnoredAny>)
        .map(drop)
        .map_err(|error| syntax_error(&error))
}

#[cold]
fn explain<T: DeserializeOwned>(
    text: &str,
    error: &serde_json::Error,
    rules: Rules,
) -> ErrorDocument {
    if let Err(broken) = check_syntax(text) {
        return broken.into();
    }
    let tape = Tape::new(text, MAX_DEPTH);
    let body = Body::new(&tape, 0, rules);
    let (faults, is_cut_short) = find_faults::<T>(&body, 0, &Pointer::root());
    if faults.is_empty() {
        return unexplained(error);
    }
    answer(faults, is_cut_short)
}

/// A fault with its place in the document, and what the application said of it.
struct Located {
    at: Pointer,
    problem: Problem,
    message: Option<String>,
}

/// The faults of the value at `place`, whose pointer is `root`, and whether there may be more.
fn find_faults<T: DeserializeOwned>(
    body: &Body<'_>,
    place: Place,
    root: &Pointer,
) -> (Vec<Located>, bool) {
    let work = body.size() * WORK_FOR_EACH_VALUE + WORK_FOR_ANY_BODY;
    let limits = Limits { faults: answer::max_faults(), work, depth: MAX_DEPTH };
    let outcome = search::read::<T>(body, place, limits);
    let locate = |Fault { path, problem, message, .. }| Located {
        at: root.join(&Pointer::from_tokens(path)),
        problem,
        message,
    };
    (outcome.faults.into_iter().map(locate).collect(), outcome.is_cut_short)
}

fn answer(faults: Vec<Located>, is_cut_short: bool) -> ErrorDocument {
    let errors = faults.into_iter().map(|Located { at, problem, message }| {
        let message = message.map(|message| format!("{at}: {message}"));
        let is_applications = matches!(problem, Problem::Refused(_));
        let error = ErrorDocument::from(data_error(problem, Some(at)));
        (error.map_errors(|it| it.with_own_wording(is_applications)), message)
    });
    answer::of(errors, is_cut_short)
}

/// `serde_json` checks numbers and escapes only where a type reads them.
fn unexplained(error: &serde_json::Error) -> ErrorDocument {
    if !error.is_data() {
        return syntax_error(error).into();
    }
    let problem = Problem::not_valid();
    answer(vec![Located { at: Pointer::root(), problem, message: Some(error.to_string()) }], false)
}

pub(super) fn data_error(problem: Problem, at: Option<Pointer>) -> BuiltIn {
    match problem {
        Problem::WrongType(detail) => BuiltIn::InvalidType { detail, at },
        Problem::WrongValue(detail) | Problem::Refused(detail) => {
            BuiltIn::InvalidValue { detail, at }
        }
        Problem::Repeated(name) => {
            BuiltIn::InvalidValue { detail: format!("The member `{name}` is given twice."), at }
        }
        Problem::Missing(missing) => BuiltIn::MissingMember { missing, parent: at },
        Problem::Unknown(name) => BuiltIn::UnknownMember(at.map(|parent| parent.child(name))),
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
    success(value, http::HeaderValue::from_static(MEDIA_TYPE)).unwrap_or_else(ErrorResponse::send)
}
