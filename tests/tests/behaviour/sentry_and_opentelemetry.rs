//! Sentry and OpenTelemetry see an exception. Both keep it in memory.

use std::io;

use futures_util::FutureExt;
use jsonapi_error::prelude::*;
use jsonapi_error::{ErrorHandler, ErrorObject, ErrorResponse};
use opentelemetry::trace::TracerProvider;
use opentelemetry_sdk::trace::{InMemorySpanExporter, SdkTracerProvider};
use tower::ServiceExt;
use tracing_subscriber::filter::LevelFilter;
use tracing_subscriber::layer::{Layer, SubscriberExt};

#[derive(Debug, thiserror::Error, JsonApiError)]
enum StoreError {
    #[error("saving failed")]
    #[jsonapi(status = 500)]
    Save(#[source] io::Error),
    #[error("no such article")]
    #[jsonapi(status = 404)]
    Missing,
}

fn answer_a_404_and_a_500() {
    for error in [StoreError::Missing, StoreError::Save(io::Error::other("disk is full"))] {
        drop(ErrorResponse::from(error).into_http());
    }
}

/// The exceptions in the one Sentry event that `action` gives, innermost first, as `Type: value`.
#[track_caller]
fn exceptions_from(action: impl FnOnce()) -> Vec<String> {
    let event = sentry_event(action);
    event.exception.iter().map(|it| format!("{}: {}", it.ty, it.value.as_ref().unwrap())).collect()
}

#[track_caller]
fn sentry_event(action: impl FnOnce()) -> sentry_core::protocol::Event<'static> {
    // Without a global subscriber, other threads could mark the event as unwanted.
    jsonapi_error_tests::logs::record();
    let layer = sentry_tracing::ErrorLayer::new().with_filter(LevelFilter::ERROR);
    let subscriber = tracing_subscriber::registry().with(layer);
    let events = sentry_core::test::with_captured_events(|| {
        tracing::subscriber::with_default(subscriber, action);
    });
    let [event] = events.as_slice() else { panic!("{events:#?}") };
    event.clone()
}

#[track_caller]
pub fn sentry_exceptions(respond: impl FnOnce() -> ErrorResponse) -> Vec<String> {
    exceptions_from(|| drop(respond().into_http()))
}

#[test]
fn sentry_gets_one_exception_with_its_chain() {
    let exceptions = exceptions_from(answer_a_404_and_a_500);
    assert_eq!(exceptions, ["Custom: disk is full", "Save: saving failed"]);
}

#[test]
fn a_5xx_with_no_cause_is_a_message_and_its_context_is_only_a_field() {
    let result = || Err::<(), _>(ErrorObject::new(503)).log_context("draining node 7");
    let event = sentry_event(|| drop(result().unwrap_err().into_http()));
    assert_eq!((event.message.as_deref(), event.exception.len()), (Some("request failed"), 0));
    assert_eq!(*event.fingerprint, ["{{ default }}"]);
    assert!(format!("{:?}", event.contexts).contains("draining node 7"));
}

#[test]
fn the_type_of_an_exception_is_never_a_run_time_value() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Wrapper(anyhow::Error);

    let messages = [
        "user-42 missing",
        "Alice",
        "Alice(42) is missing",
        "Alice {42}",
        "the first\nline",
        "\"Alice\"",
        "",
    ];
    for message in messages {
        let errors: [&dyn Fn() -> anyhow::Error; 3] = [
            &|| anyhow::anyhow!(message),
            &|| anyhow::Context::context(None::<()>, message).unwrap_err(),
            &|| anyhow::anyhow!("inner").context(message),
        ];
        let mut exceptions = sentry_exceptions(|| Err::<(), _>(message).or_internal().unwrap_err());
        for error in errors {
            exceptions
                .extend(sentry_exceptions(|| Err::<(), _>(error()).or_internal().unwrap_err()));
            exceptions.extend(sentry_exceptions(|| Wrapper(error()).into()));
        }
        assert!(exceptions.iter().all(|text| text.starts_with("Error: ")), "{exceptions:?}");
    }
}

#[test]
fn an_error_inside_anyhow_has_its_own_type() {
    let error = anyhow::Error::new("x".parse::<u8>().unwrap_err());
    assert_eq!(
        sentry_exceptions(|| Err::<(), _>(error).or_internal().unwrap_err()),
        ["ParseIntError: invalid digit found in string"]
    );
}

#[test]
fn a_panic_and_a_report_have_the_type_error() {
    async fn panics() {
        panic!("the first\nline");
    }
    let app = axum::Router::new().fallback(panics).layer(ErrorHandler::new());
    let exceptions = exceptions_from(|| {
        let response = app.oneshot(axum::http::Request::new(String::new())).now_or_never();
        assert_eq!(response.unwrap().unwrap().status(), 500);
    });
    assert_eq!(exceptions, [r"Error: the service panicked: the first\nline"]);

    let report = error_stack::Report::new(StoreError::Missing);
    assert_eq!(
        sentry_exceptions(|| Err::<(), _>(report).or_internal().unwrap_err()),
        ["Error: no such article"]
    );
}

#[test]
fn opentelemetry_gets_one_exception_with_its_chain() {
    jsonapi_error_tests::logs::record();
    let exporter = InMemorySpanExporter::default();
    let provider = SdkTracerProvider::builder().with_simple_exporter(exporter.clone()).build();
    let layer = tracing_opentelemetry::layer().with_tracer(provider.tracer("test"));
    tracing::subscriber::with_default(tracing_subscriber::registry().with(layer), || {
        tracing::info_span!("request").in_scope(answer_a_404_and_a_500);
    });
    let spans = exporter.get_finished_spans().unwrap();
    assert!(spans[0].events.iter().any(|event| event.name == "request failed"));
    let attributes = spans[0].events.iter().flat_map(|event| &event.attributes);
    let exception: Vec<_> = attributes
        .filter(|it| it.key.as_str().starts_with("exception."))
        .map(|it| format!("{}={}", it.key, it.value))
        .collect();
    assert_eq!(
        exception,
        ["exception.message=saving failed", r#"exception.stacktrace=["disk is full"]"#]
    );
}
