//! A constant or an expression as `status`, `code` or `title`.

use std::fmt;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU32, Ordering};

use jsonapi_error::http::StatusCode;
use jsonapi_error::{ErrorResponse, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::openapi::assert_fits_openapi;
use jsonapi_error_tests::{body, logs, only_error};
use serde_json::{Value, json};

mod codes {
    pub const PAYMENT: u16 = 402;
    pub const DECLINED: &str = "card declined";
    pub const DECLINED_TITLE: &str = "Declined \"for now\"";
    pub const NUMBERED: u32 = 1042;
    /// Not the registered status of that name.
    pub const NOT_FOUND: u16 = 410;
}

const IN_ACTIX: actix_web::http::StatusCode = actix_web::http::StatusCode::CONFLICT;
const IN_ROCKET: rocket::http::Status = rocket::http::Status::Locked;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("billing")]
#[jsonapi(code_prefix = "billing.", type_base = "https://example.com/e#")]
enum Billing {
    #[jsonapi(status = codes::PAYMENT, code = codes::DECLINED, title = codes::DECLINED_TITLE)]
    Declined,
    #[jsonapi(status = Self::BUSY, code = codes::NUMBERED, title = concat!("Try ", "later"))]
    Busy,
    #[jsonapi(status = const { 400 + 29 }, code = stringify!(slow), links(type = "/slow"))]
    Slow,
    #[jsonapi(status = codes::NOT_FOUND)]
    Gone,
    #[jsonapi(status = IN_ACTIX)]
    InActix,
    #[jsonapi(status = IN_ROCKET)]
    InRocket,
}

impl Billing {
    const BUSY: StatusCode = StatusCode::SERVICE_UNAVAILABLE;
}

#[test]
fn constants_are_sent_with_the_prefix_and_the_type_link() {
    assert_eq!(
        only_error(Billing::Declined),
        json!({
            "status": "402", "code": "billing.card declined", "title": "Declined \"for now\"",
            "links": {"type": "https://example.com/e#billing.card%20declined"},
        }),
    );
    assert_eq!(
        only_error(Billing::Busy),
        json!({
            "status": "503", "code": "billing.1042", "title": "Try later",
            "links": {"type": "https://example.com/e#billing.1042"},
        }),
    );
    assert_eq!(only_error(Billing::Slow)["links"], json!({"type": "/slow"}));
    assert_eq!(only_error(Billing::Gone), json!({"status": "410", "title": "Gone"}));
}

#[test]
fn the_catalog_has_what_constants_send() {
    use Billing::*;
    let sent = [Declined, Busy, Slow, Gone, InActix, InRocket].map(|error| {
        let mut error = only_error(error);
        if let Some(links) = error.as_object_mut().unwrap().remove("links") {
            error["type"] = links["type"].clone();
        }
        error
    });
    assert_eq!(json!(Billing::catalog())["errors"], json!(sent));
    assert_eq!(sent.map(|it| it["status"].clone()), ["402", "503", "429", "410", "409", "423"]);

    let schema = &Billing::catalog().to_openapi()["402"]["content"][MEDIA_TYPE]["schema"];
    let schema = jsonschema::validator_for(schema).unwrap();
    assert!(schema.is_valid(&body(Declined)));
    assert!(!schema.is_valid(&json!({"errors": [{"status": "402", "code": "other"}]})));
}

#[derive(Debug, snafu::Snafu, JsonApiError)]
#[jsonapi(code_prefix = "up.", type_base = "/e/")]
enum Upstream {
    #[jsonapi(status = status, code = code, title = title.as_deref())]
    Answered { status: u16, code: Option<String>, title: Option<String> },
    #[jsonapi(status = if *is_final { 410 } else { 404 }, code = "absent")]
    Absent { is_final: bool },
    #[jsonapi(status = 409, code = format!("{resource}_taken"), meta(retry = false))]
    #[jsonapi(title = match resource.as_str() { "name" => "Name taken", _ => "Taken" })]
    Taken { resource: String },
}

