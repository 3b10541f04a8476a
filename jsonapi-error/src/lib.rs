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
//! | Return any mix of them | [`Result`], [`ErrorResponse`] |
//! | Choose the response for a foreign error, or add context | [`ResultContext`](prelude::ResultContext), [`ResultExt`] |
//! | Build or collect errors at run time | [`ErrorObject`], [`ErrorDocument`], [`Pointer`] |
//! | Cover unknown routes, bad requests and panics | `ErrorHandler`, and the `axum` and `actix_web` modules |
//! | Tell a client every fault of its request | `Json`, `Query` and `RequestDocument` in those modules |
//! | Read another service's errors | [`ErrorResponse::from_http`], [`ErrorDocument::from_slice`] |
//! | Get the enum back in a client | [`ErrorResponse::decode`], and the `reqwest` module |
//! | Publish your errors | [`Catalog`] |
//! | Answer in another shape | [`Format`], [`PartialSuccess`] |
//!
#![cfg_attr(
    all(doc, not(doctest)),
    doc = "The manual is in [`guide`]. It starts with a [tutorial](guide::tutorial).",
    doc = "",
    doc = include_str!("../docs/links.md"),
    doc = include_str!("../docs/features.md")
)]
#![cfg_attr(docsrs, feature(doc_cfg))]
#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]
#![warn(clippy::indexing_slicing, clippy::string_slice)]
// Some of the core is called only by an integration, so only a build with all can tell what is dead.
#![cfg_attr(
    not(all(
        all(feature = "actix-web", feature = "aide", feature = "axum", feature = "fluent"),
        all(feature = "garde", feature = "reqwest", feature = "utoipa", feature = "validator"),
    )),
    allow(dead_code)
)]

mod adapters;
mod core;
mod extras;
#[cfg(all(doc, not(doctest)))]
pub mod guide;
pub mod prelude;
#[cfg(any(feature = "tower", feature = "actix-web"))]
mod service;
mod syntax;

/// What generated code calls. None of it is public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::adapters::macros::*;
    pub use crate::core::macro_support::*;
    pub use crate::extras::catalog::Catalog;
    pub use crate::extras::catalog::derived::catalog;
    pub use crate::extras::decode::macro_support as decode;
}

// rustc prints a trait's bare name only if a module without `doc(hidden)` has it. So it is
// this import that is hidden. At the crate's root, a glob import would bring in their methods.
#[doc(hidden)]
pub use crate::core::macro_support::named_in_errors as __named_in_errors;

pub use http;
#[cfg_attr(
    all(doc, not(doctest)),
    doc = include_str!("../docs/links.md"),
    doc = include_str!("../docs/attributes.md"),
    doc = "## What the derive implements"
)]
#[doc(inline)]
pub use jsonapi_error_derive::JsonApiError;

#[cfg(feature = "actix-web")]
pub use crate::adapters::actix_web;
#[cfg(feature = "aide")]
pub use crate::adapters::aide;
#[cfg(feature = "axum")]
pub use crate::adapters::axum;
#[cfg(feature = "reqwest")]
pub use crate::adapters::reqwest;
#[cfg(feature = "tower")]
pub use crate::adapters::tower;
#[cfg(feature = "utoipa")]
pub use crate::adapters::utoipa;
pub use crate::core::error::JsonApiError;
pub use crate::core::model::document::ErrorDocument;
pub use crate::core::model::jsonapi_object::JsonApiObject;
pub use crate::core::model::link::{Link, LinkName};
pub use crate::core::model::object::ErrorObject;
pub use crate::core::model::pointer::{ParsePointerError, Pointer};
pub use crate::core::model::status::IntoStatus;
pub use crate::core::response::ErrorResponse;
pub use crate::core::result::{Result, ResultExt};
pub use crate::core::write::format::{Format, MEDIA_TYPE};
pub use crate::extras::catalog::{BreakingChange, Catalog, CatalogEntry, Conflict};
pub use crate::extras::decode::JsonApiDecode;
#[cfg(feature = "fluent")]
pub use crate::extras::localizer::{Localizer, LocalizerError};
pub use crate::extras::partial::{PARTIAL_SUCCESS, PartialSuccess};
pub use crate::extras::read::ReadError;
#[cfg(any(feature = "garde", feature = "validator"))]
pub use crate::extras::validation::Validation;
#[cfg(any(feature = "axum", feature = "actix-web"))]
pub use crate::service::extract::client_message::ClientMessage;
#[cfg(any(feature = "tower", feature = "actix-web"))]
#[doc(inline)]
pub use crate::service::{built_in, handler::ErrorHandler, handler::request::RequestInfo};
