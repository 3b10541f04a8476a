//! The answer when a path's parameters cannot be read: a 404 if the client's path is bad, and a 500
//! if the type does not fit the route.

use std::error::Error;

use crate::core::cause::Cause;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::service::built_in::BuiltIn;

/// A 404, unless the error's text shows that the type does not fit the route.
pub(crate) fn rejection(error: &dyn Error) -> ErrorDocument {
    if is_programming_mistake(&error.to_string()) {
        programming_mistake(error)
    } else {
        BuiltIn::InvalidPath.to_document().caused_by(cause(error))
    }
}

/// The 500 for a type that does not fit the route.
pub(crate) fn programming_mistake(error: &dyn Error) -> ErrorDocument {
    ErrorDocument::from(ErrorObject::new(500)).caused_by(cause(error))
}

fn cause(error: &dyn Error) -> Cause {
    let with_debug = false;
    Cause::snapshot(error, with_debug)
}

/// The messages of serde and actix-web that no path could have avoided.
///
/// Both ends must match, since an application's message may begin with the client's text.
fn is_programming_mistake(message: &str) -> bool {
    let rest = |start| message.strip_prefix(start);
    let fixed =
        ["expected at least one parameters", "path and tuple lengths don't match", "not supported"];
    fixed.contains(&message)
        || rest("missing field `").is_some_and(|it| it.ends_with('`'))
        || rest("unknown field `").is_some_and(|it| it.ends_with('`') || it.ends_with("no fields"))
        || rest("wrong number of parameters: ").is_some_and(|it| it.ends_with(char::is_numeric))
        || rest("unsupported type: ").is_some_and(|it| !it.contains(' '))
}
