//! `PartialSuccess`: what it sends, and what it reads.

use jsonapi_error::{ErrorDocument, ErrorObject, MEDIA_TYPE, PartialSuccess, ResultExt};
use jsonapi_error_tests::logs;
use serde_json::{Value, json};

const PARTIAL: &str = "application/vnd.api+json; ext=partialsuccess";

fn article(id: u8) -> Value {
    json!({"type": "articles", "id": id.to_string()})
}

fn forbidden() -> Value {
    json!([{"status": "403", "title": "Forbidden"}])
}

fn answer(outcome: PartialSuccess<Value>, accept: &str) -> (u16, String, Value) {
    let response = outcome.with_accept([accept]).into_http();
    assert_eq!(response.headers()["vary"], "Accept");
    let media_type = response.headers()["content-type"].to_str().unwrap().to_owned();
    (response.status().as_u16(), media_type, serde_json::from_slice(response.body()).unwrap())
}

#[test]
fn it_is_partial_only_if_the_client_asked_and_something_succeeded() {
    let mixed = || PartialSuccess::from_iter([Ok(article(1)), Err(ErrorObject::new(403))]);
    let partial =
        (200, PARTIAL.into(), json!({"data": [article(1)], "meta": {"errors": forbidden()}}));
    let failed = (403, MEDIA_TYPE.into(), json!({"errors": forbidden()}));
    for (accept, expected) in [
        (PARTIAL, &partial),
        (
            "text/html, Application/Vnd.Api+Json; EXT=\"https://example.com/a partialsuccess\";q=0.1",
            &partial,
        ),
        ("", &failed),
        (MEDIA_TYPE, &failed),
        ("application/json; ext=partialsuccess", &failed),
        (&format!("{PARTIAL}; q=0"), &failed),
        (&format!("{PARTIAL}; charset=utf-8"), &failed),
    ] {
        assert_eq!(answer(mixed(), accept), *expected, "{accept}");
    }
    assert_eq!(answer(PartialSuccess::from_iter([Err(ErrorObject::new(403))]), PARTIAL), failed);
}

#[test]
fn without_errors_it_is_an_ordinary_success() {
    assert_eq!(
        answer(PartialSuccess::new(), PARTIAL),
        (200, MEDIA_TYPE.into(), json!({"data": []}))
    );
    let whole = PartialSuccess::single(article(1), ErrorDocument::new());
    assert_eq!(answer(whole, ""), (200, MEDIA_TYPE.into(), json!({"data": article(1)})));
}

#[test]
fn a_resources_errors_join_its_meta_and_are_read_back() {
    let mut outcome = PartialSuccess::from_iter([Ok(article(1)), Err(ErrorObject::new(404))]);
    outcome.push_incomplete(json!({"id": "2", "meta": {"rank": 1}}), ErrorObject::new(403));
    outcome.push_incomplete(article(3), ErrorObject::new(403));
    assert_eq!(answer(outcome.clone(), "").0, 400);

    let (_, _, body) = answer(outcome.clone(), PARTIAL);
    assert_eq!(body["data"][1], json!({"id": "2", "meta": {"rank": 1, "errors": forbidden()}}));
    let read = PartialSuccess::<Value>::from_slice(body.to_string().as_bytes()).unwrap();
    assert_eq!((read.data(), read.errors()), (outcome.data(), outcome.errors()));
    assert_eq!(read.resource_errors(0), None);
    assert_eq!(read.resource_errors(2), Some(&ErrorObject::new(403).into()));
    assert_eq!(read.into_data(), outcome.data());
}

#[test]
fn reading_takes_any_outcome_and_names_what_it_cannot() {
    let read = |text: &str| PartialSuccess::<u8>::from_slice(text.as_bytes());
    assert!(read(r#"{"data": [1]}"#).unwrap().is_complete());
    assert_eq!(read(r#"{"errors": [{"status": 403}]}"#).unwrap().errors().status(), 403);
    assert_eq!(read("{}").unwrap_err().to_string(), "the document has neither data nor errors");
    assert!(
        read(r#"{"data": [1, "a"]}"#)
            .unwrap_err()
            .to_string()
            .starts_with("resource 1 does not fit")
    );
}

#[test]
fn a_5xx_is_blank_and_logged_once_whichever_way_it_goes() {
    logs::record();
    for (marker, accept, status) in [("inside-a-200", PARTIAL, 200), ("partial-refused", "", 500)] {
        let outcome = PartialSuccess::from_iter([Ok(article(1)), Err(marker).or_internal()]);
        let (sent, _, body) = answer(outcome, accept);
        assert!(sent == status && !body.to_string().contains(marker));
        let event = logs::only(marker);
        assert_eq!((event.level, event.fields["cause"].as_str()), (tracing::Level::ERROR, marker));
    }
    let not_an_object = PartialSuccess::single(json!(1), ErrorObject::new(403));
    assert_eq!(answer(not_an_object, PARTIAL).0, 500);
    logs::only("must be objects");
}

#[test]
fn errors_without_a_status_keep_their_responses() {
    let sent =
        jsonapi_error::http::Response::builder().status(422).body(r#"{"errors": ["taken"]}"#);
    let failure = jsonapi_error::ErrorResponse::from_http(sent.unwrap());
    let (status, _, body) = answer(PartialSuccess::from_iter([Err(failure)]), PARTIAL);
    assert_eq!((status, body), (422, json!({"errors": [{"status": "422", "detail": "taken"}]})));
}

#[test]
fn the_media_type_of_a_200_names_the_profiles_of_its_document() {
    let read = r#"{"data": [{"type": "a", "id": "1"}], "meta": {"errors": [{"status": "403"}]},
        "jsonapi": {"profile": ["https://example.com/p"]}}"#;
    let (status, media_type, _) =
        answer(PartialSuccess::from_slice(read.as_bytes()).unwrap(), PARTIAL);
    let expected =
        format!(r#"{MEDIA_TYPE}; ext="partialsuccess"; profile="https://example.com/p""#);
    assert_eq!((status, media_type), (200, expected));
}
