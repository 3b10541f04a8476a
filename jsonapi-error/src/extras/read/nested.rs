//! An `error` that has `errors` of its own: its message is general, and those say what is wrong.
//!
//! `{"error": {"code": 7, "message": "Invalid input", "errors": ["Name is blank"]}}` gives one
//! error, with the code `7`, the title "Invalid input" and the detail "Name is blank".
//!
//! Each inner error is a *reason*. A *heading* is a status, a code and a title. Each reason gets
//! the outer error's heading where it has none of its own.

use std::mem;

use serde_json::Value;

use super::object::set_if_some;
use super::{JsonObject, can_repeat, take_errors};
use crate::core::model::object::ErrorObject;

/// An error for each reason in `inner`, the value of the member `errors`. `None` if it has none.
#[inline]
pub(super) fn read(outer: &ErrorObject, inner: &Value) -> Option<Vec<ErrorObject>> {
    let mut members = JsonObject::from_iter([("errors".to_owned(), inner.clone())]);
    let reasons = take_errors(&mut members, "errors").ok()?;
    let first_has_heading = has_heading(reasons.first()?);
    let (code, title) = (outer.code(), outer.title().or(outer.detail()));

    let heading_bytes = code.map_or(0, str::len) + title.map_or(0, str::len);
    if !can_repeat(heading_bytes, reasons.len()) {
        return None;
    }

    let under_heading = |reason: ErrorObject| {
        let status = outer.status().filter(|_| reason.status().is_none());
        let code = code.filter(|_| reason.code().is_none());
        let title = title.filter(|_| reason.title().is_none());
        let reason = set_if_some(reason, status, ErrorObject::with_received_status);
        let reason = set_if_some(reason, code, ErrorObject::with_code);
        set_if_some(reason, title, ErrorObject::with_title)
    };
    let mut errors: Vec<ErrorObject> = reasons.into_iter().map(under_heading).collect();
    // If the first reason says all that the outer error does, it takes that one's place.
    match errors.first_mut() {
        Some(first) if is_heading(outer) && !first_has_heading => {
            *first = mem::take(first).with_extra(outer.extra().clone());
        }
        _ => errors.insert(0, outer.clone()),
    }
    Some(errors)
}

/// Whether the error has at most a status, a code and one text, all of which a reason can take over.
#[inline]
fn is_heading(error: &ErrorObject) -> bool {
    let has_two_texts = error.title().is_some() && error.detail().is_some();
    let has_more =
        error.id().is_some() || error.has_source() || error.has_links() || !error.meta().is_empty();
    !has_two_texts && !has_more
}

#[inline]
fn has_heading(error: &ErrorObject) -> bool {
    error.status().is_some() || error.code().is_some() || error.title().is_some()
}
