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

use std::cell::Cell;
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
    fn new(error: Arc<dyn Error + Send + Sync>) -> Self {
        Self { inner: nested_causes(&*error), error, role: Role::Error }
    }

    pub(crate) fn from_error(error: impl Error + Send + Sync + 'static) -> Self {
        Self::new(Arc::new(error))
    }

    pub(crate) fn from_message(message: String) -> Self {
        Self::from_error(Snapshot::from_message(message))
    }

    /// Copies the text of an error that is borrowed, or cannot cross threads.
    pub(crate) fn snapshot(error: &dyn Error, with_debug: bool) -> Self {
        let copy = Arc::new(Snapshot::new(error, with_debug));
        Self { error: copy, role: Role::Error, inner: nested_causes(error) }
    }
}

/// The causes of a document, or those inside one cause.
#[derive(Clone, Default)]
pub(crate) struct Causes {
    list: Vec<Cause>,
    /// Whether `append` put a quiet cause first.
    starts_quiet: bool,
}

impl Causes {
    pub(crate) fn push(&mut self, cause: Cause) {
        self.list.push(cause);
    }

    /// Makes `outer` the only cause, with the present ones inside it.
    pub(crate) fn wrap(&mut self, mut outer: Cause) {
        let mut inner = mem::take(self);
        if let Some(nested) = outer.inner.take() {
            // A response that is both forwarded and the `source()` would bring its causes twice.
            if !inner.list.iter().any(|cause| nested.starts_with(cause)) {
                inner.list.extend_from_slice(&nested.list);
            }
        }
        outer.inner = if inner.list.is_empty() { None } else { Some(Arc::new(inner)) };
        self.list = vec![outer];
    }

    /// Puts `cause` inside the innermost first cause, where it is logged last in the first chain.
    pub(crate) fn push_innermost(&mut self, cause: Cause) {
        let mut causes = self;
        while !causes.list.is_empty() {
            // Always `Some`. The borrow checker rejects a `while let` here.
            let Some(first) = causes.list.first_mut() else { return };
            causes = Arc::make_mut(first.inner.get_or_insert_default());
        }
        causes.push(cause);
    }

    /// Adds the causes of another document, which `is_quiet` if its level is below info, as a 404's is.
    /// A quiet cause gives up the first place, since the first cause is the one that Sentry reports.
    pub(crate) fn append(&mut self, mut other: Self, is_quiet: bool) {
        let is_quiet = is_quiet || other.flatten().all(|cause| cause.role == Role::Context);
        let replaces_first = self.starts_quiet && !is_quiet;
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

    /// The `source()` of a response. Normally this is the user's value, so that it can be downcast.
    /// The other causes are not reachable from that value, so the tree itself is returned if the user
    /// has added a reason or a context, or if [`nested_causes`] is the caller.
    pub(crate) fn as_source(&self) -> Option<&(dyn Error + 'static)> {
        let is_added = |cause: &Cause| matches!(cause.role, Role::Reason | Role::Context);
        if (WANTS_TREE.get() && self.flatten().nth(1).is_some()) || self.flatten().any(is_added) {
            return Some(self);
        }
        Some(&*self.list.first()?.error)
    }

    fn starts_with(&self, cause: &Cause) -> bool {
        self.list.first().is_some_and(|first| Arc::ptr_eq(&first.error, &cause.error))
    }
}

/// An outer cause's `Debug` includes its inner causes, so printing both would double the output at each
/// level. Therefore outer causes after the first are printed with `Display`.
impl Debug for Causes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut list, mut is_first) = (f.debug_list(), true);
        for Cause { error, role, inner } in self.flatten() {
            if is_first || inner.is_none() {
                list.entry(error);
            } else {
                list.entry(&format_args!("{error}"));
            }
            is_first &= *role == Role::Context;
        }
        list.finish()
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
    let sources = iter::successors(Some(error), |&error| match catch_panic(&|| error.source())? {
        source if source.is::<Causes>() => None,
        source => Some(source),
    });
    sources.take(MAX_CHAIN_LENGTH)
}

thread_local! {
    static WANTS_TREE: Cell<bool> = const { Cell::new(false) };
}

/// The causes of a response in `error`'s chain. That response cannot be downcast if it is behind
/// anyhow or `#[error(transparent)]`, so its `source()` returns the tree, where [`chain`] stops.
fn nested_causes(error: &dyn Error) -> Option<Arc<Causes>> {
    WANTS_TREE.set(true);
    let end = catch_panic(&|| chain(error).last()?.source());
    WANTS_TREE.set(false);
    Some(Arc::new(end?.downcast_ref::<Causes>()?.clone()))
}

/// A `source()` that panics ends the chain, and must not change the response.
fn catch_panic<T>(source: &dyn Fn() -> Option<T>) -> Option<T> {
    catch_unwind(AssertUnwindSafe(source)).ok()?
}
