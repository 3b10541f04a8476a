//! What is built on the core and needs no web framework: reading, decoding, the catalog and the
//! like.
//!
//! In this folder, `#[inline]` is for a quicker cold build: such a function becomes machine code
//! only in a program that calls it.

pub(crate) mod align;
pub(crate) mod catalog;
pub(crate) mod decode;
#[cfg(feature = "fluent")]
pub(crate) mod localizer;
pub(crate) mod partial;
pub(crate) mod read;
pub(crate) mod success;
#[cfg(any(feature = "garde", feature = "validator"))]
pub(crate) mod validation;
