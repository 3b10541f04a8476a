//! Reads the formats other than JSON:API: problem details, Google's, OAuth's and the plain shapes.
//!
//! The rules for JSON:API run first, and leave what they do not know in `extra()`. The functions
//! here look in there for the members of another format. They copy those, and do not remove them.

use std::mem;

use serde_json::Value;

use super::object::{self, read_source, set_if_some};
use super::{JsonObject, UnreadMembers, can_repeat, nested};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;
use crate::core::model::status::is_error;

#[inline]
fn text<'a>(members: &'a JsonObject, name: &str) -> Option<&'a str> {
    members.get(name)?.as_str().filter(|text| !text.is_empty())
}

/// What a document says beside its errors, or in their place.
#[inline]
pub(super) fn message(members: &JsonObject) -> Option<String> {
    object::first_text(members, &["message", "detail"])
}

/// A document whose `error` only says that there is one: `true`, or a status.
#[inline]
pub(super) fn from_error_flag(members: &JsonObject) -> Option<ErrorObject> {
    let flag = members.get("error")?;
    let status = object::status(flag).filter(|&it| is_error(it));
    let message = message(members).filter(|_| status.is_some() || *flag == true)?;
    Some(ErrorObject::received(status).with_detail(message))
}

/// Whether these are problem details. RFC 9457 requires no member, so it takes two of `type`,
/// `title` and a numeric `status`.
#[inline]
pub(super) fn is_problem(members: &JsonObject) -> bool {
    let has_status = members.get("status").is_some_and(Value::is_number);
    let texts = ["type", "title"].into_iter().filter(|name| text(members, name).is_some());
    usize::from(has_status) + texts.count() >= 2
}

/// A problem that lists no errors is one itself.
#[inline]
pub(super) fn lone_problem(members: JsonObject) -> Option<ErrorDocument> {
    let error = object::read(members.clone().into()).ok()?;
    let mut error = problem(error).with_extra(JsonObject::new());
    let mut document = ErrorDocument::new();
    for name in ["omittedErrors", "moreErrors"] {
        document.meta_mut().extend(error.meta_mut().remove_entry(name));
    }
    document.errors_mut().push(error);
    Some(document.with_extra(members))
}

/// Adds the members that only problem details have.
#[inline]
fn problem(error: ErrorObject) -> ErrorObject {
    let members = error.extra().clone();
    let error = set_if_some(error, text(&members, "summary"), ErrorObject::with_title);
    let error = set_if_some(error, text(&members, "instance"), ErrorObject::with_about);
    let error = set_if_some(
        error,
        text(&members, "type").filter(|&it| it != "about:blank"),
        ErrorObject::with_type,
    );
    read_source(&mut UnreadMembers { rest: members }, error)
}

/// For a document whose `errors` was a list: adds what problem details, or a plain `message` beside
/// the list, say about each error.
#[inline]
pub(super) fn complete_list(document: ErrorDocument) -> ErrorDocument {
    if is_problem(document.extra()) {
        return document.map_errors(problem);
    }
    let members = document.extra().clone();
    let is_plain = |error: &ErrorObject| error.title().is_none() && error.status().is_none();
    let Some(summary) =
        text(&members, "message").filter(|_| document.errors().iter().all(is_plain))
    else {
        return document;
    };
    let title = Some(summary).filter(|it| can_repeat(it.len(), document.errors().len()));
    let mut link = text(&members, "documentation_url");
    document.map_errors(|error| {
        let field = text(error.extra(), "field").filter(|_| !error.has_source());
        let pointer = field.map(|path| Pointer::attributes().join(&Pointer::from_dotted(path)));
        let title = title.filter(|&it| error.detail() != Some(it));
        let error = set_if_some(error, title, ErrorObject::with_title);
        let error = set_if_some(error, pointer, ErrorObject::with_pointer);
        set_if_some(error, link.take(), ErrorObject::with_about)
    })
}

/// For a document whose one error was the member `error`. `is_text` if that was a string.
#[inline]
pub(super) fn complete_single(mut document: ErrorDocument, is_text: bool) -> ErrorDocument {
    let members = document.extra().clone();
    let [error] = document.errors_mut().as_mut_slice() else { return document };
    let name = error.detail().unwrap_or_default().to_owned();
    match (text(&members, "error_description"), message(&members)) {
        // RFC 6749, section 5.2.
        (Some(description), _) if is_text => {
            let coded = mem::take(error).with_code(name).with_detail(description);
            *error = set_if_some(coded, text(&members, "error_uri"), ErrorObject::with_about);
        }
        (_, Some(message)) if is_text => {
            *error = mem::take(error).with_title(name).with_detail(message);
        }
        (_, message) => {
            let as_google = google(error);
            *error = set_if_some(
                mem::take(error),
                message.filter(|_| name.is_empty()),
                ErrorObject::with_detail,
            );
            let as_reasons = || nested::read(error, error.extra().get("errors")?);
            if let Some(errors) = as_google.or_else(as_reasons) {
                *document.errors_mut() = errors;
            }
        }
    }
    document
}

/// The errors in Google's `error.errors`. `None` if `outer` is not in that format.
#[inline]
fn google(outer: &ErrorObject) -> Option<Vec<ErrorObject>> {
    let status = object::status(&outer.code()?.into())?;
    let entries = outer.extra().get("errors")?.as_array()?.iter().map(Value::as_object);
    let shared_message = outer.detail().filter(|it| can_repeat(it.len(), entries.len()));
    let read = |entry: Option<&JsonObject>| {
        let entry = entry?;
        let error = ErrorObject::received(Some(status))
            .with_detail(text(entry, "message").or(shared_message)?);
        let error = set_if_some(error, text(entry, "reason"), ErrorObject::with_code);
        let domain = text(entry, "domain").filter(|&it| it != "global");
        let error = set_if_some(error, domain, |error, domain| error.with_meta("domain", domain));
        Some(match (text(entry, "locationType"), entry.get("location").and_then(Value::as_str)) {
            (Some("parameter"), Some(name)) => error.with_parameter(name),
            (Some("header"), Some(name)) => error.with_header(name),
            (_, place) => {
                set_if_some(error, place.and_then(|it| it.parse().ok()), ErrorObject::with_pointer)
            }
        })
    };
    let mut errors = entries.map(read).collect::<Option<Vec<_>>>()?;
    // What could not be read of the outer error must not be lost, and one copy is enough.
    let first = errors.first_mut()?;
    *first = mem::take(first).with_extra(outer.extra().clone());
    Some(errors)
}
