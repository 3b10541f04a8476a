//! What each attribute sends.

use std::fmt;

use jsonapi_error::http::StatusCode;
use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, Pointer};
use jsonapi_error_tests::{body, only_error};
use serde_json::json;

#[test]
fn a_variant_sends_what_its_attributes_say_and_nothing_else() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Error {
        #[error("{field} is {secret}")]
        #[jsonapi(status = 422, code = "123", title = "Value is too short")]
        #[jsonapi(detail = "Use at least {min} characters.", pointer = "/data/attributes/<field>")]
        TooShort {
            field: &'static str,
            #[jsonapi(meta)]
            min: usize,
            secret: &'static str,
        },
    }
    let error = Error::TooShort { field: "title", min: 3, secret: "hunter2" };
    assert_eq!(
        json!(ErrorDocument::from(error)),
        json!({"errors": [{
            "status": "422",
            "code": "123",
            "title": "Value is too short",
            "detail": "Use at least 3 characters.",
            "source": {"pointer": "/data/attributes/title"},
            "meta": {"min": 3},
        }]})
    );
}

#[test]
fn a_status_is_a_number_or_a_name_and_gives_the_default_title() {
    #[derive(Debug, JsonApiError)]
    enum Error {
        #[jsonapi(status = NOT_FOUND)]
        Name,
        #[jsonapi(status = StatusCode::CONFLICT)]
        Path,
        #[jsonapi(status = http::StatusCode::GONE)]
        LongPath,
        #[jsonapi(status = 499)]
        Unnamed,
    }
    assert_eq!(
        body([Error::Name, Error::Path, Error::LongPath, Error::Unnamed]),
        json!({"errors": [
            {"status": "404", "title": "Not Found"},
            {"status": "409", "title": "Conflict"},
            {"status": "410", "title": "Gone"},
            {"status": "499"},
        ]})
    );
}

#[test]
fn every_status_name_means_what_it_does_in_http() {
    macro_rules! check {
        ($($name:ident)*) => {$({
            #[derive(Debug, JsonApiError)]
            #[jsonapi(status = $name)]
            struct Error;
            assert_eq!(Error.to_document().status(), StatusCode::$name);
        })*};
    }
    check!(
        BAD_REQUEST UNAUTHORIZED PAYMENT_REQUIRED FORBIDDEN NOT_FOUND METHOD_NOT_ALLOWED
        NOT_ACCEPTABLE PROXY_AUTHENTICATION_REQUIRED REQUEST_TIMEOUT CONFLICT GONE LENGTH_REQUIRED
        PRECONDITION_FAILED PAYLOAD_TOO_LARGE URI_TOO_LONG UNSUPPORTED_MEDIA_TYPE
        RANGE_NOT_SATISFIABLE EXPECTATION_FAILED IM_A_TEAPOT MISDIRECTED_REQUEST
        UNPROCESSABLE_ENTITY LOCKED FAILED_DEPENDENCY UPGRADE_REQUIRED
        PRECONDITION_REQUIRED TOO_MANY_REQUESTS REQUEST_HEADER_FIELDS_TOO_LARGE
        UNAVAILABLE_FOR_LEGAL_REASONS INTERNAL_SERVER_ERROR NOT_IMPLEMENTED BAD_GATEWAY
        SERVICE_UNAVAILABLE GATEWAY_TIMEOUT HTTP_VERSION_NOT_SUPPORTED VARIANT_ALSO_NEGOTIATES
        INSUFFICIENT_STORAGE LOOP_DETECTED NOT_EXTENDED NETWORK_AUTHENTICATION_REQUIRED
    );
}

