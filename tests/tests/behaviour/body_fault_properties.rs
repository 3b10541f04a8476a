//! Wherever a body is spoiled, the answer names those places and no other.

use std::collections::{BTreeMap, BTreeSet};

use axum::extract::FromRequest;
use futures_util::FutureExt;
use jsonapi_error::axum::Json;
use jsonapi_error::{ErrorResponse, MEDIA_TYPE};
use jsonapi_error_tests::property;
use proptest::prelude::*;
use serde::Deserialize;
use serde_json::{Value, json};

#[derive(Debug, Deserialize, PartialEq)]
struct Document {
    data: Resource,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Resource {
    attributes: Attributes,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
struct Attributes {
    #[serde(alias = "headline")]
    full_title: String,
    #[serde(rename = "n")]
    count: Count,
    note: Option<String>,
    #[serde(default)]
    flags: Vec<bool>,
    id: uuid::Uuid,
    pair: (u8, String),
    labels: BTreeMap<u8, Point>,
    external: Vec<External>,
    internal: Vec<Internal>,
    adjacent: Vec<Adjacent>,
    backwards: Vec<Backwards>,
    untagged: Vec<Untagged>,
    flat: Flat,
    big: u128,
    /// Last, since it takes no stand-in and would hide absent members after it.
    span: Span,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Count(u8);

#[derive(Debug, Deserialize, PartialEq)]
struct Point {
    x: u8,
    y: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
enum External {
    Unit,
    Newtype(Point),
    Tuple(u8, u8),
    Struct { x: u8, y: u8 },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "t")]
enum Internal {
    Unit,
    Line { from: Point, via: Vec<Point>, name: String },
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "t", content = "u")]
enum Adjacent {
    Number(u8),
    Point(Point),
}

/// Its content comes before its tag, since the names are sorted.
#[derive(Debug, Deserialize, PartialEq)]
#[serde(tag = "t", content = "c")]
enum Backwards {
    Point(Point),
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(untagged)]
enum Untagged {
    Number(u8),
    Point(Point),
}

#[derive(Debug, Deserialize, PartialEq)]
struct Flat {
    own: u8,
    #[serde(flatten)]
    point: Point,
    #[serde(flatten)]
    dated: Dated,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Dated {
    day: chrono::NaiveDate,
    either: Untagged,
    open: bool,
}

/// Its rule fails for any stand-in.
#[derive(Debug, Deserialize, PartialEq)]
#[serde(try_from = "Point")]
struct Span(u8);

impl TryFrom<Point> for Span {
    type Error = &'static str;

    fn try_from(Point { x, y }: Point) -> Result<Self, &'static str> {
        if x + 1 == y && x > 1 { Ok(Self(x)) } else { Err("not a span") }
    }
}

fn valid(number: u8, text: &str) -> Value {
    let point = json!({"x": number, "y": number});
    json!({"data": {"attributes": {
        "headline": text, "n": number, "note": text, "flags": [true, false],
        "id": "67e55044-10b1-426f-9247-bb680e5fe0c8", "pair": [number, text],
        "labels": {"1": point, "2": point},
        "external": ["Unit", {"Newtype": point}, {"Tuple": [number, 2]}, {"Struct": point}],
        "internal": [{"t": "Unit"}, {"t": "Line", "from": point, "via": [point, point], "name": text}],
        "adjacent": [{"t": "Number", "u": number}, {"t": "Point", "u": point}],
        "backwards": [{"t": "Point", "c": point}],
        "untagged": [number, point],
        "flat": {"own": number, "x": number, "y": number, "day": "2024-03-01", "either": number, "open": true},
        "span": {"x": 7, "y": 8}, "big": u64::MAX,
    }}})
}

/// No one of these is inside another, or is a tag that decides the type of another.
const PLACES: &[&str] = &[
    "headline",
    "n",
    "note",
    "flags/0",
    "flags/1",
    "id",
    "pair/0",
    "pair/1",
    "labels/1/x",
    "labels/1/y",
    "labels/2",
    "external/0",
    "external/1/Newtype/x",
    "external/1/Newtype/y",
    "external/2/Tuple/1",
    "external/3/Struct/x",
    "external/3/Struct/y",
    "internal/0/t",
    "internal/1/from/x",
    "internal/1/from/y",
    "internal/1/via/0/x",
    "internal/1/via/1/y",
    "internal/1/name",
    "adjacent/0/u",
    "adjacent/1/u/x",
    "adjacent/1/u/y",
    "backwards/0/c/x",
    "backwards/0/c/y",
    "untagged/0",
    "untagged/1",
    "flat/own",
    "flat/x",
    "flat/y",
    "flat/day",
    "flat/open",
    "span/x",
    "span/y",
    "big",
];

fn extract(body: &Value) -> Result<Document, ErrorResponse> {
    let request = axum::extract::Request::post("/").header("content-type", MEDIA_TYPE);
    let request = request.body(body.to_string().into()).unwrap();
    Json::from_request(request, &()).now_or_never().unwrap().map(Json::into_inner)
}

/// Gives the place that the answer must name.
fn spoil(body: &mut Value, place: &str, how: u8) -> String {
    let pointer = format!("/data/attributes/{place}");
    let (parent, name) = pointer.rsplit_once('/').unwrap();
    let is_required = name.parse::<u8>().is_err() && name != "note";
    match (how, body.pointer_mut(parent).unwrap()) {
        (0, Value::Object(members)) if is_required => {
            members.remove(name);
            return pointer.replace("headline", "fullTitle");
        }
        (1, _) => *body.pointer_mut(&pointer).unwrap() = json!(-1.5),
        (2, _) => *body.pointer_mut(&pointer).unwrap() = json!(-7),
        _ => *body.pointer_mut(&pointer).unwrap() = json!([[null], null, null]),
    }
    pointer
}

proptest! {
    #![proptest_config(property::config(600))]

    #[test]
    fn an_unspoiled_body_is_what_serde_json_makes_of_it(number: u8, text in property::text()) {
        let body = valid(number, &text);
        prop_assert_eq!(extract(&body).unwrap(), serde_json::from_str(&body.to_string()).unwrap());
    }

    #[test]
    fn the_answer_names_exactly_the_spoiled_places(
        number: u8,
        text in property::text(),
        places in prop::sample::subsequence(PLACES, 1..=10),
        hows in prop::array::uniform10(0..4_u8),
    ) {
        let mut body = valid(number, &text);
        let spoiled: BTreeSet<String> = places.iter().zip(hows).map(|(place, how)| spoil(&mut body, place, how)).collect();
        let answer = extract(&body).unwrap_err();
        let named = answer.document().errors().iter().map(|error| match error.meta().get("missing") {
            Some(name) => error.pointer().unwrap().child(name.as_str().unwrap()).to_string(),
            None => error.pointer().unwrap().to_string(),
        });
        // An array in the place of a struct is read as its fields, which are then at fault.
        let place_of = |pointer: String| spoiled.iter().find(|it| pointer.starts_with(&format!("{it}/"))).cloned().unwrap_or(pointer);
        prop_assert_eq!(named.map(place_of).collect::<BTreeSet<_>>(), spoiled.clone(), "{}", body);
    }
}
