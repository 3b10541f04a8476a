//! Reads a JSON body: `read.rs` with `serde_json` alone, and `input.rs` with the search, once that
//! has failed.

pub(crate) mod input;
mod no_arrays;
pub(crate) mod part;
pub(crate) mod read;
#[cfg(test)]
mod tests;
