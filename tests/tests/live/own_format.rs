//! A service that keeps its old error body with `own_format`, and offers JSON:API beside it.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use jsonapi_error::http::StatusCode;
use jsonapi_error::{
    ErrorDocument, ErrorHandler, ErrorObject, ErrorResponse, Format, JsonApiError, JsonApiObject,
    LinkName, Localizer, MEDIA_TYPE,
};
use jsonapi_error_tests::client::{Answer, get, post, request};
use jsonapi_error_tests::{logs, servers};
use serde::{Deserialize, Serialize};
use serde_json::json;
use tracing::Level;

use crate::serve_routes::{Servers, order, router, routes};

const JSON: &str = "application/json";

/// The body that the service has always sent.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct OldBody {
    status: u16,
    code: Option<String>,
    reference: Option<String>,
}

fn old_body(status: StatusCode, document: &ErrorDocument) -> Vec<u8> {
    let first = &document.errors()[0];
    let (code, reference) = (first.code().map(Into::into), first.id().map(Into::into));
    serde_json::to_vec(&OldBody { status: status.as_u16(), code, reference }).unwrap()
}

#[track_caller]
fn read_as_old_client(answer: &Answer) -> OldBody {
    assert_eq!(answer.header("content-type"), JSON);
    serde_json::from_slice(&answer.body).unwrap()
}

fn old_only() -> ErrorHandler {
    ErrorHandler::new().own_format(JSON, old_body)
}

static OLD_AND_NEW: LazyLock<Servers> =
    LazyLock::new(|| Servers::with(old_only().offer_format(Format::JsonApi)));

/// Each request fails with `error()`, on axum and on actix-web.
fn failing_with(handler: ErrorHandler, error: fn() -> ErrorResponse) -> Servers {
    let fail = move || async move { Err::<String, _>(error()) };
    let router = axum::Router::new().fallback(fail).layer(handler.clone());
    let app = move || {
        actix_web::App::new().default_service(actix_web::web::to(fail)).wrap(handler.clone())
    };
    Servers(vec![("axum", servers::axum(router)), ("actix-web", servers::actix(app))])
}

#[test]
fn one_server_answers_an_old_client_and_a_new_one() {
    let mut taken = order(json!({}));
    taken["data"]["id"] = json!("taken");
    let with_charset = request("POST", "/orders")
        .header("content-type", "application/vnd.api+json; charset=utf-8");
    for (request, status, code) in [
        (post("/orders", taken.to_string()), 422, None),
        (get("/fail/missing"), 404, Some("missing")),
        (post("/orders", "{"), 400, Some("invalid_json")),
        (get("/orders?page[size]=many"), 400, Some("invalid_parameter")),
        (post("/stock", "{"), 400, None),
        (with_charset, 415, Some("unsupported_media_type")),
        (get("/nowhere"), 404, None),
        (request("DELETE", "/orders"), 405, None),
        (get("/panic/after/for-both-clients"), 500, None),
    ] {
        for (name, answer) in OLD_AND_NEW.answers(&request) {
            let body = read_as_old_client(&answer);
            let got = (answer.status, body.status, body.code.as_deref());
            assert_eq!(got, (status, status, code), "{name} {}", request.path);
            assert_eq!(answer.header("vary"), "Accept");
        }
        for (name, answer) in OLD_AND_NEW.answers(&request.clone().header("accept", MEDIA_TYPE)) {
            assert_eq!(answer.header("content-type"), MEDIA_TYPE, "{name} {}", request.path);
            let document = ErrorDocument::from_slice(&answer.body).unwrap();
            assert_eq!((document.status().as_u16(), document.errors()[0].code()), (status, code));
            assert_eq!(answer.header("vary"), "Accept");
        }
    }
}

#[test]
fn an_old_client_keeps_its_body_unless_it_prefers_jsonapi() {
    for (accept, media_type) in [
        ("*/*", JSON),
        ("application/*", JSON),
        ("text/html", JSON),
        ("application/json, text/plain, */*", JSON),
        ("application/vnd.api+json, application/json", JSON),
        ("application/vnd.api+json, */*", MEDIA_TYPE),
        ("application/vnd.api+json, application/json;q=0.9", MEDIA_TYPE),
    ] {
        for (name, answer) in OLD_AND_NEW.answers(&get("/nowhere").header("accept", accept)) {
            assert_eq!(answer.header("content-type"), media_type, "{name} {accept}");
        }
    }
}

