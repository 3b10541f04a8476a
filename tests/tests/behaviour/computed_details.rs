//! `detail` from a constant or an expression, and `const { … }` in `meta`.

use std::sync::atomic::{AtomicUsize, Ordering};

use jsonapi_error::{Catalog, ErrorObject, ErrorResponse, Format, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::{body, only_error};
use serde_json::{Value, json};

const TRY_LATER: &str = "Try again {later}.";
const LIMIT: u32 = 20;
const SECRET: &str = "postgres://admin:hunter2@db";

#[derive(Debug, JsonApiError)]
struct Inner(#[jsonapi(status)] u16);

/// The only example that OpenAPI has for a status.
#[track_caller]
fn example(catalog: &Catalog, status: &str) -> Value {
    let responses = catalog.to_openapi();
    let examples = responses[status]["content"][MEDIA_TYPE]["examples"].as_object().unwrap();
    assert_eq!(examples.len(), 1, "{examples:?}");
    examples.values().next().unwrap()["value"]["errors"][0].clone()
}

#[test]
fn a_detail_is_any_display_or_an_option_of_one() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = self.message())]
    enum App {
        FromEnum,
        #[jsonapi(detail = TRY_LATER)]
        Constant,
        #[jsonapi(detail = concat!("a", "{b}"))]
        Joined,
        #[jsonapi(detail = _0)]
        Foreign(uuid::Uuid),
        #[jsonapi(detail = reason)]
        Optional {
            reason: Option<String>,
        },
        #[jsonapi(detail = format!("{} \"lines\"", _0.len()))]
        Formatted(Vec<u8>),
    }

    impl App {
        fn message(&self) -> String {
            format!("It is {self:?}.")
        }
    }

    for (error, detail) in [
        (App::FromEnum, json!("It is FromEnum.")),
        (App::Constant, json!("Try again {later}.")),
        (App::Joined, json!("a{b}")),
        (App::Foreign(uuid::Uuid::nil()), json!("00000000-0000-0000-0000-000000000000")),
        (App::Optional { reason: Some("Closed.".into()) }, json!("Closed.")),
        (App::Optional { reason: Some(String::new()) }, Value::Null),
        (App::Optional { reason: None }, Value::Null),
        (App::Formatted(vec![1, 2]), json!("2 \"lines\"")),
    ] {
        assert_eq!(only_error(error)["detail"], detail);
    }
}

#[test]
fn a_structs_expression_runs_once_beside_its_other_members() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 422, detail = calls.fetch_add(1, Ordering::Relaxed), attribute = "{name}")]
    struct Counted {
        calls: AtomicUsize,
        #[jsonapi(meta)]
        name: &'static str,
    }

    assert_eq!(
        only_error(Counted { calls: AtomicUsize::new(0), name: "title" }),
        json!({
            "status": "422", "title": "Unprocessable Entity", "detail": "0",
            "source": {"pointer": "/data/attributes/title"}, "meta": {"name": "title"},
        })
    );
}

#[test]
fn beside_transparent_it_replaces_the_inner_detail_unless_it_is_none() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, detail = note)]
    struct Outer {
        source: ErrorObject,
        note: Option<&'static str>,
    }

    let outer = |note| Outer { source: ErrorObject::new(404).with_detail("Inner."), note };
    assert_eq!(only_error(outer(Some("Outer.")))["detail"], "Outer.");
    assert_eq!(only_error(outer(None))["detail"], "Inner.");
}

#[test]
fn no_5xx_sends_a_detail_from_an_expression_without_expose() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500, detail = self.secret())]
    #[expect(non_snake_case)]
    enum App {
        StatusOfEnum,
        #[jsonapi(status = 503)]
        OwnStatus,
        // This is for its `meta`, and does not cover the enum's `detail`.
        #[jsonapi(status = 503, expose, meta(retry = LIMIT))]
        ExposedVariant,
        FieldStatus(#[jsonapi(status)] u16),
        #[jsonapi(status = *_0, detail = self.secret())]
        OwnDetail(u16),
        #[jsonapi(status = *status, detail = URL)]
        FieldInCapitals {
            status: u16,
            URL: &'static str,
        },
        #[jsonapi(transparent, detail = self.secret())]
        Transparent(Inner),
        #[jsonapi(status = 400, with = Self::escalate)]
        Escalated,
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = Inner(self.status()), detail = SECRET.to_owned())]
    enum Forwarded {
        Status(u16),
    }

    impl App {
        fn secret(&self) -> &str {
            SECRET
        }

        fn escalate(&self, error: ErrorObject) -> ErrorObject {
            error.with_status(502)
        }
    }

    impl Forwarded {
        fn status(&self) -> u16 {
            let Self::Status(status) = self;
            *status
        }
    }

    let by_status = |status| -> Vec<ErrorResponse> {
        vec![
            App::FieldStatus(status).into(),
            App::OwnDetail(status).into(),
            App::FieldInCapitals { status, URL: SECRET }.into(),
            App::Transparent(Inner(status)).into(),
            Forwarded::Status(status).into(),
        ]
    };
    let fixed = [App::StatusOfEnum, App::OwnStatus, App::ExposedVariant, App::Escalated];
    let failures =
        fixed.map(ErrorResponse::from).into_iter().chain(by_status(500)).chain(by_status(200));
    for failure in failures {
        assert!(failure.is_server_error());
        for format in [Format::JsonApi, Format::Problem, Format::Google, Format::Plain] {
            let sent = body(failure.clone().with_format(format)).to_string();
            assert!(!sent.contains("hunter2"), "{sent}");
        }
    }
    for refusal in by_status(404) {
        assert_eq!(only_error(refusal)["detail"], SECRET);
    }
}

