//! Internals never reach the client, and always reach the log.

use std::error::Error;
use std::io;
use std::sync::{Arc, Mutex};

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, ResultExt};
use jsonapi_error_tests::{body, logs};
use serde_json::json;
use tracing::Level;

#[derive(Debug, thiserror::Error, JsonApiError)]
enum StoreError {
    #[error("store failed")]
    #[jsonapi(status = 500)]
    Io(#[from] io::Error),
    #[error("no row {0}")]
    #[jsonapi(status = 404)]
    Missing(&'static str),
}

fn store_error(message: &str) -> StoreError {
    io::Error::other(message).into()
}

/// Sends a blank 500, and gives the cause in its one log event.
#[track_caller]
fn logged_cause(error: impl Into<ErrorResponse>, marker: &str) -> String {
    logs::record();
    let blank = json!({"errors": [{"status": "500", "title": "Internal Server Error"}]});
    assert_eq!(body(error), blank);
    let event = logs::only(marker);
    assert_eq!(event.level, Level::ERROR);
    event.fields["cause"].clone()
}

#[test]
fn a_real_database_error_is_blank_for_the_client_and_whole_in_the_log() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("query failed")]
    #[jsonapi(status = 500)]
    struct QueryError(#[from] rusqlite::Error);

    let database = rusqlite::Connection::open_in_memory().unwrap();
    let error = QueryError::from(database.execute("DELETE FROM secret_table", []).unwrap_err());
    let cause = logged_cause(error, "secret_table");
    assert!(cause.starts_with("query failed: no such table: secret_table"), "{cause}");
}

#[test]
fn the_chain_runs_through_transparent_variants_once() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Outer {
        #[error("saving failed")]
        #[jsonapi(transparent)]
        Linked(#[from] StoreError),
        #[error("loading failed")]
        #[jsonapi(transparent)]
        Unlinked(StoreError),
    }
    let linked = Outer::from(store_error("disk-1"));
    assert_eq!(logged_cause(linked, "disk-1"), "saving failed: store failed: disk-1");
    let unlinked = Outer::Unlinked(store_error("disk-2"));
    assert_eq!(logged_cause(unlinked, "disk-2"), "loading failed: store failed: disk-2");
}

#[test]
fn a_variant_that_quotes_its_transparent_field_is_logged_as_if_that_were_its_source() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Outer {
        #[error("{0}")]
        #[jsonapi(transparent)]
        Same(StoreError),
        #[error("loading: {0}")]
        #[jsonapi(transparent)]
        Prefixed(StoreError),
        #[error("{0}")]
        #[jsonapi(transparent = _0)]
        Computed(StoreError),
        #[error("again: {0}")]
        #[jsonapi(transparent)]
        Nested(Box<Outer>),
    }
    let check = |marker: &str, wrap: fn(StoreError) -> Outer, start: &str| {
        let expected = format!("{start}store failed: {marker}");
        assert_eq!(logged_cause(wrap(store_error(marker)), marker), expected);
    };
    check("quoted-1", Outer::Same, "");
    check("quoted-2", Outer::Prefixed, "loading: ");
    check("quoted-3", Outer::Computed, "");
    check("quoted-4", |it| Outer::Nested(Outer::Prefixed(it).into()), "again: loading: ");

    let list = vec![Outer::Same(store_error("quoted-5")), Outer::Same(store_error("other"))];
    assert_eq!(logged_cause(list, "quoted-5"), "store failed: quoted-5; store failed: other");
}

#[test]
fn two_errors_of_a_list_stay_apart_even_if_one_ends_as_the_other_begins() {
    let errors = vec![store_error("apart-1: store failed"), store_error("other")];
    let cause = logged_cause(errors, "apart-1");
    assert_eq!(cause, "store failed: apart-1: store failed; store failed: other");
}

#[test]
fn the_cause_survives_every_route_to_a_response() {
    let routes: [fn(StoreError) -> ErrorResponse; 9] = [
        |error| (&error).into(),
        |error| Box::new(error).into(),
        |error| Arc::new(error).into(),
        |error| (Box::new(error) as Box<dyn JsonApiError + Send + Sync>).into(),
        |error| vec![error].into(),
        |error| [error].as_slice().into(),
        |error| error.to_document().into(),
        |error| ErrorDocument::from(error).into(),
        |error| ErrorDocument::from_iter([error]).into_result().unwrap_err().into(),
    ];
    for (index, route) in routes.into_iter().enumerate() {
        let marker = format!("route-{index}");
        let cause = logged_cause(route(store_error(&marker)), &marker);
        assert_eq!(cause, format!("store failed: {marker}"));
    }
}

#[test]
fn several_5xx_errors_share_one_event() {
    let errors = vec![store_error("first-of-two"), store_error("second-of-two")];
    assert_eq!(
        logged_cause(errors, "first-of-two"),
        "store failed: first-of-two; store failed: second-of-two"
    );
}

