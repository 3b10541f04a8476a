//! Failures that never pass through a handler's enum.

use std::collections::HashSet;

use jsonapi_error::{ErrorHandler, MEDIA_TYPE};
use jsonapi_error_tests::client::{Answer, get, post, request};
use jsonapi_error_tests::{logs, servers};
use serde_json::json;
use tracing::Level;

use crate::serve_routes::HANDLED;

#[test]
fn an_unknown_route_and_a_wrong_method() {
    HANDLED.expect(&get("/nowhere"), 404, &json!([{"status": "404", "title": "Not Found"}]));
    let delete = request("DELETE", "/orders");
    HANDLED.expect(&delete, 405, &json!([{"status": "405", "title": "Method Not Allowed"}]));
    for (name, answer) in HANDLED.answers(&delete) {
        let allow = answer.header("allow");
        assert!(allow.contains("GET") && allow.contains("POST"), "{name}: {allow}");
    }
}

#[test]
fn the_status_of_a_handlers_errors_is_kept() {
    let missing = json!([{"status": "404", "code": "missing", "title": "Not Found"}]);
    HANDLED.expect(&get("/fail/missing"), 404, &missing);
    let error = |name| {
        let source = json!({"pointer": format!("/data/attributes/{name}")});
        json!({"status": "422", "title": "Unprocessable Entity", "source": source})
    };
    HANDLED.expect(&get("/fail/two"), 422, &json!([error("a"), error("b")]));
}

#[test]
fn a_stock_extractors_text_becomes_the_detail() {
    for (name, answer) in HANDLED.answers(&post("/stock", "{")) {
        assert_eq!((answer.status, answer.header("content-type").as_str()), (400, MEDIA_TYPE));
        let detail = &answer.json()["errors"][0]["detail"];
        assert!(detail.as_str().unwrap().contains("EOF while parsing"), "{name}: {detail}");
    }
}

#[test]
fn text_of_up_to_4_kib_becomes_the_detail() {
    let canned = |times| {
        get(&format!("/canned?status=403&contentType=Text/Plain;+a=b&text=x&times={times}"))
    };
    let error = json!({"status": "403", "title": "Forbidden", "detail": "x".repeat(4096)});
    HANDLED.expect(&canned(4096), 403, &json!([error]));
    HANDLED.expect(&canned(4097), 403, &json!([{"status": "403", "title": "Forbidden"}]));
}

#[test]
fn headers_stay_unless_they_describe_the_old_body() {
    for (name, answer) in HANDLED.answers(&get("/canned?status=401&contentType=text/plain&text=no"))
    {
        let headers = ["www-authenticate", "retry-after", "set-cookie", "etag", "content-language"];
        assert_eq!(
            headers.map(|it| answer.header(it)),
            ["Bearer", "5", "a=1, b=2", "", ""],
            "{name}"
        );
        assert_eq!(answer.header("content-length"), answer.body.len().to_string(), "{name}");
    }
}

#[test]
fn what_the_application_wrote_passes_untouched() {
    for (status, content_type) in [
        (404, "text/html"),
        (500, "application/json"),
        (422, "application/vnd.api%2Bjson"),
        (200, "text/plain"),
        (303, "text/plain"),
    ] {
        let path = format!("/canned?status={status}&contentType={content_type}&text=mine");
        for (name, answer) in HANDLED.answers(&get(&path)) {
            assert_eq!((answer.status, answer.text()), (status, "mine"), "{name}");
            assert_eq!(answer.header("etag"), "\"old\"", "{name}");
        }
        for (name, answer) in HANDLED.answers(&request("HEAD", &path)) {
            assert_eq!(answer.header("content-type"), content_type.replace("%2B", "+"), "{name}");
        }
    }
}

#[test]
fn head_gets_the_headers_and_no_body() {
    for path in ["/nowhere", "/fail/missing"] {
        for (name, address) in &HANDLED.0 {
            use std::io::{Read, Write};
            let mut stream = std::net::TcpStream::connect(address).unwrap();
            write!(stream, "HEAD {path} HTTP/1.1\r\nHost: test\r\nConnection: close\r\n\r\n")
                .unwrap();
            let mut raw = String::new();
            stream.read_to_string(&mut raw).unwrap();
            assert!(raw.starts_with("HTTP/1.1 404") && raw.ends_with("\r\n\r\n"), "{name}: {raw}");
            assert!(
                raw.contains(MEDIA_TYPE) && !raw.contains("content-length: 0"),
                "{name}: {raw}"
            );
        }
    }
}

