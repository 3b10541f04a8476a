//! The settings of `ErrorHandler`.

use std::sync::{Arc, Mutex};

use jsonapi_error::{ErrorDocument, ErrorHandler, ErrorObject};
use jsonapi_error_tests::client::get;
use jsonapi_error_tests::logs;
use serde_json::json;
use tracing::Level;

use crate::serve_routes::Servers;

#[test]
fn when_limits_it_to_some_requests() {
    let servers = Servers::with(ErrorHandler::new().when(|it| it.uri().path().starts_with("/api")));
    servers.expect(&get("/api/none"), 404, &json!([{"status": "404", "title": "Not Found"}]));
    let unacceptable = get("/none").header("accept", "application/vnd.api+json; a=b");
    for (name, answer) in servers.answers(&unacceptable) {
        assert_eq!((answer.status, answer.text()), (404, ""), "{name}");
    }
}

#[test]
fn in_a_nested_router_the_path_is_the_one_that_was_sent() {
    let failing = axum::routing::get(async || axum::http::StatusCode::BAD_GATEWAY);
    let handler = ErrorHandler::new().when(|it| it.uri().path().starts_with("/nested-api/"));
    let api = axum::Router::new().route("/fail", failing).layer(handler);
    let server = jsonapi_error_tests::servers::axum(axum::Router::new().nest("/nested-api", api));

    let answer = get("/nested-api/fail").send(server).json();
    let event = logs::only(answer["errors"][0]["id"].as_str().unwrap());
    assert_eq!(event.fields["path"], "/nested-api/fail");
}

#[test]
fn identify_all_gives_a_4xx_logged_ids_after_dropping_repeats() {
    let servers = Servers::with(ErrorHandler::new().identify_all());
    for (path, count) in [("/fail/two", 2), ("/nowhere", 1)] {
        for (name, answer) in servers.answers(&get(path)) {
            let body = answer.json();
            let errors = body["errors"].as_array().unwrap();
            let ids: Vec<&str> = errors.iter().map(|error| error["id"].as_str().unwrap()).collect();
            assert_eq!(ids.len(), count, "{name}");
            let event = logs::only(ids[0]);
            assert_eq!((event.level, &event.fields["ids"]), (Level::DEBUG, &ids.join(",")));
        }
    }
}

#[test]
fn a_4xx_with_an_id_that_becomes_a_5xx_sends_the_id_that_is_logged() {
    #[derive(Debug, jsonapi_error::JsonApiError)]
    #[jsonapi(axum, status = 404)]
    struct Missing;

    let make_5xx =
        async |response: axum::response::Response| (axum::http::StatusCode::BAD_GATEWAY, response);
    let router = axum::Router::new()
        .fallback(async || Missing)
        .layer(ErrorHandler::new().identify_all())
        .layer(axum::middleware::map_response(make_5xx))
        .layer(ErrorHandler::new());
    logs::record();

    let answer = get("/").send(jsonapi_error_tests::servers::axum(router)).json();
    let events = logs::mentioning(answer["errors"][0]["id"].as_str().unwrap());
    let levels: Vec<Level> = events.iter().map(|event| event.level).collect();
    assert_eq!(levels, [Level::DEBUG, Level::ERROR]);
}

#[test]
fn a_hook_changes_the_document_and_an_observer_sees_the_result() {
    let seen = Arc::new(Mutex::new(Vec::new()));
    let reports = Arc::clone(&seen);
    let handler = ErrorHandler::new()
        .map_document(|document, request| {
            let id = request.headers()["x-request-id"].to_str().unwrap();
            document.map_errors(|error| error.with_code("changed")).with_meta("requestId", id)
        })
        .observe(move |response, request| {
            let cause = response.causes().next().unwrap();
            let code = response.document().errors()[0].code().unwrap();
            reports.lock().unwrap().push(format!(
                "{} {} {code} {cause}",
                request.method(),
                request.uri()
            ));
        });
    for (name, answer) in
        Servers::with(handler).answers(&get("/fail/x").header("x-request-id", "r1"))
    {
        let body = answer.json();
        assert_eq!(body["meta"], json!({"requestId": "r1"}), "{name}");
        assert_eq!(body["errors"][0]["code"], "changed", "{name}");
    }
    assert_eq!(*seen.lock().unwrap(), ["GET /fail/x changed cannot open /var/lib/x"; 3]);
}

#[test]
fn a_hook_that_adds_a_5xx_gets_it_identified_and_logged() {
    let handler = ErrorHandler::new().map_document(|document, _| {
        let mut changed = ErrorDocument::from(ErrorObject::new(503));
        changed.push(document);
        changed
    });
    let servers = Servers::with(handler);
    for path in ["/canned?status=401", "/canned?status=502"] {
        for (name, answer) in servers.answers(&get(path)) {
            assert_eq!(
                (answer.status, answer.header("retry-after").as_str()),
                (500, "5"),
                "{name}"
            );
            let body = answer.json();
            let ids = [0, 1].map(|index| body["errors"][index]["id"].as_str().unwrap());
            assert_ne!(ids[0], ids[1]);
            assert_eq!(logs::only(ids.iter().min().unwrap()).level, Level::ERROR);
        }
    }
}

#[test]
fn the_cause_of_an_error_that_a_hook_adds_to_a_5xx_is_a_warning() {
    let handler = ErrorHandler::new().map_document(|mut document, _| {
        let failure = Err::<(), _>("added-by-hook");
        document
            .push(ErrorDocument::from(jsonapi_error::ResultExt::or_internal(failure).unwrap_err()));
        document
    });
    let answered = Servers::with(handler).answers(&get("/panic/before/under-a-hook")).count();
    let levels: Vec<_> = logs::mentioning("added-by-hook").iter().map(|it| it.level).collect();
    assert_eq!(levels, vec![Level::WARN; answered]);
}

#[test]
fn hooks_that_panic_or_empty_the_document_cost_no_answer() {
    let not_found = json!([{"status": "404", "title": "Not Found"}]);
    let panicking = ErrorHandler::new()
        .map_document(|_, _| panic!("hook-panic-1"))
        .observe(|_, _| panic!("hook-panic-1"));
    Servers::with(panicking).expect(&get("/nowhere"), 404, &not_found);
    assert_eq!(logs::mentioning("hook-panic-1").len(), 6);
    let emptying = ErrorHandler::new().map_document(|_, _| ErrorDocument::new());
    Servers::with(emptying).expect(&get("/fail/missing"), 404, &not_found);
}

#[test]
fn debug_shows_the_cause_and_max_errors_sets_the_cap() {
    let servers = Servers::with(ErrorHandler::new().debug().max_errors(1));
    for (name, answer) in servers.answers(&get("/fail/shown")) {
        assert_eq!(
            answer.json()["meta"],
            json!({"causes": ["cannot open /var/lib/shown"]}),
            "{name}"
        );
    }
    for (name, answer) in servers.answers(&get("/fail/two")) {
        assert_eq!(answer.json()["meta"], json!({"omittedErrors": 1}), "{name}");
    }
}
