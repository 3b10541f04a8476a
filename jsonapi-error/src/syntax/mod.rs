//! The syntax of headers and bodies, which the extras and the service share.
//!
//! In this folder, `#[inline]` is for a quicker cold build: such a function becomes machine code
//! only in a program that calls it.

pub(crate) mod encoding;
pub(crate) mod header_list;
pub(crate) mod member_name;
pub(crate) mod vary;
