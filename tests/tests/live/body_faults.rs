//! Every fault of a body in one answer.

#![allow(dead_code, reason = "most types are only read into")]

use std::collections::BTreeMap;

use jsonapi_error::{ClientMessage, ErrorHandler};
use jsonapi_error_tests::client::{Request, post, request};
use jsonapi_error_tests::{logs, servers};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use uuid::Uuid;

use crate::serve_extractor;
use crate::serve_routes::Servers;

#[derive(Deserialize)]
pub struct Document<T> {
    pub data: Resource<T>,
}

#[derive(Deserialize)]
pub struct Resource<T> {
    pub attributes: T,
}

fn reads<T: DeserializeOwned + Send + 'static>() -> Servers {
    serve_extractor::body(ErrorHandler::new(), |_: T| Ok(json!("read")))
}

pub fn attributes(attributes: Value) -> Request {
    post("/", json!({"data": {"attributes": attributes}}).to_string())
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Colour {
    Red,
    Blue,
}

#[derive(Deserialize)]
struct Point {
    x: u8,
    y: u8,
}

#[derive(Deserialize)]
struct Formats {
    id: Uuid,
    day: chrono::NaiveDate,
    at: chrono::DateTime<chrono::Utc>,
    site: url::Url,
    price: rust_decimal::Decimal,
    host: std::net::IpAddr,
    colour: Colour,
    name: String,
}

#[derive(Deserialize)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[test]
fn each_format_says_what_it_expects_even_under_flatten() {
    let bad = r#"{"data": {"attributes": {"id": "nope", "day": "01/03/2024", "at": "noon", "site": "x",
        "price": "cheap", "host": "here", "name": "", "colour": true}}}"#;
    let names = ["id", "day", "at", "site", "price", "host", "colour", "name"];
    for (servers, absent) in
        [(reads::<Document<Formats>>(), 8), (reads::<Document<Flat<Formats>>>(), 7)]
    {
        assert_eq!(
            servers.details(&post("/", bad)),
            [
                "Expected a UUID.",
                "Expected a date such as 2024-03-01.",
                "Expected a date and time such as 2024-03-01T13:30:00Z.",
                "Expected a URL.",
                "Expected a decimal number.",
                "Expected an IP address.",
                "Expected `red` or `blue`.",
            ]
        );
        let kind = |name| if name == "colour" { "type" } else { "value" };
        assert_eq!(
            servers.faults(&post("/", bad)),
            names.map(|it| format!("invalid_{} …/{it}", kind(it)))[..7]
        );
        // Under `flatten` an enum takes no stand-in, which hides the absent member after it.
        assert_eq!(
            servers.faults(&attributes(json!({}))),
            names.map(|it| format!("missing_member … {it}"))[..absent]
        );
    }
}

