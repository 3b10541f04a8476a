//! `decode` and `meta_as`, rule by rule.

#![allow(dead_code, reason = "a field that is left out of decoding is only logged")]

use std::fmt::Debug;
use std::sync::Arc;

use jsonapi_error::http::{self, StatusCode};
use jsonapi_error::{
    ErrorDocument, ErrorObject, ErrorResponse, JsonApiDecode, JsonApiError, Pointer,
};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

/// What a client decodes when a service sends `error`.
fn sent<E: JsonApiDecode>(error: impl Into<ErrorResponse>) -> Option<E> {
    ErrorResponse::from_http(error.into().into_http()).decode()
}

#[track_caller]
fn assert_comes_back<E: JsonApiDecode + Clone + PartialEq + Debug>(error: E) {
    assert_eq!(sent(error.clone()), Some(error));
}

fn decoded<E: JsonApiDecode>(error: Value) -> Option<E> {
    serde_json::from_value::<ErrorObject>(error).unwrap().decode()
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(decode, code_case = "snake_case", code_prefix = "order.")]
enum Order {
    #[jsonapi(status = 409)]
    OutOfStock {
        #[jsonapi(meta)]
        left: u32,
        #[jsonapi(meta)]
        next: Option<String>,
    },
    #[jsonapi(status = 503)]
    Closed,
    #[jsonapi(status = 500)]
    Database(String),
    #[jsonapi(status = 403, decode = false)]
    Blocked(String),
}

#[test]
fn a_variant_matches_by_its_status_and_its_whole_code() {
    assert_eq!(decoded(json!({"status": 503, "code": "order.closed"})), Some(Order::Closed));
    for other in [
        json!({"status": "500", "code": "order.closed"}),
        json!({"status": "503", "code": "closed"}),
        json!({"status": "503", "code": "order.closed2"}),
        json!({"status": "503", "code": "order.CLOSED"}),
        json!({"status": "503", "title": "Service Unavailable"}),
        json!({"code": "order.closed"}),
    ] {
        assert_eq!(decoded::<Order>(other.clone()), None, "{other}");
    }
}

#[test]
fn only_an_option_may_be_absent_and_unknown_members_are_ignored() {
    let with = |meta| decoded(json!({"status": "409", "code": "order.out_of_stock", "meta": meta}));
    let two = Some(Order::OutOfStock { left: 2, next: None });
    assert_eq!(with(json!({"left": 2})), two);
    assert_eq!(with(json!({"left": 2, "next": null, "since": "v2"})), two);
    for meta in [
        json!({}),
        json!({"left": null}),
        json!({"left": "2"}),
        json!({"left": -2}),
        json!({"left": 2.5}),
        json!({"left": 2, "next": 7}),
    ] {
        assert_eq!(with(meta.clone()), None, "{meta}");
    }
}

#[test]
fn a_variant_that_is_left_out_is_none() {
    assert_eq!(sent::<Order>(Order::Database("timeout".into())), None);
    assert_eq!(sent::<Order>(Order::Blocked("fraud".into())), None);

    const BROKEN: StatusCode = StatusCode::BAD_GATEWAY;
    const IN_ACTIX: actix_web::http::StatusCode = actix_web::http::StatusCode::BAD_GATEWAY;
    const IN_ROCKET: rocket::http::Status = rocket::http::Status::BadGateway;
    #[derive(Debug, JsonApiError)]
    #[jsonapi(decode, code_case = "snake_case")]
    enum Upstream {
        #[jsonapi(status = BROKEN)]
        Http(String),
        #[jsonapi(status = IN_ACTIX)]
        Actix(String),
        #[jsonapi(status = IN_ROCKET)]
        Rocket(String),
    }
    assert!(sent::<Upstream>(Upstream::Http("refused".into())).is_none());
}

#[test]
fn a_response_decodes_its_first_error() {
    let errors = [Order::Closed, Order::OutOfStock { left: 1, next: None }];
    let failure = ErrorResponse::from_http(ErrorResponse::from(errors.clone()).into_http());
    assert_eq!(failure.decode(), Some(Order::Closed));
    let all: Vec<Order> = failure.document().errors().iter().filter_map(|it| it.decode()).collect();
    assert_eq!(all, errors);
}

#[test]
fn an_error_without_a_status_decodes_once_it_is_given_the_responses() {
    let body = r#"{"errors": [{"code": "order.closed"}]}"#;
    let failure =
        ErrorResponse::from_http(http::Response::builder().status(503).body(body).unwrap());
    assert_eq!(failure.decode::<Order>(), None);
    assert_eq!(ErrorDocument::from(failure).errors()[0].decode(), Some(Order::Closed));
}

