//! From an error value to a response, which is then dropped, beside the alternatives.

use std::hint::black_box;

use axum::http::{HeaderValue, Response, StatusCode, header::CONTENT_TYPE};
use axum::response::IntoResponse;
use bytes::Bytes;
use jsonapi_error::{ErrorResponse, MEDIA_TYPE};
use jsonapi_error_benches::{ArticleError, finish};
use serde::Serialize;
use serde_json::{Value, json};

const TITLE: &str = "Value is too short";

fn values() -> (&'static str, usize) {
    black_box(("title", 3))
}

fn too_short() -> ArticleError {
    let (field, min) = values();
    ArticleError::TooShort { field, min }
}

/// The detail and the pointer.
fn texts() -> (String, String) {
    let (field, min) = values();
    (format!("The {field} needs at least {min} characters."), format!("/data/attributes/{field}"))
}

#[derive(Serialize)]
struct Document<E> {
    errors: [E; 1],
}

fn by_hand(status: StatusCode, document: &impl Serialize) -> Response<Bytes> {
    let mut response = Response::new(serde_json::to_vec(document).unwrap().into());
    *response.status_mut() = status;
    response.headers_mut().insert(CONTENT_TYPE, const { HeaderValue::from_static(MEDIA_TYPE) });
    response
}

mod with_values {
    use super::*;

    #[derive(Serialize)]
    struct Error {
        status: &'static str,
        code: &'static str,
        title: &'static str,
        detail: String,
        source: Source,
    }

    #[derive(Serialize)]
    struct Source {
        pointer: String,
    }

    pub fn derived() -> Response<Bytes> {
        ErrorResponse::from(too_short()).into_http()
    }

    pub fn hand_written() -> Response<Bytes> {
        let (detail, pointer) = texts();
        let error =
            Error { status: "422", code: "123", title: TITLE, detail, source: Source { pointer } };
        by_hand(StatusCode::UNPROCESSABLE_ENTITY, &Document { errors: [error] })
    }

    benchmarks!(derived, hand_written);
}

mod fixed_text {
    use super::*;

    #[derive(Serialize)]
    struct Error {
        status: &'static str,
        code: &'static str,
        title: &'static str,
        detail: &'static str,
    }

    pub fn derived() -> Response<Bytes> {
        ErrorResponse::from(black_box(ArticleError::NotFound)).into_http()
    }

    pub fn hand_written() -> Response<Bytes> {
        let error = Error {
            status: "404",
            code: "404",
            title: "No such article",
            detail: "It may be deleted.",
        };
        by_hand(StatusCode::NOT_FOUND, &Document { errors: [black_box(error)] })
    }

    benchmarks!(derived, hand_written);
}

mod in_axum {
    use axum::response::Response;

    use super::*;

    pub fn derived() -> Response {
        too_short().into_response()
    }

    pub fn jsonapi_axum_crate() -> Response {
        let (detail, pointer) = texts();
        let error = jsonapi_axum::ApiError::new()
            .with_status("422")
            .with_code("123")
            .with_title(TITLE)
            .with_detail(detail)
            .with_source(jsonapi_axum::jsonapi_core::ErrorSource::pointer(pointer));
        jsonapi_axum::JsonApiError::from_api_error(error).into_response()
    }

    pub fn jsonapi_crate() -> Response {
        use jsonapi::api::{DocumentError, ErrorSource, JsonApiError};
        let (detail, pointer) = texts();
        let error = JsonApiError {
            status: Some("422".into()),
            code: Some("123".into()),
            title: Some(TITLE.into()),
            detail: Some(detail),
            source: Some(ErrorSource { pointer: Some(pointer), parameter: None }),
            ..Default::default()
        };
        let document = DocumentError { errors: vec![error], ..Default::default() };
        by_hand(StatusCode::UNPROCESSABLE_ENTITY, &document).map(Into::into)
    }

    pub fn json_macro() -> Response {
        let (detail, pointer) = texts();
        let document = json!({"errors": [{
            "status": "422", "code": "123", "title": TITLE, "detail": detail,
            "source": {"pointer": pointer},
        }]});
        (StatusCode::UNPROCESSABLE_ENTITY, axum::Json(document)).into_response()
    }

    benchmarks!(derived, jsonapi_axum_crate, jsonapi_crate, json_macro);
}

/// divan would drop a returned value outside the timed part.
macro_rules! benchmarks {
    ($($name:ident),*) => {
        mod time {$(
            #[divan::bench(sample_count = 2000, sample_size = 500)]
            fn $name() {
                drop(std::hint::black_box(super::$name()));
            }
        )*}
    };
}

use benchmarks;

fn main() {
    // A comparison means something only if each side does the same work.
    assert_eq!(with_values::derived().body(), with_values::hand_written().body());
    assert_eq!(fixed_text::derived().body(), fixed_text::hand_written().body());
    for peer in
        [in_axum::derived, in_axum::jsonapi_axum_crate, in_axum::jsonapi_crate, in_axum::json_macro]
    {
        let body = finish(axum::body::to_bytes(peer().into_body(), usize::MAX)).unwrap();
        let error = &serde_json::from_slice::<Value>(&body).unwrap()["errors"][0];
        assert_eq!(
            (&error["detail"], &error["source"]["pointer"]),
            (&json!(texts().0), &json!(texts().1))
        );
    }
    divan::main();
}
