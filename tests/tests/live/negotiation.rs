//! JSON:API's content negotiation.

use jsonapi_error::{ErrorHandler, MEDIA_TYPE};
use jsonapi_error_tests::client::{Request, get, request};
use serde_json::json;

use crate::serve_routes::{EXTENSION, HANDLED, Servers};

/// `OURS` and `EXT` stand for the media type and the supported extension.
fn spelled_out(line: &str) -> String {
    line.replace("OURS", MEDIA_TYPE).replace("EXT", EXTENSION)
}

fn accepting(lines: &[&str]) -> Request {
    lines
        .iter()
        .fold(get("/orders/1"), |request, line| request.header("accept", &spelled_out(line)))
}

fn sending(line: &str) -> Request {
    request("POST", "/anything").header("content-type", &spelled_out(line)).body("1")
}

fn foreign(name: &str) -> String {
    format!("{MEDIA_TYPE} takes only the parameters `ext` and `profile`. Remove `{name}`.")
}

const UNSUPPORTED: &str = "The extension `https://example.com/other` is not supported.";

#[test]
fn acceptable_requests_pass() {
    for lines in [
        &["text/html, */*;q=0.9"][..],
        &["text/html;level=1"],
        &["OURS;q=0.5"],
        &["text/html, application/xml;q=0.9, OURS"],
        &["OURS; charset=utf-8, OURS"],
        &["OURS; charset=utf-8", "OURS"],
        &["APPLICATION/VND.API+JSON; Ext=\"EXT\"; Q=1"],
        &["OURS; ext=\"https://example.com/other\", OURS; ext=\"EXT\""],
        &["OURS; profile=\"https://example.com/a,b;c=d https://example.com/unknown\""],
        &["OURS;; ext=\"\", ,"],
        &["OURS;q=0, application/json"],
    ] {
        HANDLED.expect_success(&accepting(lines), "1");
    }
    for line in ["OURS; ext=\"EXT\"", "OURS; PROFILE=\"https://example.com/unknown\""] {
        HANDLED.expect_success(&sending(line), "read");
    }
}

#[test]
fn an_accept_with_no_usable_instance_is_a_406() {
    for (lines, detail) in [
        (&["OURS; charset=utf-8"][..], foreign("charset")),
        (&["OURS; charset=utf-8, */*"], foreign("charset")),
        (&["text/html", "Application/Vnd.Api+Json; version"], foreign("version")),
        (&["OURS; note=\"a, OURS\""], foreign("note")),
        (&["OURS; ext=\"EXT https://example.com/other\""], UNSUPPORTED.to_owned()),
        (&["OURS; ext=https://example.com/other"], UNSUPPORTED.to_owned()),
        (&["OURS;q=0"], format!("{MEDIA_TYPE} has the weight 0, and nothing else is accepted.")),
    ] {
        let error = json!({
            "status": "406", "code": "not_acceptable", "title": "Not Acceptable",
            "detail": detail, "source": {"header": "Accept"},
        });
        HANDLED.expect(&accepting(lines), 406, &json!([error]));
    }
}

#[test]
fn a_content_type_with_a_foreign_parameter_or_extension_is_a_415() {
    for (line, detail) in [
        ("OURS; charset=utf-8", foreign("charset")),
        ("OURS; q=1", foreign("q")),
        ("OURS; ext=\"EXT https://example.com/other\"", UNSUPPORTED.to_owned()),
    ] {
        let error = json!({
            "status": "415", "code": "unsupported_media_type", "title": "Unsupported Media Type",
            "detail": detail, "source": {"header": "Content-Type"},
        });
        HANDLED.expect(&sending(line), 415, &json!([error]));
    }
}

#[test]
fn declaring_support_adds_vary_to_every_response() {
    let with_profile = Servers::with(ErrorHandler::new().profile("https://example.com/profile"));
    let with_nothing = Servers::with(ErrorHandler::new());
    for (servers, vary) in [(&*HANDLED, "Accept"), (&with_profile, "Accept"), (&with_nothing, "")] {
        for path in ["/orders/1", "/fail/missing", "/nowhere"] {
            for (name, answer) in servers.answers(&get(path)) {
                assert_eq!(answer.header("vary"), vary, "{name} {path}");
            }
        }
    }
}
