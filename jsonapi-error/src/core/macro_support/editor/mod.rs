//! What rust-analyzer shows for the tokens of an attribute. rustc never sees code that uses it.
//!
//! Each `on_…` module has the keys that are valid in that position, and each `in_…` module the
//! options of one key. The derive's `editor/mod.rs` explains how they are used.

#![expect(non_camel_case_types, reason = "each item is named as its key is written")]

mod error_keys;
pub mod on_field;
mod options;
pub mod statuses;
mod type_keys;

pub use http::StatusCode;

pub use self::options::{in_actix_web, in_links, in_log};
pub use self::type_keys::crate_path;
pub use crate::core::model::object::ErrorObject;

pub mod on_enum {
    pub use super::error_keys::{
        code, decode, detail, expose, log, meta, response_headers, status, title, transparent,
    };
    pub use super::type_keys::{
        actix_web, aide, axum, code_case, code_prefix, poem, private_docs, rename_all, rocket,
        type_base, utoipa,
    };
}

pub mod on_variant {
    pub use super::error_keys::*;
}

pub mod on_struct {
    pub use super::on_enum::*;
    pub use super::on_variant::*;
}

/// Provides a method body in which rust-analyzer can resolve the values in attributes.
pub trait Values {
    #[doc(hidden)]
    fn __values(&self);
}
