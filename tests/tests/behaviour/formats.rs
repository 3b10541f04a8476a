//! Problem details, Google's format and the plain one.

use jsonapi_error::{ErrorObject, ErrorResponse, Format, JsonApiError, Pointer};
use jsonapi_error_tests::body;
use serde_json::{Value, json};

fn written(format: Format, error: impl JsonApiError) -> Value {
    body(ErrorResponse::from(error).with_format(format))
}

fn short() -> ErrorObject {
    (ErrorObject::new(422)
        .with_id(1)
        .with_code("short")
        .with_title("Too short")
        .with_detail("Say more."))
    .with_pointer(Pointer::attribute("lines").index(2).child("sku"))
    .with_about("/log/1")
    .with_type("/errors#short")
    .with_meta("domain", "shop")
}

fn several() -> Vec<ErrorObject> {
    vec![short(), ErrorObject::new(400).with_parameter("sort")]
}

#[test]
fn problem_details() {
    let short_entry = json!({
        "type": "/errors#short", "title": "Too short", "status": 422, "detail": "Say more.",
        "instance": "/log/1", "id": "1", "code": "short", "pointer": "/data/attributes/lines/2/sku",
        "meta": {"domain": "shop"},
    });
    assert_eq!(written(Format::Problem, short()), short_entry);
    assert_eq!(
        written(Format::Problem, several()),
        json!({
            "type": "about:blank", "title": "Bad Request", "status": 400,
            "errors": [short_entry, {"title": "Bad Request", "status": 400, "parameter": "sort"}],
        })
    );
    let capped = ErrorResponse::from(several()).with_format(Format::Problem).with_max_errors(1);
    assert_eq!(body(capped)["meta"], json!({"domain": "shop", "omittedErrors": 1}));
}

#[test]
fn a_problem_without_a_type_has_the_phrase_of_its_status_and_keeps_our_title() {
    let titled = |status| ErrorObject::new(status).with_title("Too short");
    assert_eq!(
        written(Format::Problem, titled(422)),
        json!({
            "type": "about:blank", "title": "Unprocessable Entity", "status": 422,
            "summary": "Too short",
        })
    );
    let entry = |code| json!({"title": "Too short", "status": 409, "code": code});
    assert_eq!(
        written(Format::Problem, [titled(409).with_code("a"), titled(409).with_code("b")]),
        json!({
            "type": "about:blank", "title": "Conflict", "status": 409,
            "errors": [entry("a"), entry("b")],
        })
    );
    let no_phrase = json!({"type": "about:blank", "title": "Too short", "status": 499});
    assert_eq!(written(Format::Problem, titled(499)), no_phrase);
}

#[test]
fn plain() {
    let short_entry = json!({"message": "Say more.", "code": "short", "field": "lines.2.sku"});
    assert_eq!(
        written(Format::Plain, short()),
        json!({"message": "Too short", "documentation_url": "/log/1", "errors": [short_entry]})
    );
    assert_eq!(
        written(Format::Plain, several()),
        json!({
            "message": "Bad Request", "documentation_url": "/log/1",
            "errors": [short_entry, {"message": "Bad Request", "field": "sort"}],
        })
    );
}

#[test]
fn google() {
    assert_eq!(
        written(Format::Google, several()),
        json!({"error": {"code": 400, "message": "Say more.", "errors": [
            {
                "domain": "shop", "reason": "short", "message": "Say more.",
                "locationType": "other", "location": "/data/attributes/lines/2/sku",
            },
            {"domain": "global", "message": "Bad Request", "locationType": "parameter", "location": "sort"},
        ]}})
    );
}

#[derive(Debug, JsonApiError)]
#[jsonapi(code_case = "camelCase")]
enum StorageError {
    #[jsonapi(status = 400, parameter = "project")]
    Required,
    #[jsonapi(status = 401, code = "required", detail = "{0}", header = "Authorization")]
    NoLogin(String),
    #[jsonapi(status = 403)]
    Forbidden,
    #[jsonapi(status = 404)]
    NotFound,
    #[jsonapi(status = 409, detail = "{0}")]
    Conflict(String),
}

