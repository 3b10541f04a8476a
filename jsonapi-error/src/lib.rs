//! Derive [JSON:API 1.1](https://jsonapi.org/format/1.1/#errors) error responses
//! from your error enums.
//!
//! ```
//! use jsonapi_error::JsonApiError;
//!
//! #[derive(Debug, JsonApiError)]
//! enum ArticleError {
//!     #[jsonapi(status = 422, code = "blank", title = "Blank value", attribute = "{0}")]
//!     Blank(&'static str),
//! }
//!
//! fn check(title: &str) -> Result<(), ArticleError> {
//!     if title.is_empty() { Err(ArticleError::Blank("title")) } else { Ok(()) }
//! }
//!
//! fn handler() -> jsonapi_error::Result<()> {
//!     check("")?;
//!     Ok(())
//! }
//!
//! let response = handler().unwrap_err().into_http();
//! assert_eq!(response.status(), 422);
//! assert_eq!(
//!     response.body(),
//!     concat!(
//!         r#"{"errors":[{"status":"422","code":"blank","title":"Blank value","#,
//!         r#""source":{"pointer":"/data/attributes/title"}}]}"#,
//!     ),
//! );
//! ```
//!
//! A client sees only what an attribute says. `Display`, `Debug` and sources go
//! to the log.
//!
//! | To | See |
//! |---|---|
//! | Describe your errors | [The derive](derive@JsonApiError) |
//! | Return any mix of them | [`Result`], [`ResultExt`], [`ErrorResponse`] |
//! | Build or collect errors at run time | [`ErrorObject`], [`ErrorDocument`], [`Pointer`] |
//! | Cover unknown routes, bad requests and panics | `ErrorHandler`, and the `axum` and `actix_web` modules |
//! | Read another service's errors | [`ErrorResponse::from_http`], [`ErrorDocument::from_slice`] |
//! | Publish your errors | [`Catalog`] |
//! | Answer in another shape | [`Format`], [`PartialSuccess`] |
//!
//! # Features
//!
//! None is on by default.
//!
//! | Feature | Adds |
//! |---|---|
//! | `axum`, `actix-web` | `?` in handlers, `ErrorHandler` and extractors |
//! | `rocket`, `poem` | `?` in handlers |
//! | `tower` | `ErrorHandler` for any tower service |
//! | `tracing` | One log event for each response. Each feature above turns it on |
//! | `validator`, `garde` | Their reports as errors, and `Validation` |
//! | `utoipa` | A type's errors in `#[utoipa::path]` |
//! | `fluent` | `Localizer` |

#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::indexing_slicing, clippy::string_slice)]

#[doc(hidden)]
#[path = "macro_support/mod.rs"]
pub mod __private;
mod adapters;
mod align;
#[cfg(any(feature = "tower", feature = "actix-web"))]
mod built_in;
mod catalog;
mod encoding;
mod error;
#[cfg(any(feature = "axum", feature = "actix-web"))]
mod extract;
#[cfg(any(feature = "tower", feature = "actix-web"))]
mod handler;
mod header_list;
#[cfg(any(feature = "tower", feature = "actix-web"))]
mod json_text;
#[cfg(feature = "fluent")]
mod localizer;
mod model;
mod partial;
mod read;
mod response;
mod result;
#[cfg(any(feature = "garde", feature = "validator"))]
mod validation;
mod write;

pub use http;
pub use jsonapi_error_derive::JsonApiError;

#[cfg(feature = "actix-web")]
pub use crate::adapters::actix_web;
#[cfg(feature = "axum")]
pub use crate::adapters::axum;
#[cfg(feature = "tower")]
pub use crate::adapters::tower;
#[cfg(feature = "utoipa")]
pub use crate::adapters::utoipa;
pub use crate::catalog::{Catalog, CatalogEntry, Conflict};
pub use crate::error::JsonApiError;
#[cfg(any(feature = "tower", feature = "actix-web"))]
pub use crate::handler::{ErrorHandler, request::RequestInfo};
#[cfg(feature = "fluent")]
pub use crate::localizer::{Localizer, LocalizerError};
pub use crate::model::document::ErrorDocument;
pub use crate::model::jsonapi_object::JsonApiObject;
pub use crate::model::link::{Link, LinkName};
pub use crate::model::object::ErrorObject;
pub use crate::model::pointer::{ParsePointerError, Pointer};
pub use crate::model::status::IntoStatus;
pub use crate::partial::{PARTIAL_SUCCESS, PartialSuccess};
pub use crate::read::ReadError;
pub use crate::response::ErrorResponse;
pub use crate::result::{Result, ResultExt};
#[cfg(any(feature = "garde", feature = "validator"))]
pub use crate::validation::Validation;
pub use crate::write::format::{Format, MEDIA_TYPE};