#[test]
fn each_kind_of_source() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400)]
    enum Error {
        #[jsonapi(pointer = "")]
        Root,
        #[jsonapi(attribute = "lines/<0>/{1}")]
        Attribute(usize, &'static str),
        #[jsonapi(relationship = "author")]
        Relationship,
        #[jsonapi(parameter = "page[{0}]")]
        Parameter(&'static str),
        #[jsonapi(header = "If-Match")]
        Header,
        Field(#[jsonapi(pointer)] Pointer),
        Optional(#[jsonapi(pointer)] Option<Pointer>),
    }
    for (error, source) in [
        (Error::Root, json!({"pointer": ""})),
        (Error::Attribute(2, "a/b"), json!({"pointer": "/data/attributes/lines/2/a~1b"})),
        (Error::Relationship, json!({"pointer": "/data/relationships/author"})),
        (Error::Parameter("size"), json!({"parameter": "page[size]"})),
        (Error::Header, json!({"header": "If-Match"})),
        (Error::Field(Pointer::data()), json!({"pointer": "/data"})),
        (Error::Optional(Some(Pointer::data())), json!({"pointer": "/data"})),
    ] {
        assert_eq!(only_error(error)["source"], source);
    }
    assert_eq!(only_error(Error::Optional(None)), json!({"status": "400", "title": "Bad Request"}));
}

#[test]
fn templates_take_the_formats_of_format() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[jsonapi(status = 400)]
    enum Error {
        #[error("unused")]
        #[jsonapi(title = "{{fixed}}", detail = "{0:?} {1:.2} {2:#06x} {{{2}}} <0> [{0:*^7}]")]
        Tuple(&'static str, f64, u8),
        #[error("unused")]
        #[jsonapi(detail = "{ratio:>width$.digits$}|{ratio:+e}")]
        Counts { ratio: f32, width: usize, digits: usize },
        #[error("shown as {0}")]
        #[jsonapi(detail = "It is {self}.")]
        Itself(u8),
    }
    let tuple = only_error(Error::Tuple("a", 0.126, 10));
    assert_eq!(tuple["title"], "{fixed}");
    assert_eq!(tuple["detail"], "\"a\" 0.13 0x000a {10} <0> [***a***]");
    let counts = Error::Counts { ratio: 1.5, width: 7, digits: 3 };
    assert_eq!(only_error(counts)["detail"], "  1.500|+1.5e0");
    assert_eq!(only_error(Error::Itself(7))["detail"], "It is shown as 7.");
}

#[test]
fn links_id_and_meta() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 409, rename_all = "camelCase")]
    #[jsonapi(links(about = "https://example.com/log/{key}?f[x]=1", type = "/errors#taken"))]
    #[jsonapi(meta(retryable = true, "max-size" = 100, low = -1, share = 0.5, as_is = ["{a}", 2]))]
    struct Taken {
        key: &'static str,
        #[jsonapi(id)]
        occurrence: u32,
        #[jsonapi(meta)]
        held_by: Vec<&'static str>,
        #[jsonapi(meta = "since_day")]
        since: u8,
        #[jsonapi(meta)]
        until: Option<u8>,
    }
    let taken = Taken { key: "a b/é", occurrence: 7, held_by: vec!["x"], since: 3, until: None };
    assert_eq!(
        only_error(taken),
        json!({
            "id": "7",
            "status": "409",
            "title": "Conflict",
            "links": {
                "about": "https://example.com/log/a%20b%2F%C3%A9?f%5Bx%5D=1",
                "type": "/errors#taken",
            },
            "meta": {
                "retryable": true, "max-size": 100, "low": -1, "share": 0.5, "as_is": ["{a}", 2],
                "heldBy": ["x"], "since_day": 3,
            },
        })
    );
}

