//! Why an error happened. Causes are for the log, and never for the client.
//!
//! They form a tree. A cause is an error with its own `source()` chain, and the causes inside it:
//!
//! ```text
//! Import(vec![Io(a), Io(b)])     the value that `?` converted, a `transparent` variant
//! ├── Io(a)                      the values that it forwarded to
//! └── Io(b)
//! ```
//!
//! [`record`] adds a value to its document's tree. [`Causes::flatten`] lists the tree, both for
//! `ErrorResponse::causes` and for `response/log/causes.rs`, which makes the event's fields.

pub(crate) mod budget;
pub(crate) mod record;
pub(crate) mod snapshot;
pub(crate) mod wrapped;

use std::error::Error;
use std::fmt::{self, Debug};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::{iter, mem, ptr};

use self::snapshot::Snapshot;

/// A `source()` chain can loop, so only this many of its errors are read.
pub(crate) const MAX_CHAIN_LENGTH: usize = 256;

#[derive(Clone)]
pub(crate) struct Cause {
    pub(crate) error: Arc<dyn Error + Send + Sync>,
    /// The [wrapper](wrapped) that `error` was found in.
    pub(crate) wrapper: Option<Arc<dyn Debug + Send + Sync>>,
    /// Never empty. It is shared, since a `transparent` variant clones the response that it holds.
    pub(crate) inner: Option<Arc<Causes>>,
}

impl Cause {
    pub(crate) fn new(error: Arc<dyn Error + Send + Sync>) -> Self {
        Self { error, wrapper: None, inner: None }
    }

    pub(crate) fn from_error(error: impl Error + Send + Sync + 'static) -> Self {
        Self::new(Arc::new(error))
    }

    pub(crate) fn from_message(message: String) -> Self {
        Self::from_error(Snapshot::from_message(message))
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error, with_debug: bool) -> Self {
        Self::from_error(Snapshot::new(error, with_debug))
    }

    /// Whether this very value is `outer` or one of its sources.
    fn is_in_chain_of(&self, outer: &dyn Error) -> bool {
        chain(outer).any(|error| ptr::addr_eq(error, &raw const *self.error))
    }
}

/// The causes of a document, or those inside one cause.
#[derive(Clone, Default)]
pub(crate) struct Causes {
    list: Vec<Cause>,
    /// The value that only forwarded these causes. It is not logged, but it can be downcast.
    forwarder: Option<Arc<dyn Error + Send + Sync>>,
    /// Whether the first cause belongs to an error that is logged at debug level or below.
    starts_quiet: bool,
}

impl Causes {
    pub(crate) fn push(&mut self, cause: Cause) {
        self.list.push(cause);
    }

    /// Makes `outer` the only cause, with the present ones inside it. `original` is the error that
    /// `outer` holds, or that it was copied from.
    pub(crate) fn wrap(&mut self, mut outer: Cause, original: &dyn Error) {
        let mut inner = mem::take(self);
        // If a forwarded `ErrorResponse` is the `source()`, the chain already has its first cause.
        if inner.list.first().is_some_and(|first| first.is_in_chain_of(original)) {
            let inside_first = inner.list.remove(0).inner.unwrap_or_default();
            inner.list.splice(..0, inside_first.list.iter().cloned());
        }
        if !inner.list.is_empty() {
            inner.forwarder = None;
            outer.inner = Some(Arc::new(inner));
        }
        self.list = vec![outer];
    }

    /// Adds the causes of another document. A quiet one, such as a 404, does not stay in first place,
    /// since the first cause is the one that Sentry reports.
    pub(crate) fn append(&mut self, other: Self, is_quiet: bool) {
        if other.list.is_empty() {
            return;
        }
        let goes_first = self.list.is_empty() || (self.starts_quiet && !is_quiet);
        let index = if goes_first { 0 } else { self.list.len() };
        self.list.splice(index..index, other.list);
        if goes_first {
            self.starts_quiet = is_quiet;
        }
    }

    /// Every cause, each followed by those inside it.
    pub(crate) fn flatten(&self) -> Vec<&Cause> {
        let mut flat = Vec::new();
        let mut pending: Vec<&Cause> = self.list.iter().rev().collect();
        while let Some(cause) = pending.pop() {
            flat.push(cause);
            if let Some(inner) = &cause.inner {
                pending.extend(inner.list.iter().rev());
            }
        }
        flat
    }

    /// What `ErrorResponse::causes` returns.
    pub(crate) fn errors(&self) -> Vec<&(dyn Error + Send + Sync + 'static)> {
        let mut errors = Vec::from_iter(self.forwarder.as_deref());
        for cause in self.flatten() {
            if !self.forwarder.as_deref().is_some_and(|outer| cause.is_in_chain_of(outer)) {
                errors.push(&*cause.error);
            }
        }
        errors
    }

    /// The `source()` of a response that has these causes.
    pub(crate) fn as_source(&self) -> Option<&(dyn Error + 'static)> {
        match &self.forwarder {
            Some(forwarder) => Some(&**forwarder),
            None => Some(&*self.list.first()?.error),
        }
    }
}

impl Debug for Causes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut list = f.debug_list();
        for cause in self.flatten() {
            match &cause.wrapper {
                Some(wrapper) => list.entry(wrapper),
                None => list.entry(&cause.error),
            };
        }
        list.finish()
    }
}

/// `error` and each of its sources, outermost first.
pub(crate) fn chain(error: &dyn Error) -> impl Iterator<Item = &dyn Error> {
    iter::successors(Some(error), |&error| source_or_none(&|| error.source()))
        .take(MAX_CHAIN_LENGTH)
}

/// A `source()` that panics ends the chain, and must not change the response.
fn source_or_none<'a>(
    source: &dyn Fn() -> Option<&'a (dyn Error + 'static)>,
) -> Option<&'a (dyn Error + 'static)> {
    catch_unwind(AssertUnwindSafe(source)).ok()?
}
