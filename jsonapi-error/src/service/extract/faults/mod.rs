//! Finds every fault of a request, for a type with a plain `#[derive(Deserialize)]`.
//!
//! serde stops at the first. But it asks for each member and item by its type, so each can be
//! read by itself. Where one fails, the fault is noted and a stand-in takes its place, so that
//! its parent goes on. Whatever has a stand-in inside is *tainted*: its own rules are not judged.

mod access;
mod buffered;
mod dropped;
pub(crate) mod fault;
pub(crate) mod input;
pub(crate) mod message;
mod places;
pub(crate) mod reader;
pub(crate) mod search;
mod stand_in;
pub(crate) mod wording;
