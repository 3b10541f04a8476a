//! `JsonApiError` for the errors of actix-web's own extractors.

use actix_web::error::{
    JsonPayloadError, PathError, PayloadError, QueryPayloadError, UrlencodedError,
};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::service::built_in::BuiltIn;
use crate::service::extract::{body, path, stock};
use crate::service::kinds::{self, BodyErrors, QueryErrors};

stock::rejections! {
    JsonPayloadError, BodyErrors::catalog().merge(kinds::failure()) => json_error,
    PayloadError, kinds::payload() => |error| body_error(error).into(),
    UrlencodedError, kinds::form() => |error| match error {
        UrlencodedError::Parse(error) => stock::form_error(&error.to_string(), String::new()),
        other => form_error(other).into(),
    },
    QueryPayloadError, QueryErrors::catalog() => |error| match error {
        QueryPayloadError::Deserialize(error) => stock::query_error(&error.to_string(), String::new()),
        _ => stock::query_error("", String::new()),
    }
    .into(),
    PathError, kinds::path() => |error| match error {
        PathError::Deserialize(error) => path::rejection(error, false),
        _ => BuiltIn::InvalidPath.into(),
    },
}

fn json_error(error: &JsonPayloadError) -> ErrorDocument {
    match error {
        JsonPayloadError::Overflow { limit }
        | JsonPayloadError::OverflowKnownLength { limit, .. } => {
            body::too_large(Some(*limit as u64)).into()
        }
        JsonPayloadError::ContentType => body::wrong_content_type().into(),
        JsonPayloadError::Deserialize(error) => stock::json_error(error, None).into(),
        JsonPayloadError::Serialize(_) => ErrorObject::new(500).into(),
        JsonPayloadError::Payload(error) => body_error(error).into(),
        _ => BuiltIn::UnreadableBody.into(),
    }
}

fn body_error(error: &PayloadError) -> BuiltIn {
    match error {
        PayloadError::Overflow => body::too_large(None),
        _ => BuiltIn::UnreadableBody,
    }
}

fn form_error(error: &UrlencodedError) -> BuiltIn {
    match error {
        UrlencodedError::Overflow { limit, .. } => body::too_large(Some(*limit as u64)),
        UrlencodedError::ContentType => stock::wrong_form_type(),
        UrlencodedError::Payload(error) => body_error(error),
        // Newer releases have more variants for an overflow.
        other if actix_web::ResponseError::status_code(other) == 413 => body::too_large(None),
        _ => BuiltIn::UnreadableBody,
    }
}