#[test]
fn expose_sends_it() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 503, detail = _0, expose)]
    struct Own(&'static str);

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 503, detail = format!("{self:?}"), expose)]
    enum OfEnum {
        Shown,
        #[jsonapi(expose = false)]
        Hidden,
    }

    assert_eq!(only_error(Own("Back at noon."))["detail"], "Back at noon.");
    assert_eq!(only_error(OfEnum::Shown)["detail"], "Shown");
    assert_eq!(only_error(OfEnum::Hidden)["detail"], Value::Null);
}

#[test]
fn a_constant_is_fixed_text_for_a_5xx_and_for_the_catalog() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 500, detail = Self::BROKEN, meta(limit = const { LIMIT * 2 }))]
    #[jsonapi(code_case = "snake_case")]
    enum App {
        Broken,
        #[jsonapi(status = 503, detail = TRY_LATER, meta(zones = const { ["a", "b"] }))]
        Busy,
        // The enum's detail was not written for this 5xx.
        #[jsonapi(status = 504, meta(limit = const { None::<u8> }))]
        Slow,
    }

    impl App {
        const BROKEN: &str = "Something broke.";
    }

    let expected = [
        json!({"status": "500", "code": "broken", "title": "Internal Server Error", "detail": "Something broke.", "meta": {"limit": 40}}),
        json!({"status": "503", "code": "busy", "title": "Service Unavailable", "detail": TRY_LATER, "meta": {"limit": 40, "zones": ["a", "b"]}}),
        json!({"status": "504", "code": "slow", "title": "Gateway Timeout"}),
    ];
    let catalog = App::catalog();
    for (error, expected) in [App::Broken, App::Busy, App::Slow].into_iter().zip(expected) {
        assert_eq!(example(&catalog, expected["status"].as_str().unwrap()), expected);
        assert_eq!(only_error(error), expected);
    }
    assert_eq!(
        json!(catalog)["errors"][1]["meta"],
        json!({
            "limit": {"type": "integer", "required": true},
            "zones": {"type": "string[]", "required": true},
        })
    );
    assert!(catalog.to_markdown().contains("Something broke"));
}

#[test]
fn constants_beside_transparent_reach_the_client_and_the_catalog() {
    trait Service: std::fmt::Debug {
        const NAME: &'static str;
    }

    #[derive(Debug)]
    struct Billing;

    impl Service for Billing {
        const NAME: &'static str = "billing";
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 502, detail = "Inner.")]
    struct Down;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, detail = TRY_LATER, meta(service = const { S::NAME }))]
    struct Outer<S: Service> {
        source: Down,
        _service: S,
    }

    let expected = json!({"status": "502", "title": "Bad Gateway", "detail": TRY_LATER, "meta": {"service": "billing"}});
    assert_eq!(only_error(Outer { source: Down, _service: Billing }), expected);
    assert_eq!(example(&Outer::<Billing>::catalog(), "502"), expected);
}

#[test]
fn an_expression_leaves_the_catalogs_detail_open_and_a_bare_name_in_meta_is_no_constant() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = "Inner.")]
    struct Refused;

    #[derive(Debug, JsonApiError)]
    #[jsonapi(meta(limit = LIMIT))]
    enum Outer {
        #[jsonapi(transparent, detail = format!("{_0:?}"))]
        Refused(Refused),
        #[jsonapi(status = 500)]
        Broken,
    }

    assert_eq!(only_error(Outer::Refused(Refused))["detail"], "Refused");
    assert_eq!(example(&Outer::catalog(), "400"), json!({"status": "400", "title": "Bad Request"}));
    assert_eq!(only_error(Outer::Broken)["meta"], Value::Null);
}