fn answered(status: u16, code: Option<&str>, title: Option<&str>) -> Upstream {
    Upstream::Answered { status, code: code.map(Into::into), title: title.map(Into::into) }
}

#[test]
fn expressions_have_the_fields_in_scope() {
    assert_eq!(
        only_error(answered(402, Some("a/b"), Some("Pay up"))),
        json!({"status": "402", "code": "up.a/b", "title": "Pay up", "links": {"type": "/e/up.a%2Fb"}}),
    );
    assert_eq!(only_error(Upstream::Absent { is_final: true })["status"], "410");
    assert_eq!(
        only_error(Upstream::Taken { resource: "name".into() }),
        json!({
            "status": "409", "code": "up.name_taken", "title": "Name taken",
            "links": {"type": "/e/up.name_taken"}, "meta": {"retry": false},
        }),
    );
}

#[test]
fn an_absent_or_empty_text_gives_no_code_and_the_reason_phrase() {
    for text in [None, Some("")] {
        let expected = json!({"status": "404", "title": "Not Found"});
        assert_eq!(only_error(answered(404, text, text)), expected);
    }
}

#[test]
fn a_status_that_is_no_errors_becomes_500_and_the_log_says_so() {
    logs::record();
    let sent = only_error(answered(302, Some("computed-302"), Some("Found it")));
    assert_eq!((&sent["status"], &sent["title"]), (&json!("500"), &json!("Internal Server Error")));
    assert!(logs::only("computed-302").fields["cause"].contains("302 is not an error status"));
}

#[test]
fn the_catalog_leaves_open_what_an_expression_gives() {
    assert_eq!(
        json!(Upstream::catalog())["errors"],
        json!([
            {},
            {"code": "up.absent", "type": "/e/up.absent"},
            {"status": "409", "meta": {"retry": {"type": "boolean", "required": true}}},
        ]),
    );
    assert_fits_openapi(answered(418, Some("any"), None));
    assert_fits_openapi(answered(409, None, None));
    assert_fits_openapi(Upstream::Absent { is_final: false });

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, code = _0)]
    struct OnlyCode(&'static str);
    assert_fits_openapi(OnlyCode("any"));
    assert!(OnlyCode::catalog().to_markdown().ends_with("| *varies* | Conflict |  |\n"));
}

#[test]
fn only_titles_that_are_known_can_conflict() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 402, code = codes::DECLINED)]
    #[expect(dead_code)]
    enum Titles {
        #[jsonapi(title = "One")]
        One,
        #[jsonapi(title = _0)]
        Any(String),
        #[jsonapi(title = codes::DECLINED_TITLE)]
        Two,
    }
    let conflicts = Titles::catalog().conflicts();
    let titles: Vec<_> = conflicts[0].entries().iter().map(|it| it.title()).collect();
    assert_eq!(titles, [Some("One"), Some(codes::DECLINED_TITLE)]);
}

#[test]
fn an_enums_expression_runs_once_and_only_for_variants_without_their_own() {
    static CALLS: AtomicU32 = AtomicU32::new(0);
    fn status(_: &Counted) -> u16 {
        CALLS.fetch_add(1, Ordering::Relaxed);
        503
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = status(self), code = "shared")]
    enum Counted {
        // It does not hide the function, since the enum's expression has no fields in scope.
        Inherits {
            #[expect(dead_code)]
            status: u8,
        },
        #[jsonapi(status = 404, code = "own")]
        Own,
        Field(#[jsonapi(status)] u16),
    }

    logs::record();
    let response = ErrorResponse::from(Counted::Inherits { status: 0 });
    assert_eq!(response.document().errors()[0].code(), Some("shared"));
    assert_eq!(response.into_http().status(), 503);
    assert_eq!(
        only_error(Counted::Own),
        json!({"status": "404", "code": "own", "title": "Not Found"})
    );
    assert_eq!(only_error(Counted::Field(409))["status"], "409");
    assert_eq!(CALLS.load(Ordering::Relaxed), 1);
}