#[test]
fn generic_and_snafu_errors_keep_their_chain() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("backend failed")]
    #[jsonapi(status = 500)]
    struct Backend<E>(#[source] E);

    #[derive(Debug, snafu::Snafu, JsonApiError)]
    enum Config {
        #[snafu(display("cannot read {path}"))]
        #[jsonapi(status = 500)]
        Read { path: &'static str, source: io::Error },
    }

    let generic = Backend(store_error("generic-1"));
    assert_eq!(logged_cause(generic, "generic-1"), "backend failed: store failed: generic-1");
    let snafu = Config::Read { path: "/etc/app", source: io::Error::other("snafu-1") };
    assert_eq!(logged_cause(snafu, "snafu-1"), "cannot read /etc/app: snafu-1");
}

#[test]
fn a_type_that_is_no_error_is_logged_with_debug() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Derived<T>(#[allow(dead_code)] T);

    #[derive(Debug)]
    struct ByHand;

    impl JsonApiError for ByHand {
        fn to_document(&self) -> ErrorDocument {
            ErrorObject::new(500).into()
        }
    }

    assert_eq!(logged_cause(Derived("debug-1"), "debug-1"), "Derived(\"debug-1\")");
    assert_eq!(logged_cause(ByHand, "ByHand"), "ByHand");
}

#[test]
fn or_internal_takes_any_foreign_error() {
    fn failure<E>(error: E) -> Result<(), E> {
        Err(error)
    }
    let anyhow = anyhow::Error::new(store_error("anyhow-1")).context("while paying");
    let response = failure(anyhow).or_internal().unwrap_err();
    assert_eq!(logged_cause(response, "anyhow-1"), "while paying: store failed: anyhow-1");

    let mutex = Mutex::new(());
    let responses = [
        failure(io::Error::other("foreign-0")).or_internal(),
        failure(Box::<dyn Error>::from("foreign-1")).or_internal(),
        failure(Box::<dyn Error + Send + Sync>::from("foreign-2")).or_internal(),
        failure("foreign-3").or_internal(),
        failure(std::sync::PoisonError::new(mutex.lock())).or_internal(),
    ];
    let markers = ["foreign-0", "foreign-1", "foreign-2", "foreign-3", "poisoned lock"];
    for (response, marker) in responses.into_iter().zip(markers) {
        assert!(logged_cause(response.unwrap_err(), marker).starts_with(marker));
    }
}

#[test]
fn a_4xx_is_logged_at_debug_level_unless_it_becomes_a_5xx() {
    logs::record();
    body(StoreError::Missing("quiet-1"));
    assert_eq!(logs::only("no row quiet-1").level, Level::DEBUG);
    body(ErrorResponse::from(StoreError::Missing("raised-1")).with_status(502));
    assert_eq!(logs::only("no row raised-1").level, Level::ERROR);
}

#[test]
fn a_cause_cannot_forge_a_log_line() {
    let cause = logged_cause(store_error("forge-1\r\nERROR \u{1b}[31m"), "forge-1");
    assert_eq!(cause, r"store failed: forge-1\r\nERROR \u{1b}[31m");
}

#[test]
fn a_chain_that_loops_ends() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Loop;

    impl std::fmt::Display for Loop {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("round-again")
        }
    }

    impl Error for Loop {
        fn source(&self) -> Option<&(dyn Error + 'static)> {
            Some(self)
        }
    }

    assert_eq!(logged_cause(Loop, "round-again"), "round-again");
    let copy = ErrorResponse::from(&Loop);
    assert_eq!(std::iter::successors(copy.source(), |&it| it.source()).count(), 256);
}

#[test]
fn the_cause_is_on_the_response_and_not_in_its_display() {
    let response = ErrorResponse::from(store_error("kept-1"));
    assert_eq!(response.to_string(), "500 Internal Server Error");
    assert!(matches!(response.source().unwrap().downcast_ref(), Some(StoreError::Io(_))));

    let written = response.into_http();
    let attached = written.extensions().get::<ErrorResponse>().unwrap();
    assert_eq!(attached.source().unwrap().source().unwrap().to_string(), "kept-1");
}

#[test]
fn another_services_error_reaches_the_log_as_a_source() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("billing failed")]
    #[jsonapi(status = 500)]
    struct Billing(#[source] ErrorResponse);

    let sent = r#"{"errors": [{"id": "upstream-1", "code": "db", "detail": "It is down."}, "x"]}"#;
    let answer = jsonapi_error::http::Response::builder().status(503).body(sent).unwrap();
    assert_eq!(
        logged_cause(Billing(ErrorResponse::from_http(answer)), "upstream-1"),
        "billing failed: 503 Service Unavailable (id upstream-1): db: It is down. (and 1 more)"
    );
}

#[test]
fn a_transparent_variant_forwards_a_response_with_its_cause() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Handler {
        #[error(transparent)]
        #[jsonapi(transparent)]
        Other(#[from] ErrorResponse),
    }

    let failure = Err::<(), _>(io::Error::other("forwarded-1")).or_internal().unwrap_err();
    assert!(logged_cause(Handler::from(failure), "forwarded-1").ends_with("forwarded-1"));

    let limited = ErrorResponse::from(ErrorObject::new(429)).with_header("retry-after", 3);
    let written = ErrorResponse::from(Handler::from(limited)).into_http();
    assert_eq!(
        (written.status().as_u16(), written.headers()["retry-after"].as_bytes()),
        (429, &b"3"[..])
    );
}

