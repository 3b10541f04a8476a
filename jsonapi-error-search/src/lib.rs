//! Reads a request's body or query into a serde type, and finds every fault in it.
//!
//! This crate is internal to `jsonapi-error`, whose extractors make errors of the faults. It promises
//! nothing of its own, and any release may change it. It knows nothing of HTTP.
//!
//! | To | Use |
//! |---|---|
//! | Read a good body | [`is_shallow`], and then [`read_body`] or [`read_data`] |
//! | Find the faults of a bad one | [`check_syntax`], and then [`BodyInput`] |
//! | Read a query, or find its faults | [`read_query`] |
//! | Walk a body without a type | [`Outline`] |
//! | Ask a type how it spells a member | [`UserType::declared`] |
//! | Tell a fault from the text of a serde error | [`fault_in_message`] |
//! | Let an application's own message through | [`mark_for_client`] |
//!
//! serde stops at the first fault of this body. The search finds both:
//!
//! ```
//! use jsonapi_error_search::{BodyInput, BodyRules, FaultKind, MAX_DEPTH, Outline, UserType};
//!
//! #[derive(serde::Deserialize)]
//! struct Order {
//!     sku: String,
//!     count: u8,
//! }
//!
//! let outline = Outline::new(r#"{"sku": 7}"#, MAX_DEPTH);
//! let body = BodyInput::new(outline.root(), BodyRules::default());
//! let max_faults = 10;
//! let faults = body.find_faults(UserType::of::<Order>(), max_faults).found;
//!
//! assert_eq!(faults[0].path, ["sku"]);
//! assert_eq!(faults[0].kind, FaultKind::WrongType("Expected a string.".into()));
//! assert_eq!(faults[1].kind, FaultKind::Missing("count".into()));
//! ```
//!
//! To see how it works, start at `search/mod.rs`.

#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::indexing_slicing, clippy::string_slice)]
#![allow(clippy::must_use_candidate, reason = "it has one caller")]

mod body;
mod declared;
mod json;
mod query;
mod search;
mod serde_messages;
#[cfg(test)]
mod testing;
mod user_type;

pub use crate::body::input::{BodyInput, BodyRules};
pub use crate::body::part::DocumentPart;
pub use crate::body::read::{check_syntax, read_body, read_data};
pub use crate::declared::Declared;
pub use crate::json::depth::{MAX_DEPTH, is_shallow};
pub use crate::json::outline::{Node, Outline};
pub use crate::query::{
    ChangedSerde, ParameterFault, QueryError, QueryFaults, QueryRules, read_query,
};
pub use crate::search::fault_kind::{FaultKind, NOT_VALID};
pub use crate::search::message::mark_for_client;
pub use crate::search::{Fault, Faults};
pub use crate::serde_messages::fault_in_message;
pub use crate::user_type::UserType;