#[test]
fn each_expression_gives_its_lock_back_before_the_next_runs() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = _0.try_lock().unwrap().0, code = _0.try_lock().unwrap().1)]
    #[jsonapi(title = _0.try_lock().unwrap().1, detail = "{text}")]
    #[jsonapi(args(text = _0.try_lock().unwrap().1))]
    struct Shared(Mutex<(u16, String)>);

    assert_eq!(
        only_error(Shared(Mutex::new((409, "x".into())))),
        json!({"status": "409", "code": "x", "title": "x", "detail": "x"}),
    );
}

trait Resource: fmt::Debug {
    const MISSING: u16;
    const NAME: &str;
}

#[derive(Debug)]
struct Book;

impl Resource for Book {
    const MISSING: u16 = 404;
    const NAME: &str = "book";
}

#[test]
fn a_generic_type_has_the_constants_of_its_parameter() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = R::MISSING, code = <R as Resource>::NAME, code_prefix = "no_")]
    struct Missing<R: Resource>(R);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = STATUS, code = _0, title = Self::TITLE)]
    struct Any<'a, T: fmt::Display, const STATUS: u16>(&'a T);

    impl<T: fmt::Display, const STATUS: u16> Any<'_, T, STATUS> {
        const TITLE: &'static str = "Any";
    }

    let expected = json!({"status": "404", "code": "no_book", "title": "Not Found"});
    assert_eq!(only_error(Missing(Book)), expected);
    assert_eq!(json!(Missing::<Book>::catalog())["errors"], json!([expected]));
    assert_eq!(
        only_error(Any::<_, 409>(&7)),
        json!({"status": "409", "code": "7", "title": "Any"})
    );
    assert_eq!(
        json!(Any::<u8, 409>::catalog())["errors"],
        json!([{"status": "409", "title": "Any"}])
    );
}

#[test]
fn concat_and_stringify_in_meta_are_constants() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500, meta(version = concat!(1, ".", 2), names = [std::stringify!(a), "b"]))]
    struct Failed;

    assert_eq!(only_error(Failed)["meta"], json!({"version": "1.2", "names": ["a", "b"]}));
    let listed: Value = json!(Failed::catalog())["errors"][0]["meta"].clone();
    assert_eq!(
        listed,
        json!({
            "version": {"type": "string", "required": true},
            "names": {"type": "string[]", "required": true},
        }),
    );
}

#[test]
#[ignore = "needs OPENAPI_VALIDATOR, the path of openapi-spec-validator"]
fn openapi_with_constants_and_open_entries_passes_a_real_validator() {
    let responses = Billing::catalog().merge(Upstream::catalog()).to_openapi();
    assert!(responses["default"].is_object() && responses["402"].is_object());
    assert!(jsonapi_error_tests::openapi::is_valid(&json!({
        "openapi": "3.1.0",
        "info": {"title": "Computed", "version": "1"},
        "paths": {"/": {"get": {"responses": responses}}},
    })));
}

#[test]
fn a_stored_catalog_with_open_entries_opens_whole() {
    let stored = json!(Upstream::catalog());
    let read: jsonapi_error::Catalog = serde_json::from_value(stored.clone()).unwrap();
    assert_eq!(json!(read), stored);
    assert_eq!(Upstream::catalog().breaking_changes(&read), []);
}

/// The trybuild cases have no framework, so this calls what the derive asserts at compile time.
#[test]
fn the_check_of_a_constant_knows_the_error_statuses_of_each_framework() {
    use jsonapi_error::__private::computed_status;

    for number in 100..1000 {
        let is_error = (400..600).contains(&number);
        assert_eq!(computed_status(rocket::http::Status::new(number)).__is_error(), is_error);
        // Only a status with a name can be a constant in actix-web.
        let in_actix = actix_web::http::StatusCode::from_u16(number).unwrap();
        if in_actix.canonical_reason().is_some() {
            assert_eq!(computed_status(in_actix).__is_error(), is_error, "{number}");
        }
    }
}
