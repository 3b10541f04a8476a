//! Derive JSON:API error responses from your error enums.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::indexing_slicing, clippy::string_slice)]

#[doc(hidden)]
#[path = "macro_support/mod.rs"]
pub mod __private;
mod adapters;
mod catalog;
mod error;
mod model;
mod response;
mod result;
mod write;

pub use http;
pub use jsonapi_error_derive::JsonApiError;

pub use crate::catalog::{Catalog, CatalogEntry, Conflict};
pub use crate::error::JsonApiError;
pub use crate::model::document::ErrorDocument;
pub use crate::model::jsonapi_object::JsonApiObject;
pub use crate::model::link::{Link, LinkName};
pub use crate::model::object::ErrorObject;
pub use crate::model::pointer::{ParsePointerError, Pointer};
pub use crate::model::status::IntoStatus;
pub use crate::response::ErrorResponse;
pub use crate::result::{Result, ResultExt};
pub use crate::write::format::{Format, MEDIA_TYPE};
