//! The same answers as a service would write them with serde structs.

use axum::http::{HeaderValue, Response, StatusCode, header::CONTENT_TYPE};
use bytes::Bytes;
use jsonapi_error::MEDIA_TYPE;
use serde::Serialize;

use crate::{FIELD, values};

pub const TITLE: &str = "Value is too short";

pub fn respond(status: StatusCode, document: &impl Serialize) -> Response<Bytes> {
    let mut response = Response::new(serde_json::to_vec(document).unwrap().into());
    *response.status_mut() = status;
    response.headers_mut().insert(CONTENT_TYPE, const { HeaderValue::from_static(MEDIA_TYPE) });
    response
}

#[derive(Serialize)]
struct Document<E> {
    errors: [E; 1],
}

#[derive(Serialize)]
struct TooShort {
    status: &'static str,
    code: &'static str,
    title: &'static str,
    detail: String,
    source: Source,
    #[serde(skip_serializing_if = "Option::is_none")]
    links: Option<Links>,
    #[serde(skip_serializing_if = "Option::is_none")]
    meta: Option<Meta>,
}

#[derive(Serialize)]
struct Source {
    pointer: String,
}

#[derive(Serialize)]
struct Links {
    r#type: &'static str,
}

#[derive(Serialize)]
struct Meta {
    min: usize,
}

/// The detail and the pointer.
pub fn texts(field: &'static str) -> (String, String) {
    let (field, min) = values(field);
    (format!("The {field} needs at least {min} characters."), format!("/data/attributes/{field}"))
}

fn too_short(field: &'static str, links: Option<Links>, meta: Option<Meta>) -> Response<Bytes> {
    let (detail, pointer) = texts(field);
    let source = Source { pointer };
    let error = TooShort { status: "422", code: "123", title: TITLE, detail, source, links, meta };
    respond(StatusCode::UNPROCESSABLE_ENTITY, &Document { errors: [error] })
}

pub fn plain(field: &'static str) -> Response<Bytes> {
    too_short(field, None, None)
}

pub fn with_meta() -> Response<Bytes> {
    too_short(FIELD, None, Some(Meta { min: values(FIELD).1 }))
}

pub fn with_meta_and_link() -> Response<Bytes> {
    let links = Links { r#type: "https://example.com/errors#123" };
    too_short(FIELD, Some(links), Some(Meta { min: values(FIELD).1 }))
}

pub fn not_found() -> Response<Bytes> {
    #[derive(Serialize)]
    struct Error {
        status: &'static str,
        code: &'static str,
        title: &'static str,
        detail: &'static str,
    }
    let error = Error {
        status: "404",
        code: "404",
        title: "No such article",
        detail: "It may be deleted.",
    };
    respond(StatusCode::NOT_FOUND, &Document { errors: [std::hint::black_box(error)] })
}

pub fn storage_failed(cause: &std::io::Error) -> Response<Bytes> {
    #[derive(Serialize)]
    struct Error {
        id: String,
        status: &'static str,
        title: &'static str,
    }
    let id = uuid::Uuid::new_v4().to_string();
    tracing::error!(%id, %cause, "request failed");
    let error = Error { id, status: "500", title: "Internal Server Error" };
    respond(StatusCode::INTERNAL_SERVER_ERROR, &Document { errors: [error] })
}
