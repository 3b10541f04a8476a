//! Why an error happened. A cause is for the log and never for the client.

pub(crate) mod budget;
mod snapshot;

use std::error::Error;
use std::fmt::{self, Debug};
use std::iter;
use std::sync::Arc;

use self::budget::Budget;
use self::snapshot::Snapshot;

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
        Self::from_error(Snapshot::from_message(message))
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error, with_debug: bool) -> Self {
        Self::from_error(Snapshot::new(error, with_debug))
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

    pub(crate) fn wrapper_debug(&self, budget: &mut Budget) -> Option<String> {
        budget.format(format_args!("{:?}", self.wrapper()?))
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
        self.wrapper().is_some()
            && messages(self.as_error(), &mut Budget::new())
                == messages(inner.as_error(), &mut Budget::new())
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

/// The messages of `error` and its sources, until the budget is spent.
pub(crate) fn messages(error: &dyn Error, budget: &mut Budget) -> Vec<String> {
    chain(error).map_while(|error| (!budget.is_spent()).then(|| budget.message(error))).collect()
}
