//! Error types in the shapes that services have, with no hand-written `JsonApiError`.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::time::Duration;

use jsonapi_error::{Catalog, ErrorObject, ErrorResponse, JsonApiError, Pointer};
use jsonapi_error_tests::{body, logs, only_error};
use serde_json::{Value, json};
use tracing::Level;
use uuid::Uuid;

/// A note for maintainers.
#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(private_docs, status = 500, detail = "It is not your fault.")]
enum Kind {
    /// Seen when the queue is full.
    #[error("busy")]
    #[jsonapi(status = 429, detail = "{why}", description = "Slow down and try again.")]
    #[jsonapi(args(seconds = wait.map(|wait| wait.as_secs())))]
    #[jsonapi(response_headers("Retry-After" = "{seconds}"))]
    Busy { why: Option<String>, wait: Option<Duration> },

    #[error("invalid form")]
    #[jsonapi(status = 422, code = "invalid", detail = "Check the form.", with = Self::one_per_field)]
    Form(BTreeMap<String, Vec<String>>),

    #[error("no file")]
    #[jsonapi(status = 404, detail = "No file {0}.", meta(depth = _0.components().count()))]
    File(PathBuf),

    #[error("upstream said {code}")]
    #[jsonapi(with = Self::as_upstream)]
    Upstream {
        #[jsonapi(status)]
        status: rocket::http::Status,
        code: String,
        help: &'static str,
    },

    #[error("the database failed")]
    #[jsonapi(code = "internal")]
    Database,

    #[error("draining")]
    #[jsonapi(status = 503, log = "info")]
    Draining,
}

impl Kind {
    fn one_per_field(&self, error: ErrorObject) -> Vec<ErrorObject> {
        let Self::Form(fields) = self else { return Vec::new() };
        let messages = fields.iter().flat_map(|(field, all)| all.iter().map(move |it| (field, it)));
        let one = |(field, message)| {
            error.clone().with_detail(message).with_pointer(Pointer::attribute(field))
        };
        messages.map(one).collect()
    }

    fn as_upstream(&self, error: ErrorObject) -> ErrorObject {
        let Self::Upstream { code, help, .. } = self else { return error };
        error.with_code(code).with_about(*help)
    }
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("{kind}")]
#[jsonapi(meta(region = "eu", attempts = attempts + 1), response_headers("X-Trace" = "{trace}", "Retry-After" = "1"))]
struct AppError {
    #[jsonapi(transparent)]
    kind: Kind,
    #[source]
    cause: anyhow::Error,
    #[jsonapi(id)]
    trace: Uuid,
    attempts: u8,
}

const TRACE: &str = "00000000-0000-0000-0000-000000000007";

fn wrapped(kind: Kind, cause: &'static str) -> AppError {
    AppError { kind, cause: anyhow::anyhow!(cause), trace: TRACE.parse().unwrap(), attempts: 2 }
}

/// The status, the headers other than the type, and the errors.
fn answer(error: impl Into<ErrorResponse>) -> Value {
    logs::record();
    let response = error.into().into_http();
    let headers = response.headers().iter().filter(|(name, _)| *name != "content-type");
    let headers: BTreeMap<_, _> =
        headers.map(|(name, it)| (name.as_str(), it.to_str().unwrap())).collect();
    let body: Value = serde_json::from_slice(response.body()).unwrap();
    json!([response.status().as_u16(), headers, body["errors"]])
}

#[test]
fn an_optional_header_and_detail() {
    let busy = Kind::Busy { why: Some("Full.".into()), wait: Some(Duration::from_millis(2500)) };
    let error = json!({"status": "429", "title": "Too Many Requests", "detail": "Full."});
    assert_eq!(answer(busy), json!([429, {"retry-after": "2"}, [error]]));
    let error = json!({"status": "429", "title": "Too Many Requests"});
    assert_eq!(answer(Kind::Busy { why: None, wait: None }), json!([429, {}, [error]]));
}

#[test]
fn a_map_gives_an_error_for_each_message_or_the_one_it_got() {
    let messages = |all: &[&str]| all.iter().map(|&it| it.to_owned()).collect();
    let form = BTreeMap::from([("a/b".into(), messages(&["Blank.", "Short."]))]);
    let error = |detail| json!({"status": "422", "code": "invalid", "title": "Unprocessable Entity", "detail": detail});
    let pointing = |detail| {
        let mut error = error(detail);
        error["source"] = json!({"pointer": "/data/attributes/a~1b"});
        error
    };
    assert_eq!(
        answer(Kind::Form(form)),
        json!([422, {}, [pointing("Blank."), pointing("Short.")]])
    );
    assert_eq!(answer(Kind::Form(BTreeMap::new())), json!([422, {}, [error("Check the form.")]]));
}

#[test]
fn a_path_and_an_expression_in_meta() {
    let error = json!({"status": "404", "title": "Not Found", "detail": "No file a/b.", "meta": {"depth": 2}});
    assert_eq!(answer(Kind::File("a/b".into())), json!([404, {}, [error]]));
}

#[test]
fn a_code_and_a_url_from_run_time_are_sent_for_a_4xx_only() {
    let upstream = |status| Kind::Upstream {
        status: rocket::http::Status::new(status),
        code: "quota".into(),
        help: "https://example.com/a?b=c",
    };
    let error = json!({
        "status": "402", "code": "quota", "title": "Payment Required", "detail": "It is not your fault.",
        "links": {"about": "https://example.com/a?b=c"},
    });
    assert_eq!(answer(upstream(402)), json!([402, {}, [error]]));
    assert_eq!(
        answer(upstream(502)),
        json!([502, {}, [{"status": "502", "title": "Bad Gateway"}]])
    );
}

