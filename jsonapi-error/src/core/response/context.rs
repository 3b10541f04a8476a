//! What is known of the request that is being served.
//!
//! A framework turns an error into a response with no request at hand, but the log event needs its
//! method and path. So the `ErrorHandler` puts them in a thread-local while it polls the service.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};

use http::Method;
use http::uri::PathAndQuery;

use crate::core::write::any_format::AnyFormat;
use crate::core::write::format::Format;

pub(crate) struct RequestContext {
    pub(crate) method: Method,
    /// The path and the query.
    pub(crate) target: Option<PathAndQuery>,
    pub(crate) defaults: HandlerDefaults,
}

/// The `ErrorHandler`'s settings for this request. A response's own format and cap win over them.
#[derive(Default)]
pub(crate) struct HandlerDefaults {
    /// Whether a 4xx has ids too.
    pub(crate) identifies_all: bool,
    pub(crate) format: AnyFormat,
    pub(crate) max_errors: Option<usize>,
}

impl HandlerDefaults {
    pub(super) fn is_unconfigured(&self) -> bool {
        matches!(
            self,
            Self {
                identifies_all: false,
                format: AnyFormat::BuiltIn(Format::JsonApi, _),
                max_errors: None
            }
        )
    }
}

thread_local! {
    static CURRENT: RefCell<Option<Box<RequestContext>>> = const { RefCell::new(None) };
}

/// `None` outside an `ErrorHandler`. `read` must not run the user's code, which might call
/// [`enter`] while the context is borrowed.
pub(super) fn read<R>(read: impl FnOnce(&RequestContext) -> R) -> Option<R> {
    CURRENT.try_with(|current| current.borrow().as_deref().map(read)).ok()?
}

/// What `get` takes from the defaults. `None` unless this thread is serving a request inside an
/// `ErrorHandler`.
pub(crate) fn handler_defaults<R>(get: impl FnOnce(&HandlerDefaults) -> R) -> Option<R> {
    read(|context| get(&context.defaults))
}

/// Runs `inner` with `context` as the current one, and catches its panic. The context is then put
/// back.
pub(crate) fn enter<R>(
    context: &mut Option<Box<RequestContext>>,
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