#[test]
fn an_enum_gives_defaults_codes_and_type_links() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 402, title = "Payment failed", detail = "Card {card} was refused.")]
    #[jsonapi(code_case = "snake_case", code_prefix = "billing.")]
    #[jsonapi(type_base = "https://example.com/errors#")]
    enum Error {
        CardDeclined {
            card: u16,
        },
        #[jsonapi(status = 409, code = "a b", title = "Paid", detail = "Twice.")]
        Paid,
        #[jsonapi(status = 502, links(type = "/own"))]
        Gateway,
        #[jsonapi(transparent)]
        Other(StatusCode),
    }
    let errors = [
        Error::CardDeclined { card: 42 },
        Error::Paid,
        Error::Gateway,
        Error::Other(StatusCode::GONE),
    ];
    assert_eq!(
        body(errors)["errors"],
        json!([
            {
                "status": "402", "code": "billing.card_declined", "title": "Payment failed",
                "detail": "Card 42 was refused.",
                "links": {"type": "https://example.com/errors#billing.card_declined"},
            },
            {
                "status": "409", "code": "billing.a b", "title": "Paid", "detail": "Twice.",
                "links": {"type": "https://example.com/errors#billing.a%20b"},
            },
            {
                "status": "502", "code": "billing.gateway", "title": "Payment failed",
                "links": {"type": "/own"},
            },
            {"status": "410", "title": "Gone"},
        ])
    );
}

#[test]
fn every_case_of_serde() {
    macro_rules! check {
        ($($case:literal => $code:literal $member:literal,)*) => {$({
            #[derive(Debug, JsonApiError)]
            #[jsonapi(status = 400, code_case = $case, rename_all = $case)]
            struct TooLong {
                #[jsonapi(meta)]
                max_size: u8,
            }
            let error = only_error(TooLong { max_size: 1 });
            assert_eq!((&error["code"], &error["meta"]), (&json!($code), &json!({$member: 1})));
        })*};
    }
    check!(
        "lowercase" => "toolong" "max_size",
        "UPPERCASE" => "TOOLONG" "MAX_SIZE",
        "PascalCase" => "TooLong" "MaxSize",
        "camelCase" => "tooLong" "maxSize",
        "snake_case" => "too_long" "max_size",
        "SCREAMING_SNAKE_CASE" => "TOO_LONG" "MAX_SIZE",
        "kebab-case" => "too-long" "max-size",
        "SCREAMING-KEBAB-CASE" => "TOO-LONG" "MAX-SIZE",
    );
}

#[test]
fn a_5xx_shows_fixed_text_and_exposed_values() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 503)]
    enum Error {
        #[jsonapi(detail = "Try later.", meta(retryable = true))]
        Fixed,
        #[jsonapi(expose, detail = "Back in {0} s.")]
        Exposed(#[jsonapi(meta = "seconds")] u8),
    }
    let title = "Service Unavailable";
    assert_eq!(
        body([Error::Fixed, Error::Exposed(5)])["errors"],
        json!([
            {"status": "503", "title": title, "detail": "Try later.", "meta": {"retryable": true}},
            {"status": "503", "title": title, "detail": "Back in 5 s.", "meta": {"seconds": 5}},
        ])
    );
}

