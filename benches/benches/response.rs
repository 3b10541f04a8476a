//! From an error value to a response, which is then dropped, beside the alternatives.

use std::hint::black_box;

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use jsonapi_error::{ErrorResponse, JsonApiError};
use jsonapi_error_benches::by_hand::{self, TITLE, texts};
use jsonapi_error_benches::{ArticleError, body_of, compare, too_short, values};
use serde_json::{Value, json};

fn plain() -> ArticleError {
    let (field, min) = values();
    ArticleError::TooShort { field, min }
}

const CODE: &str = "123";

/// The plain 422 again, from a method and a constant.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = self.status(), code = CODE, title = TITLE)]
#[jsonapi(detail = "The {field} needs at least {min} characters.", attribute = "{field}")]
struct Computed {
    field: &'static str,
    min: usize,
}

impl Computed {
    fn new() -> Self {
        let (field, min) = values();
        Self { field, min }
    }

    fn status(&self) -> StatusCode {
        black_box(StatusCode::UNPROCESSABLE_ENTITY)
    }
}

fn jsonapi_axum_crate() -> Response {
    let (detail, pointer) = texts();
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
    by_hand::respond(StatusCode::UNPROCESSABLE_ENTITY, &document).map(Into::into)
}

fn json_macro() -> Response {
    let (detail, pointer) = texts();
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
    against_a_struct!("422 with meta and a link", too_short(), by_hand::too_short(true));
    against_a_struct!("plain 422", plain(), by_hand::too_short(false));
    against_a_struct!("computed 422", Computed::new(), by_hand::too_short(false));
    against_a_struct!("fixed text", black_box(ArticleError::NotFound), by_hand::not_found());

    for (label, peer) in [
        ("plain 422 in axum, against jsonapi", jsonapi_crate as fn() -> Response),
        ("plain 422 in axum, against jsonapi_axum", jsonapi_axum_crate),
        ("plain 422 in axum, against json!", json_macro),
    ] {
        let error = &serde_json::from_slice::<Value>(&body_of(peer())).unwrap()["errors"][0];
        assert_eq!(json!([error["detail"], error["source"]["pointer"]]), json!(texts()));
        compare(label, || plain().into_response(), peer);
    }
}
