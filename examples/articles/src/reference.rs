//! The service's own documentation, made from its error enums.

use axum::response::Html;
use jsonapi_error::{Catalog, JsonApiError};
use pulldown_cmark::{Options, Parser};
use utoipa::OpenApi;

use crate::errors::ArticleError;
use crate::handlers;

/// Where each error's `links.type` leads.
pub async fn catalog() -> Html<String> {
    let markdown = ArticleError::catalog().merge(Catalog::built_in()).to_markdown();
    let mut page = "<!doctype html><title>Errors</title><h1>Errors</h1>\n".to_owned();
    pulldown_cmark::html::push_html(&mut page, Parser::new_ext(&markdown, Options::ENABLE_TABLES));
    Html(page)
}

#[derive(OpenApi)]
#[openapi(paths(handlers::list, handlers::create, handlers::show, handlers::like))]
struct Api;

pub async fn openapi() -> axum::Json<utoipa::openapi::OpenApi> {
    axum::Json(Api::openapi())
}
