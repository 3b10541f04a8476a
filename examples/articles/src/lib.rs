//! A small JSON:API service on SQLite. Start reading at `errors.rs`.

mod auth;
mod documents;
mod errors;
mod handlers;
mod reference;
mod store;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, patch, post};
use jsonapi_error::{ErrorHandler, Localizer, PARTIAL_SUCCESS};

pub use self::errors::catalog;

struct App {
    store: store::Store,
    likes: auth::RateLimit,
}

pub fn app() -> Result<Router, Box<dyn std::error::Error>> {
    let errors = ErrorHandler::new()
        .extension(PARTIAL_SUCCESS)
        .strict_pointers()
        .localize(Localizer::new("en")?.with_language("de", include_str!("de.ftl"))?);
    let state = App { store: store::Store::open()?, likes: auth::RateLimit::default() };
    Ok(Router::new()
        .route("/articles", get(handlers::list).post(handlers::create))
        .route("/articles/{id}", get(handlers::show).patch(handlers::update))
        .route("/articles/{id}/relationships/category", patch(handlers::set_category))
        .route("/articles/{id}/likes", post(handlers::like))
        .route("/broken/database", get(handlers::broken_database))
        .route("/broken/panic", get(handlers::broken_handler))
        .route("/errors", get(reference::catalog))
        .route("/openapi.json", get(reference::openapi))
        .layer(errors)
        .with_state(Arc::new(state)))
}
