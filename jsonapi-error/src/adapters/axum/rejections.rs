//! `JsonApiError` for axum's own rejections.

use std::error::Error;
use std::{io, iter};

use axum::extract::rejection::{
    BytesRejection, ExtensionRejection, FormRejection, JsonRejection, PathRejection,
    QueryRejection, StringRejection,
};
use http::StatusCode;
use http_body_util::LengthLimitError;
use serde::de::value::Error as FormError;
use serde_path_to_error::{Error as WithPath, Segment};

use crate::core::cause::MAX_CHAIN_LENGTH;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::service::built_in::BuiltIn;
use crate::service::built_in::{self, BodyErrors, QueryErrors};
use crate::service::extract::{body, path, rewording};

rewording::rejections! {
    JsonRejection, BodyErrors::catalog() => |rejection| json_error(rejection).into(),
    QueryRejection, QueryErrors::catalog() => |rejection| urlencoded_error(rejection, rewording::query_error).into(),
    PathRejection, built_in::path_errors() => |rejection| if rejection.status().is_server_error() {
        path::programming_mistake(rejection)
    } else {
        path::rejection(rejection)
    },
    BytesRejection, built_in::payload_errors() => |rejection| body_error(rejection, rejection.status(), None).into(),
    StringRejection, built_in::payload_errors() => |rejection| body_error(rejection, rejection.status(), None).into(),
    ExtensionRejection, built_in::failure_errors() => |rejection| ErrorObject::new(rejection.status()).into(),
    FormRejection, built_in::form_errors() => |rejection| match rejection {
        FormRejection::InvalidFormContentType(_) => rewording::wrong_form_type().into(),
        FormRejection::BytesRejection(rejection) => body_error(rejection, rejection.status(), None).into(),
        _ => urlencoded_error(rejection, rewording::form_error),
    },
}

/// `status` is the rejection's. `limit` is that of the body which axum was given.
pub(super) fn body_error(
    rejection: &(dyn Error + 'static),
    status: StatusCode,
    limit: Option<u64>,
) -> BuiltIn {
    if status == StatusCode::PAYLOAD_TOO_LARGE {
        return body::too_large(limit);
    }
    // Each layer that wraps a body wraps its errors too, and axum looks under two wrappers only.
    match find_source::<LengthLimitError>(rejection) {
        Some(_) => body::too_large(None),
        None => BuiltIn::UnreadableBody,
    }
}

fn find_source<'a, T: Error + 'static>(error: &'a (dyn Error + 'static)) -> Option<&'a T> {
    // The `source()` of an `io::Error` skips the error that it holds.
    let next = |&error: &&'a (dyn Error + 'static)| match error.downcast_ref::<io::Error>() {
        Some(wrapper) => wrapper.get_ref().map(|inner| inner as _),
        None => error.source(),
    };
    iter::successors(Some(error), next).take(MAX_CHAIN_LENGTH).find_map(<dyn Error>::downcast_ref)
}

fn tokens<E>(error: &WithPath<E>) -> impl Iterator<Item = String> {
    error.path().iter().map_while(|segment| match segment {
        Segment::Seq { index } => Some(index.to_string()),
        Segment::Map { key } => Some(key.clone()),
        // Without the body there is no telling whether a variant is a member of it.
        Segment::Enum { .. } | Segment::Unknown => None,
    })
}

fn json_error(rejection: &JsonRejection) -> BuiltIn {
    if let Some(error) = find_source::<WithPath<serde_json::Error>>(rejection) {
        return rewording::json_error(error.inner(), Some(Pointer::from_tokens(tokens(error))));
    }
    match (find_source::<serde_json::Error>(rejection), rejection) {
        (Some(error), _) => rewording::json_error(error, None),
        (None, JsonRejection::MissingJsonContentType(_)) => body::wrong_content_type(),
        (None, _) => body_error(rejection, rejection.status(), None),
    }
}

fn urlencoded_error<E>(rejection: &(dyn Error + 'static), reword: fn(&str, String) -> E) -> E {
    let error = find_source::<WithPath<FormError>>(rejection);
    let message = error.map(|error| error.inner().to_string());
    let name = error.and_then(|error| tokens(error).next());
    reword(&message.unwrap_or_default(), name.unwrap_or_default())
}
