//! From an error value to the bytes of a response. Nothing here knows of a framework.

pub(crate) mod cause;
pub(crate) mod error;
mod error_impls;
#[doc(hidden)]
pub(crate) mod macro_support;
pub(crate) mod model;
pub(crate) mod response;
pub(crate) mod result;
pub(crate) mod result_context;
pub(crate) mod write;
