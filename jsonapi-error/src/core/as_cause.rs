//! Records an error value as the cause of its own document, so that the log gets its text.
//!
//! An owned value that is `Send + Sync + 'static` is kept, and formatted only when it is logged. Any
//! other may be gone by then, so its `Display`, its `Debug` and its `source()` chain are copied as text.
//!
//! | Function | Called for | The value is |
//! |---|---|---|
//! | [`document_keeping_cause`] | `?` and `From`, if the value can be kept | Moved into the document |
//! | [`document_copying_cause`] | `?` and `From`, if it cannot | Copied as text |
//! | [`document_of`] | `to_document`, `push` and a `transparent` field | Copied as text, if the log level needs it |

use std::cell::Cell;
use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use super::cause::Cause;
use super::error::{JsonApiError, SharedError};
use super::model::document::ErrorDocument;
use super::wrapped::{KeptWrapped, Wrapped};

/// The document of `value`, with the value itself as its cause, to be formatted when it is logged.
pub(crate) fn document_keeping_cause(value: Arc<dyn SharedError>) -> ErrorDocument {
    let mut document = value.error().__bare_document();
    let wrapped = KeptWrapped::new(&value);
    let itself = Cause::from_shared(value.into_std_error());
    document.set_origin(match wrapped {
        Some(error) => Cause::from_error(error).found_in(itself),
        None => itself,
    });
    document
}

/// The document of `error`, with its text copied only if the document's log level needs it.
///
/// A derived `to_document` calls this. It takes a `dyn`, so that a type without `Debug` gets one
/// compile error and not two.
pub fn document_of(error: &dyn JsonApiError) -> ErrorDocument {
    let mut document = error.__bare_document();
    if document.level().needs_full_cause() {
        copy_cause(error, &mut document);
    }
    document
}

/// The document of `error`, with its text copied at any log level.
pub(crate) fn document_copying_cause(error: &dyn JsonApiError) -> ErrorDocument {
    let mut document = error.__bare_document();
    copy_cause(error, &mut document);
    document
}

/// As [`document_of`], for the value of `transparent = expression`. That is recorded only if it is
/// an `Error`, or wraps one.
pub(crate) fn record_source(
    error: Option<&dyn Error>,
    mut document: ErrorDocument,
) -> ErrorDocument {
    if let Some(error) = error.filter(|_| document.level().needs_full_cause()) {
        copy_chain(error, None, &mut document);
    }
    document
}

fn copy_cause(error: &dyn JsonApiError, document: &mut ErrorDocument) {
    if !error.__is_cause() {
        return;
    }
    match Wrapped::in_wrapper(error) {
        Some(wrapped) => copy_chain(&wrapped, Some(&AsError(error)), document),
        None => copy_chain(error.as_error().unwrap_or(&AsError(error)), None, document),
    }
}

fn copy_chain(error: &dyn Error, wrapper: Option<&dyn Error>, document: &mut ErrorDocument) {
    let Some(_copying) = Copying::start() else { return };
    let with_debug = document.level().wants_debug_text();
    let cause = Cause::snapshot(error, with_debug);
    document.set_origin(match wrapper {
        Some(wrapper) => cause.found_in(Cause::snapshot(wrapper, with_debug)),
        None => cause,
    });
}

/// Held while a value is formatted. Its `Display` may call `to_document`, which would otherwise
/// format it again, without end.
struct Copying;

thread_local! {
    static IS_COPYING: Cell<bool> = const { Cell::new(false) };
}

impl Copying {
    fn start() -> Option<Self> {
        if IS_COPYING.replace(true) { None } else { Some(Self) }
    }
}

impl Drop for Copying {
    fn drop(&mut self) {
        IS_COPYING.set(false);
    }
}

/// Makes an `Error` of a value that is none. Its message is its `Display`, or else its `Debug`.
pub(crate) struct AsError<T>(pub(crate) T);

impl<T: JsonApiError> Debug for AsError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: JsonApiError> Display for AsError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.__as_display() {
            Some(message) => message.fmt(f),
            None => write!(f, "{:?}", self.0),
        }
    }
}

impl<T: JsonApiError> Error for AsError<T> {}

impl<T: JsonApiError + Send + Sync + 'static> SharedError for AsError<T> {
    fn error(&self) -> &dyn JsonApiError {
        &self.0
    }

    fn into_std_error(self: Arc<Self>) -> Arc<dyn Error + Send + Sync> {
        self
    }
}