#[test]
fn fields_of_users_types_come_back() {
    #[serde_with::serde_as]
    #[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
    #[serde(tag = "kind")]
    enum Limit {
        Daily {
            #[serde_as(as = "serde_with::DisplayFromStr")]
            count: u64,
        },
    }
    #[derive(Clone, Debug, PartialEq, thiserror::Error, JsonApiError)]
    #[error("over the limit")]
    #[jsonapi(decode, status = 429, code = "limit")]
    struct Limited {
        #[jsonapi(id)]
        request: uuid::Uuid,
        #[jsonapi(meta)]
        until: chrono::NaiveDate,
        #[jsonapi(meta)]
        limit: Limit,
        #[jsonapi(meta)]
        r#type: std::borrow::Cow<'static, str>,
        #[jsonapi(meta)]
        price: rust_decimal::Decimal,
        #[jsonapi(meta)]
        anything: Value,
    }
    assert_comes_back(Limited {
        request: uuid::Uuid::from_u128(7),
        until: chrono::NaiveDate::from_ymd_opt(2030, 1, 2).unwrap(),
        limit: Limit::Daily { count: u64::MAX },
        r#type: "free".into(),
        price: "1.10".parse().unwrap(),
        anything: Value::Null,
    });
}

#[test]
fn an_id_is_parsed_and_may_be_optional() {
    type Ticket = Option<u32>;
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 409, code = "queued")]
    struct Queued(#[jsonapi(id)] Ticket);

    assert_comes_back(Queued(Some(7)));
    assert_comes_back(Queued(None));
    assert_eq!(decoded::<Queued>(json!({"id": "seven", "status": "409", "code": "queued"})), None);
}

#[test]
fn a_status_field_takes_any_error_status_in_any_frameworks_type() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, code = "upstream")]
    struct Upstream<S>(#[jsonapi(status)] S);

    assert_comes_back(Upstream(418_u16));
    assert_comes_back(Upstream(StatusCode::BAD_GATEWAY));
    assert_comes_back(Upstream(actix_web::http::StatusCode::GONE));
    assert_comes_back(Upstream(rocket::http::Status::Gone));
    assert_eq!(decoded::<Upstream<u16>>(json!({"status": "200", "code": "upstream"})), None);
}

#[test]
fn a_status_from_an_expression_must_be_that_of_the_value() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = if *is_final { 410 } else { 409 }, code = "refused")]
    struct Refused {
        #[jsonapi(meta)]
        is_final: bool,
    }
    assert_comes_back(Refused { is_final: true });
    assert_comes_back(Refused { is_final: false });
    let mismatch = json!({"status": "409", "code": "refused", "meta": {"is_final": true}});
    assert_eq!(decoded::<Refused>(mismatch), None);
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(decode, status = 404, code_case = "snake_case")]
enum Books {
    NotFound,
    NoShelf,
}

#[derive(Clone, Debug, PartialEq, JsonApiError)]
#[jsonapi(decode, status = 404, code_case = "snake_case")]
enum Authors {
    #[jsonapi(decode = false)]
    NotFound(String),
    NoBiography,
}

#[test]
fn a_code_that_two_variants_can_send_is_none() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode)]
    enum Nested {
        #[jsonapi(transparent)]
        Books(Box<Books>),
        #[jsonapi(transparent)]
        Authors(Arc<Authors>),
    }
    assert_eq!(sent::<Nested>(Books::NotFound), None);
    assert_eq!(sent::<Nested>(Authors::NotFound("Ann".into())), None);
    assert_comes_back(Nested::Books(Books::NoShelf.into()));
    assert_comes_back(Nested::Authors(Authors::NoBiography.into()));

    const GONE_CODE: &str = "gone";
    #[derive(Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 410)]
    enum EqualConstants {
        #[jsonapi(code = GONE_CODE)]
        Deleted,
        #[jsonapi(code = "gone")]
        Expired,
    }
    assert_eq!(sent::<EqualConstants>(EqualConstants::Deleted), None);
}

#[test]
fn a_type_that_is_reached_by_two_routes_decodes_only_by_itself() {
    #[derive(Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, transparent)]
    struct Shelves(Books);
    #[derive(Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode)]
    enum Library {
        Books(#[jsonapi(transparent)] Books),
        Shelves(#[jsonapi(transparent)] Shelves),
    }
    assert_eq!(sent::<Library>(Library::Books(Books::NoShelf)), None);
    assert_eq!(sent(Library::Books(Books::NoShelf)), Some(Books::NoShelf));
}

#[test]
fn the_errors_of_a_wrapper_that_opted_out_pass_for_no_other_variant() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 404, code_case = "snake_case")]
    enum Outer {
        NoShelf,
        NoBiography,
        NoPage,
        #[jsonapi(transparent, decode = false)]
        Field(Books),
        #[jsonapi(transparent = Authors::NoBiography, decode = false)]
        Expression,
    }
    assert_eq!(sent::<Outer>(Outer::Field(Books::NoShelf)), None);
    assert_eq!(sent::<Outer>(Outer::Expression), None);
    assert_comes_back(Outer::NoPage);
}

