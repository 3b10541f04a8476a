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
