//! The fields and the level of the log event.

use std::backtrace::Backtrace;
use std::collections::BTreeMap;
use std::io;

use jsonapi_error::http::StatusCode;
use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, ResultExt};
use jsonapi_error_tests::{body, logs};
use tracing::Level;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(status = 500)]
enum Error {
    #[error("internal")]
    Anyhow(anyhow::Error),
    #[error("internal")]
    Text(String),
    #[error("traced {0}")]
    Traced(&'static str, Box<Backtrace>),
    #[error("database: {0}")]
    Database(#[from] io::Error),
    #[error("all of it: {0:#}")]
    Whole(#[source] anyhow::Error),
    #[error("status 15")]
    Digits(#[source] io::Error),
    #[error("bad row")]
    #[jsonapi(status = 400, log = "error")]
    BadRow(String),
    #[error("draining {0}")]
    #[jsonapi(status = 503, log = "info")]
    Draining(&'static str),
    #[error("missing {0}")]
    #[jsonapi(status = 404)]
    Missing(&'static str),
    #[error(transparent)]
    #[jsonapi(transparent)]
    Other(#[from] ErrorResponse),
}

#[track_caller]
fn event(marker: &str, make: impl FnOnce() -> ErrorResponse) -> logs::Event {
    logs::record();
    assert!(!body(make()).to_string().contains(marker));
    logs::only(marker)
}

#[test]
fn the_whole_event() {
    let (make, line) = (|| ErrorResponse::from(Error::Text("whole-1".into())), line!());
    let mut fields = event("whole-1", make).fields;
    assert_eq!(fields.remove("ids").unwrap().len(), 36);
    let expected = [
        ("message", "request failed"),
        ("status", "500"),
        ("errors", "Internal Server Error"),
        ("cause", "internal"),
        ("location", &format!("{}:{line}", file!())),
        ("debug", r#"Text("whole-1")"#),
        ("error", "internal"),
    ];
    assert_eq!(fields, BTreeMap::from(expected.map(|(name, value)| (name, value.to_owned()))));
}

#[test]
fn code_is_that_of_the_first_error() {
    let code = |codes: [&'static str; 2]| {
        let errors = codes.map(|code| ErrorObject::new(422).with_code(code));
        logs::only_from(|| drop(body(errors))).fields.remove("code")
    };
    assert_eq!(code(["blank", "taken"]).unwrap(), "blank");
    assert_eq!(code(["a\nb", "taken"]).unwrap(), r"a\nb");
    assert_eq!(code(["", "taken"]), None);
}

#[test]
fn a_payload_that_is_no_source_is_in_debug_by_every_route() {
    let routes: [fn(Error) -> ErrorResponse; 6] = [
        |error| error.into(),
        |error| (&error).into(),
        |error| Box::new(error).into(),
        |error| vec![Error::Missing("x"), error].into(),
        |error| Error::Other(error.into()).into(),
        |error| Err::<(), _>(error).or_internal().unwrap_err(),
    ];
    for (index, route) in routes.into_iter().enumerate() {
        let marker = format!("payload-{index}");
        let error = Error::Anyhow(anyhow::anyhow!(marker.clone()).context("while paying"));
        let debug = &event(&marker, || route(error)).fields["debug"];
        assert!(debug.contains("while paying") && debug.contains(&marker), "{debug}");
    }
}

#[test]
fn a_backtrace_is_in_debug() {
    let error = Error::Traced("backtrace-1", Backtrace::force_capture().into());
    let debug = &event("backtrace-1", || error.into()).fields["debug"];
    assert!(debug.contains("a_backtrace_is_in_debug"), "{debug}");
}

#[test]
fn debug_is_left_out_where_it_adds_nothing() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct NoError(#[allow(dead_code)] &'static str);

    let text = || Err::<(), _>("plain-1\n\"quoted\"").or_internal().unwrap_err();
    assert_eq!(event("plain-1", text).fields.get("debug"), None);
    assert_eq!(event("plain-2", || NoError("plain-2").into()).fields.get("debug"), None);
    let quiet = event("plain-3", || Error::Missing("plain-3").into());
    assert_eq!((quiet.fields.get("debug"), quiet.fields.get("error")), (None, None));
}

#[test]
fn cause_does_not_repeat_a_source_that_its_parent_ends_with() {
    let cause = |marker, error: Error| event(marker, || error.into()).fields["cause"].clone();
    assert_eq!(cause("once-1", io::Error::other("once-1").into()), "database: once-1");
    let chain = anyhow::anyhow!("once-2").context("inner").context("outer");
    assert_eq!(cause("once-2", Error::Whole(chain)), "all of it: outer: inner: once-2");
    let nested = io::Error::other(Error::Digits(io::Error::other("5")));
    let nested = Error::Whole(anyhow::Error::new(nested).context("once-3"));
    assert_eq!(cause("once-3", nested), "all of it: once-3: status 15: 5");
}

#[test]
fn a_variant_sets_the_level_and_the_highest_wins() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 401, log = "warn")]
    #[allow(dead_code)]
    enum Auth {
        Forged(&'static str),
        #[jsonapi(log = "trace")]
        Expired(&'static str),
    }
    let level = |marker, response: ErrorResponse| event(marker, || response).level;
    assert_eq!(level("level-1", Error::Draining("level-1").into()), Level::INFO);
    assert_eq!(level("level-2", Auth::Forged("level-2").into()), Level::WARN);
    assert_eq!(level("level-3", Auth::Expired("level-3").into()), Level::TRACE);
    assert_eq!(level("level-4", [Auth::Expired("x"), Auth::Forged("level-4")].into()), Level::WARN);
    let with_a_404 = [Error::Draining("level-5"), Error::Missing("x")];
    assert_eq!(level("level-5", with_a_404.into()), Level::INFO);
    let with_a_500 = [Error::Draining("level-6"), Error::Text("x".into())];
    assert_eq!(level("level-6", with_a_500.into()), Level::ERROR);

    let refused =
        event("level-7", || ErrorDocument::from_iter([Error::BadRow("level-7".into())]).into());
    assert_eq!((refused.level, &*refused.fields["message"]), (Level::ERROR, "request refused"));
}

#[test]
fn location_is_the_users_line_that_is_nearest_to_the_failure() {
    fn question_mark(marker: &str) -> jsonapi_error::Result<()> {
        Err(Error::Text(format!("{marker} {}", line!())))?
    }
    fn wrapped(marker: &str) -> Result<(), Error> {
        Ok(Err(format!("{marker} {}", line!())).or_internal()?)
    }
    let by_question_mark = event("place-1", || question_mark("place-1").unwrap_err());
    let by_or_internal = event("place-2", || wrapped("place-2").unwrap_err().into());
    for (event, field) in [(by_question_mark, "debug"), (by_or_internal, "cause")] {
        let (file, line) = event.fields["location"].split_once(':').unwrap();
        assert!(file == file!() && event.fields[field].contains(&format!(" {line}")), "{event:?}");
    }
    let in_std = || {
        std::hint::black_box(Err::<(), _>(Error::Text("place-3".into())))
            .map_err(ErrorResponse::from)
            .unwrap_err()
    };
    assert_eq!(event("place-3", in_std).fields.get("location"), None);
}

#[test]
fn a_status_that_is_no_errors_is_named() {
    #[derive(Debug, JsonApiError)]
    struct Upstream(#[jsonapi(status)] u16);

    let responses: [ErrorResponse; 5] = [
        ErrorResponse::from(ErrorObject::new(404)).with_status(302),
        ErrorObject::new(303).into(),
        vec![ErrorObject::new(404).with_status(99)].into(),
        StatusCode::PERMANENT_REDIRECT.into(),
        Upstream(204).into(),
    ];
    for (response, status) in responses.into_iter().zip([302, 303, 99, 308, 204]) {
        assert_eq!(response.status(), 500);
        let reason = format!("{status} is not an error status, so it counts as 500");
        logs::record();
        body(response.with_meta("n", 1));
        assert!(logs::mentioning(&reason).iter().any(|it| it.level == Level::ERROR), "{status}");
    }
}

#[test]
fn no_field_can_forge_a_line_and_no_display_can_stop_the_event() {
    let forged = Error::Anyhow(anyhow::anyhow!("forged-1\nERROR").context("a\u{1b}[0m"));
    let forged = Error::Whole(anyhow::Error::new(forged).context("b\r\n"));
    let fields = event("forged-1", || forged.into()).fields;
    assert!(!fields.values().any(|value| value.contains(char::is_control)), "{fields:?}");

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500)]
    struct Panics(#[allow(dead_code)] &'static str);
    impl std::error::Error for Panics {}
    impl std::fmt::Display for Panics {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            panic!("a broken Display")
        }
    }
    assert_eq!(
        event("forged-2", || Panics("forged-2").into()).fields["cause"],
        r#"Panics("forged-2")"#
    );
}

#[test]
fn the_fields_of_an_error_inside_anyhow_are_in_debug() {
    #[derive(Debug, thiserror::Error)]
    #[error("query failed")]
    struct Query(String);

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error(transparent)]
    #[jsonapi(status = 500)]
    struct Forwarded(anyhow::Error);

    let routes: [fn(anyhow::Error) -> ErrorResponse; 5] = [
        |error| Forwarded(error).into(),
        |error| (&Forwarded(error)).into(),
        |error| Error::Anyhow(error).into(),
        |error| Error::Anyhow(error.context("while paying")).into(),
        |error| Err::<(), _>(error).or_internal().unwrap_err(),
    ];
    for (index, route) in routes.into_iter().enumerate() {
        let marker = format!("held{index}");
        let debug = &event(&marker, || route(Query(marker.clone()).into())).fields["debug"];
        assert_eq!(debug.matches(&marker).count(), 1, "{debug}");
    }
}
