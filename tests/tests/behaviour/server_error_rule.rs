//! The 5xx rule, for keys on an enum and for statuses that are no literals.

use std::fmt;

use jsonapi_error::{ErrorObject, ErrorResponse, Format, JsonApiError};
use jsonapi_error_tests::{logs, only_error};
use serde_json::{Value, json};

/// Its text is in no other event, since each call of [`withheld`] has its own.
#[derive(Clone, Debug, serde::Serialize)]
struct Secret(String);

impl fmt::Display for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// The error that is sent, once it is seen that the secret is in the log and in no format's body.
#[track_caller]
fn withheld<E: JsonApiError>(error: impl Fn(Secret) -> E) -> Value {
    logs::record();
    let secret = format!("secret at {};", std::panic::Location::caller());
    for format in [Format::JsonApi, Format::Problem, Format::Google, Format::Plain] {
        let response = ErrorResponse::from(error(Secret(secret.clone())));
        let body = response.with_format(format).into_http().into_body();
        assert!(!String::from_utf8_lossy(&body).contains("secret"), "{body:?}");
    }
    assert_eq!(logs::mentioning(&secret).len(), 4);
    only_error(error(Secret(secret)))
}

fn shown<E: JsonApiError>(error: impl Fn(Secret) -> E) -> Value {
    only_error(error(Secret("safe".into())))
}

const UNAVAILABLE: u16 = 503;

fn plain_503() -> Value {
    json!({"status": "503", "title": "Service Unavailable"})
}

fn full(status: &str) -> Value {
    json!({"status": status, "title": "safe", "detail": "safe", "meta": {"text": "safe"}})
}

fn add_note<E: fmt::Display>(error: &E, object: ErrorObject) -> ErrorObject {
    object.with_meta("note", error.to_string())
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("{0}")]
enum OnVariants {
    #[jsonapi(status = UNAVAILABLE, title = _0, detail = "{0}", meta(text = _0), with = add_note)]
    Constant(#[jsonapi(meta = "field")] Secret),
    #[jsonapi(status = _1, title = _0, detail = "{self}", meta(text = _0))]
    Expression(Secret, u16),
    #[jsonapi(title = _0)]
    Field(Secret, #[jsonapi(status)] u16),
    #[jsonapi(status = _1, title = _0, detail = "{0}", meta(text = _0), expose)]
    Exposed(Secret, u16),
    #[jsonapi(status = UNAVAILABLE, code = _0.0.is_empty(), title = concat!("Fix", "ed"), detail = "Fixed.")]
    FixedText(Secret),
}

#[test]
fn a_computed_status_has_the_rule_applied_at_run_time() {
    assert_eq!(withheld(OnVariants::Constant), plain_503());
    assert_eq!(withheld(|it| OnVariants::Expression(it, 503)), plain_503());
    assert_eq!(withheld(|it| OnVariants::Expression(it, 200))["status"], "500");
    assert_eq!(withheld(|it| OnVariants::Field(it, 503)), plain_503());
    assert_eq!(shown(|it| OnVariants::Expression(it, 409)), full("409"));
    assert_eq!(shown(|it| OnVariants::Exposed(it, 503)), full("503"));
    assert_eq!(
        withheld(OnVariants::FixedText),
        json!({"status": "503", "code": "false", "title": "Fixed", "detail": "Fixed."}),
    );
}

#[test]
fn the_catalog_of_a_constant_5xx_has_nothing_that_is_withheld() {
    assert_eq!(json!(OnVariants::catalog())["errors"][0], plain_503());
}

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("{0}")]
#[jsonapi(status = 503, title = self, detail = "{self}", meta(text = self.to_string()))]
enum OnEnum {
    Inherits(Secret),
    #[jsonapi(status = UNAVAILABLE)]
    Constant(Secret),
    #[jsonapi(status = 409)]
    Client(Secret),
    #[jsonapi(expose)]
    Exposed(Secret),
    #[jsonapi(transparent = ErrorObject::new(503))]
    Forwards(Secret),
}

#[test]
fn an_enums_values_skip_its_5xx_variants() {
    assert_eq!(withheld(OnEnum::Inherits), plain_503());
    assert_eq!(withheld(OnEnum::Constant), plain_503());
    assert_eq!(withheld(OnEnum::Forwards), plain_503());
    assert_eq!(shown(OnEnum::Client), full("409"));
}

#[test]
fn expose_on_a_variant_does_not_send_the_enums_detail() {
    let expected = json!({"status": "503", "title": "safe", "meta": {"text": "safe"}});
    assert_eq!(shown(OnEnum::Exposed), expected);

    #[expect(deprecated, reason = "the warning that this `expose` does nothing")]
    mod released {
        #[derive(Debug, thiserror::Error, jsonapi_error::JsonApiError)]
        #[error("{0}")]
        #[jsonapi(detail = "{self}")]
        pub(super) enum Shape {
            #[jsonapi(status = 503, expose)]
            Literal(super::Secret),
            #[jsonapi(expose)]
            Field(super::Secret, #[jsonapi(status)] u16),
        }
    }
    assert_eq!(withheld(released::Shape::Literal), plain_503());
    assert_eq!(withheld(|it| released::Shape::Field(it, 503)), plain_503());
}

#[test]
fn expose_on_an_enum_covers_each_variant_that_does_not_opt_out() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("{0}")]
    #[jsonapi(expose, title = self, detail = "{self}", meta(text = self.to_string()))]
    enum Open {
        #[jsonapi(status = 503)]
        Literal(Secret),
        #[jsonapi(status = UNAVAILABLE, detail = "{0}")]
        Constant(Secret),
        #[jsonapi(status = 503, expose = false)]
        Closed(Secret),
        #[jsonapi(status = UNAVAILABLE, expose = false, detail = "{0}")]
        ClosedConstant(Secret),
    }

