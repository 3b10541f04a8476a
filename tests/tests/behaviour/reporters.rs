//! Sentry and OpenTelemetry see an exception. Both keep it in memory.

use std::io;

use jsonapi_error::{ErrorResponse, JsonApiError};
use opentelemetry::trace::TracerProvider;
use opentelemetry_sdk::trace::{InMemorySpanExporter, SdkTracerProvider};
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

#[test]
fn sentry_gets_one_exception_with_its_chain() {
    // Without a global subscriber, other threads could mark the event as unwanted.
    jsonapi_error_tests::logs::record();
    let layer = sentry_tracing::ErrorLayer::new().with_filter(LevelFilter::ERROR);
    let subscriber = tracing_subscriber::registry().with(layer);
    let events = sentry_core::test::with_captured_events(|| {
        tracing::subscriber::with_default(subscriber, answer_a_404_and_a_500);
    });
    let [event] = events.as_slice() else { panic!("{events:#?}") };
    let chain: Vec<_> = event.exception.iter().map(|it| (&*it.ty, it.value.as_deref())).collect();
    assert_eq!(chain, [("Custom", Some("disk is full")), ("Save", Some("saving failed"))]);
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
