//! The rules of `ErrorHandler` and of the extractors, on `http` types.

pub mod built_in;
#[cfg(any(feature = "axum", feature = "actix-web"))]
pub(crate) mod extract;
pub(crate) mod handler;
