//! A query gives the same value in any order, and with or without `flatten`.

#![allow(dead_code, reason = "the values are compared by their `Debug` text")]

use std::collections::BTreeMap;
use std::fmt::Debug;

use axum::extract::{FromRequestParts, Request};
use futures_util::FutureExt;
use jsonapi_error::axum::Query;
use jsonapi_error_tests::property;
use proptest::prelude::*;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_with::{DefaultOnError, DisplayFromStr, OneOrMany, PickFirst, VecSkipError, serde_as};

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Author {
    Id(u32),
    Name(String),
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Comparison {
    All,
    Gt(u32),
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Limit {
    Number(u8),
    Flag(bool),
    Other(Comparison),
}

#[derive(Debug, Deserialize)]
#[serde(tag = "by")]
enum Lookup {
    Id { key: u32 },
    Slug { key: String },
}

#[derive(Debug, Deserialize)]
#[serde(tag = "t", content = "c")]
enum Adjacent {
    Number(u8),
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Paging {
    Cursor { cursor: String, size: u8 },
    Offset { offset: u8, size: u8 },
    None {},
}

#[derive(Debug, Deserialize)]
struct Area {
    lat: f32,
    label: Author,
}

#[derive(Debug, Deserialize)]
struct Place {
    #[serde(flatten)]
    area: Option<Area>,
}

#[serde_as]
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
struct Fields {
    number: Option<i64>,
    text: Option<String>,
    author: Option<Author>,
    limit: Option<Limit>,
    #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
    picked: u32,
    #[serde_as(as = "DefaultOnError")]
    lenient: u32,
    #[serde_as(as = "DefaultOnError")]
    lenient_list: Vec<u32>,
    #[serde_as(as = "OneOrMany<_>")]
    many: Vec<u32>,
    #[serde_as(as = "VecSkipError<_>")]
    skipping: Vec<u8>,
    pair: Option<(u8, Author)>,
    #[serde(rename = "page[ids]")]
    ids: Vec<u8>,
    counts: BTreeMap<String, u8>,
    names: BTreeMap<u8, Author>,
    price: Option<Comparison>,
    lookup: Option<Lookup>,
    adjacent: Option<Adjacent>,
    paging: Option<Paging>,
    place: Option<Place>,
}

#[derive(Debug, Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: T,
}

/// Each has parameters that belong together. A `#` stands for a value.
const GROUPS: &[&str] = &[
    "number=#",
    "text=#",
    "author=#",
    "limit=#",
    "picked=#",
    "lenient=#",
    "lenient_list=#,#",
    "many[0]=#&many[1]=#",
    "skipping=#,#,#",
    "pair=#,#",
    "page[ids][1]=#&page[ids][0]=#",
    "counts[a]=#&counts[b]=#",
    "names[1]=#&names[2]=#",
    "price[gt]=#",
    "lookup[by]=Id&lookup[key]=#",
    "adjacent[t]=Number&adjacent[c]=#",
    "paging[offset]=#&paging[size]=#",
    "place[lat]=#&place[label]=#",
];

/// These are for types that share the top of one query.
const SHARED_GROUPS: &[&str] = &["lat=#&label=#", "by=Slug&key=#", "offset=#&size=#"];

#[derive(Debug, Deserialize)]
struct Shared {
    #[serde(flatten)]
    area: Option<Area>,
    #[serde(flatten)]
    fields: Fields,
    #[serde(flatten)]
    lookup: Option<Lookup>,
    #[serde(flatten)]
    paging: Paging,
}

/// Nearly all are numbers that every type takes, and most are equal.
fn value() -> impl Strategy<Value = &'static str> {
    prop_oneof![20 => Just("2"), 10 => Just("007"), 1 => prop::sample::select(&["", "x", "true", "all", "300"][..])]
}

/// Some of the groups' parameters, in two orders.
fn parameters(groups: &'static [&str]) -> impl Strategy<Value = (Vec<String>, Vec<String>)> {
    let chosen = prop::sample::subsequence(groups, 0..=groups.len().min(8));
    (chosen, prop::collection::vec(value(), 24)).prop_flat_map(|(groups, values)| {
        let text = values.iter().fold(groups.join("&"), |text, value| text.replacen('#', value, 1));
        let parameters: Vec<_> = text.split('&').map(str::to_owned).collect();
        (Just(parameters.clone()), Just(parameters).prop_shuffle())
    })
}

fn read<T: DeserializeOwned>(parameters: &[String]) -> Option<T> {
    let request = Request::get(format!("/?{}", parameters.join("&"))).body(()).unwrap();
    let outcome = Query::from_request_parts(&mut request.into_parts().0, &()).now_or_never();
    outcome
        .unwrap()
        .inspect_err(|error| assert_eq!(error.status(), 400))
        .ok()
        .map(Query::into_inner)
}

fn text(value: impl Debug) -> String {
    format!("{value:?}")
}

proptest! {
    #![proptest_config(property::config(400))]

    #[test]
    fn neither_order_nor_flatten_changes_a_value((given, shuffled) in parameters(GROUPS)) {
        let plain = read::<Fields>(&given);
        let has_only_numbers = given.iter().all(|it| ["2", "007", "Id", "Number"].contains(&it.rsplit(['=', ',']).next().unwrap()) && !it.contains(','));
        prop_assert!(plain.is_some() || !has_only_numbers);
        let plain = text(plain);
        prop_assert_eq!(&text(read::<Fields>(&shuffled)), &plain);
        prop_assert_eq!(&text(read::<Flattened<Fields>>(&shuffled).map(|it| it.inner)), &plain);
        let twice = read::<Flattened<Flattened<Fields>>>(&given);
        prop_assert_eq!(&text(twice.map(|it| it.inner.inner)), &plain);
    }

    #[test]
    fn types_that_share_a_query_each_get_what_they_would_alone(
        (own, _) in parameters(GROUPS),
        (shared, _) in parameters(SHARED_GROUPS),
        turn in 0..32_usize,
    ) {
        let mut all = [own.clone(), shared.clone()].concat();
        let turn = turn % all.len();
        all.rotate_left(turn);
        let only = |names: [&str; 2]| -> Vec<String> {
            shared.iter().filter(|it| names.iter().any(|name| it.starts_with(name))).cloned().collect()
        };
        let alone = || Some(Shared {
            area: read(&only(["lat", "label"]))?,
            fields: read(&own)?,
            lookup: read(&only(["by", "key"]))?,
            paging: read(&only(["offset", "size"]))?,
        });
        prop_assert_eq!(text(read::<Shared>(&all)), text(alone()));
    }
}
