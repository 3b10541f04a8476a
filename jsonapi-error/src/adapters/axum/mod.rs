//! Extractors for axum whose rejections are error documents.
//!
//! They work with or without an [`ErrorHandler`](crate::ErrorHandler). axum's
//! own rejections implement [`JsonApiError`](trait@crate::JsonApiError), for
//! handlers that take a `Result<axum::Json<T>, JsonRejection>`.
//!
//! ```
//! use axum::{Router, routing::patch};
//! use jsonapi_error::axum::{Json, Path};
//! use serde_json::Value;
//!
//! async fn update(Path(id): Path<u64>, Json(body): Json<Value>) -> Json<Value> {
//!     Json(body)
//! }
//!
//! let app: Router = Router::new()
//!     .route("/articles/{id}", patch(update))
//!     .layer(jsonapi_error::ErrorHandler::new());
//! ```

mod extractors;
mod rejections;

pub use self::extractors::{Json, Path, Query};
pub use crate::service::extract::body::document::RequestDocument;
