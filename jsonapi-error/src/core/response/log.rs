//! The one log event of a response, and the ids that tie it to the document.

use std::fmt::{self, Display, Write};
use std::iter;

use uuid::Uuid;

use super::{ErrorResponse, scope};
use crate::core::model::cause;

/// The root of one response's error ids.
///
/// It is drawn when the response is logged, which can be before an
/// `ErrorHandler` sees it, or on another thread.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Occurrence(Uuid);

impl Occurrence {
    fn ids(self) -> impl Iterator<Item = String> {
        let later = (2..usize::MAX).map(move |number| format!("{}-{number}", self.0));
        iter::once(self.0.to_string()).chain(later)
    }
}

impl ErrorResponse {
    /// Logs a 5xx at error level, once however often it is written, and a 4xx at debug level.
    pub(crate) fn log(&self) {
        if self.is_server_error() || scope::read(|scope| scope.identifies_all) == Some(true) {
            self.0.occurrence.get_or_init(|| {
                let occurrence = Occurrence(Uuid::new_v4());
                self.emit(Some(occurrence));
                occurrence
            });
        } else {
            self.emit(None);
        }
    }

    /// For errors inside a 200. No handler will see them, so no ids are drawn.
    pub(crate) fn log_as_partial(&self) {
        self.emit(None);
    }

    /// Gives the errors that have no id the ones that were logged for them.
    #[cfg(any(feature = "tower", feature = "actix-web"))]
    pub(crate) fn apply_logged_ids(&mut self) {
        let Some(&occurrence) = self.0.occurrence.get() else { return };
        // A hook may have moved errors that were given ids before it ran.
        let taken: std::collections::HashSet<&str> =
            self.document().errors().iter().filter_map(crate::ErrorObject::id).collect();
        let mut candidates = occurrence.ids();
        // Repeats go first, since ids would make them differ.
        let identified = self.document().distinct_errors().cloned().map(|error| match error.id() {
            Some(_) => error,
            None => error.with_id(candidates.find(|id| !taken.contains(&**id)).unwrap_or_default()),
        });
        self.0.document.errors = identified.collect();
    }

    fn emit(&self, occurrence: Option<Occurrence>) {
        // The fields are evaluated only if someone listens at that level.
        macro_rules! event {
            ($level:ident, $message:literal) => {
                tracing::$level!(
                    target: "jsonapi_error",
                    status = self.status().as_u16(),
                    method = scope::read(|scope| tracing::field::display(scope.method.clone())),
                    path = scope::read(|scope| tracing::field::display(OneLine(scope.path().to_owned()))),
                    ids = self.ids(occurrence).map(tracing::field::display),
                    errors = %OneLine(self.summary()),
                    cause = self.cause_chains().map(tracing::field::display),
                    $message
                )
            };
        }
        if self.is_server_error() {
            event!(error, "request failed");
        } else {
            event!(debug, "request refused");
        }
    }

    fn ids(&self, occurrence: Option<Occurrence>) -> Option<OneLine> {
        let selection = self.selection();
        let mut drawn = occurrence.into_iter().flat_map(Occurrence::ids);
        let ids =
            selection.errors().filter_map(|it| it.id().map(str::to_owned).or_else(|| drawn.next()));
        OneLine::join(ids, ",")
    }

    fn cause_chains(&self) -> Option<OneLine> {
        OneLine::join(self.causes().map(|it| cause::joined_chain(it)), "; ")
    }
}

/// Text that cannot start a new log line or steer a terminal.
struct OneLine(String);

impl OneLine {
    fn join(texts: impl Iterator<Item = String>, separator: &str) -> Option<Self> {
        let texts: Vec<String> = texts.collect();
        (!texts.is_empty()).then(|| Self(texts.join(separator)))
    }
}

impl Display for OneLine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|character| {
            if character.is_control() || matches!(character, '\u{2028}' | '\u{2029}') {
                write!(f, "{}", character.escape_default())
            } else {
                f.write_char(character)
            }
        })
    }
}
