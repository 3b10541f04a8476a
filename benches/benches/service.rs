//! A request through axum and `ErrorHandler`, against hand-written code behind an idle layer.

#![allow(dead_code, reason = "the bodies are parsed and not used")]

use std::io;

use axum::Router;
use axum::body::Body;
use axum::handler::Handler;
use axum::routing::any;
use jsonapi_error::ErrorHandler;
use jsonapi_error::axum::{Json, Query, RequestDocument};
use jsonapi_error_benches::{Call, ServiceError, body_of, by_hand, compare, letters, too_short};
use serde::Deserialize;
use serde_json::json;
use tower::layer::util::Identity;

fn ours<T: 'static>(handler: impl Handler<T, ()>) -> Router {
    Router::new().route("/", any(handler)).layer(ErrorHandler::new())
}

fn peer<T: 'static>(handler: impl Handler<T, ()>) -> Router {
    Router::new().route("/", any(handler)).layer(Identity::new())
}

#[derive(Deserialize)]
struct Document<T> {
    data: T,
}

#[derive(Deserialize)]
struct Article {
    r#type: String,
    attributes: Attributes,
    relationships: Relationships,
}

#[derive(Deserialize)]
struct Attributes {
    sections: Vec<Section>,
    title: String,
}

#[derive(Deserialize)]
struct Section {
    heading: String,
    text: String,
    words: u32,
}

#[derive(Deserialize)]
struct Relationships {
    tags: Document<Vec<Identifier>>,
}

#[derive(Deserialize)]
struct Identifier {
    r#type: String,
    id: String,
}

/// The title, which the 422 points at, comes after nearly all of it.
fn article(bytes: usize) -> String {
    let text = "Some words, which fill a line or so of the article.";
    let section = json!({"heading": "A heading", "text": text, "words": 11});
    let sections = vec![&section; (bytes - 150) / (section.to_string().len() + 1)];
    let relationships = json!({"tags": {"data": [{"type": "tags", "id": "1"}]}});
    let attributes = json!({"sections": sections, "title": "Hi"});
    json!({"data": {"type": "articles", "attributes": attributes, "relationships": relationships}})
        .to_string()
}

#[derive(Deserialize)]
struct Listing {
    #[serde(rename = "page[size]")]
    size: Option<u8>,
    #[serde(rename = "page[number]")]
    number: Option<u32>,
    #[serde(rename = "filter[state]")]
    state: Option<String>,
    sort: Option<String>,
}

#[derive(Deserialize)]
struct Flattened {
    #[serde(flatten)]
    listing: Listing,
}

fn disk_error() -> io::Error {
    io::Error::other("disk is full")
}

fn main() {
    let get = |router| Call::get(router, "/");
    let by_hand_422 = || by_hand::with_meta_and_link().map(Body::from);
    let mut refuse = get(ours(async || too_short())).expecting(422);
    assert_eq!(body_of(refuse()), body_of(by_hand_422()));
    compare("422", refuse, get(peer(async move || by_hand_422())).expecting(422));

    let fail = |label| {
        let by_hand = async || by_hand::storage_failed(&disk_error()).map(Body::from);
        let ours = get(ours(async || ServiceError::from(disk_error())));
        compare(label, ours.expecting(500), get(peer(by_hand)).expecting(500));
    };
    fail("500");
    compare(
        "200",
        get(ours(async || "ok")).expecting(200),
        get(peer(async || "ok")).expecting(200),
    );

    type Parsed = Document<Article>;
    let post = |router, bytes| Call::post(router, article(bytes));
    compare(
        "422 after 100 kB",
        post(ours(async |_: Json<Parsed>| too_short()), 100_000).expecting(422),
        post(peer(async move |_: axum::Json<Parsed>| by_hand_422()), 100_000).expecting(422),
    );
    for bytes in [1_000, 100_000] {
        let axums = || post(peer(async |_: axum::Json<Parsed>| "ok"), bytes).expecting(200);
        let json = post(ours(async |_: Json<Parsed>| "ok"), bytes);
        compare(&format!("good body of {} kB", bytes / 1000), json.expecting(200), axums());
        let create = async |it: RequestDocument| it.create::<Article>("articles").map(|_| "ok");
        let label = format!("good RequestDocument of {} kB", bytes / 1000);
        compare(&label, post(ours(create), bytes).expecting(200), axums());
    }

    let list = |router| {
        let target = "/?page[size]=20&page[number]=3&filter[state]=draft&sort=title";
        Call::get(router, target).expecting(200)
    };
    // axum's cannot read a number under `flatten`.
    let axums = || list(peer(async |_: axum::extract::Query<Listing>| "ok"));
    compare("good plain query", list(ours(async |_: Query<Listing>| "ok")), axums());
    compare("good query under flatten", list(ours(async |_: Query<Flattened>| "ok")), axums());

    let unknown: Vec<_> = (0..7_000).map(|n| format!("{}[k]=1", letters(n))).collect();
    let target = format!("/?{}", unknown.join("&"));
    compare(
        "query of 63 kB of unknown names under flatten",
        Call::get(ours(async |_: Query<Flattened>| "ok"), &target).expecting(400),
        Call::get(peer(async |_: axum::extract::Query<Listing>| "ok"), &target).expecting(200),
    );

    // Last, since a subscriber stays.
    tracing_subscriber::fmt().with_writer(io::sink).init();
    fail("500, formatted by a subscriber");
}
