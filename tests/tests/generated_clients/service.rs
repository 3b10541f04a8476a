//! A library's service, with each kind of error that has a schema of its own shape.
//!
//! The same handlers are served twice: with a document from aide, and with one from utoipa.

use std::net::SocketAddr;
use std::time::Duration;

use aide::axum::ApiRouter;
use aide::axum::routing::{get_with, post_with};
use axum::Router;
use axum::http::StatusCode;
use axum::routing::{get, post};
use jsonapi_error::aide::{body, complete, errors};
use jsonapi_error::axum::{Json, Path, Query, RequestDocument};
use jsonapi_error::built_in::{DocumentErrors, PathErrors, QueryErrors, ServiceErrors};
use jsonapi_error::utoipa::{Responses, SharedSchemas};
use jsonapi_error::{
    ErrorHandler, ErrorObject, ErrorResponse, JsonApiError, Link, MEDIA_TYPE, PartialSuccess,
};
use jsonapi_error_tests::servers;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use tower_http::{limit::RequestBodyLimitLayer, timeout::TimeoutLayer};
use utoipa::{OpenApi, ToSchema};
use validator::{Validate, ValidationErrors};

#[derive(Debug, Serialize, JsonSchema, ToSchema)]
#[serde(rename_all = "snake_case")]
enum Room {
    /// The ground floor.
    Hall,
    /// Up the ladder.
    Attic,
}

#[derive(Debug, Serialize, JsonSchema, ToSchema)]
#[serde(rename_all = "camelCase")]
struct Shelf {
    room: Room,
    row_number: u8,
    label: Option<String>,
}

#[derive(Debug, Serialize, JsonSchema, ToSchema)]
enum Due {
    Now,
    Never,
    InDays(u8),
}

#[derive(Debug, Serialize, JsonSchema, ToSchema)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Holder {
    Member { id: u32 },
    Branch { town: String },
}

/// It has no schema.
#[derive(Debug, Serialize)]
struct Receipt {
    number: u32,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, aide, status = 409, code_case = "snake_case", type_base = "/errors#")]
enum LendError {
    /// Someone else has the book.
    OnLoan {
        #[jsonapi(meta)]
        days: u32,
        #[jsonapi(meta)]
        holder: Holder,
    },
    #[jsonapi(detail = "Another reader's name is first.", meta(queued = true))]
    Reserved,
    /// The book must be read where it stands.
    #[jsonapi(code = "shelf.only")]
    ShelfOnly {
        #[jsonapi(meta)]
        shelf: Shelf,
        #[jsonapi(meta)]
        room: Option<Room>,
        #[jsonapi(meta)]
        hours: Vec<Option<u8>>,
    },
    /// Its natural name, `ValidationError`, is also that of a class in pydantic.
    #[jsonapi(status = 403)]
    Validation,
    /// A description can hold what ends a comment, such as */*.
    #[jsonapi(status = 403, code = "123")]
    Unpaid(#[jsonapi(meta = "receipt")] Receipt, #[jsonapi(meta = "due")] Vec<Due>),
    /// typescript-fetch has a class `ResponseError`.
    #[jsonapi(status = 403)]
    #[expect(dead_code, reason = "it only has to compile in the clients")]
    Response,
    #[jsonapi(transparent)]
    Several(Vec<LendError>),
    #[jsonapi(transparent)]
    Invalid(ValidationErrors),
    #[jsonapi(transparent)]
    Other(ErrorResponse),
}

/// The library has no such book.
#[derive(Debug, JsonApiError)]
#[jsonapi(axum, aide, status = 404, code = "no_book")]
struct NoBook(#[jsonapi(meta = "id")] u32);

#[derive(Debug, JsonApiError)]
#[jsonapi(code = "upstream")]
struct Upstream(#[jsonapi(status)] u16);

#[derive(Deserialize, JsonSchema, ToSchema)]
struct NewLoan {
    #[serde(rename = "type")]
    _kind: String,
    attributes: Terms,
}

#[derive(Deserialize, JsonSchema, ToSchema, Validate)]
struct Terms {
    #[validate(custom(function = "is_polite"))]
    note: String,
}

fn is_polite(note: &str) -> Result<(), validator::ValidationError> {
    if note == "now" { Err(validator::ValidationError::new("impolite")) } else { Ok(()) }
}

#[derive(Serialize, JsonSchema, ToSchema)]
struct Document<T> {
    data: T,
}

#[derive(Serialize, JsonSchema, ToSchema)]
struct Book {
    pages: u32,
}

#[derive(Deserialize, JsonSchema, utoipa::IntoParams)]
#[into_params(parameter_in = Query)]
struct Paging {
    #[serde(rename = "page[size]")]
    size: Option<u8>,
}

/// The book's id chooses the error.
#[utoipa::path(
    post,
    path = "/books/{id}/loans",
    tag = "library",
    params(("id" = u32, Path)),
    request_body(content = Document<NewLoan>, content_type = MEDIA_TYPE),
    responses(
        (status = 200, description = "Lent"),
        Responses<(LendError, PathErrors, DocumentErrors, ServiceErrors)>,
    ),
)]
async fn lend(Path(id): Path<u32>, document: RequestDocument) -> Result<(), LendError> {
    let loan: NewLoan = document.create("loans").map_err(LendError::Other)?;
    loan.attributes.validate().map_err(LendError::Invalid)?;
    let help = Link::new("https://example.com/tea").with_title("Tea");
    Err(match id {
        1 => LendError::OnLoan { days: 7, holder: Holder::Member { id: 2 } },
        2 => LendError::OnLoan { days: 7, holder: Holder::Branch { town: "Ely".into() } },
        3 => LendError::Reserved,
        4 => LendError::ShelfOnly {
            shelf: Shelf { room: Room::Attic, row_number: 3, label: None },
            room: Some(Room::Hall),
            hours: vec![Some(9), None],
        },
        5 => LendError::Validation,
        6 => LendError::Unpaid(Receipt { number: 5 }, vec![Due::Now, Due::Never, Due::InDays(1)]),
        7 => LendError::Several(vec![LendError::Reserved, LendError::Validation]),
        8 => LendError::Other(
            ErrorObject::new(418).with_code("tea").with_about(help).with_meta("cups", 2).into(),
        ),
        9 => panic!("a bug"),
        10 => std::future::pending().await,
        _ => return Ok(()),
    })
}

#[utoipa::path(
    get,
    path = "/books/{id}",
    tag = "library",
    params(("id" = u32, Path), Paging),
    responses(
        (status = 200, description = "The book", body = Document<Book>, content_type = MEDIA_TYPE),
        Responses<(NoBook, PathErrors, QueryErrors, ServiceErrors)>,
    ),
)]
async fn show(
    Path(id): Path<u32>,
    Query(paging): Query<Paging>,
) -> Result<Json<Document<Book>>, NoBook> {
    match paging.size {
        Some(_) => Ok(Json(Document { data: Book { pages: 3 } })),
        None => Err(NoBook(id)),
    }
}

