//! A document from utoipa 5, with a type's errors in it.

use std::collections::BTreeMap;

use jsonapi_error::{JsonApiError, MEDIA_TYPE};
use serde_json::{Value, json};
use utoipa::OpenApi;
use utoipa::openapi::{RefOr, Response};

use crate::utoipa_recipe::responses_of;

#[derive(Debug, JsonApiError)]
#[jsonapi(code_case = "snake_case")]
enum LendError {
    /// Someone has the book.
    #[jsonapi(status = 409, response_headers("Retry-After" = "{days}"))]
    OnLoan {
        #[jsonapi(meta)]
        days: u32,
    },
    // Deserializing alone would lose the schemas of these two.
    #[jsonapi(status = 409, code = _0)]
    OpenCode(&'static str),
    #[jsonapi(status = 404, meta(similar = _0))]
    OpenMember(Vec<u32>),
}

impl utoipa::IntoResponses for LendError {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        responses_of::<Self>()
    }
}

#[utoipa::path(post, path = "/loans", responses(LendError))]
#[expect(dead_code, reason = "only its description is used")]
fn lend() {}

#[derive(OpenApi)]
#[openapi(paths(lend))]
struct Api;

fn published() -> Value {
    let document: Value = serde_json::from_str(&Api::openapi().to_json().unwrap()).unwrap();
    document["paths"]["/loans"]["post"]["responses"].clone()
}

#[test]
fn the_document_has_the_catalogs_responses_whole() {
    assert_eq!(published(), LendError::catalog().to_openapi());
}

#[test]
fn each_error_fits_its_response_and_a_wrong_one_does_not() {
    let responses = published();
    let fits = |status: &str, body: Value| {
        jsonschema::is_valid(&responses[status]["content"][MEDIA_TYPE]["schema"], &body)
    };
    let errors = [
        LendError::OnLoan { days: 3 },
        LendError::OpenCode("lost"),
        LendError::OpenMember(vec![7]),
    ];
    for document in errors.map(|error| error.to_document()) {
        assert!(fits(document.status().as_str(), json!(document)), "{document:?}");
    }
    assert!(!fits("409", json!({"errors": [{"code": "on_loan"}]})));
    assert!(!fits("404", json!({"errors": [{"code": "on_loan"}]})));
}
