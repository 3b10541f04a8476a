//! Checks the pointers of a response against the body that the extractor read.

use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::response::ErrorResponse;
use crate::extras::align::{Token, Walker};
use crate::service::json::tape::{Node, Tape};

/// What becomes of a pointer to a member that the request does not have.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Absent {
    #[default]
    Keep,
    MoveToParent,
}

pub(super) fn align(response: ErrorResponse, body: &str, absent: Absent) -> ErrorResponse {
    let pointers = response.document().errors().iter().filter_map(ErrorObject::pointer);
    let Some(depth) = pointers.map(|it| it.tokens().count()).max() else { return response };
    let tape = Tape::new(body, depth);
    let mut walker = Walker::new(tape.root());
    let aligned = response.document().clone().map_errors(|it| align_one(it, &mut walker, absent));
    response.with_document(aligned)
}

fn align_one<'a>(
    error: ErrorObject,
    walker: &mut Walker<'a, Node<'a>>,
    absent: Absent,
) -> ErrorObject {
    let Some(pointer) = error.pointer().cloned() else { return error };
    let tokens: Vec<Token<'_>> = pointer.tokens().collect();
    let mut walk = walker.start(&tokens);
    while walker.advance(&mut walk) {}
    match (absent, walk.rest.first()) {
        (Absent::MoveToParent, Some(missing)) => {
            error.with_meta("missing", missing).with_pointer(Pointer::from_tokens(&walk.found))
        }
        _ => error.with_pointer(Pointer::from_tokens(walk.found.iter().chain(walk.rest))),
    }
}
