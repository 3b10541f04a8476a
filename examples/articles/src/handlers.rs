//! With `jsonapi_error::Result`, `?` takes each error type as it is. `Query<()>` refuses
//! `?include=` and every other parameter that JSON:API reserves.
//!
//! The first line of a handler's doc comment is its heading in the OpenAPI document.

use std::sync::Arc;

use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, header::ACCEPT};
use jsonapi_error::axum::{Json, Path, Query, RequestDocument};
use jsonapi_error::built_in::{DocumentErrors, PathErrors, QueryErrors, ServiceErrors};
use jsonapi_error::prelude::*;
use jsonapi_error::utoipa::Responses;
use jsonapi_error::{PartialSuccess, Result};
use serde::Deserialize;
use validator::{Validate, ValidationErrors};

use crate::App;
use crate::auth::Person;
use crate::documents::{Article, ArticleChange, Category, Document, NewArticle};
use crate::errors::{DatabaseError, NotSignedIn, NotTheAuthor, ReadError, SaveError, TooManyLikes};

type Reader = Result<Person, NotSignedIn>;

type AnyRequest = (QueryErrors, ServiceErrors);
type OneArticle = (AnyRequest, PathErrors, ReadError);
type Write = (NotSignedIn, DocumentErrors, SaveError);

fn readable(app: &App, reader: Option<&Person>, id: u32) -> Result<Article, ReadError> {
    let article = app.store.find(id)?;
    if article.attributes.is_draft && reader.is_none_or(|Person(name)| *name != article.author) {
        return Err(ReadError::PrivateDraft { id });
    }
    Ok(article)
}

fn check_author(app: &App, person: &Person, id: u32) -> Result<()> {
    let article = readable(app, Some(person), id).log_context("checking the author")?;
    if article.author != person.0 {
        Err(NotTheAuthor { person: person.0 })?;
    }
    Ok(())
}

/// Read an article
#[utoipa::path(
    get,
    path = "/articles/{id}",
    tag = "Articles",
    params(("id" = u32, Path, description = "The article's id", example = 1)),
    responses(
        (status = 200, description = "The article", body = Document<Article>, content_type = "application/vnd.api+json"),
        Responses<OneArticle>,
    ),
)]
pub async fn show(
    State(app): State<Arc<App>>,
    reader: Reader,
    Path(id): Path<u32>,
    _: Query<()>,
) -> Result<Json<Document<Article>>> {
    Ok(Json(Document { data: readable(&app, reader.as_ref().ok(), id)? }))
}

/// Create an article
#[utoipa::path(
    post,
    path = "/articles",
    tag = "Articles",
    request_body(content = Document<NewArticle>, content_type = "application/vnd.api+json"),
    responses(
        (status = 201, description = "The new article", body = Document<Article>, content_type = "application/vnd.api+json"),
        Responses<(AnyRequest, Write, ValidationErrors)>,
    ),
    security(("token" = [])),
)]
pub async fn create(
    State(app): State<Arc<App>>,
    Person(author): Person,
    _: Query<()>,
    document: RequestDocument,
) -> Result<(StatusCode, Json<Document<Article>>)> {
    let new: NewArticle = document.create("articles")?;
    new.attributes.validate()?;
    Ok((StatusCode::CREATED, Json(Document { data: app.store.insert(author, &new)? })))
}

/// Change an article
#[utoipa::path(
    patch,
    path = "/articles/{id}",
    tag = "Articles",
    params(("id" = u32, Path, description = "The article's id", example = 1)),
    request_body(content = Document<ArticleChange>, content_type = "application/vnd.api+json"),
    responses(
        (status = 200, description = "The changed article", body = Document<Article>, content_type = "application/vnd.api+json"),
        Responses<(OneArticle, Write, NotTheAuthor, ValidationErrors)>,
    ),
    security(("token" = [])),
)]
pub async fn update(
    State(app): State<Arc<App>>,
    person: Person,
    Path(id): Path<u32>,
    _: Query<()>,
    document: RequestDocument,
) -> Result<Json<Document<Article>>> {
    check_author(&app, &person, id)?;
    let change: ArticleChange = document.update("articles", id)?;
    change.attributes.validate()?;
    Ok(Json(Document { data: app.store.update(id, &change)? }))
}

/// Change an article's category
#[utoipa::path(
    patch,
    path = "/articles/{id}/relationships/category",
    tag = "Articles",
    params(("id" = u32, Path, description = "The article's id", example = 1)),
    request_body(content = Document<Category>, content_type = "application/vnd.api+json"),
    responses((status = 204, description = "Changed"), Responses<(OneArticle, Write, NotTheAuthor)>),
    security(("token" = [])),
)]
pub async fn set_category(
    State(app): State<Arc<App>>,
    person: Person,
    Path(id): Path<u32>,
    _: Query<()>,
    document: RequestDocument,
) -> Result<StatusCode> {
    check_author(&app, &person, id)?;
    app.store.set_category(id, &document.linkage("categories")?)?;
    Ok(StatusCode::NO_CONTENT)
}

#[derive(Deserialize)]
pub struct Selection {
    #[serde(rename = "filter[id]")]
    ids: Vec<u32>,
}

/// Read several articles
///
/// With the partial success extension, it sends the articles that can be read, and an error for
/// each of the others.
#[utoipa::path(
    get,
    path = "/articles",
    tag = "Articles",
    params(("filter[id]" = Vec<u32>, Query, description = "The ids, with commas between them", explode = false)),
    responses(
        (status = 200, description = "Some or all of them", body = Document<Vec<Article>>, content_type = "application/vnd.api+json"),
        Responses<(AnyRequest, Vec<ReadError>)>,
    ),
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

/// Like an article
#[utoipa::path(
    post,
    path = "/articles/{id}/likes",
    tag = "Articles",
    params(("id" = u32, Path, description = "The article's id", example = 1)),
    responses((status = 204, description = "Liked"), Responses<(OneArticle, NotSignedIn, TooManyLikes)>),
    security(("token" = [])),
)]
pub async fn like(
    State(app): State<Arc<App>>,
    person: Person,
    Path(id): Path<u32>,
    _: Query<()>,
) -> Result<StatusCode> {
    readable(&app, Some(&person), id)?;
    app.likes.spend(&person)?;
    app.store.like(id)?;
    Ok(StatusCode::NO_CONTENT)
}

/// Fail in the database
#[utoipa::path(
    get,
    path = "/broken/database",
    tag = "Failures",
    responses(Responses<(ServiceErrors, DatabaseError)>),
)]
pub async fn broken_database(State(app): State<Arc<App>>) -> Result<String> {
    Ok(app.store.count_visits()?.to_string())
}

/// Panic in a handler
#[utoipa::path(get, path = "/broken/panic", tag = "Failures", responses(Responses<ServiceErrors>))]
pub async fn broken_handler() {
    panic!("this route shows what a bug looks like");
}
