//! Gives the rejections of axum's and actix-web's own extractors the codes and wording of ours.
//!
//! Of a serde error, those keep only the text. So `invalid type: string "x", expected u8` is taken
//! apart here, and becomes an `invalid_type` with the detail "Expected an integer from 0 to 255." A
//! text that is not known gets a general detail.

use serde_json::error::Category;

use super::search::fault_kind::{FaultKind, NOT_VALID};
use super::search::wording;
use super::{body, query};
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::service::built_in::BuiltIn;

/// `at` is `None` where the framework does not say where the fault is.
pub(crate) fn json_error(error: &serde_json::Error, at: Option<Pointer>) -> BuiltIn {
    let message = body::message(error);
    match (error.classify(), reword(&message)) {
        // Here `at` is the unknown member itself.
        (Category::Data, FaultKind::Unknown(_)) => BuiltIn::UnknownMember(at),
        (Category::Data, kind) => body::data_error(kind, at),
        // serde_json gives a value of the wrong type for an enum as broken syntax. So is `[1, ]`,
        // but the framework has kept no text to tell the two apart.
        _ if message == "expected value" && at.as_ref().is_some_and(is_member) => {
            BuiltIn::InvalidType { detail: NOT_VALID.to_owned(), at }
        }
        _ => body::syntax_error(error),
    }
}

fn is_member(at: &Pointer) -> bool {
    *at != Pointer::root()
}

/// `name` is empty where the framework does not say which parameter it was.
pub(crate) fn query_error(message: &str, name: String) -> BuiltIn {
    match reword(message) {
        // Here `name` is the unknown parameter itself, and not its family.
        FaultKind::Unknown(unknown) => BuiltIn::UnknownParameter(unknown),
        kind => query::parameter_error(kind, name),
    }
}

/// As for a query, whose codes it keeps, in the words of a form.
pub(crate) fn form_error(message: &str, name: String) -> ErrorDocument {
    let error = query_error(message, name);
    let (title, detail) = match &error {
        BuiltIn::MissingParameter(_) => ("Missing form field", "This field is required."),
        BuiltIn::UnknownParameter(_) => ("Unknown form field", "This form has no such field."),
        BuiltIn::InvalidParameter { detail, .. } => ("Invalid form field", detail.as_str()),
        _ => return error.into(),
    };
    error.to_document().map_errors(|it| it.with_title(title).with_detail(detail))
}

/// The frameworks keep only serde's text. A submitted value comes before the part that is
/// kept, and can contain anything, so every split is at the last separator.
fn reword(message: &str) -> FaultKind {
    let between = |start: &str| message.strip_prefix(start)?.strip_suffix('`');
    let expected = || {
        message
            .rsplit_once(", expected ")
            .map_or(NOT_VALID.to_owned(), |(_, it)| wording::expected(it))
    };
    if let Some(name) = between("missing field `") {
        FaultKind::Missing(name.to_owned())
    } else if let Some(name) = between("duplicate field `") {
        FaultKind::Repeated(name.to_owned())
    } else if let Some(rest) = message.strip_prefix("unknown field `") {
        let name = split_choices(rest).map_or(rest.strip_suffix('`'), |(name, _)| Some(name));
        FaultKind::Unknown(name.unwrap_or_default().to_owned())
    } else if let Some(rest) = message.strip_prefix("unknown variant `") {
        // The choices are between backticks: one of `a`, `b`, `c`.
        let listed = split_choices(rest).map_or("", |(_, choices)| choices);
        let choices: Vec<_> = listed.split('`').skip(1).step_by(2).collect();
        FaultKind::WrongValue(wording::one_of(&choices))
    } else if message.starts_with("invalid type: ") {
        FaultKind::WrongType(expected())
    } else if message.starts_with("invalid length ") {
        wording::of_length(expected())
    } else if message.starts_with("invalid value: ") {
        FaultKind::WrongValue(expected())
    } else if message.starts_with("data did not match any variant") {
        wording::no_form()
    } else {
        FaultKind::not_valid()
    }
}

/// The submitted name, and the list of those that were expected.
fn split_choices(rest: &str) -> Option<(&str, &str)> {
    let none = ["`, there are no variants", "`, there are no fields"];
    (none.iter().find_map(|suffix| rest.strip_suffix(suffix)).map(|name| (name, "")))
        .or_else(|| rest.rsplit_once("`, expected "))
}

pub(crate) fn wrong_form_type() -> BuiltIn {
    BuiltIn::UnsupportedMediaType("Send the body as application/x-www-form-urlencoded.".to_owned())
}

/// Implements `JsonApiError` for each rejection, with its catalog and its document's function.
macro_rules! rejections {
    ($($rejection:ty, $catalog:expr => $document:expr,)*) => {$(
        impl $crate::JsonApiError for $rejection {
            fn to_document(&self) -> $crate::ErrorDocument {
                let document: fn(&Self) -> $crate::ErrorDocument = $document;
                document(self)
            }

            fn catalog() -> $crate::Catalog {
                $catalog
            }

            fn as_error(&self) -> Option<&dyn std::error::Error> {
                Some(self)
            }
        }
    )*};
}

pub(crate) use rejections;
