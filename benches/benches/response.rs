//! From an error value to a response, which is then dropped, beside the alternatives.

use std::hint::black_box;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use jsonapi_error::{ErrorResponse, JsonApiError};
use jsonapi_error_benches::by_hand::{self, TITLE, texts};
use jsonapi_error_benches::{ArticleError, FIELD, body_of, compare, too_short, values};
use serde_json::{Value, json};

/// The name of a field that JSON has to escape.
const QUOTED_FIELD: &str = "\"title\"";
const CODE: &str = "123";

fn plain(field: &'static str) -> ArticleError {
    let (field, min) = values(field);
    ArticleError::TooShort { field, min }
}

/// The plain 422, with a constant as its code.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 422, code = CODE, title = "Value is too short")]
#[jsonapi(detail = "The {field} needs at least {min} characters.", attribute = "{field}")]
struct WithConstant {
    field: &'static str,
    min: usize,
}

impl WithConstant {
    fn new() -> Self {
        let (field, min) = values(FIELD);
        Self { field, min }
    }
}

/// The plain 422, with its status and its code from methods.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = self.status(), code = self.code(), title = "Value is too short")]
#[jsonapi(detail = "The {field} needs at least {min} characters.", attribute = "{field}")]
struct WithMethods {
    field: &'static str,
    min: usize,
}

impl WithMethods {
    fn new() -> Self {
        let (field, min) = values(FIELD);
        Self { field, min }
    }

    fn status(&self) -> StatusCode {
        black_box(StatusCode::UNPROCESSABLE_ENTITY)
    }

    fn code(&self) -> &'static str {
        black_box(CODE)
    }
}

/// Forwards the plain 422, and adds a member to its `meta`.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("the request is invalid")]
#[jsonapi(transparent)]
struct Forwarded {
    source: ArticleError,
    #[jsonapi(meta)]
    min: usize,
}

impl Forwarded {
    fn new() -> Self {
        Self { source: plain(FIELD), min: values(FIELD).1 }
    }
}

fn jsonapi_axum_crate() -> Response {
    let (detail, pointer) = texts(FIELD);
    let error = jsonapi_axum::ApiError::new()
        .with_status("422")
        .with_code("123")
        .with_title(TITLE)
        .with_detail(detail)
        .with_source(jsonapi_axum::jsonapi_core::ErrorSource::pointer(pointer));
    jsonapi_axum::JsonApiError::from_api_error(error).into_response()
}

fn jsonapi_crate() -> Response {
    use jsonapi::api::{DocumentError, ErrorSource, JsonApiError};
    let (detail, pointer) = texts(FIELD);
    let error = JsonApiError {
        status: Some("422".into()),
        code: Some("123".into()),
        title: Some(TITLE.into()),
        detail: Some(detail),
        source: Some(ErrorSource { pointer: Some(pointer), parameter: None }),
        ..Default::default()
    };
    let document = DocumentError { errors: vec![error], ..Default::default() };
    by_hand::respond(StatusCode::UNPROCESSABLE_ENTITY, &document).map(Into::into)
}

fn json_macro() -> Response {
    let (detail, pointer) = texts(FIELD);
    let document = json!({"errors": [{
        "status": "422", "code": "123", "title": TITLE, "detail": detail,
        "source": {"pointer": pointer},
    }]});
    (StatusCode::UNPROCESSABLE_ENTITY, axum::Json(document)).into_response()
}

fn main() {
    macro_rules! against_a_struct {
        ($label:literal, $error:expr, $by_hand:expr) => {
            let ours = || ErrorResponse::from($error).into_http();
            assert_eq!(ours().body(), $by_hand.body());
            compare($label, ours, || $by_hand);
        };
    }
    against_a_struct!("literals", plain(FIELD), by_hand::plain(FIELD));
    against_a_struct!("a quoted value", plain(QUOTED_FIELD), by_hand::plain(QUOTED_FIELD));
    against_a_struct!("a constant", WithConstant::new(), by_hand::plain(FIELD));
    against_a_struct!("methods", WithMethods::new(), by_hand::plain(FIELD));
    against_a_struct!("meta and a link", too_short(), by_hand::with_meta_and_link());
    against_a_struct!("forwarded, with added meta", Forwarded::new(), by_hand::with_meta());
    against_a_struct!("fixed text", black_box(ArticleError::NotFound), by_hand::not_found());

    for (label, peer) in [
        ("plain 422 in axum, against jsonapi", jsonapi_crate as fn() -> Response),
        ("plain 422 in axum, against jsonapi_axum", jsonapi_axum_crate),
        ("plain 422 in axum, against json!", json_macro),
    ] {
        let error = &serde_json::from_slice::<Value>(&body_of(peer())).unwrap()["errors"][0];
        assert_eq!(json!([error["detail"], error["source"]["pointer"]]), json!(texts(FIELD)));
        compare(label, || plain(FIELD).into_response(), peer);
    }
}
