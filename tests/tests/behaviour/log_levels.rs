//! `log(client = …, server = …)`: a level that the status chooses at run time.

use std::sync::{Arc, Mutex};

use jsonapi_error::{ErrorObject, ErrorResponse, JsonApiError};
use jsonapi_error_tests::{body, logs};
use tracing::{Event, Level, Subscriber};
use tracing_subscriber::layer::{Context, Layer, SubscriberExt};

/// The level of the error's event, if it has one.
#[track_caller]
fn level(error: impl Into<ErrorResponse>) -> Option<Level> {
    struct Recorder(Arc<Mutex<Vec<Level>>>);

    impl<S: Subscriber> Layer<S> for Recorder {
        fn on_event(&self, event: &Event<'_>, _: Context<'_, S>) {
            self.0.lock().unwrap().push(*event.metadata().level());
        }
    }

    // Without a global subscriber, other threads could mark the event as unwanted.
    logs::record();
    let levels = Arc::default();
    let subscriber = tracing_subscriber::registry().with(Recorder(Arc::clone(&levels)));
    tracing::subscriber::with_default(subscriber, || body(error));
    let levels = levels.lock().unwrap();
    assert!(levels.len() <= 1, "{levels:?}");
    levels.first().copied()
}

#[derive(Debug, JsonApiError)]
#[jsonapi(log(client = "warn"))]
struct Upstream(#[jsonapi(status)] u16);

#[derive(Debug, JsonApiError)]
struct Unset(#[jsonapi(status)] u16);

#[test]
fn a_level_for_refusals_leaves_a_5xx_at_error() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(log(client = "warn"))]
    enum App {
        #[jsonapi(status = 404)]
        Missing,
        #[jsonapi(status = 500)]
        Broken,
        #[jsonapi(status = *_0)]
        Computed(u16),
    }
    for refusal in [level(App::Missing), level(App::Computed(409)), level(Upstream(409))] {
        assert_eq!(refusal, Some(Level::WARN));
    }
    for failure in [level(App::Broken), level(App::Computed(503)), level(Upstream(503))] {
        assert_eq!(failure, Some(Level::ERROR));
    }
    assert_eq!(level(Upstream(200)), Some(Level::ERROR));
}

#[test]
fn a_level_for_failures_leaves_a_4xx_at_debug() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(log(server = "off"))]
    struct Quiet(#[jsonapi(status)] u16);

    assert_eq!([level(Quiet(404)), level(Quiet(500))], [Some(Level::DEBUG), None]);
    assert_eq!([404, 500].map(|it| level(Box::new(Quiet(it)))), [Some(Level::DEBUG), None]);
}

#[test]
fn a_variant_takes_from_its_enum_each_level_that_it_does_not_set() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(log(client = "info", server = "warn"))]
    enum App {
        Inherits(#[jsonapi(status)] u16),
        #[jsonapi(log(client = "trace"))]
        SetsOne(#[jsonapi(status)] u16),
        #[jsonapi(log = "debug")]
        SetsBoth(#[jsonapi(status)] u16),
    }
    let levels = |variant: fn(u16) -> App| [400, 500].map(|it| level(variant(it)).unwrap());
    assert_eq!(levels(App::Inherits), [Level::INFO, Level::WARN]);
    assert_eq!(levels(App::SetsOne), [Level::TRACE, Level::WARN]);
    assert_eq!(levels(App::SetsBoth), [Level::DEBUG, Level::DEBUG]);
}

#[test]
fn beside_transparent_the_inner_status_chooses_and_an_inner_level_wins() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, log(client = "info", server = "warn"))]
    struct Outer<E>(E);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = self.inner(), log(client = "info"))]
    enum ByEnum {
        Status(u16),
    }

    impl ByEnum {
        fn inner(&self) -> Unset {
            let Self::Status(status) = self;
            Unset(*status)
        }
    }

    assert_eq!([400, 500].map(|it| level(Outer(Unset(it))).unwrap()), [Level::INFO, Level::WARN]);
    assert_eq!([400, 500].map(|it| level(Outer(Upstream(it))).unwrap()), [Level::WARN; 2]);
    assert_eq!(
        [400, 500].map(|it| level(ByEnum::Status(it)).unwrap()),
        [Level::INFO, Level::ERROR]
    );
}

#[test]
fn a_refusal_that_becomes_a_5xx_later_is_logged_as_an_error() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, log(client = "off"), with = Self::escalate)]
    struct Escalated;

    impl Escalated {
        fn escalate(&self, error: ErrorObject) -> ErrorObject {
            error.with_status(503)
        }
    }

    assert_eq!(level(Escalated), Some(Level::ERROR));
    assert_eq!(level(ErrorResponse::from(Upstream(404)).with_status(502)), Some(Level::ERROR));
    assert_eq!(level([Upstream(404), Upstream(500)]), Some(Level::ERROR));
}
