//! `or_error`, `or_error_with`, `log_context` and `with_cause`.

use std::cell::Cell;
use std::error::Error;
use std::fmt::{self, Display};
use std::io;
use std::sync::{Mutex, PoisonError};

use jsonapi_error::http::StatusCode;
use jsonapi_error::prelude::*;
use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, Format, Result};
use jsonapi_error_tests::logs::{self, Event};
use jsonapi_error_tests::{body, property};
use proptest::prelude::*;
use serde_json::json;
use tracing::Level;

use crate::sentry_and_opentelemetry::sentry_exceptions;

#[derive(Clone, Debug, thiserror::Error, JsonApiError)]
#[jsonapi(code_case = "snake_case", detail = "{self}")]
enum UserError {
    #[error("bad token")]
    #[jsonapi(status = 401, response_headers("WWW-Authenticate" = "Bearer"), log = "warn")]
    BadToken,
    #[error("no such user")]
    #[jsonapi(status = 404)]
    Missing,
    #[error("the email is taken")]
    #[jsonapi(status = 409, attribute = "email")]
    EmailTaken,
    #[error("saving failed")]
    #[jsonapi(status = 500)]
    Internal,
}

/// The ways in which one enum holds another, or a response.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(detail = "{self}")]
enum Outer {
    #[error(transparent)]
    #[jsonapi(transparent)]
    Other(#[from] ErrorResponse),
    #[error("signing up failed")]
    #[jsonapi(transparent)]
    Source(#[source] Box<Outer>),
    #[error("importing failed")]
    #[jsonapi(transparent)]
    Field(ErrorResponse),
    #[error("billing failed")]
    #[jsonapi(status = 502)]
    Replaced(#[source] ErrorResponse),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
struct Anyhow(anyhow::Error);

fn failure<E>(error: E) -> Result<(), E> {
    Err(error)
}

fn disk_full() -> Result<(), anyhow::Error> {
    Err(anyhow::Error::new(io::Error::other("disk is full")).context("writing the page"))
}

#[track_caller]
fn event<E: Into<ErrorResponse>>(action: impl FnOnce() -> Result<(), E>) -> Event {
    logs::only_from(|| drop(body(action().err().unwrap())))
}

#[track_caller]
fn cause<E: Into<ErrorResponse>>(action: impl FnOnce() -> Result<(), E>) -> String {
    event(action).fields["cause"].clone()
}

fn causes(response: &ErrorResponse) -> Vec<String> {
    response.causes().map(ToString::to_string).collect()
}

fn here(line: u32) -> String {
    format!("{}:{line}", file!())
}

#[test]
fn or_error_sends_exactly_the_given_error() {
    let responses: [fn() -> ErrorResponse; 4] = [
        || UserError::BadToken.into(),
        || vec![UserError::Missing, UserError::EmailTaken].into(),
        || StatusCode::GONE.into(),
        || ErrorResponse::from(UserError::Missing).with_status(410).with_format(Format::Problem),
    ];
    for respond in responses {
        let (sent, expected) =
            (disk_full().or_error(respond()).unwrap_err().into_http(), respond().into_http());
        assert_eq!(
            (sent.status(), sent.headers(), sent.body()),
            (expected.status(), expected.headers(), expected.body())
        );
    }
    assert_eq!("7".parse::<u8>().or_error(UserError::Missing).unwrap(), 7);
}

#[test]
fn or_error_logs_the_error_then_the_original_chain_with_its_line_and_level() {
    let (action, line) = (|| disk_full().or_error(UserError::BadToken), line!());
    let Event { level, fields } = event(action);
    assert_eq!(level, Level::WARN);
    assert_eq!(fields["cause"], "bad token: writing the page: disk is full");
    assert_eq!([&fields["location"], &fields["code"]], [&here(line), "bad_token"]);
    assert!(fields["debug"].contains("Custom { kind: Other"), "{fields:?}");

    assert_eq!(event(|| disk_full().or_error(UserError::Missing)).level, Level::DEBUG);
    assert_eq!(cause(|| disk_full().or_error(StatusCode::GONE)), "writing the page: disk is full");
}

#[test]
fn or_error_takes_whatever_or_internal_takes() {
    let (mutex, borrowed) = (Mutex::new(()), String::from("poisoned lock"));
    let results = [
        failure(io::Error::other("poisoned lock")).or_error(UserError::Internal),
        failure(Box::<dyn Error>::from("poisoned lock")).or_error(UserError::Internal),
        failure(Box::<dyn Error + Send + Sync>::from("poisoned lock"))
            .or_error(UserError::Internal),
        failure(eyre::eyre!("poisoned lock")).or_error(UserError::Internal),
        failure(borrowed.as_str()).or_error(UserError::Internal),
        failure(borrowed.clone()).or_error_with(|_| UserError::Internal),
        failure(PoisonError::new(mutex.lock())).or_error(UserError::Internal),
    ];
    for result in results {
        assert!(cause(|| result).starts_with("saving failed: poisoned lock"));
    }
}

#[test]
fn or_error_with_chooses_from_a_real_constraint_violation() {
    let database = rusqlite::Connection::open_in_memory().unwrap();
    database.execute_batch("CREATE TABLE users (email UNIQUE)").unwrap();
    let run = |sql| {
        database.execute_batch(sql).or_error_with(|error| match error.sqlite_error_code() {
            Some(rusqlite::ErrorCode::ConstraintViolation) => UserError::EmailTaken,
            _ => UserError::Internal,
        })
    };
    let insert = "INSERT INTO users VALUES ('ada@example.com')";
    run(insert).unwrap();
    let taken = json!({
        "status": "409", "code": "email_taken", "title": "Conflict", "detail": "the email is taken",
        "source": {"pointer": "/data/attributes/email"},
    });
    assert_eq!(body(run(insert).unwrap_err()), json!({"errors": [taken]}));
    assert!(
        cause(|| run(insert))
            .starts_with("the email is taken: UNIQUE constraint failed: users.email")
    );
    assert!(cause(|| run("DROP TABLE gone")).starts_with("saving failed: no such table: gone"));
}

#[test]
fn contexts_are_logged_outermost_first_and_change_nothing_else() {
    let (inner, line) = (|| failure(UserError::Missing).log_context("loading user 7"), line!());
    let outer = || inner().log_context(format_args!("listing {}", "orders"));
    let Event { level, fields } = event(outer);
    assert_eq!(fields["cause"], "listing orders: loading user 7: no such user");
    assert_eq!((level, &fields["location"]), (Level::DEBUG, &here(line)));

    let response = outer().unwrap_err();
    assert_eq!(causes(&response), ["no such user", "listing orders", "loading user 7"]);
    assert!(matches!(response.causes().next().unwrap().downcast_ref(), Some(UserError::Missing)));
    assert_eq!(body(response), body(UserError::Missing));

    assert_eq!(cause(|| failure(StatusCode::GONE).log_context("alone")), "alone");
    assert_eq!(
        cause(|| failure(UserError::Missing).log_context("no such user")),
        "no such user: no such user"
    );
}

#[test]
fn a_context_is_formatted_only_for_an_error_and_cannot_lose_it() {
    struct Panics<'a>(&'a Cell<u32>);

    impl Display for Panics<'_> {
        fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
            self.0.set(self.0.get() + 1);
            panic!("a broken Display")
        }
    }

    let calls = Cell::new(0);
    Ok::<(), UserError>(()).log_context(Panics(&calls)).unwrap();
    assert_eq!(calls.get(), 0);
    let cause = cause(|| failure(UserError::Missing).log_context(Panics(&calls)));
    assert_eq!(
        (calls.get(), cause.as_str()),
        (1, "(a context that failed to format): no such user")
    );
}

#[test]
fn with_cause_adds_to_the_end_of_the_chain() {
    let with_two = |response: ErrorResponse| {
        failure(response.with_cause("one").with_cause(io::Error::other("two")))
    };
    assert_eq!(cause(|| with_two(UserError::Missing.into())), "no such user: one: two");
    assert_eq!(cause(|| with_two(ErrorObject::new(503).into())), "one: two");

    let in_context = || with_two(failure(UserError::Missing).log_context("loading").unwrap_err());
    assert_eq!(cause(in_context), "loading: no such user: one: two");
    assert_eq!(causes(&in_context().unwrap_err()), ["no such user", "one", "two", "loading"]);
}

#[test]
fn nested_enums_keep_every_cause_in_order() {
    let saved = || disk_full().or_error(UserError::Internal).log_context("user 7");
    let chain = "user 7: saving failed: writing the page: disk is full";
    let response = "500 Internal Server Error: internal: Internal Server Error";
    let wraps: [(fn(_) -> _, _); 4] = [
        (Outer::Other, chain.to_owned()),
        (
            |inner| Outer::Source(Outer::Other(inner).into()),
            format!("signing up failed: {response}: {chain}"),
        ),
        (Outer::Field, format!("importing failed: {chain}")),
        (Outer::Replaced, format!("billing failed: {response}: {chain}")),
    ];
    for (wrap, expected) in wraps {
        assert_eq!(cause(|| saved().map_err(wrap)), expected);
        assert_eq!(cause(|| saved().map_err(wrap).map_err(Box::new)), expected);

        let outer = saved().map_err(wrap).log_context("batch 2").unwrap_err();
        assert!(outer.causes().next().unwrap().is::<Outer>());
        assert_eq!(causes(&outer)[1..], ["saving failed", "writing the page", "batch 2", "user 7"]);
        assert_eq!(cause(|| failure(outer)), format!("batch 2: {expected}"));
    }
}

#[test]
fn a_response_that_is_replaced_keeps_its_own_causes() {
    let missing = || disk_full().or_error(UserError::Missing).log_context("user 7");
    let chain = "404 Not Found: missing: Not Found: no such user: user 7: no such user: writing the page: disk is full";
    let (replaced, line) = (|| missing().or_error(UserError::BadToken), line!());
    let fields = event(replaced).fields;
    assert_eq!(
        [&fields["cause"], &fields["location"]],
        [&format!("bad token: {chain}"), &here(line)]
    );
    assert_eq!(cause(|| missing().or_internal()), chain);
    assert_eq!(cause(|| missing().map_err(|error| Anyhow(error.into()))), chain);
    // Other libraries find the same through `source()`.
    assert_eq!(format!("{:#}", anyhow::Error::from(missing().unwrap_err())), chain);
}

#[test]
fn a_replaced_response_keeps_the_causes_that_are_not_sources() {
    let io = |message| ErrorResponse::from(Anyhow(io::Error::other(message).into()));
    let responses: [&dyn Fn() -> ErrorResponse; 3] = [
        &|| Outer::Field(io("the last")).into(),
        &|| Outer::Other(Outer::Field(io("the last")).into()).into(),
        &|| ["the first", "the last"].map(|message| ErrorDocument::from(io(message))).into(),
    ];
    for respond in responses {
        let replaced = [
            cause(|| failure(respond()).or_error(UserError::Missing)),
            cause(|| failure(Outer::Other(respond())).or_internal()),
            cause(|| failure(anyhow::Error::new(respond())).map_err(Anyhow)),
            cause(|| failure(Outer::Replaced(respond()))),
        ];
        for logged in replaced {
            assert!(
                logged.ends_with("the last") && logged.matches("the last").count() == 1,
                "{logged}"
            );
        }
    }
    assert!(responses[0]().source().unwrap().is::<Outer>());
}

#[test]
fn a_context_never_takes_the_place_of_an_error() {
    let logged = cause(|| failure(UserError::Missing).log_context("\u{1}".repeat(14_000)));
    assert!(logged.ends_with("… (truncated): no such user"));

    let bare = failure(StatusCode::BAD_GATEWAY).log_context("calling billing").unwrap_err();
    let list =
        [UserError::Missing.into(), bare, UserError::Internal.into()].map(ErrorDocument::from);
    assert_eq!(event(|| failure(Vec::from(list))).fields["error"], "saving failed");
}

#[test]
fn each_error_of_a_list_keeps_its_own_context_and_cause() {
    let rows =
        [UserError::EmailTaken, UserError::Internal].into_iter().enumerate().map(|(row, error)| {
            let result = failure(format!("reason {row}")).or_error(error);
            ErrorDocument::from(result.log_context(format_args!("row {row}")).unwrap_err())
        });
    let fields = event(|| rows.collect::<ErrorDocument>().into_result()).fields;
    assert_eq!(
        fields["cause"],
        "row 1: saving failed: reason 1; row 0: the email is taken: reason 0"
    );
    assert_eq!(fields["error"], "saving failed");
}

#[test]
fn sentry_gets_the_same_exceptions_with_any_context() {
    let saved = || disk_full().or_error(UserError::Internal);
    assert_eq!(
        sentry_exceptions(|| saved().unwrap_err()),
        ["Custom: disk is full", "Error: writing the page", "Internal: saving failed"]
    );
    let results: [&dyn Fn() -> Result<()>; 8] = [
        &|| Ok(failure(Outer::Field(UserError::Internal.into()))?),
        &|| Ok(failure(Outer::Replaced(UserError::Missing.into()))?),
        &|| Ok(failure([Anyhow(anyhow::anyhow!("one")), Anyhow(anyhow::anyhow!("two"))])?),
        &saved,
        &|| Ok(failure(UserError::Internal)?),
        &|| Ok(disk_full().map_err(Anyhow)?),
        &|| disk_full().or_internal(),
        &|| Ok(failure(StatusCode::BAD_GATEWAY)?),
    ];
    let wraps: [fn(ErrorResponse) -> ErrorResponse; 6] = [
        |response| response,
        |response| Outer::Other(response).into(),
        |response| Outer::Source(Outer::Other(response).into()).into(),
        |response| Outer::Field(response).into(),
        |response| Outer::Replaced(response).into(),
        |response| failure(response).or_error(UserError::Internal).unwrap_err(),
    ];
    for result in results {
        for (index, wrap) in wraps.into_iter().enumerate() {
            let in_context = || {
                let inner = result().log_context("user 7").unwrap_err();
                failure(wrap(inner)).log_context("order 8 ".repeat(20_000)).unwrap_err()
            };
            assert_eq!(
                sentry_exceptions(in_context),
                sentry_exceptions(|| wrap(result().unwrap_err())),
                "{index}"
            );
        }
    }
}

#[test]
fn any_depth_of_contexts_and_replacements_gives_one_event() {
    let contexts =
        || (0..100_000).fold(failure(UserError::Missing.into()), |result, n| result.log_context(n));
    let logged = cause(|| failure(contexts().unwrap_err().with_cause("x")));
    assert!(
        logged.starts_with("99999: 99998: ") && logged.ends_with("… (truncated): no such user: x")
    );
    let replacements = || {
        (0..10_000).fold(disk_full().or_internal(), |result, _| result.or_error(UserError::Missing))
    };
    assert!(cause(replacements).ends_with("… (truncated)"));
}

#[test]
fn debug_does_not_double_with_each_nested_response() {
    let wraps: [fn(ErrorResponse) -> ErrorResponse; 4] = [
        |inner| Outer::Other(inner).into(),
        |inner| Outer::Field(inner).into(),
        |inner| Outer::Replaced(inner).into(),
        |inner| failure(inner).or_error(UserError::Internal).unwrap_err(),
    ];
    logs::record();
    for wrap in wraps {
        let nested_debug = |innermost: jsonapi_error::Result<()>| {
            format!("{:?}", (0..16).fold(innermost.unwrap_err(), |inner, _| wrap(inner)))
        };
        let debug =
            nested_debug(failure(io::Error::other("disk is full")).or_error(UserError::Internal));
        assert!(debug.contains("disk is full") && debug.len() < 20_000, "{}", debug.len());

        // anyhow's `Debug` has a backtrace if the environment asks for one, so its length varies.
        let debug = nested_debug(disk_full().or_error(UserError::Internal));
        let copies = debug.matches("disk is full").count();
        assert!((1..=17).contains(&copies), "{copies} copies for 17 responses");
    }
}

#[test]
fn the_methods_work_beside_those_of_anyhow_eyre_and_snafu() {
    #[derive(Debug, snafu::Snafu)]
    #[snafu(display("from snafu"))]
    struct Snafued {
        source: io::Error,
    }

    let io = || failure(io::Error::other("io"));
    // These three conflict with each other on `context`, so each has a block of its own.
    let with_anyhow = {
        use anyhow::Context;
        io().context("from anyhow").or_error(UserError::Missing).log_context("ours")
    };
    let with_eyre = {
        use eyre::WrapErr;
        io().wrap_err("from eyre").or_error(UserError::Missing).log_context("ours")
    };
    let with_snafu = {
        use snafu::prelude::*;
        io().context(SnafuedSnafu).or_error(UserError::Missing).log_context("ours")
    };
    assert_eq!(cause(|| with_anyhow), "ours: no such user: from anyhow: io");
    assert_eq!(cause(|| with_eyre), "ours: no such user: from eyre: io");
    assert_eq!(cause(|| with_snafu), "ours: no such user: from snafu: io");
}

/// Something that a handler does with a failure. Most take a secret.
fn step(result: Result<()>, kind: u8, error: UserError, secret: &str) -> (Result<()>, bool) {
    let wrapped = |wrap: fn(ErrorResponse) -> Outer, result: Result<()>| {
        (result.map_err(|inner| wrap(inner).into()), false)
    };
    match kind {
        0 => (result.log_context(secret), true),
        1 => (result.map_err(|response| response.with_cause(secret)), true),
        2 => (
            result
                .map_err(|response| anyhow::Error::new(response).context(secret.to_owned()))
                .or_error(error),
            true,
        ),
        3 => (result.or_error_with(|_| error), false),
        4 => (result.or_internal(), false),
        5 => {
            let other = failure(io::Error::other(secret)).or_error(error);
            let both = [result, other].map(|result| ErrorDocument::from(result.unwrap_err()));
            (Err(both.into()), true)
        }
        6 => wrapped(Outer::Other, result),
        7 => wrapped(Outer::Field, result),
        8 => wrapped(Outer::Replaced, result),
        _ => wrapped(|inner| Outer::Source(Outer::Other(inner).into()), result),
    }
}

proptest! {
    #![proptest_config(property::config(1000))]

    #[test]
    fn secrets_in_causes_and_contexts_reach_the_log_and_never_the_client(
        steps in prop::collection::vec((0..10_u8, 0..4_usize, property::text()), 1..7),
        format in prop::sample::select(vec![Format::JsonApi, Format::Problem, Format::Google, Format::Plain]),
    ) {
        let errors = [UserError::BadToken, UserError::Missing, UserError::EmailTaken, UserError::Internal];
        let (mut secrets, mut sent) = (vec!["secret-first".to_owned()], String::new());
        let event = logs::only_from(|| {
            let mut result = failure("secret-first").or_error(errors[steps[0].1].clone());
            for (index, (kind, error, text)) in steps.iter().enumerate() {
                let secret = format!("secret-{index}.");
                let is_used;
                (result, is_used) = step(result, *kind, errors[*error].clone(), &format!("{text} {secret}{text}"));
                secrets.extend(is_used.then_some(secret));
            }
            let response = result.unwrap_err().with_format(format);
            sent = response.to_string();
            let (head, body) = response.into_http().into_parts();
            sent += &format!("{:?} {body:?}", head.headers);
        });
        prop_assert!(!sent.contains("secret-"), "{sent}");
        for secret in secrets {
            prop_assert_eq!(event.fields["cause"].matches(&secret).count(), 1, "{}: {:?}", secret, event);
        }
        prop_assert!(!event.fields.values().any(|value| value.contains(char::is_control)));
    }
}

mod beside_another_result_ext {
    use jsonapi_error::prelude::*;
    use snafu::ResultExt;

    #[test]
    fn or_internal_stays_in_scope() {
        let result: Result<u8, snafu::Whatever> = "x".parse().whatever_context("parsing");
        assert_eq!(result.or_internal().unwrap_err().status(), 500);
    }
}
