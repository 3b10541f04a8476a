//! Set-ups in which a 5xx's text could reach the client, or miss the log.

use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpStream};
use std::sync::Mutex;

use actix_web::middleware::{Compress, Logger, NormalizePath};
use jsonapi_error::{ErrorHandler, ErrorResponse, Format, JsonApiError, ResultExt};
use jsonapi_error_tests::client::{Answer, get, post, request};
use jsonapi_error_tests::{logs, property, servers};
use proptest::prelude::*;
use serde_json::json;
use tracing::Level;

use crate::serve_routes::{ALL, HANDLED, SMALL_LIMIT, Servers, router, routes};

#[track_caller]
fn assert_logged_and_not_sent(answer: &Answer, secret: &str) {
    assert!(
        answer.status >= 500 && !format!("{:?}{}", answer.headers, answer.text()).contains(secret),
        "{answer:?}"
    );
    assert_eq!(logs::only(secret).level, Level::ERROR);
}

#[test]
fn a_predicate_judges_the_path_that_is_routed() {
    let handler = ErrorHandler::new().when(|it| it.uri().path().starts_with("/canned"));
    let actix = servers::actix(move || {
        actix_web::App::new().configure(routes).wrap(NormalizePath::trim()).wrap(handler.clone())
    });
    for (index, path) in ["/%63anned", "/c%61nne%64", "//canned", "///%63anned/"].iter().enumerate()
    {
        let secret = format!("routed-{index}");
        let answer =
            get(&format!("{path}?status=500&contentType=text/plain&text={secret}")).send(actix);
        assert_logged_and_not_sent(&answer, &secret);
    }
    let seen = ErrorHandler::new()
        .map_document(|it, request| it.with_meta("uri", request.uri().to_string()));
    for (name, answer) in Servers::with(seen).answers(&get("/a%20b%3F%2F%25%C3%BC?x=%61")) {
        assert_eq!(answer.json()["meta"]["uri"], "/a%20b%3F%2F%25%C3%BC?x=%61", "{name}");
    }
}

#[test]
fn a_predicate_that_panics_is_a_logged_500() {
    let handler = ErrorHandler::new().when(|it| panic!("{}", it.uri().query().unwrap()));
    for (name, server) in Servers::with(handler).0 {
        let secret = format!("predicate-on-{name}-server");
        assert_logged_and_not_sent(&get(&format!("/orders?{secret}")).send(server), &secret);
    }
}

