//! Building documents and responses by hand, and their written form.

use jsonapi_error::http::StatusCode;
use jsonapi_error::{
    ErrorDocument, ErrorObject, ErrorResponse, JsonApiObject, Link, LinkName, MEDIA_TYPE, Pointer,
};
use jsonapi_error_tests::body;
use serde_json::json;

pub fn every_member() -> ErrorDocument {
    let about = Link::new("https://example.com/log/1")
        .with_rel("help")
        .with_describedby("https://example.com/schema")
        .with_title("Log")
        .with_media_type("text/html")
        .with_hreflang("en")
        .with_meta("size", 1);
    let error = ErrorObject::new(422)
        .with_id(1)
        .with_code("short")
        .with_title("Too short")
        .with_detail("Say more.")
        .with_pointer(Pointer::attribute("title"))
        .with_parameter("sort")
        .with_header("If-Match")
        .with_about(about)
        .with_type("https://example.com/errors#short")
        .with_meta("min", 3);
    let jsonapi = JsonApiObject::new()
        .with_version("1.1")
        .with_ext("https://example.com/ext")
        .with_profile("https://example.com/profile")
        .with_meta("build", 7);
    ErrorDocument::from(error)
        .with_meta("requestId", "r1")
        .with_link(LinkName::SelfLink, "https://example.com/articles")
        .with_jsonapi(jsonapi)
}

/// Files in `stored` stand for what users have saved. They are added to, and never edited.
#[test]
fn every_member_is_written_and_a_stored_document_opens_whole() {
    let stored = include_bytes!("../../stored/document.json");
    assert_eq!(body(every_member()), serde_json::from_slice::<serde_json::Value>(stored).unwrap());
    assert_eq!(ErrorDocument::from_slice(stored).unwrap(), every_member());
    assert_eq!(
        every_member().errors()[0].type_link().unwrap().href(),
        "https://example.com/errors#short"
    );
}

#[test]
fn empty_members_are_left_out_and_meta_is_written_as_given() {
    let error = ErrorObject::new(400).with_title("").with_detail("").with_about("").with_header("");
    let document = ErrorDocument::from(error.with_meta("odd name!", ()));
    assert_eq!(
        body(document.with_jsonapi(JsonApiObject::new())),
        json!({"errors": [{"status": "400", "meta": {"odd name!": null}}]})
    );
}

#[test]
fn the_status_is_the_most_generally_applicable_one() {
    for (statuses, expected) in [
        (&[422, 422][..], 422),
        (&[404], 404),
        (&[404, 422], 400),
        (&[404, 422, 400], 400),
        (&[503, 503], 503),
        (&[502, 503], 500),
        (&[422, 503], 500),
        (&[200], 500),
    ] {
        let mut document: ErrorDocument = statuses.iter().map(|&it| ErrorObject::new(it)).collect();
        document.push(ErrorObject::default().with_detail("This one has no say."));
        assert_eq!(ErrorResponse::from(document).into_http().status(), expected, "{statuses:?}");
    }
    assert_eq!(ErrorResponse::from(ErrorObject::default().with_code("x")).status(), 500);
}

#[test]
fn a_response_from_nothing_is_a_plain_500() {
    let blank = json!({"errors": [{"status": "500", "title": "Internal Server Error"}]});
    assert_eq!(body(ErrorDocument::new()), blank);
    assert_eq!(body(ErrorObject::default()), blank);
    assert_eq!(body(Vec::<StatusCode>::new()), blank);
    assert_eq!(body(StatusCode::OK), blank);
    assert!(ErrorDocument::new().into_result().is_ok());
}

#[test]
fn exact_repeats_and_empty_errors_are_not_written() {
    let gone = || ErrorObject::new(410);
    let document =
        ErrorDocument::from_iter([gone(), ErrorObject::default(), gone().with_code("a"), gone()]);
    let expected = json!({"errors": [
        {"status": "410", "title": "Gone"},
        {"status": "410", "title": "Gone", "code": "a"},
    ]});
    assert_eq!(json!(document), expected);
    assert_eq!(body(document), expected);
}

