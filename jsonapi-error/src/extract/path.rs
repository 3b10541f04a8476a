//! Tells a client's bad path from a route and a type that do not match.

use std::error::Error;

use crate::built_in::BuiltIn;
use crate::model::cause::Cause;
use crate::{ErrorDocument, ErrorObject};

/// How serde, axum and actix-web begin the messages that no path could have avoided.
const PROGRAMMING_MISTAKES: [&str; 8] = [
    "missing field `",
    "unknown field `",
    "wrong number of ",
    "unsupported type",
    "no paths parameters found",
    "expected at least one parameter",
    "path and tuple lengths",
    "not supported",
];

pub(crate) fn rejection(error: &dyn Error) -> ErrorDocument {
    let message = error.to_string().to_lowercase();
    if PROGRAMMING_MISTAKES.iter().any(|start| message.starts_with(start)) {
        ErrorDocument::caused_by(ErrorObject::new(500), Cause::snapshot(error))
    } else {
        BuiltIn::InvalidPath.into()
    }
}
