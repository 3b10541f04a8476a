//! Reads an array of documents, which Elide sends for a batch of operations, as one document.
//!
//! `[{"errors": ["Skipped"]}, {"data": null}]` gives the one error. The array has more than errors, so
//! it is also kept in `extra()`, as `documents`.

use serde::Deserialize;
use serde_json::Value;

use super::{MAX_BYTES, Parsed, ReadError, ReadErrorKind, document};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::model::pointer::Pointer;

#[inline]
pub(super) fn read(items: Vec<Value>) -> Result<ErrorDocument, ReadError> {
    let (mut all, mut is_used_up, mut text_bytes) = (ErrorDocument::new(), true, 0);
    for item in &items {
        let document = read_item(item)?;
        is_used_up &= document.as_ref().is_some_and(has_only_errors);
        let Some(document) = document else { continue };
        text_bytes += document.errors().iter().map(repeatable_bytes).sum::<usize>();
        if text_bytes > MAX_BYTES {
            return Err(ReadErrorKind::ListTooLarge.into());
        }
        all.append(document);
    }
    if all.is_empty() {
        let has_object = items.iter().any(Value::is_object);
        return Err(
            if has_object { ReadErrorKind::NoErrors } else { ReadErrorKind::NotAnObject }.into()
        );
    }
    // Two documents may differ in a member such as `meta`, and the result has room for only one.
    let whole_array = (!is_used_up).then(|| ("documents".to_owned(), Value::Array(items)));
    Ok(all.with_extra(whole_array.into_iter().collect()))
}

/// `None` if the item is no error document.
#[inline]
fn read_item(item: &Value) -> Result<Option<ErrorDocument>, ReadError> {
    let Some(Ok(parsed)) = item.as_object().map(Parsed::deserialize) else { return Ok(None) };
    match document::read(parsed) {
        Err(ReadError(ReadErrorKind::NoErrors)) => Ok(None),
        outcome => outcome.map(Some),
    }
}

#[inline]
fn has_only_errors(document: &ErrorDocument) -> bool {
    document.meta().is_empty()
        && document.extra().is_empty()
        && document.links().is_empty()
        && document.jsonapi().is_none()
}

/// The size of the texts that a document may copy to each of its errors. Each document has a limit
/// on those, so a list of documents needs one too.
#[inline]
fn repeatable_bytes(error: &ErrorObject) -> usize {
    let texts = [error.code(), error.title(), error.detail(), error.pointer().map(Pointer::as_str)];
    texts.into_iter().flatten().map(str::len).sum()
}
