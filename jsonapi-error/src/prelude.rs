//! The derive, and the methods on `Result` that a handler needs.
//!
//! ```
//! use jsonapi_error::prelude::*;
//!
//! #[derive(Debug, JsonApiError)]
//! #[jsonapi(status = 400, code = "bad_page")]
//! struct BadPage;
//!
//! fn page(number: &str) -> jsonapi_error::Result<String> {
//!     let number: u32 = number.parse().or_error(BadPage)?;
//!     std::fs::read_to_string(format!("pages/{number}.txt")).or_internal()
//! }
//!
//! assert_eq!(page("first").unwrap_err().status(), 400);
//! ```

// `ResultContext` is not at the crate's root, where a glob import would give old programs new methods.
pub use crate::core::result_context::ResultContext;
#[doc(no_inline)]
pub use crate::{JsonApiError, ResultExt};
// Keeps `or_internal` in scope where snafu's or error-stack's `ResultExt` is imported by name.
#[doc(hidden)]
pub use crate::ResultExt as _;
