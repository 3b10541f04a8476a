//! A `transparent` variant that holds an `ErrorResponse` keeps all of its causes.

use std::collections::BTreeMap;
use std::io;

use jsonapi_error::prelude::*;
use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse};
use jsonapi_error_tests::logs;

#[derive(Debug, thiserror::Error, JsonApiError)]
enum Store {
    #[error("store failed")]
    #[jsonapi(status = 500)]
    Io(#[from] io::Error),
    #[error("no row")]
    #[jsonapi(status = 404)]
    Missing,
}

fn store(message: &str) -> Store {
    io::Error::other(message).into()
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
struct Anyhow(anyhow::Error);

#[derive(Debug, thiserror::Error, JsonApiError)]
enum Handler {
    #[error(transparent)]
    #[jsonapi(transparent)]
    Other(#[from] ErrorResponse),
    #[error(transparent)]
    #[jsonapi(transparent)]
    Many(#[from] ErrorDocument),
    #[error("{0}")]
    #[jsonapi(transparent)]
    Quoted(ErrorResponse),
    #[error("{source}")]
    #[jsonapi(transparent, meta(retry = true))]
    Named { source: ErrorResponse },
    #[error(transparent)]
    #[jsonapi(transparent)]
    Nested(Box<Handler>),
    #[error("checkout failed")]
    #[jsonapi(transparent)]
    Checkout(#[source] ErrorResponse),
}

#[derive(Debug, snafu::Snafu, JsonApiError)]
enum Snafu {
    #[snafu(transparent)]
    #[jsonapi(transparent)]
    Transparent { source: ErrorResponse },
    #[snafu(display("{response}"))]
    #[jsonapi(transparent)]
    Quoted { response: ErrorResponse },
}

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
struct NoDisplay<T>(T);

#[derive(Debug, JsonApiError)]
#[jsonapi(transparent)]
struct Plain(ErrorResponse);

const FORWARDS: [fn(ErrorResponse) -> ErrorResponse; 12] = [
    |response| Handler::Many(response.into()).into(),
    |response| Handler::Other(response).into(),
    |response| (&Handler::Other(response)).into(),
    |response| Handler::Other(response).to_document().into(),
    |response| Handler::Quoted(response).into(),
    |source| Handler::Named { source }.into(),
    |response| Handler::Nested(Handler::Other(response).into()).into(),
    |response| Handler::Other(Handler::Other(response).into()).into(),
    |source| Snafu::Transparent { source }.into(),
    |response| Snafu::Quoted { response }.into(),
    |response| NoDisplay(Handler::Other(response)).into(),
    |response| Plain(response).into(),
];

/// The event, without the id that is drawn for it.
fn event(
    respond: impl FnOnce() -> ErrorResponse,
) -> (tracing::Level, BTreeMap<&'static str, String>) {
    let mut event = logs::only_from(|| drop(respond().into_http()));
    event.fields.remove("ids");
    (event.level, event.fields)
}

fn causes(response: &ErrorResponse) -> Vec<String> {
    response.causes().map(ToString::to_string).collect()
}

#[test]
fn a_variant_that_only_forwards_logs_what_the_response_logs_alone() {
    let responses: [fn() -> ErrorResponse; 8] = [
        || Err::<(), _>("disk").or_error(Store::Missing).unwrap_err(),
        || Err::<(), _>(store("disk")).log_context("saving").unwrap_err(),
        || store("disk").into(),
        || Store::Missing.into(),
        || ErrorObject::new(503).into(),
        || vec![store("disk"), store("cable")].into(),
        || Anyhow(anyhow::Error::new(store("disk")).context("paying")).into(),
        || Err::<(), _>(store("disk")).or_internal().unwrap_err(),
    ];
    for respond in responses {
        logs::record();
        let response = respond();
        for (index, forward) in FORWARDS.into_iter().enumerate() {
            assert_eq!(event(|| forward(response.clone())), event(|| response.clone()), "{index}");
        }
    }
}

#[test]
fn a_document_is_an_error_that_shows_nothing_private() {
    let document = ErrorDocument::from_iter([store("disk"), Store::Missing]);
    assert_eq!(
        document.to_string(),
        "500 Internal Server Error: Internal Server Error (and 1 more)"
    );
    assert_eq!(std::error::Error::source(&document).unwrap().to_string(), "store failed");
}

#[test]
fn the_forwarding_value_can_still_be_downcast() {
    let response = ErrorResponse::from(Handler::Other(vec![store("a"), store("b")].into()));
    assert!(response.causes().next().unwrap().is::<Handler>());
    // The first error of the list is the `source()` of the first cause.
    assert_eq!(
        causes(&response),
        ["500 Internal Server Error: Internal Server Error (and 1 more)", "store failed"]
    );
}

#[test]
fn a_variant_with_a_message_of_its_own_is_logged_before_the_response() {
    let checkout = || ErrorResponse::from(Handler::Checkout(store("disk").into()));
    assert_eq!(
        event(checkout).1["cause"],
        "checkout failed: 500 Internal Server Error: store failed: disk"
    );
    assert_eq!(causes(&checkout()), ["checkout failed"]);
}

#[test]
fn the_cause_of_a_5xx_comes_before_that_of_a_4xx_in_a_list() {
    let responses = [Store::Missing, store("disk"), Store::Missing].map(ErrorResponse::from);
    let (_, fields) = event(|| responses.map(ErrorDocument::from).into());
    assert_eq!(
        [&fields["cause"], &fields["error"]],
        ["store failed: disk; no row", "store failed"]
    );
}