#[test]
fn the_body_can_be_xml_with_a_charset() {
    const XML: &str = "text/xml; charset=utf-8";

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Fault {
        #[serde(rename = "@status")]
        status: u16,
        message: String,
    }

    let write = |status: StatusCode, document: &ErrorDocument| {
        let message = document.errors()[0].detail().unwrap_or_default().to_owned();
        quick_xml::se::to_string(&Fault { status: status.as_u16(), message }).unwrap()
    };
    let servers =
        Servers::with(ErrorHandler::new().own_format(XML, write).offer_format(Format::JsonApi));
    let request = get("/canned?status=409&text=%3Cb%3E%20%26%20caf%C3%A9");
    for accept in ["*/*", "TEXT/XML, application/*", "text/*, application/*;q=0.5"] {
        for (name, answer) in servers.answers(&request.clone().header("accept", accept)) {
            assert_eq!(answer.header("content-type"), XML, "{name} {accept}");
            let fault: Fault = quick_xml::de::from_str(answer.text()).unwrap();
            assert_eq!(fault, Fault { status: 409, message: "<b> & café".into() });
            assert_eq!(answer.header("set-cookie"), "a=1, b=2");
        }
    }
    for (name, answer) in servers.answers(&request.header("accept", "application/*")) {
        assert_eq!(answer.header("content-type"), MEDIA_TYPE, "{name}");
    }
}

#[test]
fn the_body_can_be_binary_or_empty() {
    for body in [&b"\x81\xa1a\xff\0"[..], b""] {
        let handler = ErrorHandler::new().own_format("application/msgpack", move |_, _| body);
        let servers = Servers::with(handler);
        for path in ["/fail/missing", "/nowhere", "/panic/before/binary-body"] {
            for (name, answer) in servers.answers(&get(path)) {
                assert_eq!(answer.header("content-type"), "application/msgpack", "{name} {path}");
                assert_eq!(answer.header("content-length"), body.len().to_string());
                assert_eq!(answer.body, body, "{name} {path}");
            }
        }
    }
}

#[test]
fn a_5xx_has_the_id_that_is_in_the_log() {
    for path in
        ["/fail/own-format-1", "/panic/before/own-format-2", "/canned?status=502&text=own-3"]
    {
        for (name, answer) in OLD_AND_NEW.answers(&get(path)) {
            let event = logs::only(&read_as_old_client(&answer).reference.expect(name));
            assert_eq!(event.level, Level::ERROR);
            assert!(event.fields["cause"].contains("own-"), "{event:?}");
        }
    }
}

#[test]
fn the_writer_can_find_no_internals() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("cannot reach {0}")]
    #[jsonapi(status = self.status(), detail = "{self}", response_headers("X-Host" = "{0}"))]
    struct Unreachable(&'static str);

    impl Unreachable {
        fn status(&self) -> u16 {
            503
        }
    }

    let derived = || Unreachable("secret-host").into();
    let received = || {
        let body = r#"{"errors": [{"status": "500", "trace": "secret"}], "stack": "secret"}"#;
        let answer = jsonapi_error::http::Response::builder().status(500).body(body).unwrap();
        ErrorResponse::from_http(answer)
    };
    let search = |_, document: &ErrorDocument| {
        let again = ErrorResponse::from(document.clone());
        let causes: Vec<_> = again.causes().collect();
        format!("{document:#?} {causes:?} {:?}", again.headers())
    };
    for error in [derived, received] {
        assert!(format!("{:?}", error().document()).contains("secret"));
        let servers = failing_with(ErrorHandler::new().own_format("text/plain", search), error);
        for (name, answer) in servers.answers(&get("/")) {
            assert!(answer.text().starts_with("ErrorDocument"), "{name}: {}", answer.text());
            assert!(!answer.text().contains("secret"), "{name}: {}", answer.text());
        }
    }
}

#[test]
fn the_writer_gets_the_document_after_the_hooks_and_the_cap() {
    let localizer = Localizer::new("en").unwrap().with_language("de", "a = Zuerst").unwrap();
    let handler = ErrorHandler::new()
        .own_format(JSON, |status, document| {
            json!([status.as_u16(), document.errors().len(), document]).to_string()
        })
        .max_errors(2)
        .localize(localizer)
        .map_document(|document, _| {
            let document = document.with_jsonapi(JsonApiObject::new().with_version("1.1"));
            document.with_link(LinkName::DescribedBy, "/docs").with_meta("region", "eu")
        });
    let errors = || {
        let errors = ["a", "a", "b", "c"].map(|code| ErrorObject::new(409).with_code(code));
        ErrorResponse::from(errors).with_status(410)
    };
    let expected = json!([410, 2, {
        "errors": [
            {"status": "409", "code": "a", "title": "Zuerst"},
            {"status": "409", "code": "b", "title": "Conflict"},
        ],
        "meta": {"region": "eu", "omittedErrors": 1},
        "links": {"describedby": "/docs"},
        "jsonapi": {"version": "1.1"},
    }]);
    let request = get("/").header("accept-language", "de");
    for (name, answer) in failing_with(handler, errors).answers(&request) {
        assert_eq!(answer.json(), expected, "{name}");
        assert_eq!(answer.header("content-type"), JSON);
    }
}

