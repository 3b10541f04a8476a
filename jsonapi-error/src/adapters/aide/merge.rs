//! Adds errors to the responses that an operation has already.
//!
//! aide keeps only the first response that is inferred for a status. So our types infer none, and
//! write into the operation instead.
//!
//! A fallback response (`default`, `4XX` or `5XX`) covers only the statuses that have none of their
//! own. So a new status starts with a copy of what the fallback has. Two kinds of error must not be
//! copied: those that no catalog lists, which are for `default` alone, and those of aide's
//! `default_response::<E>()`, which have statuses of their own. A fallback with either gets a note.
//! That is an `x-` extension, which [`finish`] removes.

use aide::generate::GenContext;
use aide::openapi::{Operation, PathItem, ReferenceOr, Response, Responses, StatusCode};
use aide::util::iter_operations_mut;
use serde::Deserialize;
use serde_json::json;

use super::response::{empty_response, to_aide_responses, widen};
use crate::extras::catalog::Catalog;
use crate::extras::catalog::openapi::SchemaCrate;

/// The note that holds the response which a new status starts with, in place of the fallback.
const FOR_NEW_STATUSES: &str = "x-response-for-new-statuses";

/// The note that holds the [`Errors`] of [`as_one_response`], by their true statuses.
const BY_STATUS: &str = "x-errors-by-status";

/// Responses by their status, for aide to add.
pub type Inferred = Vec<(Option<u16>, Response)>;

/// A catalog in aide's types, so that a note can hold it.
struct Errors {
    /// The responses that the operation must have.
    listed: Responses,
    /// The errors for a response that only another type lists. `default` is for any status.
    for_others: Responses,
}

impl Errors {
    fn of(catalog: &Catalog) -> Self {
        Self {
            listed: to_aide_responses(catalog.responses(SchemaCrate::Schemars)),
            for_others: to_aide_responses(catalog.for_other_responses(SchemaCrate::Schemars)),
        }
    }

    fn for_status(&self, status: &StatusCode) -> Option<&Response> {
        let own = self.listed.responses.get(status).or(self.for_others.responses.get(status));
        own.or(self.for_others.default.as_ref())?.as_item()
    }

    fn for_any_status(&self) -> Option<&Response> {
        self.for_others.default.as_ref()?.as_item()
    }
}

/// Adds the errors to the operation, and so leaves aide no response to add.
pub fn add_errors_and_infer_none(
    context: &mut GenContext,
    operation: &mut Operation,
    errors: &Catalog,
) -> Inferred {
    add_errors(context, operation, errors);
    Vec::new()
}

/// Adding the same errors again changes nothing, as aide requires.
pub(super) fn add_errors(context: &mut GenContext, operation: &mut Operation, errors: &Catalog) {
    add(context, operation.responses.get_or_insert_default(), &Errors::of(errors));
}

pub(super) fn add_to_route(context: &mut GenContext, route: &mut PathItem, errors: &Catalog) {
    for (_, operation) in iter_operations_mut(route) {
        add_errors(context, operation, errors);
    }
}

/// One response with all the errors, whatever their status. It is for aide's `response::<409, E>()`
/// and `default_response::<E>()`, and cannot tell which of them has asked.
#[must_use]
pub fn as_one_response(catalog: &Catalog) -> Response {
    let Errors { listed, for_others } = Errors::of(catalog);
    let mut response = empty_response("An error");
    for errors in listed.responses.values().chain(&listed.default).filter_map(ReferenceOr::as_item)
    {
        widen(&mut response, None, errors);
    }
    // A new status copies nothing from this, since `finish` gives each status its own errors.
    response.extensions.insert(FOR_NEW_STATUSES.to_owned(), json!(Response::default()));
    response.extensions.insert(BY_STATUS.to_owned(), json!([listed, for_others]));
    response
}

/// Adds the operation's last errors, and removes the notes.
///
/// Where an [`as_one_response`] is a fallback, its errors are listed under their own statuses too.
/// Under a single status, they stay where the application has put them.
pub(super) fn finish(context: &mut GenContext, operation: &mut Operation, last: &Catalog) {
    let responses = operation.responses.get_or_insert_default();
    let noted: Vec<Errors> = inline_responses(responses)
        .filter_map(|(status, response)| {
            let note = response.extensions.shift_remove(BY_STATUS).filter(|_| status.is_none())?;
            let (listed, for_others) = Deserialize::deserialize(note).ok()?;
            Some(Errors { listed, for_others })
        })
        .collect();
    for errors in noted.iter().chain([&Errors::of(last)]) {
        add(context, responses, errors);
    }
    for (_, response) in inline_responses(responses) {
        response.extensions.shift_remove(FOR_NEW_STATUSES);
    }
}

