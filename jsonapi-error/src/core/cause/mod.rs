//! Why an error happened. Causes are for the log, and never for the client.
//!
//! They form a tree. A cause is an error with its own `source()` chain, and the causes inside it:
//!
//! ```text
//! "importing users"              from `log_context`
//! └── Import(errors)             the value that `?` converted, a `transparent` variant
//!     ├── EmailTaken             the values that it forwarded to
//!     │   └── SqliteFailure      the error that `or_error` replaced
//!     └── Io(error)
//! ```
//!
//! [`record`] adds a value to its document's tree. [`Causes::flatten`] lists the tree, both for
//! `ErrorResponse::causes` and for `response/log/causes.rs`, which makes the event's fields.

pub(crate) mod budget;
pub(crate) mod record;
pub(crate) mod snapshot;
pub(crate) mod wrapped;

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::{iter, mem, ptr};

use self::snapshot::Snapshot;

/// A `source()` chain can loop, so only this many of its errors are read.
pub(crate) const MAX_CHAIN_LENGTH: usize = 256;

#[derive(Clone)]
pub(crate) struct Cause {
    pub(crate) error: Arc<dyn Error + Send + Sync>,
    pub(crate) role: Role,
    /// Never empty. It is shared, since a `transparent` variant clones the response that it holds.
    pub(crate) inner: Option<Arc<Causes>>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Error,
    /// A value that only forwards an `ErrorResponse`. It can be downcast, but is not logged.
    Forwarder,
    /// From `or_error` or `with_cause`.
    Reason,
    /// From `log_context`.
    Context,
}

impl Cause {
    pub(crate) fn from_error(error: impl Error + Send + Sync + 'static) -> Self {
        Self { inner: causes_behind(&error), error: Arc::new(error), role: Role::Error }
    }

    pub(crate) fn from_message(message: String) -> Self {
        Self::from_error(Snapshot::from_message(message))
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error, with_debug: bool) -> Self {
        Self { inner: causes_behind(error), ..Self::from_error(Snapshot::new(error, with_debug)) }
    }
}

/// The causes of a document, or those inside one cause.
#[derive(Clone, Default)]
pub(crate) struct Causes {
    list: Vec<Cause>,
    /// Whether the first cause belongs to an error that is logged at debug level or below.
    starts_quiet: bool,
}

impl Causes {
    pub(crate) fn push(&mut self, cause: Cause) {
        self.list.push(cause);
    }

    /// Makes `outer` the only cause, with the present ones inside it.
    pub(crate) fn wrap(&mut self, mut outer: Cause) {
        let mut inner = mem::take(self);
        if let Some(behind) = outer.inner.take() {
            // A response that is both forwarded and the `source()` would bring its causes twice.
            if !inner.list.iter().any(|cause| behind.starts_with(cause)) {
                inner.list.extend_from_slice(&behind.list);
            }
        }
        outer.inner = if inner.list.is_empty() { None } else { Some(Arc::new(inner)) };
        self.list = vec![outer];
    }

    /// Puts `cause` inside the innermost first cause, so that it ends the first chain.
    pub(crate) fn push_innermost(&mut self, cause: Cause) {
        let mut causes = self;
        while !causes.list.is_empty() {
            let Some(first) = causes.list.first_mut() else { return };
            causes = Arc::make_mut(first.inner.get_or_insert_default());
        }
        causes.push(cause);
    }

    /// Adds the causes of another document. A quiet one, such as a 404, does not stay in first place,
    /// since the first cause is the one that Sentry reports.
    pub(crate) fn append(&mut self, mut other: Self, is_quiet: bool) {
        let replaces_first = self.starts_quiet && !is_quiet && !other.list.is_empty();
        if self.list.is_empty() || replaces_first {
            mem::swap(&mut self.list, &mut other.list);
            self.starts_quiet = is_quiet && !self.list.is_empty();
        }
        self.list.append(&mut other.list);
    }

    /// Every cause, each followed by those inside it.
    pub(crate) fn flatten(&self) -> impl Iterator<Item = &Cause> {
        let mut pending: Vec<&Cause> = self.list.iter().rev().collect();
        iter::from_fn(move || {
            let cause = pending.pop()?;
            pending.extend(cause.inner.iter().flat_map(|inner| inner.list.iter().rev()));
            Some(cause)
        })
    }

    /// What `ErrorResponse::causes` returns. Contexts come last, so that the user's value is first.
    pub(crate) fn errors(&self) -> impl Iterator<Item = &(dyn Error + Send + Sync + 'static)> {
        let mut causes: Vec<&Cause> = self.flatten().collect();
        causes.sort_by_key(|cause| cause.role == Role::Context);
        // A forwarded response's first cause may be a `source()` of the value that holds it.
        causes.dedup_by(|next, outer| {
            chain(&*outer.error).any(|source| ptr::addr_eq(source, &raw const *next.error))
        });
        causes.into_iter().map(|cause| &*cause.error)
    }

    /// The `source()` of a response. That is the user's value, unless there is a reason or a context,
    /// which the value's own chain cannot lead to. Then it is the tree itself.
    pub(crate) fn as_source(&self) -> Option<&(dyn Error + 'static)> {
        if self.flatten().any(|cause| matches!(cause.role, Role::Reason | Role::Context)) {
            return Some(self);
        }
        Some(&*self.list.first()?.error)
    }

    fn starts_with(&self, cause: &Cause) -> bool {
        self.list.first().is_some_and(|first| Arc::ptr_eq(&first.error, &cause.error))
    }
}

impl Debug for Causes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.errors()).finish()
    }
}

impl Display for Causes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.list.first().map_or(Ok(()), |first| Display::fmt(&first.error, f))
    }
}

impl Error for Causes {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        let first = self.list.first()?;
        first.error.source().or_else(|| first.inner.as_ref()?.as_source())
    }
}

/// Each `log_context` adds a level, and dropping those recursively could overflow the stack.
impl Drop for Causes {
    fn drop(&mut self) {
        while let Some(cause) = self.list.pop() {
            if let Some(mut inner) = cause.inner.and_then(Arc::into_inner) {
                self.list.append(&mut inner.list);
            }
        }
    }
}

/// `error` and each of its sources, outermost first, up to the tree of another response.
pub(crate) fn chain(error: &dyn Error) -> impl Iterator<Item = &dyn Error> {
    let sources = iter::successors(Some(error), |&error| match guarded(&|| error.source())? {
        source if source.is::<Causes>() => None,
        source => Some(source),
    });
    sources.take(MAX_CHAIN_LENGTH)
}

/// The tree that ends `error`'s chain, if a response in that chain has it as its `source()`.
fn causes_behind(error: &dyn Error) -> Option<Arc<Causes>> {
    let last = chain(error).last()?;
    Some(Arc::new(guarded(&|| last.source())?.downcast_ref::<Causes>()?.clone()))
}

/// A `source()` that panics ends the chain, and must not change the response.
fn guarded<T>(source: &dyn Fn() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(source)).ok()?
}