#[test]
fn head_has_the_type_and_the_length_of_the_old_body() {
    for &(name, server) in &OLD_AND_NEW.0 {
        let [whole, head] = ["GET", "HEAD"].map(|it| request(it, "/fail/missing").send(server));
        assert_eq!((head.status, head.text()), (404, ""), "{name}");
        assert_eq!(head.header("content-type"), JSON);
        // actix-web gives no length for a body that is left out.
        let length = if name == "actix-web" { String::new() } else { whole.body.len().to_string() };
        assert_eq!(head.header("content-length"), length, "{name}");
    }
}

#[test]
fn the_later_of_format_and_own_format_wins_and_a_responses_own_wins_over_both() {
    let plain = || ErrorObject::new(404).into();
    let problem = || ErrorResponse::from(ErrorObject::new(404)).with_format(Format::Problem);
    let json_api = || ErrorResponse::from(ErrorObject::new(404)).with_format(Format::JsonApi);
    for (servers, media_type) in [
        (failing_with(old_only().format(Format::JsonApi), plain), MEDIA_TYPE),
        (failing_with(old_only().format(Format::Problem).own_format(JSON, old_body), plain), JSON),
        (failing_with(old_only(), problem), "application/problem+json"),
        (failing_with(old_only(), json_api), MEDIA_TYPE),
    ] {
        for (name, answer) in servers.answers(&get("/")) {
            assert_eq!(answer.header("content-type"), media_type, "{name}");
            assert_eq!(answer.header("vary"), "");
        }
    }
}

#[test]
fn a_writer_that_panics_gives_jsonapi_and_a_warning() {
    let broken = |_, _: &ErrorDocument| -> String { panic!("broken-writer") };
    let servers = Servers::with(ErrorHandler::new().own_format(JSON, broken));
    let missing = json!([{"status": "404", "code": "missing", "title": "Not Found"}]);
    servers.expect(&get("/fail/missing"), 404, &missing);

    let warnings = logs::mentioning("the writer panicked: broken-writer");
    assert_eq!(warnings.iter().map(|it| it.level).collect::<Vec<_>>(), [Level::WARN; 3]);
}

#[test]
fn an_invalid_media_type_gives_jsonapi_and_a_warning() {
    for invalid in ["json", "", "text/*", "text/ xml", "text/xml\r\nX-Forged: 1", "text/xml; a=é"]
    {
        let handler = ErrorHandler::new().own_format(invalid, old_body);
        let servers = failing_with(handler, || ErrorObject::new(404).into());
        servers.expect(&get("/"), 404, &json!([{"status": "404", "title": "Not Found"}]));

        let warnings = logs::mentioning(&format!("`own_format` was given {invalid:?}"));
        assert_eq!(warnings.iter().map(|it| it.level).collect::<Vec<_>>(), [Level::WARN; 2]);
    }
}

#[test]
fn an_outer_handler_keeps_the_body_of_an_inner_one() {
    let calls = Arc::new(AtomicUsize::new(0));
    let counted = Arc::clone(&calls);
    // Plain text is what an outer handler would convert, if it did not know the body.
    let inner = ErrorHandler::new().own_format("text/plain; charset=utf-8", move |_, document| {
        counted.fetch_add(1, Ordering::Relaxed);
        document.errors()[0].code().unwrap().to_owned()
    });
    let in_axum = servers::axum(router().layer(inner.clone()).layer(ErrorHandler::new()));
    let in_actix = servers::actix(move || {
        actix_web::App::new().configure(routes).wrap(inner.clone()).wrap(ErrorHandler::new())
    });
    for server in [in_axum, in_actix] {
        assert_eq!(get("/fail/missing").send(server).text(), "missing");
    }
    assert_eq!(calls.load(Ordering::Relaxed), 2);
}

#[test]
fn json_that_a_handler_still_writes_by_hand_passes_untouched() {
    let request = get("/canned?status=409&contentType=application/json&text=%7B%22old%22:1%7D");
    for (name, answer) in OLD_AND_NEW.answers(&request.header("accept", MEDIA_TYPE)) {
        assert_eq!(answer.json(), json!({"old": 1}), "{name}");
    }
}
