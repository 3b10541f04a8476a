//! Reads a JSON body for `Json`, and writes one for it.
//!
//! A good body is read by `serde_json` alone. Only if that fails is it read again, by the crate
//! `jsonapi-error-search`, which finds every fault and its pointer.

pub(crate) mod document;
mod pointers;
mod structure;

use bytes::Bytes;
use http::Response;
use jsonapi_error_search::{
    BodyInput, BodyRules, DocumentPart, Fault, FaultKind, MAX_DEPTH, Outline, UserType, is_shallow,
    read_body,
};
use serde::Serialize;
use serde::de::DeserializeOwned;

use self::pointers::{TypeRoot, TypedBody};
use super::answer;
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::success::success;
use crate::service::built_in::BuiltIn;
use crate::service::handler::body_slot::BodySlot;
use crate::service::handler::negotiation::check_parameters;
use crate::syntax::encoding;
use crate::syntax::header_list::{Element, Header};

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

/// The body of a request for `Json`, before it is read into a type.
pub(crate) struct JsonBody {
    pub(crate) bytes: Bytes,
    pub(crate) media_type: MediaType,
    pub(crate) slot: Option<BodySlot>,
}

impl JsonBody {
    pub(crate) fn parse<T: DeserializeOwned>(&self) -> Result<T, ErrorResponse> {
        let text = self.text()?;
        match read_body(text, self.part()) {
            Ok(value) => {
                self.leave_in_slot(text, UserType::of::<T>());
                Ok(value)
            }
            Err(error) => Err(self.explain_failure(text, &error, UserType::of::<T>()).into()),
        }
    }

    /// The text, once its encoding and its depth are checked.
    fn text(&self) -> Result<&str, ErrorResponse> {
        let text = encoding::decode(&self.bytes).map_err(BuiltIn::InvalidEncoding)?;
        if is_shallow(text) {
            Ok(text)
        } else {
            Err(BuiltIn::NestedTooDeeply { limit: MAX_DEPTH }.into())
        }
    }

    fn part(&self) -> DocumentPart {
        match self.media_type {
            MediaType::JsonApi => DocumentPart::Structure,
            MediaType::Json => DocumentPart::UserData,
        }
    }

    fn leave_in_slot(&self, text: &str, user_type: UserType) {
        let Some(slot) = &self.slot else { return };
        let text = self.bytes.slice_ref(text.as_bytes());
        slot.fill(Box::new(TypedBody { text, user_type, root: TypeRoot::WholeBody }));
    }

    /// The answer to a body that `serde_json` has refused with `error`.
    #[cold]
    fn explain_failure(
        &self,
        text: &str,
        error: &serde_json::Error,
        user_type: UserType,
    ) -> ErrorDocument {
        if let Err(broken) = check_syntax(text) {
            return broken.into();
        }
        let reports_each_field = self.slot.as_ref().is_some_and(BodySlot::reports_each_field);
        let rules = BodyRules { part: self.part(), reports_each_field, ..BodyRules::default() };
        let outline = Outline::new(text, MAX_DEPTH);
        let body = BodyInput::new(outline.root(), rules);
        let (faults, is_cut_short) = find_faults(&body, user_type, &Pointer::root());
        if faults.is_empty() {
            return answer_without_search(error);
        }
        answer(faults, is_cut_short)
    }
}

/// serde stops at the first wrong type, but broken syntax further on is the better answer.
fn check_syntax(text: &str) -> Result<(), BuiltIn> {
    jsonapi_error_search::check_syntax(text).map_err(|error| syntax_error(&error))
}

/// A fault with its pointer.
struct BodyFault {
    at: Pointer,
    kind: FaultKind,
    /// What the application's `Deserialize` said, for the log.
    message: Option<String>,
}

/// The faults of `body`, whose own pointer is `root`, and whether there may be more.
fn find_faults(
    body: &BodyInput<'_>,
    user_type: UserType,
    root: &Pointer,
) -> (Vec<BodyFault>, bool) {
    let faults = body.find_faults(user_type, answer::max_faults());
    let locate = |Fault { path, kind, message, .. }| BodyFault {
        at: root.join(&Pointer::from_tokens(path)),
        kind,
        message,
    };
    (faults.found.into_iter().map(locate).collect(), faults.is_cut_short)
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
    let fault = BodyFault { at: Pointer::root(), kind, message: Some(error.to_string()) };
    let is_cut_short = false;
    answer(vec![fault], is_cut_short)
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
