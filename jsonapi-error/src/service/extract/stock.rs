//! Gives the frameworks' own rejections the codes and wording of our extractors.

use serde_json::error::Category;

use super::wording::{self, Problem};
use super::{json, query};
use crate::core::model::pointer::Pointer;
use crate::service::built_in::BuiltIn;

/// `at` is `None` where the framework does not say where the fault is.
pub(crate) fn json_error(error: &serde_json::Error, at: Option<Pointer>) -> BuiltIn {
    match error.classify() {
        Category::Data => json::data_error(wording::reword(&json::message(error)), at),
        _ => json::syntax_error(error),
    }
}

/// `name` is empty where the framework does not say which parameter it was.
pub(crate) fn query_error(message: &str, name: String) -> BuiltIn {
    match wording::reword(message) {
        // Here `name` is the unknown parameter itself, and not its family.
        Problem::Unknown(unknown) => BuiltIn::UnknownParameter(unknown),
        problem => query::parameter_error(problem, name),
    }
}

pub(crate) fn wrong_form_type() -> BuiltIn {
    BuiltIn::UnsupportedMediaType("Send the body as application/x-www-form-urlencoded.".to_owned())
}

/// Implements `JsonApiError` for each rejection, with the function that gives its document.
macro_rules! rejections {
    ($($rejection:ty => $document:expr,)*) => {$(
        impl $crate::JsonApiError for $rejection {
            fn to_document(&self) -> $crate::ErrorDocument {
                let document: fn(&Self) -> $crate::ErrorDocument = $document;
                document(self)
            }

            fn as_error(&self) -> Option<&dyn std::error::Error> {
                Some(self)
            }
        }
    )*};
}

pub(crate) use rejections;
