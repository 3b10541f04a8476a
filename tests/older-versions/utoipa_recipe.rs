use std::collections::BTreeMap;

use jsonapi_error::JsonApiError;
use utoipa::openapi::{RefOr, Response};

/// Call this in your `IntoResponses`.
pub fn responses_of<E: JsonApiError>() -> BTreeMap<String, RefOr<Response>> {
    let written = E::catalog().to_openapi();
    let mut responses: BTreeMap<String, Response> =
        serde_json::from_value(written.clone()).expect("these are OpenAPI responses");
    // utoipa drops the schemas that it cannot read, but it writes an extension as it is.
    for (status, response) in &mut responses {
        response.content.clear();
        response.extensions =
            Some([("content", written[status]["content"].clone())].into_iter().collect());
    }
    responses.into_iter().map(|(status, response)| (status, response.into())).collect()
}