#[test]
fn a_wrapper_adds_to_its_kind_and_logs_its_cause() {
    let busy = Kind::Busy { why: None, wait: Some(Duration::from_secs(9)) };
    let error = json!({
        "id": TRACE, "status": "429", "title": "Too Many Requests", "meta": {"attempts": 3, "region": "eu"},
    });
    assert_eq!(
        answer(wrapped(busy, "queue")),
        json!([429, {"retry-after": "9", "x-trace": TRACE}, [error]])
    );

    let error = json!({
        "id": TRACE, "status": "500", "code": "internal", "title": "Internal Server Error",
        "detail": "It is not your fault.", "meta": {"region": "eu"},
    });
    let headers = json!({"retry-after": "1", "x-trace": TRACE});
    assert_eq!(answer(wrapped(Kind::Database, "wrapper-1")), json!([500, headers, [error]]));
    let mut event = logs::only("wrapper-1");
    assert!(
        event
            .fields
            .remove("debug")
            .unwrap()
            .starts_with("AppError { kind: Database, cause: wrapper-1")
    );
    assert!(event.fields.remove("location").unwrap().starts_with(file!()));
    assert_eq!(
        (event.level, json!(event.fields)),
        (
            Level::ERROR,
            json!({
                "message": "request failed", "status": "500", "code": "internal", "ids": TRACE,
                "error": "the database failed",
                "errors": "internal: Internal Server Error: It is not your fault.",
                "cause": "the database failed: wrapper-1",
            })
        )
    );

    assert_eq!(answer(wrapped(Kind::Draining, "wrapper-2"))[2][0].get("detail"), None);
    assert_eq!(logs::only("wrapper-2").level, Level::INFO);
}

#[test]
fn the_catalog_keeps_every_variant_and_no_private_comment() {
    let expected = json!({"version": 1, "errors": [
        {"status": "429", "title": "Too Many Requests", "description": "Slow down and try again."},
        {"status": "422", "code": "invalid", "title": "Unprocessable Entity"},
        {"status": "404", "title": "Not Found"},
        {},
        {"status": "500", "code": "internal", "title": "Internal Server Error"},
        {"status": "503", "title": "Service Unavailable"},
    ]});
    let expected: Catalog = serde_json::from_value(expected).unwrap();
    assert_eq!((Kind::catalog(), AppError::catalog()), (expected.clone(), expected));
}

#[test]
fn beside_transparent_each_inner_error_is_judged_by_its_own_status() {
    #[derive(Debug, JsonApiError)]
    enum Batch {
        #[jsonapi(transparent, with = Self::tag, meta(n = _1.len()))]
        Guarded(#[jsonapi(transparent)] Vec<ErrorObject>, #[jsonapi(meta = "shard")] &'static str),
        #[jsonapi(with = Self::tag, expose)]
        Exposed(#[jsonapi(transparent)] Vec<ErrorObject>, #[jsonapi(meta = "shard")] &'static str),
    }
    impl Batch {
        fn tag(&self, error: ErrorObject) -> ErrorObject {
            error.with_code("tagged")
        }
    }
    let inner = || {
        vec![
            ErrorObject::default().with_status(404).with_meta("n", 0),
            ErrorObject::default().with_status(502),
        ]
    };
    let refused = json!({"status": "404", "code": "tagged", "meta": {"n": 0, "shard": "db7"}});
    assert_eq!(
        body(Batch::Guarded(inner(), "db7")),
        json!({"errors": [refused, {"status": "502"}]})
    );
    let exposed = json!({"status": "502", "code": "tagged", "meta": {"shard": "db7"}});
    assert_eq!(body(Batch::Exposed(inner(), "db7")), json!({"errors": [refused, exposed]}));
}

#[test]
fn a_function_that_makes_a_5xx_sends_its_values_to_the_log_alone() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = "{0}", meta(query = _0), with = raise)]
    struct Query(&'static str);

    fn raise(_: &Query, error: ErrorObject) -> ErrorObject {
        error.with_status(500)
    }
    assert_eq!(
        answer(Query("raised-by-with")),
        json!([500, {}, [{"status": "500", "title": "Bad Request"}]])
    );
    assert!(logs::only("raised-by-with").fields["cause"].contains("without `expose`"));
}

#[test]
fn an_expression_runs_once_for_the_body_and_the_log() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = "{n} {n}", args(n = _0.fetch_add(1, Ordering::Relaxed)))]
    struct Counted(AtomicU32);

    logs::record();
    assert_eq!(only_error(Counted(AtomicU32::new(7_000_001)))["detail"], "7000001 7000001");
    assert_eq!(logs::only("7000001").fields["cause"], "Counted(7000002)");
}

#[test]
fn a_type_with_its_own_display_can_be_a_response_error() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(actix_web(response_error), status = 410)]
    struct Gone;

    impl std::fmt::Display for Gone {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("gone")
        }
    }
    let error = actix_web::Error::from(Gone);
    assert!(error.as_error::<Gone>().is_some());
    assert_eq!(error.error_response().status(), 410);
}

#[test]
fn a_guard_in_meta_is_released_before_the_next_expression() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, detail = "{first}", args(first = jobs.try_lock().unwrap()[0]))]
    #[jsonapi(meta(
        all = *jobs.try_lock().unwrap(),
        count = jobs.try_lock().unwrap().len(),
        next = jobs.try_lock().ok().and_then(|it| Some(it.last()? + 1)),
    ))]
    struct Full {
        jobs: std::sync::Mutex<Vec<u8>>,
    }
    assert_eq!(
        json!(Full { jobs: vec![7].into() }.to_document()),
        json!({"errors": [{
            "status": "409", "title": "Conflict", "detail": "7",
            "meta": {"all": [7], "count": 1, "next": 8},
        }]})
    );
}