/// Checks for a blank 5xx whose id is in the one event that mentions `marker`, and gives the id.
#[track_caller]
fn blank_and_logged(answer: &Answer, status: u16, marker: &str) -> String {
    let body = answer.json();
    let (id, title) = (body["errors"][0]["id"].as_str().unwrap(), &body["errors"][0]["title"]);
    assert_eq!(body, json!({"errors": [{"id": id, "status": status.to_string(), "title": title}]}));
    assert_eq!(answer.status, status);
    let event = logs::only(id);
    assert_eq!((event.level, event.fields["ids"].as_str()), (Level::ERROR, id));
    assert!(event.fields["cause"].contains(marker), "{event:?}");
    assert_eq!(logs::mentioning(marker).len(), 1);
    id.to_owned()
}

#[test]
fn every_5xx_is_blank_identified_and_logged_once() {
    let mut ids = HashSet::new();
    for (name, address) in &HANDLED.0 {
        for (kind, path, status) in [
            ("handler", "/fail/", 500),
            ("early-panic", "/panic/before/", 500),
            ("late-panic", "/panic/after/", 500),
            ("text", "/canned?status=503&contentType=text/plain&text=", 503),
        ] {
            let marker = format!("{kind}-on-{name}-server");
            let answer = get(&format!("{path}{marker}")).send(*address);
            assert!(ids.insert(blank_and_logged(&answer, status, &marker)));
            assert_eq!(get("/orders/1").send(*address).text(), "1");
        }
        let event = logs::only(&format!("handler-on-{name}-server"));
        assert_eq!(event.fields["method"], "GET");
        assert_eq!(event.fields["path"], format!("/fail/handler-on-{name}-server"));
    }
}

#[test]
fn each_error_of_a_5xx_has_an_id_and_keeps_its_own() {
    for (name, answer) in HANDLED.answers(&get("/fail/several-5xx")) {
        let body = answer.json();
        let drawn = body["errors"][0]["id"].as_str().unwrap();
        assert_eq!(body["errors"][1]["id"], "own-id-1", "{name}");
        assert_eq!(logs::only(drawn).fields["ids"], format!("{drawn},own-id-1"));
    }
}

#[test]
fn a_response_made_on_another_thread_is_still_logged_once_with_its_id() {
    use axum::response::IntoResponse;
    use jsonapi_error::ResultExt;
    let elsewhere = || Err::<(), _>("made-elsewhere").or_internal().into_response();
    let handler = move || async move { tokio::task::spawn_blocking(elsewhere).await.unwrap() };
    let router = axum::Router::new().route("/", axum::routing::get(handler));
    let server = servers::axum(router.layer(ErrorHandler::new()).layer(ErrorHandler::new()));
    blank_and_logged(&get("/").send(server), 500, "made-elsewhere");
}

#[test]
fn a_plain_tower_service_may_panic_before_it_returns_a_future() {
    use http_body_util::Full;
    let service = tower::service_fn(|request: hyper::Request<_>| {
        assert_ne!(request.uri(), "/panic", "no-future-yet");
        let error = jsonapi_error::ErrorResponse::from(jsonapi_error::ErrorObject::new(410));
        std::future::ready(Ok::<_, std::io::Error>(error.into_http().map(Full::new)))
    });
    let server = servers::hyper(tower::Layer::layer(&ErrorHandler::new().identify_all(), service));
    blank_and_logged(&get("/panic").send(server), 500, "no-future-yet");
    assert!(get("/").send(server).json()["errors"][0]["id"].is_string());
}

#[test]
fn an_error_from_actix_middleware_is_converted() {
    let server = servers::actix(|| {
        let refuse = |_, _: &_| async {
            Err::<actix_web::dev::ServiceResponse, _>(
                std::io::Error::other("from-middleware").into(),
            )
        };
        actix_web::App::new().wrap_fn(refuse).wrap(ErrorHandler::new())
    });
    blank_and_logged(&get("/").send(server), 500, "from-middleware");
}

#[test]
fn actix_middleware_outside_may_look_at_the_answer_before_it_is_sent() {
    use actix_web::dev::{Service, ServiceResponse};
    let server = servers::actix(|| {
        let refuse = |_, _: &_| async {
            Err::<ServiceResponse, _>(jsonapi_error::ErrorObject::new(401).into())
        };
        actix_web::App::new().wrap_fn(refuse).wrap(ErrorHandler::new()).wrap_fn(|request, inner| {
            let outcome = inner.call(request);
            async { outcome.await.inspect_err(|error| drop(error.error_response())) }
        })
    });
    let answer = get("/").send(server);
    let expected = json!({"errors": [{"status": "401", "title": "Unauthorized"}]});
    assert_eq!((answer.status, answer.json()), (401, expected));
}
