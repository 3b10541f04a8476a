//! What `from_http` keeps of a body that is no error document, or is not UTF-8.

use std::error::Error;

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, http};
use jsonapi_error_tests::body;
use serde_json::json;

fn received(content_type: &str, body: impl AsRef<[u8]>) -> ErrorResponse {
    let mut answer = http::Response::builder().status(403);
    if !content_type.is_empty() {
        answer = answer.header("content-type", content_type);
    }
    ErrorResponse::from_http(answer.body(body).unwrap())
}

fn quotation(failure: &ErrorResponse) -> Option<String> {
    let cause = failure.source().unwrap().to_string();
    cause.split_once(", but says: ").map(|(_, text)| text.to_owned())
}

#[test]
fn a_plain_text_is_kept_and_quoted_and_not_sent() {
    for (content_type, text, quoted) in [
        ("text/plain", "The sender is not verified\n", r#""The sender is not verified""#),
        ("application/json", r#""Not v\u00e9rified""#, r#""Not vérified""#),
        ("Text/Plain; charset=utf-8", "[auth] <none> given", r#""[auth] <none> given""#),
        ("text/html", "No such key", r#""No such key""#),
        ("", "one\ntwo \u{1b}[31m", r#""one\ntwo \u{1b}[31m""#),
    ] {
        let failure = received(content_type, text);
        assert_eq!(failure.received_text(), Some(text));
        assert_eq!(quotation(&failure).as_deref(), Some(quoted));
        assert_eq!(failure.to_string(), "403 Forbidden");
        assert_eq!(body(failure), json!({"errors": [{"status": "403", "title": "Forbidden"}]}));
    }
}

#[test]
fn markup_and_other_json_are_kept_and_not_quoted() {
    for text in ["<h1>Denied</h1>", r#"{"reason": 7}"#, "[1]", r#"{"errors": ["cut"#, " "] {
        let failure = received("", text);
        assert_eq!((failure.received_text(), quotation(&failure)), (Some(text), None));
    }
    assert_eq!(quotation(&received("text/plain", b"\x1F\x8B\x08")), None);
}

#[test]
fn there_is_no_text_for_a_document_or_an_empty_body_or_an_error_of_ones_own() {
    assert_eq!(received("", r#"{"errors": ["No"]}"#).received_text(), None);
    assert_eq!(received("text/plain", "").received_text(), None);
    assert_eq!(ErrorResponse::from(ErrorObject::new(403)).received_text(), None);
}

#[test]
fn a_long_text_is_cut_between_characters() {
    let failure = received("text/plain", "€".repeat(5000));
    assert_eq!(failure.received_text(), Some("€".repeat(1365).as_str()));
    assert_eq!(quotation(&failure), Some(format!("\"{}\"…", "€".repeat(170))));
    let too_large = received("text/plain", "a".repeat(16 * 1024 * 1024 + 1));
    assert_eq!(too_large.received_text(), Some("a".repeat(4096).as_str()));
    assert_eq!(quotation(&too_large), Some(format!("\"{}\"…", "a".repeat(512))));
}

#[test]
fn a_byte_that_is_not_utf8_loses_no_document() {
    let western = b"{\"errors\": [{\"code\": \"closed\", \"detail\": \"caf\xE9 \x80\x9F\"}]}";
    let utf8 = r#"{"errors": [{"code": "closed", "detail": "café €Ÿ"}]}"#.as_bytes();
    for (content_type, bytes, detail) in [
        ("application/json; charset=windows-1252", &western[..], "café €Ÿ"),
        ("application/json;CHARSET=\"ISO-8859-1\"", western, "café €Ÿ"),
        ("application/json; charset=latin1", utf8, "café €Ÿ"),
        ("application/json; charset=koi8-r", western, "caf\u{FFFD} \u{FFFD}\u{FFFD}"),
        ("", &[b"\xEF\xBB\xBF", &western[..]].concat(), "caf\u{FFFD} \u{FFFD}\u{FFFD}"),
    ] {
        let expected = json!({"errors": [{"code": "closed", "detail": detail}]});
        assert_eq!(json!(received(content_type, bytes).document()), expected, "{content_type}");
    }
    assert!(ErrorDocument::from_slice(western).is_err());
    assert_eq!(received("text/plain; charset=cp1252", b"ferm\xE9").received_text(), Some("fermé"));
}