#[utoipa::path(
    get,
    path = "/remote/{status}",
    tag = "library",
    params(("status" = u16, Path)),
    responses(
        (status = 200, description = "Books", body = Document<Vec<Book>>, content_type = MEDIA_TYPE),
        Responses<(Upstream, PathErrors, ServiceErrors)>,
    ),
)]
async fn remote(Path(status): Path<u16>) -> PartialSuccess<Book> {
    [Err::<Book, _>(Upstream(status))].into_iter().collect()
}

pub struct Service {
    pub name: &'static str,
    pub address: SocketAddr,
    pub document: Value,
}

pub fn with_aide() -> Service {
    aide::generate::on_error(|error| panic!("aide reports: {error}"));
    let mut api = aide::openapi::OpenApi::default();
    let router = ApiRouter::new()
        .api_route("/books/{id}/loans", post_with(lend, |it| it.id("lend").with(body::<NewLoan>)))
        .api_route("/books/{id}", get_with(show, |it| it.id("show")))
        .api_route(
            "/remote/{status}",
            get_with(remote, |it| it.id("remote").with(errors::<Upstream>)),
        )
        .with_path_items(|it| it.tag("library"))
        .finish_api_with(&mut api, |api| api.title("Library").version("1").with(complete));
    Service { name: "aide", address: serve(router), document: json!(api) }
}

pub fn with_utoipa() -> Service {
    #[derive(OpenApi)]
    #[openapi(paths(lend, show, remote), modifiers(&SharedSchemas))]
    struct Api;

    let router = Router::new()
        .route("/books/{id}/loans", post(lend))
        .route("/books/{id}", get(show))
        .route("/remote/{status}", get(remote));
    Service { name: "utoipa", address: serve(router), document: json!(Api::openapi()) }
}

/// Behind the layers that docs/service.md shows.
fn serve(router: Router) -> SocketAddr {
    let timeout =
        TimeoutLayer::with_status_code(StatusCode::REQUEST_TIMEOUT, Duration::from_secs(3));
    servers::axum(
        router
            .layer(RequestBodyLimitLayer::new(64 * 1024))
            .layer(timeout)
            .layer(ErrorHandler::new()),
    )
}
