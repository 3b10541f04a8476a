//! Builds the document of an error value, and records the value as its cause.
//!
//! An owned, derived value that is known to be `Send + Sync + 'static` is kept, and formatted only when
//! it is logged. Any other value is copied as text. `macro_support/probe.rs` makes that choice for `?`.

use std::cell::Cell;
use std::error::Error;
use std::sync::Arc;

use super::budget::Budget;
use super::wrapped::{AsError, has_message};
use super::{Cause, Role};
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;

/// Keeps the value itself, so that it can be downcast. `value` and `error` are that same value.
pub(crate) fn keep_error(
    value: &dyn JsonApiError,
    error: Arc<dyn Error + Send + Sync>,
) -> ErrorDocument {
    let role = if value.__only_forwards() { Role::Forwarder } else { Role::Error };
    value.__bare_document().caused_by(Cause { role, ..Cause::new(error) })
}

/// Keeps a value that does not implement `Error`.
pub(crate) fn keep_value(value: Arc<dyn JsonApiError + Send + Sync>) -> ErrorDocument {
    let document = value.__bare_document();
    if value.__only_forwards() {
        document
    } else {
        document.caused_by(Cause::from_error(AsError(value)))
    }
}

/// Copies the text of a value that cannot be kept.
pub(crate) fn copy(value: &dyn JsonApiError) -> ErrorDocument {
    let mut document = value.__bare_document();
    add_copy(value, &mut document);
    document
}

/// Copies the text only if the document's log level needs it, so that a list of 4xx errors is cheap.
///
/// `to_document` and `push` call this. It takes a `dyn`, so that a type without `Debug` gets one
/// compile error and not two.
pub fn document_of(value: &dyn JsonApiError) -> ErrorDocument {
    let mut document = value.__bare_document();
    if document.level().needs_full_cause() {
        add_copy(value, &mut document);
    }
    document
}

/// As [`document_of`], for the value of `transparent`. `is_logged` if the log gets it through the outer
/// value, as its `source()` or as the error inside a wrapper.
pub(crate) fn forward(value: &dyn JsonApiError, is_logged: bool) -> ErrorDocument {
    let mut document = value.__bare_document();
    if !is_logged && document.level().needs_full_cause() && !is_only_a_name(value) {
        add_copy(value, &mut document);
    }
    document
}

/// Whether the value has no message and no fields. Such a value only selects a code.
fn is_only_a_name(value: &dyn JsonApiError) -> bool {
    if has_message(value) {
        return false;
    }
    let debug = Budget::for_type_name().format(format_args!("{value:?}"));
    debug.is_some_and(|debug| {
        debug.chars().all(|character| character.is_alphanumeric() || character == '_')
    })
}

thread_local! {
    /// A `Display` may call `to_document`, which must not format the same value again.
    static IS_COPYING: Cell<bool> = const { Cell::new(false) };
}

fn add_copy(value: &dyn JsonApiError, document: &mut ErrorDocument) {
    // Formatting catches the user's panics, so the flag is always reset.
    if !value.__is_cause() || value.__only_forwards() || IS_COPYING.replace(true) {
        return;
    }
    let cause = Cause::snapshot(&AsError(value), document.level().wants_debug_text());
    IS_COPYING.set(false);
    document.causes_mut().wrap(cause);
}