#[test]
fn an_array_is_no_struct_outside_attribute_values_and_meta() {
    #[derive(Deserialize)]
    struct Shape {
        corner: Point,
    }
    let servers = reads::<Document<Shape>>();
    for (body, pointer) in [
        (json!([[[[1, 2]]]]), ""),
        (json!({"data": [{"attributes": {"corner": [1, 2]}}]}), "/data"),
        (json!({"data": {"attributes": [[1, 2]]}}), "…"),
    ] {
        let request = post("/", body.to_string());
        assert_eq!(servers.faults(&request), [format!("invalid_type {pointer}")]);
        assert_eq!(servers.details(&request), ["Expected an object."]);
    }
    assert_eq!(servers.answer(&attributes(json!({"corner": [1, 2]}))).0, 200);
    let plain =
        request("POST", "/").header("content-type", "application/json").body("[[[[1, 2]]]]");
    assert_eq!(servers.answer(&plain).0, 200);

    #[derive(Deserialize)]
    struct WithMeta {
        meta: Shape,
    }
    assert_eq!(reads::<WithMeta>().answer(&post("/", r#"{"meta": {"corner": [1, 2]}}"#)).0, 200);
}

#[test]
fn a_fault_in_a_tagged_operation_has_its_own_pointer() {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Title {
        title: String,
        rank: u8,
    }
    #[derive(Deserialize)]
    #[serde(tag = "op", rename_all = "lowercase")]
    enum Operation {
        Add { data: Resource<Title> },
        Remove { href: String },
    }
    let servers = reads::<BTreeMap<String, Vec<Operation>>>();
    let add = |attributes| json!({"op": "add", "data": {"attributes": attributes}});
    let operations = json!([
        add(json!({"title": "a", "rank": 1, "size": 1})),
        add(json!({"title": 1, "rank": 1})),
        add(json!({})),
        {"op": "move"},
        {"href": 1},
        ["remove", "/a"],
        {"op": "remove", "href": "/a"},
    ]);
    assert_eq!(
        servers.faults(&post("/", json!({"ops": operations}).to_string())),
        [
            "unknown_member /ops/0…/size",
            "invalid_type /ops/1…/title",
            "missing_member /ops/2… title",
            "missing_member /ops/2… rank",
            "invalid_value /ops/3/op",
            "missing_member /ops/4 op",
            "invalid_type /ops/5",
        ]
    );
}

#[derive(Deserialize)]
#[serde(try_from = "Point")]
struct Rising;

impl TryFrom<Point> for Rising {
    type Error = ClientMessage;

    fn try_from(Point { x, y }: Point) -> Result<Self, ClientMessage> {
        assert_ne!((x, y), (1, 99), "a rule may panic on a stand-in");
        if x < y { Ok(Self) } else { Err(ClientMessage::new("Make `y` larger than `x`.")) }
    }
}

#[test]
fn a_rule_is_judged_only_on_real_values_and_may_speak_for_itself() {
    for servers in [reads::<Document<Rising>>(), reads::<Document<Flat<Rising>>>()] {
        assert_eq!(servers.faults(&attributes(json!({"x": 5, "y": "high"}))), ["invalid_type …/y"]);
        assert_eq!(servers.faults(&attributes(json!({"x": 5}))), ["missing_member … y"]);
        assert_eq!(servers.faults(&attributes(json!({"x": null, "y": 99}))), ["invalid_type …/x"]);
        assert_eq!(servers.faults(&attributes(json!({"x": 5, "y": 2}))), ["invalid_value …"]);
        assert_eq!(
            servers.details(&attributes(json!({"x": 5, "y": 2}))),
            ["Make `y` larger than `x`."]
        );
    }
}

#[test]
fn a_type_that_takes_no_stand_in_hides_only_the_absent_members_after_it() {
    #[derive(Deserialize)]
    #[serde(try_from = "String")]
    struct Isbn;
    impl TryFrom<String> for Isbn {
        type Error = String;
        fn try_from(text: String) -> Result<Self, String> {
            Err(format!("missing field `{text}`"))
        }
    }
    #[derive(Deserialize)]
    struct Book {
        title: String,
        #[serde(alias = "ean")]
        isbn: Isbn,
        year: u16,
        pages: u16,
    }
    let servers = reads::<Document<Book>>();
    let request = attributes(json!({"ean": "forged-isbn", "pages": -1}));
    assert_eq!(
        servers.faults(&request),
        ["invalid_value …/ean", "invalid_value …/pages", "missing_member … title"]
    );
    assert_eq!(servers.details(&request)[0], "This value is not valid.");
    assert!(!logs::mentioning("/data/attributes/ean: missing field `forged-isbn`").is_empty());
}

#[test]
fn the_search_stops_at_the_cap_and_says_that_there_is_more() {
    let bad = attributes(json!(vec!["x"; 5000]));
    for (handler, cap) in [(ErrorHandler::new(), 1000), (ErrorHandler::new().max_errors(3), 3)] {
        let (_, body) =
            serve_extractor::body(handler, |_: Document<Vec<u8>>| Ok(json!(1))).answer(&bad);
        assert_eq!(body["errors"].as_array().unwrap().len(), cap);
        assert_eq!(body["meta"], json!({"moreErrors": true, "omittedErrors": 1}));
    }
    let long_name = attributes(json!({"k".repeat(500_000): vec!["x"; 5000]}));
    let (_, body) = reads::<Document<BTreeMap<String, Vec<u8>>>>().answer(&long_name);
    assert!(body["errors"].as_array().unwrap().len() < 50 && body["meta"]["moreErrors"] == true);
}

#[test]
fn faults_are_found_at_the_greatest_depth() {
    #[derive(Deserialize)]
    struct Nest {
        inner: Option<Box<Nest>>,
        n: u8,
    }
    let body = r#"{"n": "x", "inner": "#.repeat(127) + "null" + &"}".repeat(127);
    assert_eq!(reads::<Nest>().faults(&post("/", body)).len(), 127);
}

#[test]
fn in_axum_an_optional_body_is_never_dropped_and_a_path_may_be_optional() {
    use axum::routing::any;
    use jsonapi_error::axum::{Json, Path};
    let both = async |id: Option<Path<u8>>, body: Option<Json<u8>>| {
        format!("{:?} {:?}", id.map(|it| it.0), body.map(|it| it.0))
    };
    let server = servers::axum(axum::Router::new().route("/", any(both)).route("/{id}", any(both)));
    assert_eq!(request("POST", "/").send(server).text(), "None None");
    assert_eq!(post("/1", "2").send(server).text(), "Some(1) Some(2)");
    assert_eq!(request("POST", "/").body("2").send(server).status, 415);
    assert_eq!(request("POST", "/x").send(server).status, 404);
}

#[test]
fn a_raw_value_is_read_and_hides_no_fault_beside_it() {
    type Raw = (Box<serde_json::value::RawValue>, u8);
    let servers = serve_extractor::body(ErrorHandler::new(), |(raw, _): Raw| Ok(json!(raw.get())));
    assert_eq!(servers.answer(&post("/", r#"[{"a": 1}, 1]"#)), (200, json!(r#"{"a": 1}"#)));
    assert_eq!(servers.faults(&post("/", "[{}, null]")), ["invalid_type /1"]);
}

#[derive(Deserialize, serde::Serialize)]
#[serde(tag = "t", content = "c")]
pub enum Step {
    Move { x: i8, y: i8 },
}

#[test]
fn an_enum_that_counts_its_members_early_does_not_move_the_pointer() {
    for servers in [reads::<Step>(), reads::<Flat<Step>>()] {
        for body in [r#"{"c": {"x": 1}, "t": "Move"}"#, r#"{"t": "Move", "c": {"x": 1}}"#] {
            assert_eq!(servers.faults(&post("/", body)), ["missing_member /c y"]);
        }
        let both = post("/", r#"{"c": {"x": "Move", "y": "Move"}, "t": "Move"}"#);
        assert_eq!(servers.faults(&both), ["invalid_type /c/x", "invalid_type /c/y"]);
    }
    #[derive(Deserialize)]
    enum Shape {
        Dot(Point),
    }
    let servers = reads::<Flat<BTreeMap<String, Shape>>>();
    assert_eq!(
        servers.faults(&post("/", r#"{"a": {"Dot": {}}}"#)),
        ["missing_member /a/Dot x", "missing_member /a/Dot y"]
    );
}

#[test]
fn a_key_and_a_non_zero_number_say_what_they_expect() {
    let request = post("/", json!({"a": 1, Uuid::nil().to_string(): 0}).to_string());
    let details = reads::<BTreeMap<Uuid, std::num::NonZeroU8>>().details(&request);
    assert_eq!(details, ["Expected an integer from 1 to 255.", "Expected a UUID."]);
}

#[test]
fn a_member_under_two_names_hides_no_other_fault() {
    #[derive(Deserialize)]
    struct Person {
        #[serde(alias = "firstName")]
        name: String,
        age: u8,
        height: u8,
    }
    for names in [r#""name": "a", "firstName": "b""#, r#""firstName": "b", "name": "a""#] {
        assert_eq!(
            reads::<Person>().faults(&post("/", format!(r#"{{{names}, "age": "x"}}"#))),
            ["invalid_value ", "invalid_type /age", "missing_member  height"]
        );
    }
}

#[test]
fn a_key_that_json_would_not_write_as_a_number_is_a_fault_at_that_key() {
    let request = post("/", r#"{"01": 1, "+1": 1, "-0": 1, "-1": 1, "x": 1}"#);
    assert_eq!(
        reads::<BTreeMap<i32, u8>>().faults(&request),
        ["invalid_value /01", "invalid_value /+1", "invalid_value /-0", "invalid_value /x"]
    );
}

#[test]
fn a_raw_value_gets_the_requests_own_text() {
    #[derive(Deserialize, serde::Serialize)]
    #[serde(try_from = "Box<serde_json::value::RawValue>")]
    struct NotNull(String);

    impl TryFrom<Box<serde_json::value::RawValue>> for NotNull {
        type Error = &'static str;

        fn try_from(raw: Box<serde_json::value::RawValue>) -> Result<Self, &'static str> {
            (raw.get() != "null").then(|| Self(raw.get().to_owned())).ok_or("it is null")
        }
    }
    let faults =
        reads::<BTreeMap<String, NotNull>>().faults(&post("/", r#"{"a": [1], "b": null}"#));
    assert_eq!(faults, ["invalid_value /b"]);
    let servers = serve_extractor::query::<BTreeMap<String, NotNull>>();
    assert_eq!(servers.answer(&request("GET", "/?a=b%22")), (200, json!({"a": r#""b\"""#})));
}
