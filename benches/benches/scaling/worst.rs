//! The most expensive queries and bodies that are known, for time and for memory.

#![allow(dead_code, reason = "the types are only read into")]

use std::collections::BTreeMap;

use axum::response::Response;
use jsonapi_error::axum::{Json, Query};
use jsonapi_error_benches::{Call, compare, letters};
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::app;

/// A little less than the longest URI.
const QUERY_BYTES: usize = 65_000;
/// axum's default limit.
const BODY_BYTES: usize = 2 * 1024 * 1024;

#[derive(Deserialize)]
struct Flattened<T> {
    #[serde(flatten)]
    inner: T,
}

#[derive(Deserialize)]
struct WithMap<V> {
    #[serde(flatten)]
    fields: Field<u8>,
    #[serde(flatten)]
    rest: BTreeMap<String, V>,
}

#[derive(Deserialize)]
struct Field<T> {
    a: Option<T>,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Recursive {
    Number(u32),
    List(Vec<Recursive>),
    Map(BTreeMap<String, Recursive>),
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Untagged {
    Paged { page: u8 },
}

/// A number fits only its last variant.
#[derive(Deserialize)]
#[serde(untagged)]
enum Late {
    Flag(bool),
    Point { x: u8 },
    Named { name: String },
    List(Vec<bool>),
    Text(String),
    Number(u32),
}

/// As many of the parts as fit in `bytes`, with `separator` between them.
fn filled(bytes: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    let mut text = part(0);
    for next in (1..).map(|index| format!("{separator}{}", part(index))) {
        if text.len() + next.len() > bytes {
            break;
        }
        text += &next;
    }
    text
}

/// One of many short names that may be ignored, since each starts with a capital.
fn short_name(number: usize) -> String {
    const CHARACTERS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";
    let rest = std::iter::successors(Some(number / 26), |rest| Some(rest / 62));
    let indexes = [number % 26].into_iter().chain(rest.take_while(|&it| it > 0).map(|it| it % 62));
    indexes.map(|index| char::from(CHARACTERS[index])).collect()
}

fn get<T: DeserializeOwned + Send + 'static>(
    query: &str,
    status: u16,
) -> impl FnMut() -> Response + use<T> {
    Call::get(app(async |_: Query<T>| ""), &format!("/?{query}")).expecting(status)
}

pub fn queries() {
    fn row<T: DeserializeOwned + Send + 'static>(label: &str, status: u16, query: &str) {
        let unknown = filled(63_000, "&", |n| format!("{}[k]=1", letters(n)));
        compare(
            &format!("worst query, against 63 kB of unknown names: {label}"),
            get::<T>(query, status),
            get::<Flattened<Field<u8>>>(&unknown, 400),
        );
    }
    let parameters = |parameter: &dyn Fn(usize) -> String| filled(QUERY_BYTES, "&", parameter);
    let items = |item: &str| format!("a={}", filled(QUERY_BYTES, ",", |_| item.to_owned()));

    let deep = parameters(&|n| format!("a_{n}{}=1", "[a]".repeat(31)));
    row::<Flattened<Field<u8>>>("deep ignored names", 200, &deep);
    row::<Flattened<Flattened<Field<u8>>>>("the same, flattened twice", 200, &deep);
    let keys = parameters(&|n| format!("a[{}]", short_name(n)));
    row::<Flattened<Field<Value>>>("keys for a flattened Value", 200, &keys);
    let names = parameters(&short_name);
    row::<Flattened<BTreeMap<String, Value>>>("names for a flattened map", 200, &names);
    let families = parameters(&|n| format!("{}[k]", short_name(n)));
    row::<WithMap<BTreeMap<String, String>>>("families for a map of maps", 400, &families);
    row::<WithMap<Vec<u32>>>("names for a map of lists", 400, &names);
    let shallow = parameters(&|n| format!("{}[a][a][a][a]=1", short_name(n)));
    row::<Untagged>("names of four keys for an untagged enum", 400, &shallow);
    row::<Flattened<Field<Vec<u32>>>>("a long list", 400, &items("1"));
    row::<Flattened<Field<Vec<Late>>>>("a long list of untagged items", 400, &items("x"));
    let empty = parameters(&|_| format!("a{}=1", "[]".repeat(32)));
    row::<Field<Recursive>>("empty brackets for a recursive enum", 400, &empty);
}

pub fn bodies() {
    fn row<T: DeserializeOwned + Send + 'static>(label: &str, list: &str) {
        let body = format!(r#"{{"a":{list}}}"#);
        let post = |router| Call::post(router, body.clone()).expecting(422);
        compare(
            &format!("worst body, against axum's Json: {label}"),
            post(app(async |_: Json<T>| "")),
            post(app(async |_: axum::Json<T>| "")),
        );
    }
    let ending_badly = |bytes: usize, item: &str| {
        format!("[{},null]", filled(bytes - 300, ",", |_| item.to_owned()))
    };
    let nested = |list: &str| format!("{}{list}{}", "[".repeat(120), "]".repeat(120));

    row::<Flattened<Field<Vec<Late>>>>("untagged items", &ending_badly(BODY_BYTES, "1"));
    row::<Flattened<Field<Vec<u32>>>>("deep lists", &ending_badly(BODY_BYTES, &nested("")));
    // These two get a tenth of the size, since serde itself takes gigabytes for the whole.
    let tenth = BODY_BYTES / 10;
    row::<Flattened<Field<Recursive>>>(
        "a tenth, deep lists for a recursive enum",
        &ending_badly(tenth, &nested("")),
    );
    row::<Flattened<Field<Recursive>>>(
        "a tenth, one long list deep in it",
        &nested(&ending_badly(tenth, "1")),
    );
}
