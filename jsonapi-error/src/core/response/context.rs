//! What is known of the request that a response answers.
//!
//! An error becomes a response with no request at hand. So whoever has the request lends
//! this to the thread while it is served.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use http::Method;
use http::uri::PathAndQuery;

use crate::core::write::format::Format;

pub(crate) struct Context {
    pub(crate) method: Method,
    pub(crate) target: Option<PathAndQuery>,
    pub(crate) defaults: Defaults,
}

/// How responses to a request are sent, where they do not say so themselves.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Defaults {
    /// Whether a 4xx has ids too.
    pub(crate) identifies_all: bool,
    pub(crate) format: Format,
    pub(crate) max_errors: Option<usize>,
}

thread_local! {
    static CURRENT: RefCell<Option<Box<Context>>> = const { RefCell::new(None) };
}

/// `read` must not run users' code, which might enter another context.
pub(super) fn read<R>(read: impl FnOnce(&Context) -> R) -> Option<R> {
    CURRENT.try_with(|current| current.borrow().as_deref().map(read)).ok()?
}

#[inline]
pub(crate) fn defaults() -> Option<Defaults> {
    read(|context| context.defaults)
}

/// Runs `inner` with `context` lent to the thread, and catches its panic.
#[inline]
pub(crate) fn enter<R>(
    context: &mut Option<Box<Context>>,
    inner: impl FnOnce() -> R,
) -> std::thread::Result<R> {
    let mut swap =
        || _ = CURRENT.try_with(|current| std::mem::swap(context, &mut current.borrow_mut()));
    swap();
    // Whatever panicked is dropped without being used again.
    let outcome = catch_unwind(AssertUnwindSafe(inner));
    swap();
    outcome
}