#[test]
fn the_cause_of_a_type_with_display_that_is_no_error_is_its_display() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Worded<T: std::fmt::Debug>(T);

    impl<T: std::fmt::Debug> std::fmt::Display for Worded<T> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            // A `Display` that is written for actix-web often reads the document.
            write!(f, "in words: {}", self.to_document().status())
        }
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Kept(#[expect(dead_code)] &'static str);

    impl std::fmt::Display for Kept {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            write!(f, "in words: {}", self.to_document().status())
        }
    }

    logs::record();
    body(Kept("worded-1"));
    body(Box::new(Kept("worded-2")));
    body(vec![Kept("worded-3")]);
    body(Worded("worded-4"));
    for marker in ["worded-1", "worded-2", "worded-3", "worded-4"] {
        let event = logs::only(marker);
        assert_eq!(event.fields["cause"], "in words: 500 Internal Server Error");
        assert!(event.fields["debug"].contains(marker));
    }
}

#[test]
fn a_response_keeps_its_causes_when_it_is_first_read_while_another_error_is_formatted() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("outer")]
    #[jsonapi(transparent)]
    struct Outer(StoreError);

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("upstream: {0}")]
    #[jsonapi(status = 502)]
    struct Upstream(ErrorResponse);

    let upstream = Upstream(Outer(store_error("disk")).into());
    drop(upstream.to_document());
    let causes: Vec<String> = upstream.0.causes().map(ToString::to_string).collect();
    assert_eq!(causes, ["outer", "store failed"]);
}

#[test]
fn a_field_is_formatted_once_when_the_error_is_converted() {
    /// Shows how often it has been formatted, in quotes that JSON has to escape.
    #[derive(Debug)]
    struct Counter(Arc<Mutex<u32>>);

    impl std::fmt::Display for Counter {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            let mut count = self.0.lock().unwrap();
            *count += 1;
            write!(f, "formatted-once \"{count}\"")
        }
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, detail = "{0}")]
    struct Conflict(Counter);

    logs::record();
    let count = Arc::new(Mutex::new(0));
    let response = ErrorResponse::from(Conflict(Counter(Arc::clone(&count))));
    assert_eq!(*count.lock().unwrap(), 1);

    assert_eq!(body(response)["errors"][0]["detail"], "formatted-once \"1\"");
    assert_eq!(logs::only("formatted-once").fields["errors"], "Conflict: formatted-once \"1\"");
    assert_eq!(*count.lock().unwrap(), 1);
}

#[test]
fn an_expression_is_logged_as_the_same_value_in_a_transparent_field_is() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    enum NoDisplay {
        Data(#[expect(dead_code)] u8),
        Name,
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct OnlyDisplay;

    impl std::fmt::Display for OnlyDisplay {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("in words")
        }
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("outer")]
    enum Outer<T: JsonApiError> {
        Field(u8, #[jsonapi(transparent)] T),
        #[jsonapi(transparent = _1)]
        Expression(u8, T),
        #[jsonapi(transparent = self.inner())]
        Method(u8, T),
    }

    impl<T: JsonApiError> Outer<T> {
        fn inner(&self) -> &T {
            let (Self::Field(_, inner) | Self::Expression(_, inner) | Self::Method(_, inner)) =
                self;
            inner
        }
    }

    fn check<T: JsonApiError>(inner: fn() -> T, expected: &str) {
        for outer in [Outer::Field, Outer::Expression, Outer::Method] {
            let event = logs::only_from(|| drop(body(outer(1, inner()))));
            assert_eq!(event.fields["cause"], expected);
        }
    }
    check(|| NoDisplay::Data(7), "outer: Data(7)");
    check(|| OnlyDisplay, "outer: in words");
    check(|| store_error("disk"), "outer: store failed: disk");
    check(|| NoDisplay::Name, "outer");
}

#[test]
fn a_report_is_logged_with_its_chain_however_it_is_passed() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("outer")]
    #[jsonapi(status = 500)]
    struct Boxed(#[source] Box<dyn Error + Send + Sync>);

    /// Its `{:#}` is not a chain.
    #[derive(Debug)]
    struct AsDebug(#[expect(dead_code)] u8);

    impl Error for AsDebug {}

    impl std::fmt::Display for AsDebug {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            std::fmt::Debug::fmt(self, f)
        }
    }

    let report = || {
        error_stack::Report::new(io::Error::other("disk")).change_context(StoreError::Missing("7"))
    };
    let cause =
        |response: ErrorResponse| logs::only_from(|| drop(body(response))).fields["cause"].clone();
    assert_eq!(cause(Err::<(), _>(report()).or_internal().unwrap_err()), "no row 7: disk");
    assert_eq!(
        cause(ErrorResponse::from(ErrorObject::new(404)).with_cause(report())),
        "no row 7: disk"
    );
    assert_eq!(cause(Boxed(report().into()).into()), "outer: no row 7: disk");
    assert_eq!(cause(Boxed(AsDebug(1).into()).into()), "outer: AsDebug(1)");
}