#[test]
fn errors_over_the_cap_are_counted_and_still_decide_the_status() {
    let mut document: ErrorDocument =
        (0..1500).map(|id| ErrorObject::new(422).with_id(id)).collect();
    document.push(StatusCode::CONFLICT);
    let response = ErrorResponse::from(document);
    assert_eq!(response.status(), 400);
    for (response, sent) in [
        (response.clone(), 1000),
        (response.clone().with_max_errors(2), 2),
        (response.clone().with_max_errors(0), 1),
    ] {
        let body = body(response);
        assert_eq!(body["errors"].as_array().unwrap().len(), sent);
        assert_eq!(body["meta"], json!({"omittedErrors": 1501 - sent}));
    }
    assert!(body(response.with_max_errors(1501)).get("meta").is_none());
}

#[test]
fn a_response_takes_a_status_headers_and_meta() {
    let response = ErrorResponse::from(StatusCode::NOT_FOUND)
        .with_status(410)
        .with_header("X-Tries", 1)
        .with_header("X-Tries", "2")
        .with_header("Content-Type", "text/html")
        .with_header("Content-Length", 1)
        .with_header("X-Split", "a\r\nb")
        .with_meta("requestId", "r1");
    assert!(response.is_client_error() && !response.is_server_error());
    assert_eq!(
        response.causes().map(ToString::to_string).collect::<Vec<_>>(),
        ["a response header was left out: the value for `x-split` is invalid"]
    );
    assert_eq!(
        body(response.clone()),
        json!({"errors": [{"status": "404", "title": "Not Found"}], "meta": {"requestId": "r1"}})
    );
    let written = response.into_http();
    assert_eq!(written.status(), 410);
    assert_eq!(written.headers().len(), 2);
    assert_eq!(written.headers()["x-tries"], "2");
    assert_eq!(written.headers()["content-type"], MEDIA_TYPE);
}

#[test]
fn a_link_is_made_valid_and_a_valid_one_is_kept() {
    for (given, written) in [
        ("https://u:p@[::1]:80/a;b?c=d/e#f?g", "https://u:p@[::1]:80/a;b?c=d/e#f?g"),
        ("urn:isbn:1", "urn:isbn:1"),
        ("../a%20b", "../a%20b"),
        ("/100% \"é\"#a#b", "/100%25%20%22%C3%A9%22#a%23b"),
        ("/a?page[size]=1", "/a?page%5Bsize%5D=1"),
        ("1:2/3:4", "1%3A2/3:4"),
        ("//host:port/", "//host%3Aport/"),
    ] {
        assert_eq!(Link::new(given).href(), written);
    }
}

#[test]
fn changing_one_occurrence_of_a_fixed_variant_changes_its_body_and_no_other() {
    #[derive(Debug, jsonapi_error::JsonApiError)]
    #[jsonapi(status = 404, title = "No \"such\" article")]
    struct Missing;

    let fixed = json!({"status": "404", "title": "No \"such\" article"});
    let recoded = ErrorDocument::from(Missing).map_errors(|error| error.with_code("gone"));
    let mut longer = ErrorDocument::from(Missing);
    longer.push(ErrorObject::default().with_code("also"));

    assert_eq!(body(Missing), json!({"errors": [fixed]}));
    assert_eq!(body(recoded)["errors"][0]["code"], "gone");
    assert_eq!(body(longer), json!({"errors": [fixed, {"code": "also"}]}));
    assert_eq!(
        body(ErrorResponse::from(Missing).with_meta("region", "eu")),
        json!({"errors": [fixed], "meta": {"region": "eu"}}),
    );
    assert_eq!(body(Missing), json!({"errors": [fixed]}));
}

#[test]
fn meta_can_be_removed_again() {
    let mut document = every_member().map_errors(|mut error| {
        error.meta_mut().remove("min");
        error
    });
    document.meta_mut().remove("requestId");
    let mut expected = body(every_member());
    expected.as_object_mut().unwrap().remove("meta").unwrap();
    expected["errors"][0].as_object_mut().unwrap().remove("meta").unwrap();
    assert_eq!(body(document), expected);
}

#[test]
fn question_mark_takes_a_result_that_cannot_fail() {
    fn handler() -> jsonapi_error::Result<String> {
        Ok("text".parse::<String>()?)
    }
    assert_eq!(handler().unwrap(), "text");
}

#[test]
fn a_document_is_iterated_in_the_order_of_its_errors() {
    let errors = ["b", "a", "c"].map(|code| ErrorObject::new(422).with_code(code));
    let document = ErrorDocument::from_iter(errors.clone()).with_meta("page", 1);

    let mut codes = Vec::new();
    for error in &document {
        codes.push(error.code().unwrap());
    }
    assert_eq!(codes, ["b", "a", "c"]);
    assert_eq!(Vec::from_iter(document), errors);
}