#[test]
fn a_twin_that_opted_out_comes_back_as_the_one_that_stays() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode)]
    enum SignIn {
        #[jsonapi(status = 401, code = "refused", decode = false)]
        NoUser(String),
        #[jsonapi(status = 401, code = "refused")]
        Refused,
        #[jsonapi(transparent)]
        One(Books),
        #[jsonapi(transparent, decode = false)]
        Several(Vec<Books>),
        #[jsonapi(transparent, decode = false)]
        Again(Box<Self>),
    }
    assert_eq!(sent(SignIn::NoUser("Ann".into())), Some(SignIn::Refused));
    assert_eq!(sent(SignIn::Again(SignIn::Refused.into())), Some(SignIn::Refused));
    assert_eq!(sent(SignIn::Several(vec![Books::NoShelf])), Some(SignIn::One(Books::NoShelf)));
}

#[test]
fn types_that_forward_in_circles_end_with_none() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(decode)]
    enum Ping {
        #[jsonapi(status = 400, code = "ping")]
        Own,
        #[jsonapi(transparent)]
        Pong(Box<Pong>),
        #[jsonapi(transparent)]
        Pang(Box<Pang>),
    }
    #[derive(Debug, JsonApiError)]
    #[jsonapi(decode, transparent)]
    struct Pong(Ping);
    #[derive(Debug, JsonApiError)]
    #[jsonapi(decode, transparent)]
    struct Pang(Ping);

    assert!(sent::<Ping>(Ping::Own).is_none());
    assert!(sent::<Ping>(Books::NoShelf).is_none());
}

#[test]
fn a_prefix_is_taken_off_the_inner_pointer() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 422, code_case = "snake_case")]
    enum Fault {
        Blank(#[jsonapi(pointer)] Pointer),
        Odd(#[jsonapi(pointer)] Option<Pointer>),
    }
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, transparent, pointer_prefix = "/lines/{index}")]
    struct Line<E> {
        #[jsonapi(meta)]
        index: String,
        source: E,
    }
    let line = |source| Line { index: "a/b".into(), source };
    assert_comes_back(line(Fault::Blank(Pointer::attribute("a~b"))));
    assert_comes_back(line(Fault::Blank(Pointer::root())));
    assert_comes_back(line(Fault::Odd(None)));
    assert_comes_back(Fault::Odd(Some(Pointer::root())));
    for pointer in ["/rows/1/sku", "/lines", ""] {
        let error = json!({"status": "422", "code": "odd", "source": {"pointer": pointer}, "meta": {"index": "1"}});
        assert_eq!(decoded::<Line<Fault>>(error), None, "{pointer}");
    }
}

#[test]
fn a_member_that_a_wrapper_and_its_inner_error_both_write_fills_no_wrong_field() {
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 409, code_case = "snake_case")]
    enum Inner {
        Required(#[jsonapi(meta = "tries")] u8),
        Optional(#[jsonapi(meta = "tries")] Option<u8>),
        Identified(#[jsonapi(id)] u8),
        Plain,
    }
    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, transparent, meta(tries = 1))]
    struct WithDefault(Inner);
    assert_comes_back(WithDefault(Inner::Required(3)));
    assert_eq!(sent::<WithDefault>(WithDefault(Inner::Optional(None))), None);

    #[derive(Clone, Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode)]
    struct WithFields<E>(
        #[jsonapi(transparent)] E,
        #[jsonapi(meta = "tries")] u8,
        #[jsonapi(id)] u8,
    );
    assert_comes_back(WithFields(Inner::Plain, 1, 2));
    for inner in [Inner::Required(3), Inner::Identified(3)] {
        assert_eq!(sent::<WithFields<Inner>>(WithFields(inner, 1, 2)), None);
    }
    let twice = WithFields(WithDefault(Inner::Plain), 5, 2);
    assert_eq!(sent::<WithFields<WithDefault>>(twice), None);
}

#[test]
fn a_type_that_panics_on_a_servers_value_gives_none() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    #[serde(from = "String")]
    struct Country(String);
    impl From<String> for Country {
        fn from(iban: String) -> Self {
            Self(iban[..2].to_owned())
        }
    }
    #[derive(Debug, PartialEq, JsonApiError)]
    #[jsonapi(decode, status = 422, code = "abroad")]
    struct Abroad(#[jsonapi(meta = "iban")] Country);

    let error = ErrorObject::new(422).with_code("abroad").with_meta("iban", "D");
    assert_eq!((error.decode::<Abroad>(), error.meta_as::<Country>("iban")), (None, None));
}

#[test]
fn meta_as_reads_one_member() {
    let error = ErrorObject::new(409).with_meta("left", 2).with_meta("skus", ["tea"]);
    assert_eq!(error.meta_as("left"), Some(2_u8));
    assert_eq!(error.meta_as("skus"), Some(vec!["tea"]));
    assert_eq!(error.meta_as::<String>("left"), None);
    assert_eq!(error.meta_as::<Option<u8>>("absent"), None);
}
