//! Extractors for actix-web whose rejections are error documents.
//!
//! They work with or without an [`ErrorHandler`](crate::ErrorHandler).
//! actix-web's own payload errors implement [`JsonApiError`](trait@crate::JsonApiError),
//! for the `error_handler` of its `JsonConfig` and the like.
//!
//! ```
//! use actix_web::{App, web};
//! use jsonapi_error::actix_web::{Json, Path};
//! use serde_json::Value;
//!
//! async fn update(Path(id): Path<u64>, Json(body): Json<Value>) -> Json<Value> {
//!     Json(body)
//! }
//!
//! let app = App::new()
//!     .route("/articles/{id}", web::patch().to(update))
//!     .wrap(jsonapi_error::ErrorHandler::new());
//! ```

mod answered;
mod convert;
mod extractors;
mod middleware;
mod payload;
mod rejections;
pub(crate) mod response;

pub use self::extractors::{Json, Path, Query};
pub use self::middleware::ErrorService;
pub use crate::service::extract::body::document::RequestDocument;
