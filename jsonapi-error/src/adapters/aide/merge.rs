//! Adds errors to the responses that an operation has already.
//!
//! aide keeps only the first response that is inferred for a status. So our types infer none, and
//! write into the operation instead.

use aide::generate::GenContext;
use aide::openapi::{Operation, ReferenceOr, Response, Responses, StatusCode};

use super::response::{convert, described, widen};
use crate::extras::catalog::Catalog;

/// Responses by their status, for aide to add.
pub type Inferred = Vec<(Option<u16>, Response)>;

/// Adds the errors to the operation, and so leaves aide no response to add.
pub fn infer(context: &mut GenContext, operation: &mut Operation, errors: &Catalog) -> Inferred {
    add_errors(context, operation, errors);
    Vec::new()
}

/// Adding the same errors again changes nothing, as aide requires.
pub(super) fn add_errors(context: &mut GenContext, operation: &mut Operation, errors: &Catalog) {
    let responses = operation.responses.get_or_insert_default();
    for added in errors.responses() {
        match added.status.map(|it| it.as_u16()) {
            Some(status) if !responses.responses.contains_key(&StatusCode::Code(status)) => {
                let first = first_response(responses, status, added.description());
                responses.responses.insert(StatusCode::Code(status), first);
            }
            Some(_) => {}
            None => {
                _ = responses
                    .default
                    .get_or_insert(ReferenceOr::Item(described(added.description())));
            }
        }
    }
    let listed = responses.responses.iter_mut().filter(|(status, _)| is_error(status));
    let listed = listed.map(|(status, response)| (number(status), response));
    for (status, response) in listed.chain(responses.default.iter_mut().map(|it| (None, it))) {
        let Some(added) = errors.response(status) else { continue };
        match response.as_item_mut() {
            Some(response) => widen(response, status, &convert(&added)),
            None => context.error(aide::Error::UnexpectedReference),
        }
    }
    responses.responses.sort_keys();
}

/// One response with all the errors, whatever their status.
#[must_use]
pub fn as_one_response(errors: &Catalog) -> Response {
    let mut response = described("An error");
    for errors in errors.responses() {
        widen(&mut response, None, &convert(&errors));
    }
    response
}

fn is_error(status: &StatusCode) -> bool {
    matches!(status, StatusCode::Code(400..=599) | StatusCode::Range(4 | 5))
}

/// `None` for a range, such as `4XX`.
pub(super) fn number(status: &StatusCode) -> Option<http::StatusCode> {
    match *status {
        StatusCode::Code(number) => http::StatusCode::from_u16(number).ok(),
        StatusCode::Range(_) => None,
    }
}

/// The response for a status that had none. It starts with the bodies of `4XX`, `5XX` or `default`,
/// whichever covered the status so far.
fn first_response(responses: &Responses, status: u16, description: &str) -> ReferenceOr<Response> {
    let mut first = described(description);
    let wider =
        responses.responses.get(&StatusCode::Range(status / 100)).or(responses.default.as_ref());
    if let Some(wider) = wider.and_then(ReferenceOr::as_item) {
        (first.content, first.headers) = (wider.content.clone(), wider.headers.clone());
        first.content.values_mut().for_each(|content| content.examples.clear());
    }
    ReferenceOr::Item(first)
}
