//! `JsonApiError` for the errors of actix-web's own extractors.

use actix_web::error::{
    JsonPayloadError, PathError, PayloadError, QueryPayloadError, UrlencodedError,
};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::service::built_in::BuiltIn;
use crate::service::built_in::{self, BodyErrors, QueryErrors};
use crate::service::extract::{body, path, rewording};

rewording::rejections! {
    JsonPayloadError, BodyErrors::catalog().merge(built_in::failure_errors()) => json_error,
    PayloadError, built_in::payload_errors() => |error| body_error(error).into(),
    UrlencodedError, built_in::form_errors() => |error| match error {
        UrlencodedError::Parse(error) => rewording::form_error(&error.to_string(), String::new()),
        other => form_error(other).into(),
    },
    QueryPayloadError, QueryErrors::catalog() => |error| match error {
        QueryPayloadError::Deserialize(error) => rewording::query_error(&error.to_string(), String::new()),
        _ => rewording::query_error("", String::new()),
    }
    .into(),
    PathError, built_in::path_errors() => |error| match error {
        PathError::Deserialize(error) => path::rejection(error),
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
        JsonPayloadError::Deserialize(error) => rewording::json_error(error, None).into(),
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
        UrlencodedError::ContentType => rewording::wrong_form_type(),
        UrlencodedError::Payload(error) => body_error(error),
        // Newer releases have more variants for an overflow.
        other if actix_web::ResponseError::status_code(other) == 413 => body::too_large(None),
        _ => BuiltIn::UnreadableBody,
    }
}