/// Each response that is no reference, with its status. That of a fallback is `None`.
pub(super) fn inline_responses(
    all: &mut Responses,
) -> impl Iterator<Item = (Option<http::StatusCode>, &mut Response)> {
    let listed = all.responses.iter_mut().map(|(status, response)| (number(status), response));
    let all = listed.chain(all.default.iter_mut().map(|response| (None, response)));
    all.filter_map(|(status, response)| Some((status, response.as_item_mut()?)))
}

fn add(context: &mut GenContext, responses: &mut Responses, errors: &Errors) {
    for (status, added) in &errors.listed.responses {
        if let (false, Some(added)) = (responses.responses.contains_key(status), added.as_item()) {
            let first = first_response(responses, status, &added.description);
            responses.responses.insert(status.clone(), ReferenceOr::Item(first));
        }
    }
    responses.responses.sort_keys();

    for (status, response) in responses.responses.iter_mut().filter(|(it, _)| is_error(it)) {
        let Some(added) = errors.for_status(status) else { continue };
        match response.as_item_mut() {
            Some(response) => {
                widen_note(response, errors);
                widen(response, number(status), added);
            }
            None => context.error(aide::Error::UnexpectedReference),
        }
    }
    add_to_default(context, responses, errors);
}

fn add_to_default(context: &mut GenContext, responses: &mut Responses, errors: &Errors) {
    let Some(ReferenceOr::Item(added)) = &errors.listed.default else { return };
    let default =
        responses.default.get_or_insert(ReferenceOr::Item(empty_response(&added.description)));
    let Some(default) = default.as_item_mut() else {
        // The application's own `default` may well be meant for the errors that no catalog lists.
        if errors.for_any_status().is_some() {
            context.error(aide::Error::UnexpectedReference);
        }
        return;
    };
    // `added` is the errors of any status, and those that no catalog lists if there are such.
    let body = |response: &Response| response.content.first().map(|(_, it)| it.schema.clone());
    let has_unlisted_errors = errors.for_any_status().and_then(body) != body(added);
    if has_unlisted_errors && !default.extensions.contains_key(FOR_NEW_STATUSES) {
        let without_them = json!(default);
        default.extensions.insert(FOR_NEW_STATUSES.to_owned(), without_them);
    }
    widen_note(default, errors);
    widen(default, None, added);
}

/// An error that may have any status must be in each new status too.
fn widen_note(fallback: &mut Response, errors: &Errors) {
    if let (Some(mut noted), Some(added)) = (for_new_statuses(fallback), errors.for_any_status()) {
        widen(&mut noted, None, added);
        fallback.extensions.insert(FOR_NEW_STATUSES.to_owned(), json!(noted));
    }
}

fn for_new_statuses(fallback: &Response) -> Option<Response> {
    Response::deserialize(fallback.extensions.get(FOR_NEW_STATUSES)?).ok()
}

/// The response for a status that had none. It starts with the bodies of the fallback that
/// covered the status so far.
fn first_response(responses: &Responses, status: &StatusCode, description: &str) -> Response {
    let range = number(status).map(|it| StatusCode::Range(it.as_u16() / 100));
    let fallback = range.and_then(|it| responses.responses.get(&it)).or(responses.default.as_ref());
    let mut first = empty_response(description);
    if let Some(fallback) = fallback.and_then(ReferenceOr::as_item) {
        let Response { content, headers, .. } =
            for_new_statuses(fallback).unwrap_or_else(|| fallback.clone());
        (first.content, first.headers) = (content, headers);
        first.content.values_mut().for_each(|content| content.examples.clear());
    }
    first
}

fn is_error(status: &StatusCode) -> bool {
    matches!(status, StatusCode::Code(400..=599) | StatusCode::Range(4 | 5))
}

/// `None` for a range, such as `4XX`.
fn number(status: &StatusCode) -> Option<http::StatusCode> {
    match *status {
        StatusCode::Code(number) => http::StatusCode::from_u16(number).ok(),
        StatusCode::Range(_) => None,
    }
}