    assert_eq!(shown(Open::Literal), full("503"));
    assert_eq!(shown(Open::Constant), full("503"));
    assert_eq!(withheld(Open::Closed), plain_503());
    assert_eq!(withheld(Open::ClosedConstant), plain_503());
}

#[test]
fn a_detail_beside_transparent_follows_the_inner_status() {
    #[derive(Debug, thiserror::Error, JsonApiError)]
    #[error("{0}")]
    #[jsonapi(transparent = ErrorObject::new(503).with_detail("Inner."), detail = "{self}")]
    enum Forwarded {
        ByEnum(Secret),
        #[jsonapi(expose, meta(exposed = 1 + 1))]
        ExposedVariant(Secret),
        #[jsonapi(detail = "{0}", expose)]
        OwnDetail(Secret),
        #[jsonapi(detail = "Fixed.")]
        Fixed(Secret),
        #[jsonapi(detail = "{0}")]
        Field(Secret, #[jsonapi(transparent)] ErrorObject),
    }

    assert_eq!(withheld(Forwarded::ByEnum)["detail"], "Inner.");
    assert_eq!(withheld(Forwarded::ExposedVariant)["detail"], "Inner.");
    assert_eq!(shown(Forwarded::OwnDetail)["detail"], "safe");
    assert_eq!(withheld(Forwarded::Fixed)["detail"], "Fixed.");
    assert_eq!(withheld(|it| Forwarded::Field(it, ErrorObject::new(503))), plain_503());
    // An error without a status is sent as a 500.
    let no_status = ErrorObject::default().with_code("x");
    assert_eq!(withheld(|it| Forwarded::Field(it, no_status.clone())), json!({"code": "x"}));
}

#[test]
fn an_outer_expose_does_not_open_the_inner_error() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(transparent = _0, expose)]
    struct Outer(OnVariants);

    assert_eq!(withheld(|it| Outer(OnVariants::Expression(it, 503))), plain_503());
}

#[test]
fn a_function_that_makes_a_5xx_takes_back_a_title_from_an_expression() {
    fn escalate<E>(_: &E, error: ErrorObject) -> ErrorObject {
        error.with_status(503)
    }

    #[derive(Debug, JsonApiError)]
    enum Escalated {
        #[jsonapi(status = 409, title = _0, with = escalate)]
        Own(Secret),
        #[jsonapi(transparent, with = escalate)]
        Inner(OnVariants),
    }

    assert_eq!(withheld(Escalated::Own), plain_503());
    assert_eq!(withheld(|it| Escalated::Inner(OnVariants::Expression(it, 409))), plain_503());
}
