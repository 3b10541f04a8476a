//! What an `ErrorHandler` tells the responses that are made inside it.
//!
//! A framework turns an error into a response with no request at hand, so the
//! handler lends this to the thread while it polls the inner service.

use std::cell::RefCell;

use http::Method;
use http::uri::PathAndQuery;

pub(crate) struct Scope {
    pub(crate) method: Method,
    pub(crate) target: Option<PathAndQuery>,
    pub(crate) identifies_all: bool,
}

impl Scope {
    /// Without the query, which may hold secrets.
    pub(crate) fn path(&self) -> &str {
        self.target.as_ref().map_or("", PathAndQuery::path)
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Box<Scope>>> = const { RefCell::new(None) };
}

/// `read` must not run users' code, which might enter another scope.
pub(crate) fn read<R>(read: impl FnOnce(&Scope) -> R) -> Option<R> {
    CURRENT.try_with(|current| current.borrow().as_deref().map(read)).ok()?
}

pub(crate) fn is_active() -> bool {
    read(|_| ()).is_some()
}

/// Runs `inner` with `scope` lent to the thread, and catches its panic.
#[cfg(any(feature = "tower", feature = "actix-web"))]
#[inline]
pub(crate) fn enter<R>(
    scope: &mut Option<Box<Scope>>,
    inner: impl FnOnce() -> R,
) -> std::thread::Result<R> {
    let mut swap =
        || _ = CURRENT.try_with(|current| std::mem::swap(scope, &mut current.borrow_mut()));
    swap();
    // Whatever panicked is dropped without being used again.
    let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(inner));
    swap();
    outcome
}
