//! Why an error happened. A cause is for the log and never for the client.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::iter;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;

use super::model::text::displayed;

/// A `source()` chain can loop, so only this many of its errors are read.
pub(crate) const MAX_CHAIN_LENGTH: usize = 256;

#[derive(Clone)]
pub(crate) struct Cause {
    error: Arc<dyn Error + Send + Sync>,
    /// Boxed, since most causes have none of this, and each document has room for a cause.
    nesting: Option<Box<Nesting>>,
}

/// What is around a cause, and inside it.
#[derive(Clone, Default)]
struct Nesting {
    /// The wrapper that the error was found in. The log gets only its `Debug` text.
    wrapper: Option<Arc<dyn Error + Send + Sync>>,
    holds_next: bool,
}

impl Cause {
    pub(crate) fn from_shared(error: Arc<dyn Error + Send + Sync>) -> Self {
        Self { error, nesting: None }
    }

    pub(crate) fn from_error(error: impl Error + Send + Sync + 'static) -> Self {
        Self::from_shared(Arc::new(error))
    }

    pub(crate) fn from_message(message: String) -> Self {
        Self::from_error(Snapshot { message, debug: None, long_debug: None, source: None })
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error, with_debug: bool) -> Self {
        let copy = |error: &dyn Error, source| {
            let debug = with_debug.then(|| debug_of(error)).flatten();
            Snapshot { message: message_of(error), debug, long_debug: None, source }
        };
        let sources: Vec<&dyn Error> = chain(error).skip(1).collect();
        let source = sources.into_iter().rfold(None, |source, it| Some(Box::new(copy(it, source))));
        let long_debug = with_debug.then(|| long_debug_of(error)).flatten();
        Self::from_error(Snapshot { long_debug, ..copy(error, source) })
    }

    pub(crate) fn as_error(&self) -> &(dyn Error + Send + Sync + 'static) {
        &*self.error
    }

    pub(crate) fn found_in(mut self, wrapper: Self) -> Self {
        self.nesting.get_or_insert_default().wrapper = Some(wrapper.error);
        self
    }

    fn wrapper(&self) -> Option<&(dyn Error + Send + Sync + 'static)> {
        self.nesting.as_ref()?.wrapper.as_deref()
    }

    pub(crate) fn wrapper_debug(&self) -> Option<String> {
        debug_of(self.wrapper()?)
    }

    /// Whether the next cause of the document comes from a value inside this one, as from the field
    /// of a `transparent` variant.
    pub(crate) fn holds_next(&self) -> bool {
        self.nesting.as_ref().is_some_and(|it| it.holds_next)
    }

    pub(super) fn set_holds_next(&mut self) {
        self.nesting.get_or_insert_default().holds_next = true;
    }

    /// Whether this was found in a wrapper that has forwarded to `inner`, and so is the same error.
    pub(super) fn repeats(&self, inner: &Self) -> bool {
        self.wrapper().is_some() && messages(self.as_error()).eq(messages(inner.as_error()))
    }
}

impl Debug for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(self.wrapper().unwrap_or(self.as_error()), f)
    }
}

/// `error` and each of its sources, outermost first.
pub(crate) fn chain(error: &dyn Error) -> impl Iterator<Item = &dyn Error> {
    iter::successors(Some(error), |&error| error.source().map(|it| it as _)).take(MAX_CHAIN_LENGTH)
}

pub(crate) fn messages(error: &dyn Error) -> impl Iterator<Item = String> {
    chain(error).map(message_of)
}

pub(crate) fn debug_of(error: &dyn Error) -> Option<String> {
    formatted(format_args!("{error:?}"))
}

/// `{:#?}`, the only form in which anyhow shows the fields of the error that it holds.
pub(crate) fn long_debug_of(error: &dyn Error) -> Option<String> {
    formatted(format_args!("{error:#?}"))
}

fn message_of(error: &dyn Error) -> String {
    formatted(format_args!("{error}"))
        .or_else(|| debug_of(error))
        .unwrap_or_else(|| "(an error that failed to format)".to_owned())
}

/// `None` if formatting fails or panics. One broken `Display` must not lose the response, or the
/// rest of the chain.
fn formatted(text: fmt::Arguments<'_>) -> Option<String> {
    catch_unwind(AssertUnwindSafe(|| displayed(text))).ok()?
}

/// The texts of an error that could not be kept itself.
struct Snapshot {
    message: String,
    debug: Option<String>,
    /// Its `{:#?}`. Only the first error of a chain has this.
    long_debug: Option<String>,
    source: Option<Box<Snapshot>>,
}

impl Debug for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.long_debug.as_ref().filter(|_| f.alternate()).or(self.debug.as_ref()) {
            Some(debug) => f.write_str(debug),
            None => Debug::fmt(&self.message, f),
        }
    }
}

impl Display for Snapshot {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for Snapshot {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
