//! The `ErrorHandler`'s last changes to the pointers of a response: it has them fitted to the body
//! that an extractor has read, and shortens them for `form_pointers`.

use super::body_slot::ReadBody;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::extras::align::{Token, is_resource};

/// The choice between `strict_pointers` and `form_pointers`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum PointerMode {
    /// A pointer to an absent member stays.
    #[default]
    Default,
    /// A pointer to an absent member moves to the nearest parent that exists.
    Strict,
    /// A pointer to an absent member stays, and each pointer ends at its attribute or relationship.
    Form,
}

pub(super) fn repair(
    response: ErrorResponse,
    body: Option<&dyn ReadBody>,
    mode: PointerMode,
) -> ErrorResponse {
    if body.is_none() && mode != PointerMode::Form {
        return response;
    }
    if response.document().errors().iter().all(|it| it.pointer().is_none()) {
        return response;
    }
    let mut document = response.document().clone();
    if let Some(body) = body {
        document = body.align(document, mode == PointerMode::Strict);
    }
    if mode == PointerMode::Form {
        document = document.map_errors(end_at_field);
    }
    response.with_document(document)
}

/// Makes a pointer end at a field, for `form_pointers`. A `missing_member` at `/data/attributes`
/// gets the member's name added, and a longer pointer is cut.
fn end_at_field(error: ErrorObject) -> ErrorObject {
    let Some(pointer) = error.pointer().cloned() else { return error };
    let tokens: Vec<Token<'_>> = pointer.tokens().collect();
    let is_group = |end: &usize| match tokens.split_at(*end) {
        (resource, [group, ..]) => {
            is_resource(resource) && (group == "attributes" || group == "relationships")
        }
        _ => false,
    };
    let Some(group) = (0..tokens.len()).find(is_group) else { return error };
    let missing = error.meta().get("missing").and_then(|name| name.as_str());
    let tokens_from_group = tokens.len() - group;
    match (tokens_from_group, missing.filter(|_| error.code() == Some("missing_member"))) {
        (1, Some(field)) => {
            let field = pointer.child(field);
            error.with_pointer(field)
        }
        (3.., _) => error
            .or_meta("pointer", &pointer)
            .with_pointer(Pointer::from_tokens(tokens.iter().take(group + 2))),
        _ => error,
    }
}
