//! A bad request gets a real fault, and costs the application little.

#![allow(dead_code, reason = "most types are only read into")]

use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicUsize, Ordering};

use jsonapi_error::ErrorHandler;
use jsonapi_error_tests::client::{Request, get, post};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use serde_with::{SetPreventDuplicates, serde_as};

use crate::query_types::Both;
use crate::query_value_types::Flat;
use crate::serve_extractor::{self, query};
use crate::serve_routes::Servers;

fn reads<T: DeserializeOwned + Send + 'static>() -> Servers {
    serve_extractor::body(ErrorHandler::new(), |_: T| Ok(json!("read")))
}

#[derive(Deserialize, Serialize)]
#[serde(from = "String")]
struct Iban(String);

impl From<String> for Iban {
    fn from(text: String) -> Self {
        Self(text[..4].to_owned())
    }
}

#[derive(Deserialize, Serialize)]
struct Transfer {
    iban: Iban,
    to: Iban,
}

#[test]
fn a_panic_on_a_stand_in_still_gives_the_fault() {
    let body = post("/", r#"{"iban": "DE00"}"#);
    for servers in [reads::<Transfer>(), reads::<Flat<Transfer>>()] {
        assert_eq!(servers.faults(&body), ["missing_member  to"]);
        assert_eq!(servers.answer(&body).1["meta"]["moreErrors"], true);
    }
    for servers in [query::<Transfer>(), query::<Flat<Transfer>>()] {
        assert_eq!(servers.refuse("iban=DE00"), ["missing_parameter to"]);
    }
}

#[test]
fn a_stand_in_is_no_duplicate_of_a_real_item() {
    #[serde_as]
    #[derive(Deserialize, Serialize)]
    struct Selection {
        #[serde_as(as = "SetPreventDuplicates<_>")]
        ids: BTreeSet<u8>,
    }
    let servers = reads::<Flat<Selection>>();
    assert_eq!(servers.faults(&post("/", r#"{"ids": ["x", 1]}"#)), ["invalid_type /ids/0"]);
    assert_eq!(servers.faults(&post("/", r#"{"ids": [1, 1]}"#)), ["invalid_value /ids"]);
    assert_eq!(
        query::<Flat<Selection>>().refuse("ids[0]=x&ids[1]=1"),
        ["invalid_parameter ids[0]"]
    );
}

static CONVERSIONS: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];

/// Each test has a counter of its own.
#[derive(Deserialize, Serialize)]
#[serde(from = "String")]
struct Counted<const TEST: usize>;

impl<const TEST: usize> From<String> for Counted<TEST> {
    fn from(_: String) -> Self {
        CONVERSIONS[TEST].fetch_add(1, Ordering::Relaxed);
        Self
    }
}

#[derive(Deserialize, Serialize)]
struct Guarded<const TEST: usize, T> {
    token: Counted<TEST>,
    #[serde(flatten)]
    rest: T,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "op")]
enum Operation {
    Add { ids: Vec<u8> },
}

/// The answer, and the most conversions that it took either server.
fn counted(test: usize, servers: &Servers, request: &Request) -> (Value, usize) {
    let answers = servers.0.iter().map(|&(_, server)| {
        let body = request.send(server).json();
        (body, CONVERSIONS[test].swap(0, Ordering::Relaxed))
    });
    answers.max_by_key(|&(_, count)| count).unwrap()
}

#[test]
fn the_search_ends_before_a_value_is_converted_too_often() {
    let body = json!({"token": "t", "op": "Add", "ids": vec!["x"; 200]}).to_string();
    let (answer, count) = counted(0, &reads::<Guarded<0, Operation>>(), &post("/", body));
    assert_eq!(answer["errors"][0]["source"]["pointer"], "/ids/0");
    assert_eq!(answer["meta"]["moreErrors"], true);
    // The first fault is found in fewer than 20 readings, and 64 more may follow.
    assert!((64..84).contains(&count), "{count}");
}

#[test]
fn unknown_names_are_tried_together() {
    #[derive(Deserialize, Serialize)]
    struct Page {
        size: Option<u8>,
    }
    let letter = |it: usize| char::from(b'a' + (it % 26) as u8);
    let name = |it| format!("&{}{}{}[]", letter(it / 676), letter(it / 26), letter(it));
    let request = get(&format!("/?token=t{}", (0..9000).map(name).collect::<String>()));
    let (answer, count) = counted(1, &query::<Guarded<1, Page>>(), &request);
    assert_eq!(answer["errors"][999]["code"], "unknown_parameter");
    assert!(count < 32, "{count}");
}

#[test]
fn a_detail_names_the_first_choices_and_counts_the_rest() {
    #[derive(Deserialize)]
    #[rustfmt::skip]
    enum Letter { A, B, C, D, E, F, G, H, I, J, K, L, M, N, O }

    let expected =
        "Expected one of `A`, `B`, `C`, `D`, `E`, `F`, `G`, `H`, `I`, `J`, `K`, `L`, or 3 more.";
    assert_eq!(reads::<Vec<Letter>>().details(&post("/", r#"["x", 1]"#)), [expected; 2]);
}

#[test]
fn a_fault_is_placed_at_the_greatest_depth_of_a_copy() {
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "t")]
    enum Nest {
        In { inner: Box<Nest> },
        End { n: u8 },
    }
    let body =
        r#"{"t": "In", "inner": "#.repeat(127) + r#"{"t": "End", "n": "x"}"# + &"}".repeat(127);
    let pointer = "/inner".repeat(127) + "/n";
    assert_eq!(reads::<Nest>().faults(&post("/", body)), [format!("invalid_type {pointer}")]);

    let name = |depth| format!("inner{}", "[inner]".repeat(depth));
    let tags: String = (0..30).map(|depth| format!("&{}[t]=In", name(depth))).collect();
    let text = format!("t=In{tags}&{0}[t]=End&{0}[n]=7", name(30));
    assert_eq!(query::<Nest>().read(&text).pointer(&("/inner".repeat(31) + "/n")), Some(&json!(7)));
}

#[derive(Deserialize, Serialize)]
struct Tagged {
    #[serde(rename = "page[tags]")]
    tags: Vec<u8>,
}

#[test]
fn the_brackets_of_ignored_names_are_not_multiplied() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Either {
        Tagged(Tagged),
    }
    let deep: String = (0..600).map(|it| format!("&a_{it}{}=1", "[a]".repeat(31))).collect();
    let text = format!("page[tags][0]=7{deep}");
    for servers in [query::<Flat<Tagged>>(), query::<Flat<Option<Tagged>>>(), query::<Either>()] {
        assert_eq!(servers.read(&text), json!({"page[tags]": [7]}));
    }
    let with_map = query::<Both<Tagged, BTreeMap<String, String>>>().read(&text);
    assert_eq!(with_map.as_object().unwrap().len(), 601);
}

const TOO_MANY: &str = "The query has too many parameters for this endpoint.";

#[derive(Deserialize, Serialize)]
struct Items<T> {
    a: Vec<T>,
}

#[test]
fn a_query_beyond_the_budget_is_refused_and_one_within_it_is_read() {
    let ones = |count| format!("a={}", vec!["1"; count].join(","));
    let flattened = query::<Flat<Items<u8>>>();
    assert_eq!(flattened.read(&ones(10_000)), json!({"a": vec![1; 10_000]}));
    assert_eq!(flattened.details(&get(&format!("/?{}", ones(30_000)))), [TOO_MANY]);

    let entries: String = (0..6000).map(|it| format!("a[{it}]=1&")).collect();
    let map = query::<Flat<BTreeMap<String, BTreeMap<String, u8>>>>().read(&entries);
    assert_eq!(map["a"].as_object().unwrap().len(), 6000);

    let plain = query::<Items<String>>();
    assert_eq!(plain.read(&ones(30_000)), json!({"a": vec!["1"; 30_000]}));
    assert_eq!(plain.details(&get(&format!("/?a={}", ",".repeat(60_000)))), [TOO_MANY]);
}

#[test]
fn the_search_ends_when_one_reading_raises_too_many_refusals() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Late {
        Flag(bool),
        List(Vec<bool>),
        Number(u8),
    }
    let servers = reads::<Flat<Items<Late>>>();
    // The text is in the body only to give the search more work than it needs.
    let body = |count| {
        let items = [vec![json!(1); count], vec![json!("x")]].concat();
        post("/", json!({"a": items, "text": "x".repeat(1_500_000)}).to_string())
    };
    assert_eq!(servers.faults(&body(10_000)), ["invalid_value /a/10000"]);
    assert_eq!(servers.faults(&body(26_000)), ["invalid_value "]);
    assert_eq!(servers.answer(&body(26_000)).1["meta"]["moreErrors"], true);
}
