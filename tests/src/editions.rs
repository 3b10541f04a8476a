//! Doc tests of the derive in earlier editions, since a doc test can choose its own.
//!
//! `gen` is a keyword only from 2024:
//!
//! ```edition2021
//! use jsonapi_error::JsonApiError;
//!
//! mod gen {
//!     pub type Count = u8;
//!     pub const CODE: &str = "stale";
//!     pub fn next(count: &Count) -> Count {
//!         count + 1
//!     }
//! }
//!
//! #[derive(Debug, JsonApiError)]
//! #[jsonapi(decode, status = 409, code = gen::CODE, detail = "{gen}", meta(next = gen::next(gen)))]
//! struct Stale {
//!     #[jsonapi(meta)]
//!     gen: gen::Count,
//! }
//!
//! let document = Stale { gen: 1 }.to_document();
//! assert_eq!(document.errors()[0].detail(), Some("1"));
//! assert_eq!(document.errors()[0].meta()["next"], 2);
//! ```
//!
//! Before 2021, an array's `into_iter()` borrows:
//!
//! ```edition2018
//! use jsonapi_error::JsonApiError;
//!
//! #[derive(Debug, JsonApiError)]
//! #[jsonapi(status = 409, code = [1, 2].into_iter().copied().sum::<u8>())]
//! struct Sum;
//!
//! assert_eq!(Sum.to_document().errors()[0].code(), Some("3"));
//! ```
//!
//! An expression keeps its own edition when a macro from another one embeds it:
//!
//! ```edition2018
//! use jsonapi_error::JsonApiError;
//! use std::cell::RefCell;
//!
//! // Before 2024, the borrow in an `if let` lasts through the `else`.
//! jsonapi_error_tests::error_with_code!(
//!     Borrowed(RefCell<Option<u8>>),
//!     if let Some(_) = *_0.borrow() { false } else { _0.try_borrow_mut().is_err() }
//! );
//!
//! assert_eq!(Borrowed(RefCell::new(None)).to_document().errors()[0].code(), Some("true"));
//! ```

/// Embeds the caller's expression in one from edition 2024.
#[macro_export]
macro_rules! error_with_code {
    ($name:ident($field:ty), $code:expr) => {
        #[derive(Debug, ::jsonapi_error::JsonApiError)]
        #[jsonapi(status = 400, code = ::core::convert::identity($code))]
        struct $name($field);
    };
}
