//! Random queries, in every array format and order, into a type with each kind of `flatten`.

use std::collections::{BTreeMap, BTreeSet};

use jsonapi_error_tests::client::get;
use jsonapi_error_tests::property;
use proptest::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::serve_extractor::query;

#[derive(Deserialize, Serialize)]
struct Search {
    limit: Option<u8>,
    #[serde(flatten)]
    filters: Filters,
    #[serde(flatten)]
    area: Option<Area>,
    #[serde(flatten)]
    order: Order,
}

#[derive(Deserialize, Serialize)]
struct Filters {
    ids: Vec<u8>,
    code: String,
    min: BTreeMap<String, u8>,
}

#[derive(Deserialize, Serialize)]
struct Area {
    x: u8,
    label: String,
    zones: Vec<u8>,
    exact: bool,
}

#[derive(Deserialize, Serialize)]
#[serde(tag = "sort")]
enum Order {
    Random { seed: u8 },
}

/// The digits are few, so that many parameters look alike.
fn search() -> impl Strategy<Value = Value> {
    let list = || prop::collection::vec(0..3_u8, 1..4);
    (prop::array::uniform6(0..3_u8), list(), list(), any::<[bool; 2]>()).prop_map(
        |([limit, code, min, x, label, seed], ids, zones, [has_area, exact])| {
            let (code, label) = (code.to_string(), label.to_string());
            let min = BTreeMap::from([("a".to_owned(), min), ("b".to_owned(), x)]);
            json!(Search {
                limit: Some(limit),
                filters: Filters { ids, code, min },
                area: has_area.then_some(Area { x, label, zones, exact }),
                order: Order::Random { seed },
            })
        },
    )
}

/// Groups of parameters whose order matters, each with whether a word in it is a fault.
fn parameters(name: &str, value: &Value, format: u8) -> Vec<(Vec<(String, String)>, bool)> {
    let pair = |name: &str, value: &Value| (name.to_owned(), value.to_string());
    let group = match (value, format) {
        (Value::Object(members), _) => {
            let inner =
                |key: &str| if name.is_empty() { key.to_owned() } else { format!("{name}[{key}]") };
            return members
                .iter()
                .flat_map(|(key, it)| parameters(&inner(key), it, format))
                .collect();
        }
        (Value::String(text), _) => return vec![(vec![(name.to_owned(), text.clone())], false)],
        (Value::Array(items), 0) => items.iter().map(|it| pair(name, it)).collect(),
        (Value::Array(items), 1) => items.iter().map(|it| pair(&format!("{name}[]"), it)).collect(),
        (Value::Array(items), 2) => {
            items.iter().enumerate().map(|(n, it)| pair(&format!("{name}[{n}]"), it)).collect()
        }
        _ => vec![(name.to_owned(), value.to_string().replace(['[', ']'], ""))],
    };
    vec![(group, true)]
}

#[test]
fn a_sound_query_is_read_whole_and_a_spoiled_one_is_named_exactly() {
    let servers = query::<Search>();
    let cases = (search(), 0..4_u8).prop_flat_map(|(value, format)| {
        let groups = Just(parameters("", &value, format)).prop_shuffle();
        (Just(value), groups, prop::collection::btree_set(0..11_usize, 1..4))
    });
    proptest!(property::config(100), |((value, mut groups, victims) in cases)| {
        let request = |groups: &[(Vec<(String, String)>, bool)]| {
            let pairs = groups.iter().flat_map(|it| &it.0).map(|(name, text)| format!("{name}={text}"));
            get(&format!("/?{}", pairs.collect::<Vec<_>>().join("&")))
        };
        prop_assert_eq!(servers.answer(&request(&groups)), (200, value));

        let mut spoiled = BTreeSet::new();
        for (_, (group, _)) in groups.iter_mut().enumerate().filter(|(n, it)| it.1 && victims.contains(n)) {
            group[0].1 = "word".to_owned();
            spoiled.insert(format!("invalid_parameter {}", group[0].0));
        }
        if !spoiled.is_empty() {
            prop_assert_eq!(BTreeSet::from_iter(servers.faults(&request(&groups))), spoiled);
        }
    });
}