#[test]
fn a_body_with_no_type_is_text_unless_it_is_a_json_object() {
    for (name, server) in &HANDLED.0 {
        for (index, text) in ["@", "%22@%22", "%7B@", "[%22@%22]"].iter().enumerate() {
            let secret = format!("untyped-{index}-{name}-server");
            let path = format!("/canned?status=500&text={}", text.replace('@', &secret));
            assert_logged_and_not_sent(&get(&path).send(*server), &secret);
        }
    }
    let error = json!([{"status": "409", "title": "Conflict", "detail": "taken"}]);
    HANDLED.expect(&get("/canned?status=409&text=taken"), 409, &error);
    for (name, answer) in HANDLED.answers(&get("/canned?status=500&text=+%7B%22a%22:1%7D")) {
        assert_eq!((answer.status, answer.text()), (500, r#" {"a":1}"#), "{name}");
    }
}

/// Each has middleware inside the handler that wraps every body.
fn with_inner_middleware() -> Servers {
    let wrap_body = axum::middleware::map_response(async |response: axum::response::Response| {
        response.map(|body| axum::body::Body::new(http_body_util::Limited::new(body, 1 << 20)))
    });
    let app = || actix_web::App::new().configure(routes);
    Servers(vec![
        ("wrapped-axum", servers::axum(router().layer(wrap_body).layer(ErrorHandler::new()))),
        ("logger", servers::actix(move || app().wrap(Logger::default()).wrap(ErrorHandler::new()))),
        (
            "compress",
            servers::actix(move || app().wrap(Compress::default()).wrap(ErrorHandler::new())),
        ),
    ])
}

#[test]
fn middleware_inside_hides_no_text() {
    let servers = with_inner_middleware();
    let error = json!([{"status": "403", "title": "Forbidden", "detail": "no"}]);
    servers.expect(&get("/canned?status=403&contentType=text/plain&text=no"), 403, &error);
    for (name, server) in servers.0 {
        for (kind, path) in [("text", "/canned?status=500&text="), ("own", "/fail/")] {
            let secret = format!("inner-{kind}-{name}-server");
            assert_logged_and_not_sent(&get(&format!("{path}{secret}")).send(server), &secret);
        }
        let zipped =
            get("/canned?status=500&text=unreadable&times=99").header("accept-encoding", "gzip");
        assert_eq!(zipped.send(server).json()["errors"][0]["title"], "Internal Server Error");
    }
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[jsonapi(axum, actix_web, rocket, poem, status = 500)]
enum Error {
    #[error("internal")]
    Payload(String),
    #[error("internal")]
    Anyhow(anyhow::Error),
    #[error("storage failed")]
    Source(#[from] io::Error),
    #[error("several failed")]
    #[jsonapi(transparent)]
    List(Vec<Self>),
    #[error("wrapped")]
    #[jsonapi(transparent)]
    Wrapped(#[source] Box<Self>),
    #[error(transparent)]
    #[jsonapi(transparent)]
    Response(ErrorResponse),
    #[error("upstream")]
    #[jsonapi(detail = "{1}")]
    Status(#[jsonapi(status)] u16, #[jsonapi(meta = "text")] String),
}

#[test]
fn an_error_from_middleware_is_logged_with_its_request() {
    let in_axum =
        axum::middleware::from_fn(async |_: axum::extract::Request, _: axum::middleware::Next| {
            Error::Payload("refused-by-axum".into())
        });
    let axum = servers::axum(router().layer(in_axum).layer(ErrorHandler::new()));
    let actix = servers::actix(|| {
        let error = || Error::Payload("refused-by-actix".into());
        let refuse = move |_, _: &_| async move {
            Err::<actix_web::dev::ServiceResponse, _>(error().into())
        };
        actix_web::App::new().wrap_fn(refuse).wrap(ErrorHandler::new())
    });
    for (server, secret) in [(axum, "refused-by-axum"), (actix, "refused-by-actix")] {
        assert_logged_and_not_sent(&request("DELETE", "/orders?a=b").send(server), secret);
        let fields = logs::only(secret).fields;
        assert_eq!((&*fields["method"], &*fields["path"]), ("DELETE", "/orders"));
        assert_eq!(fields.get("location"), None);
    }
}

#[test]
fn a_content_type_is_read_alike_and_keeps_the_size_limit() {
    for line in [
        "application/json ; charset=utf-8",
        "application/json;",
        "application/json;\tcharset=\"utf-8\" ; a",
        "application/vnd.api+json ; profile=https://example.com/a",
    ] {
        let send = |body: String| request("POST", "/small").header("content-type", line).body(body);
        ALL.expect_success(&send("1".into()), "read");
        for (name, answer) in ALL.answers(&send(format!("{:SMALL_LIMIT$} ", 1))) {
            assert_eq!(answer.json()["errors"][0]["meta"]["limit"], SMALL_LIMIT, "{name}: {line}");
        }
    }
    ALL.expect_success(&post("/anything", "1"), "read");
}

fn content_length(method: &str, path: &str, server: SocketAddr) -> Option<String> {
    let (mut stream, mut raw) = (TcpStream::connect(server).unwrap(), String::new());
    write!(stream, "{method} {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n").unwrap();
    stream.read_to_string(&mut raw).unwrap();
    raw.lines().find_map(|line| line.strip_prefix("content-length: ")).map(str::to_owned)
}

#[test]
fn head_has_the_length_that_get_has_or_none() {
    let whole = tower::Layer::layer(&ErrorHandler::new(), router());
    let nested = ("nested", servers::axum(axum::Router::new().fallback_service(whole)));
    for (name, server) in HANDLED.0.iter().copied().chain([nested]) {
        for path in [
            "/canned?status=403&contentType=text/plain&text=no",
            "/canned?status=403&text=no",
            "/canned?status=500&contentType=text/plain&text=no",
            "/fail/missing",
            "/nowhere",
        ] {
            let [head, get] = ["HEAD", "GET"].map(|method| content_length(method, path, server));
            assert!(head.is_none() || head == get, "{name} {path}: {head:?} and {get:?}");
        }
    }
}

#[test]
fn poem_keeps_the_response_of_a_derived_error_and_lends_any_other() {
    let response = poem::Error::from(Error::Payload("poem-kept".into())).into_response();
    let attached = response.data::<ErrorResponse>().unwrap();
    assert!(matches!(attached.causes().next().unwrap().downcast_ref(), Some(Error::Payload(_))));
    let error = poem::Error::from(Err::<(), _>("x").or_internal().unwrap_err());
    assert_eq!(error.downcast_ref::<ErrorResponse>().unwrap().status(), 500);
}

/// The recipe in docs/frameworks.md.
#[test]
fn a_rocket_guard_hands_its_error_to_the_catcher() {
    use rocket::request::{FromRequest, Outcome};
    struct Guard;
    #[rocket::async_trait]
    impl<'r> FromRequest<'r> for Guard {
        type Error = ();
        async fn from_request(request: &'r rocket::Request<'_>) -> Outcome<Self, ()> {
            let response = ErrorResponse::from(Error::Payload("rocket-guard".into()));
            let status = rocket::http::Status::new(response.status().as_u16());
            request.local_cache(|| Some(response));
            Outcome::Error((status, ()))
        }
    }
    #[rocket::get("/")]
    fn guarded(_guard: Guard) {}
    #[rocket::catch(default)]
    fn catcher(status: rocket::http::Status, request: &rocket::Request<'_>) -> ErrorResponse {
        let from_guard = request.local_cache(|| None::<ErrorResponse>).clone();
        from_guard.unwrap_or_else(|| jsonapi_error::ErrorObject::new(status.code).into())
    }
    let app = rocket::build().mount("/", rocket::routes![guarded]);
    let server = servers::rocket(app.register("/", rocket::catchers![catcher]));
    assert_logged_and_not_sent(&get("/").send(server), "rocket-guard");
}

#[derive(Clone, Debug)]
struct Hiding {
    place: u8,
    wrappers: Vec<u8>,
    secret: String,
}

/// What the next request is to fail with. It is not in the request, whose path is logged.
static HIDING: Mutex<Option<Hiding>> = Mutex::new(None);

/// `Ok` is the text of a 500.
fn fail() -> Result<String, Error> {
    let Hiding { place, wrappers, secret } = HIDING.lock().unwrap().take().unwrap();
    let error = match place {
        0 => Error::Payload(secret),
        1 => Error::Anyhow(anyhow::anyhow!(secret).context("outer")),
        2 => io::Error::other(secret).into(),
        3 => Error::Response(Err::<(), _>(secret).or_internal().unwrap_err()),
        4 => Error::Status(502, secret),
        5 => panic!("{secret}"),
        _ => return Ok(secret),
    };
    Err(wrappers.into_iter().fold(error, |inner, wrapper| match wrapper {
        0 => Error::List(vec![Error::Status(404, String::new()), inner]),
        1 => Error::Wrapped(inner.into()),
        2 => Error::Response(inner.into()),
        _ => Error::Response(Err::<(), _>(inner).or_internal().unwrap_err()),
    }))
}

#[test]
fn a_secret_anywhere_in_a_5xx_is_in_one_event_and_in_no_byte_of_the_response() {
    let serve = |format| {
        let handler = ErrorHandler::new().format(format);
        let in_axum = async || fail().map(|text| (axum::http::StatusCode::BAD_GATEWAY, text));
        let in_actix = async || fail().map(|text| actix_web::HttpResponse::BadGateway().body(text));
        [
            servers::axum(axum::Router::new().fallback(in_axum).layer(handler.clone())),
            servers::actix(move || {
                actix_web::App::new()
                    .default_service(actix_web::web::to(in_actix))
                    .wrap(handler.clone())
            }),
        ]
    };
    let all = [Format::JsonApi, Format::Problem, Format::Google, Format::Plain].map(serve).concat();
    let cases = (0..7_u8, prop::collection::vec(0..4_u8, 0..4), "[a-z]{16}", property::text());
    proptest!(property::config(48), |((place, wrappers, word, noise) in cases)| {
        for server in &all {
            let secret = format!("{word}{}", server.port());
            let hiding = Hiding { place, wrappers: wrappers.clone(), secret: format!("{noise} {secret}") };
            *HIDING.lock().unwrap() = Some(hiding);
            assert_logged_and_not_sent(&get("/").send(*server), &secret);
        }
    });
}

#[test]
fn an_error_of_actix_webs_own_is_told_once_with_its_payload() {
    let server = servers::actix(|| {
        let fail = async || Err::<String, _>(io::Error::new(io::ErrorKind::TimedOut, "foreign-1"));
        let failing = actix_web::web::to(fail);
        actix_web::App::new().default_service(failing).wrap(ErrorHandler::new())
    });
    assert_logged_and_not_sent(&get("/").send(server), "foreign-1");
    let fields = logs::only("foreign-1").fields;
    assert_eq!([&fields["cause"], &fields["error"]], ["foreign-1"; 2]);
    assert_eq!(fields["debug"], r#"Custom { kind: TimedOut, error: "foreign-1" }"#);
}
