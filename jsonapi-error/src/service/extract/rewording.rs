//! Gives the rejections of axum's and actix-web's own extractors the codes and wording of ours.

use jsonapi_error_search::{FaultKind, NOT_VALID, ParameterFault, fault_in_message};
use serde_json::error::Category;

use super::body;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::pointer::Pointer;
use crate::service::built_in::BuiltIn;

/// `at` is `None` where the framework does not say where the fault is.
pub(crate) fn json_error(error: &serde_json::Error, at: Option<Pointer>) -> BuiltIn {
    let message = body::message(error);
    match (error.classify(), fault_in_message(&message)) {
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
    match fault_in_message(message) {
        // Here `name` is the unknown parameter itself, and not its family.
        FaultKind::Unknown(unknown) => BuiltIn::UnknownParameter(unknown),
        kind => ParameterFault::new(kind, name).into(),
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
