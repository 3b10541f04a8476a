//! Reads a JSON body for `Json`, and writes one for it.
//!
//! A good body is read by `serde_json` alone. Only if that fails is it read again, by the search in
//! `../search`, which finds every fault and its pointer.

pub(crate) mod document;
mod input;
mod no_arrays;
mod part;
mod pointers;
mod structure;

use std::marker::PhantomData;

use bytes::Bytes;
use http::Response;
use serde::Serialize;
use serde::de::{DeserializeOwned, DeserializeSeed, IgnoredAny};

use self::input::{BodyInput, BodyRules};
use self::no_arrays::NoArrays;
use self::part::DocumentPart;
use self::pointers::TypedBody;
use super::search::fault_kind::FaultKind;
use super::search::input::Place;
use super::search::{self, Fault, Limits};
use super::{answer, declared};
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::success::success;
use crate::service::built_in::BuiltIn;
use crate::service::handler::body_slot::BodySlot;
use crate::service::handler::negotiation::check_parameters;
use crate::service::json::depth::{MAX_DEPTH, is_shallow};
use crate::service::json::outline::Outline;
use crate::syntax::encoding;
use crate::syntax::header_list::{Element, Header};

/// The search may read this many values for each that the body has, and `WORK_FOR_ANY_BODY` more.
/// That keeps its time linear in the size of the body.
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
        ours if ours.is_jsonapi() => check_parameters(ours, Header::ContentType, None)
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
    let part = match media_type {
        MediaType::JsonApi => DocumentPart::Structure,
        MediaType::Json => DocumentPart::UserData,
    };
    let value = read(text, part, PhantomData).map_err(|error| {
        let reports_each_field = slot.is_some_and(BodySlot::reports_each_field);
        explain_failure::<T>(
            text,
            &error,
            BodyRules { part, reports_each_field, ..BodyRules::default() },
        )
    })?;
    if let Some(slot) = slot {
        let text = body.slice_ref(text.as_bytes());
        slot.fill(Box::new(TypedBody { text, declared: declared::of::<T>, is_linkage: false }));
    }
    Ok(value)
}

/// Reads with `serde_json`. The caller must have checked the depth of `text`: `serde_json`'s own
/// limit is turned off, since it is one level lower than ours and does not apply to ignored
/// members.
fn read<'a, S: DeserializeSeed<'a>>(
    text: &'a str,
    part: DocumentPart,
    seed: S,
) -> serde_json::Result<S::Value> {
    let mut deserializer = serde_json::Deserializer::from_str(text);
    deserializer.disable_recursion_limit();
    let value = NoArrays::new(seed, part).deserialize(&mut deserializer)?;
    deserializer.end().map(|()| value)
}

/// serde stops at the first wrong type, but broken syntax further on is the better answer.
fn check_syntax(text: &str) -> Result<(), BuiltIn> {
    read(text, DocumentPart::UserData, PhantomData::<IgnoredAny>)
        .map(drop)
        .map_err(|error| syntax_error(&error))
}

/// The answer to a body that `serde_json` has refused with `error`.
#[cold]
fn explain_failure<T: DeserializeOwned>(
    text: &str,
    error: &serde_json::Error,
    rules: BodyRules,
) -> ErrorDocument {
    if let Err(broken) = check_syntax(text) {
        return broken.into();
    }
    let outline = Outline::new(text, MAX_DEPTH);
    let body = BodyInput::new(&outline, 0, rules);
    let (faults, is_cut_short) = find_faults::<T>(&body, 0, &Pointer::root());
    if faults.is_empty() {
        return answer_without_search(error);
    }
    answer(faults, is_cut_short)
}

/// A fault with its pointer.
struct BodyFault {
    at: Pointer,
    kind: FaultKind,
    /// What the application's `Deserialize` said, for the log.
    message: Option<String>,
}

/// The faults of the value at `place`, whose pointer is `root`, and whether there may be more.
fn find_faults<T: DeserializeOwned>(
    body: &BodyInput<'_>,
    place: Place,
    root: &Pointer,
) -> (Vec<BodyFault>, bool) {
    let work = body.size() * WORK_FOR_EACH_VALUE + WORK_FOR_ANY_BODY;
    let limits = Limits { faults: answer::max_faults(), work, depth: MAX_DEPTH };
    let outcome = search::read(body, place, limits, &mut search::deserializer::discard::<T>);
    let locate = |Fault { path, kind, message, .. }| BodyFault {
        at: root.join(&Pointer::from_tokens(path)),
        kind,
        message,
    };
    (outcome.faults.into_iter().map(locate).collect(), outcome.is_cut_short)
}

fn answer(faults: Vec<BodyFault>, is_cut_short: bool) -> ErrorDocument {
    let errors = faults.into_iter().map(|BodyFault { at, kind, message }| {
        let message = message.map(|message| format!("{at}: {message}"));
        let is_custom = matches!(kind, FaultKind::ClientMessage(_));
        let error = ErrorDocument::from(data_error(kind, Some(at)));
        (error.map_errors(|it| it.with_custom_detail(is_custom)), message)
    });
    answer::collect(errors, is_cut_short)
}

/// For a body that `serde_json` refuses although the search found no fault. It checks numbers and
/// escapes only where a type reads them, so this may still be a syntax error.
fn answer_without_search(error: &serde_json::Error) -> ErrorDocument {
    if !error.is_data() {
        return syntax_error(error).into();
    }
    let kind = FaultKind::not_valid();
    answer(vec![BodyFault { at: Pointer::root(), kind, message: Some(error.to_string()) }], false)
}

pub(super) fn data_error(kind: FaultKind, at: Option<Pointer>) -> BuiltIn {
    match kind {
        FaultKind::WrongType(detail) => BuiltIn::InvalidType { detail, at },
        FaultKind::WrongValue(detail) | FaultKind::ClientMessage(detail) => {
            BuiltIn::InvalidValue { detail, at }
        }
        FaultKind::Repeated(name) => {
            BuiltIn::InvalidValue { detail: format!("The member `{name}` is given twice."), at }
        }
        FaultKind::Missing(missing) => BuiltIn::MissingMember { missing, parent: at },
        FaultKind::Unknown(name) => BuiltIn::UnknownMember(at.map(|parent| parent.child(name))),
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

/// The response for a `Json` that a handler returns.
pub(crate) fn respond(value: &impl Serialize) -> Response<Bytes> {
    success(value, http::HeaderValue::from_static(MEDIA_TYPE))
        .unwrap_or_else(ErrorResponse::into_http_for_framework)
}
