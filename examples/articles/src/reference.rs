//! The service's own documentation, made from its error enums.

use axum::response::Html;
use jsonapi_error::utoipa::SharedSchemas;
use pulldown_cmark::{Options, Parser};
use utoipa::OpenApi;
use utoipa::openapi::security::{Http, HttpAuthScheme, SecurityScheme};

use crate::{errors, handlers};

/// Where each error's `links.type` leads.
pub async fn catalog() -> Html<String> {
    let markdown = errors::catalog().to_markdown();
    let mut page = "<!doctype html><title>Errors</title><h1>Errors</h1>\n".to_owned();
    pulldown_cmark::html::push_html(&mut page, Parser::new_ext(&markdown, Options::ENABLE_TABLES));
    Html(page)
}

#[derive(OpenApi)]
#[openapi(
    info(title = "Articles", description = "A small JSON:API service. To sign in, use the token `ada`."),
    tags(
        (name = "Articles"),
        (name = "Failures", description = "These always fail, to show what a client sees of a bug."),
    ),
    paths(
        handlers::list,
        handlers::create,
        handlers::show,
        handlers::update,
        handlers::set_category,
        handlers::like,
        handlers::broken_database,
        handlers::broken_handler,
    ),
    modifiers(&SharedSchemas),
)]
struct Api;

pub async fn openapi() -> axum::Json<utoipa::openapi::OpenApi> {
    let (mut document, token) =
        (Api::openapi(), SecurityScheme::Http(Http::new(HttpAuthScheme::Bearer)));
    document.components.get_or_insert_default().add_security_scheme("token", token);
    axum::Json(document)
}
