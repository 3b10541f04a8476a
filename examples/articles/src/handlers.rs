use std::sync::Arc;

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header::ACCEPT};
use jsonapi_error::PartialSuccess;
use jsonapi_error::axum::{Json, Path, Query};
use jsonapi_error::utoipa::Responses;
use serde::Deserialize;
use validator::Validate;

use crate::App;
use crate::auth::Person;
use crate::documents::{Article, Document, NewArticle};
use crate::errors::{ArticleError, AuthError};

type Reader = Result<Person, AuthError>;

fn readable(app: &App, reader: Option<&Person>, id: u32) -> Result<Article, ArticleError> {
    let article = app.store.find(id)?;
    if article.attributes.is_draft && reader.is_none_or(|Person(name)| *name != article.author) {
        return Err(AuthError::PrivateDraft { id }.into());
    }
    Ok(article)
}

#[utoipa::path(
    get,
    path = "/articles/{id}",
    params(("id" = u32, Path)),
    responses((status = 200, description = "The article"), Responses<ArticleError>),
)]
pub async fn show(
    State(app): State<Arc<App>>,
    reader: Reader,
    Path(id): Path<u32>,
) -> Result<Json<Document<Article>>, ArticleError> {
    Ok(Json(Document { data: readable(&app, reader.as_ref().ok(), id)? }))
}

#[utoipa::path(
    post,
    path = "/articles",
    responses((status = 201, description = "The new article"), Responses<ArticleError>),
)]
pub async fn create(
    State(app): State<Arc<App>>,
    Person(author): Person,
    Json(Document { data }): Json<Document<NewArticle>>,
) -> Result<(StatusCode, Json<Document<Article>>), ArticleError> {
    if data.kind != "articles" {
        return Err(ArticleError::WrongType);
    }
    data.attributes.validate()?;
    Ok((StatusCode::CREATED, Json(Document { data: app.store.insert(author, &data)? })))
}

#[derive(Deserialize)]
pub struct Selection {
    #[serde(rename = "filter[id]")]
    ids: Vec<u32>,
}

/// Sends the articles that can be read, and an error for each of the others.
#[utoipa::path(
    get,
    path = "/articles",
    params(("filter[id]" = String, Query, description = "Ids, separated by commas")),
    responses((status = 200, description = "Some or all of them"), Responses<ArticleError>),
)]
pub async fn list(
    State(app): State<Arc<App>>,
    reader: Reader,
    headers: HeaderMap,
    Query(selection): Query<Selection>,
) -> PartialSuccess<Article> {
    let articles = selection.ids.into_iter().map(|id| readable(&app, reader.as_ref().ok(), id));
    articles.collect::<PartialSuccess<_>>().with_accept(headers.get_all(ACCEPT))
}

// With `jsonapi_error::Result`, `?` takes each of the three enums as it is.
#[utoipa::path(
    post,
    path = "/articles/{id}/likes",
    params(("id" = u32, Path)),
    responses((status = 204, description = "Liked"), Responses<ArticleError>),
)]
pub async fn like(
    State(app): State<Arc<App>>,
    person: Person,
    Path(id): Path<u32>,
) -> jsonapi_error::Result<StatusCode> {
    readable(&app, Some(&person), id)?;
    app.likes.spend(&person)?;
    app.store.like(id)?;
    Ok(StatusCode::NO_CONTENT)
}

pub async fn broken_database(State(app): State<Arc<App>>) -> jsonapi_error::Result<String> {
    Ok(app.store.count_visits()?.to_string())
}

pub async fn broken_handler() {
    panic!("this route shows what a bug looks like");
}