#[test]
fn with_a_status_field_the_5xx_rule_applies_at_run_time() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 400, detail = "Inherited.")]
    enum Error {
        #[jsonapi(detail = "It said {1}.", header = "{1}", meta(fixed = 1))]
        Hidden(#[jsonapi(status)] u16, #[jsonapi(meta = "said")] &'static str),
        #[jsonapi(expose, detail = "It said {1}.")]
        Exposed(#[jsonapi(status)] StatusCode, &'static str),
        Inheriting(#[jsonapi(status)] u16),
    }
    assert_eq!(
        only_error(Error::Hidden(404, "no")),
        json!({
            "status": "404", "title": "Not Found", "detail": "It said no.",
            "source": {"header": "no"}, "meta": {"fixed": 1, "said": "no"},
        })
    );
    for outside in [500, 0, 200, 399, 600, u16::MAX] {
        assert_eq!(
            only_error(Error::Hidden(outside, "no")),
            json!({
                "status": "500", "title": "Internal Server Error",
                "source": {"header": "no"}, "meta": {"fixed": 1},
            })
        );
    }
    assert_eq!(only_error(Error::Exposed(StatusCode::BAD_GATEWAY, "no"))["detail"], "It said no.");
    assert_eq!(only_error(Error::Inheriting(404))["detail"], "Inherited.");
    assert_eq!(
        only_error(Error::Inheriting(502)),
        json!({"status": "502", "title": "Bad Gateway"})
    );
}

#[test]
fn transparent_finds_its_field_and_prefixes_pointers() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("inner")]
    #[jsonapi(status = 422, attribute = "title")]
    struct Inner;

    #[derive(Debug, thiserror::Error, JsonApiError)]
    enum Outer {
        #[error("marked")]
        #[jsonapi(transparent, pointer_prefix = "/atomic:operations/<0>")]
        Marked(usize, #[source] Inner),
        #[error("named")]
        #[jsonapi(transparent)]
        Named { note: u8, source: Inner },
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, pointer_prefix = "/items/{key}")]
    struct Item {
        key: &'static str,
        source: Vec<ErrorObject>,
    }

    let pointer = |error| only_error(error)["source"]["pointer"].clone();
    assert_eq!(pointer(Outer::Marked(1, Inner)), "/atomic:operations/1/data/attributes/title");
    assert_eq!(pointer(Outer::Named { note: 0, source: Inner }), "/data/attributes/title");

    let blank = || ErrorObject::default().with_code("x");
    let source =
        vec![blank(), blank().with_parameter("sort"), blank().with_pointer(Pointer::data())];
    assert_eq!(
        body(Item { key: "a/b", source })["errors"],
        json!([
            {"code": "x", "source": {"pointer": "/items/a~1b"}},
            {"code": "x", "source": {"parameter": "sort"}},
            {"code": "x", "source": {"pointer": "/items/a~1b/data"}},
        ])
    );
}

#[test]
fn the_first_error_that_sets_a_response_header_decides_it() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 429)]
    enum Error {
        #[jsonapi(response_headers("Retry-After" = "{0}"))]
        Wait(u8),
        #[jsonapi(response_headers("retry-after" = "9", "X-Limit" = "10"))]
        Limit,
    }
    let response = ErrorResponse::from(vec![Error::Wait(3), Error::Limit]).into_http();
    assert_eq!(response.headers().get_all("retry-after").iter().collect::<Vec<_>>(), ["3"]);
    assert_eq!(response.headers()["x-limit"], "10");
}

#[test]
fn a_value_that_fails_to_format_costs_only_its_own_member() {
    #[derive(Debug)]
    struct Broken;

    impl fmt::Display for Broken {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str("half").and(Err(fmt::Error))
        }
    }

    impl serde::Serialize for Broken {
        fn serialize<S: serde::Serializer>(&self, _: S) -> Result<S::Ok, S::Error> {
            Err(serde::ser::Error::custom("no"))
        }
    }

    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("{bad}")]
    #[jsonapi(status = 400, detail = "{bad} {good}", attribute = "{bad}")]
    #[jsonapi(links(about = "/{bad}", type = "/{good}"))]
    #[jsonapi(response_headers("X-Bad" = "{bad}", "X-Good" = "{good}"))]
    struct Error {
        #[jsonapi(id, meta)]
        bad: Broken,
        #[jsonapi(meta)]
        good: u8,
    }

    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent, pointer_prefix = "/{at}")]
    struct Prefixed {
        at: Broken,
        source: ErrorObject,
    }

    jsonapi_error_tests::logs::record();
    let response = ErrorResponse::from(Error { bad: Broken, good: 1 });
    assert_eq!(response.headers().keys().collect::<Vec<_>>(), ["x-good"]);
    assert_eq!(
        only_error(response),
        json!({"status": "400", "title": "Bad Request", "links": {"type": "/1"}, "meta": {"good": 1}})
    );
    let source = ErrorObject::new(410).with_pointer(Pointer::data());
    assert_eq!(
        only_error(Prefixed { at: Broken, source }),
        json!({"status": "410", "title": "Gone"})
    );
}

#[test]
fn a_status_has_its_name_even_where_http_is_too_old_to_know_it() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = TOO_EARLY)]
    struct Replayed;

    assert_eq!(Replayed.to_document().status(), 425);
}