#[test]
fn one_reason_may_have_two_statuses() {
    let catalog = StorageError::catalog();
    let required = catalog.iter().filter(|entry| entry.code() == Some("required"));
    assert_eq!(required.map(|entry| entry.status().unwrap()).collect::<Vec<_>>(), [400, 401]);
    assert!(catalog.conflicts().is_empty());
    assert_eq!(catalog.to_markdown().matches("<a id=\"required\">").count(), 1);
    assert_eq!(
        written(Format::Google, StorageError::Required)["error"]["errors"][0]["reason"],
        "required"
    );
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn a_derived_enum_gives_googles_sample_responses() {
    let reference = jsonapi_error_tests::fixtures::path("../reference/google-error-format.txt");
    let reference = std::fs::read_to_string(reference).unwrap();
    let samples = reference.lines().filter_map(|line| Some(&line[line.find("{ \"error\"")?..]));
    let samples: Vec<Value> = samples.map(|sample| serde_json::from_str(sample).unwrap()).collect();
    let message = |index: usize| samples[index]["error"]["message"].as_str().unwrap().to_owned();
    let errors = [
        StorageError::NoLogin(message(0)),
        StorageError::Forbidden,
        StorageError::NotFound,
        StorageError::Conflict(message(3)),
    ];
    assert_eq!(errors.map(|error| written(Format::Google, error)), *samples);
}

#[test]
fn the_5xx_rule_and_the_headers_hold_in_each_format() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(detail = "{1}", response_headers("Retry-After" = "5"))]
    struct Upstream(#[jsonapi(status)] u16, #[jsonapi(meta = "domain")] &'static str);

    for (format, media_type) in [
        (Format::JsonApi, "application/vnd.api+json"),
        (Format::Problem, "application/problem+json"),
        (Format::Google, "application/json"),
        (Format::Plain, "application/json"),
    ] {
        for (status, is_shown) in [(503, false), (429, true)] {
            let response =
                ErrorResponse::from(Upstream(status, "secret")).with_format(format).into_http();
            assert_eq!(response.status(), status);
            assert_eq!(response.headers()["content-type"], media_type);
            assert_eq!(response.headers()["retry-after"], "5");
            assert_eq!(String::from_utf8_lossy(response.body()).contains("secret"), is_shown);
        }
    }
}

#[test]
fn each_member_that_a_format_carries_is_read_back() {
    let read = |format, errors: Vec<ErrorObject>| {
        let written = ErrorResponse::from(errors).with_format(format).into_http();
        json!(ErrorResponse::from_http(written).document().errors())
    };
    let untyped = ErrorObject::new(409).with_title("Taken").with_header("If-Match");
    for errors in [vec![short()], vec![untyped], several()] {
        assert_eq!(read(Format::Problem, errors.clone()), json!(errors));
    }
    let source = json!({"pointer": "/data/attributes/lines/2/sku"});
    assert_eq!(
        read(Format::Google, several()),
        json!([
            {"status": "400", "code": "short", "detail": "Say more.", "source": source, "meta": {"domain": "shop"}},
            {"status": "400", "detail": "Bad Request", "source": {"parameter": "sort"}},
        ])
    );
    assert_eq!(
        read(Format::Plain, vec![short()]),
        json!([{"code": "short", "title": "Too short", "detail": "Say more.", "source": source, "links": {"about": "/log/1"}}])
    );
}

#[test]
fn the_plain_shapes_show_their_message_and_keep_their_extra() {
    for (sent, shown, extra) in [
        (
            json!({"error": "Bad Request", "message": "The shelf is full"}),
            "Bad Request: The shelf is full",
            "message",
        ),
        (
            json!({"error": "invalid_grant", "error_description": "It expired."}),
            "invalid_grant: It expired.",
            "error_description",
        ),
        (
            json!({"title": "No credit", "status": 400, "detail": "It costs 50.", "balance": 30}),
            "No credit: It costs 50.",
            "detail",
        ),
        (
            json!({"error": "Invalid", "message": ["No name", "No age"]}),
            "Invalid: No name; No age",
            "message",
        ),
        (json!({"error": "Full", "detail": "No room"}), "Full: No room", "detail"),
        (json!({"error": {"code": "full"}, "message": "No room"}), "full: No room", "message"),
        (json!({"error": true, "message": "No room"}), "No room", "error"),
        (
            json!({"error": true, "title": "Full", "status": 409, "detail": "No room"}),
            "Full: No room",
            "error",
        ),
        (json!({"error": 409, "message": "No room"}), "No room", "message"),
        (json!({"errors": [{"msg": "No name"}], "trace": 1}), "No name", "trace"),
        (
            json!({"errors": [{"code": "Size", "defaultMessage": "Too long"}], "trace": 1}),
            "Size: Too long",
            "trace",
        ),
    ] {
        let answer = jsonapi_error::http::Response::builder().status(400).body(sent.to_string());
        let failure = ErrorResponse::from_http(answer.unwrap());
        assert_eq!(failure.to_string(), format!("400 Bad Request: {shown}"));
        assert_eq!(failure.document().extra()[extra], sent[extra]);
    }
}
