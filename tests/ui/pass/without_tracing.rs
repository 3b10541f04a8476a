//! With no feature on, nothing is logged and the cause stays on the response.

use jsonapi_error::{ErrorResponse, JsonApiError};

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("saving failed")]
#[jsonapi(status = 500)]
struct Saving(#[source] std::io::Error);

fn main() {
    let response = ErrorResponse::from(Saving(std::io::Error::other("disk full"))).into_http();
    assert_eq!(response.body(), r#"{"errors":[{"status":"500","title":"Internal Server Error"}]}"#);

    let cause = response.extensions().get::<ErrorResponse>().unwrap().causes().next().unwrap();
    assert_eq!(cause.to_string(), "saving failed");
    assert_eq!(cause.source().unwrap().to_string(), "disk full");
}
