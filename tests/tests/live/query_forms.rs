//! Each parameter gets the form that its own type takes, whatever else the query has.

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::sync::Mutex;

use jsonapi_error_tests::client::get;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Value, json};
use serde_with::{DefaultOnError, DisplayFromStr, OneOrMany, PickFirst, serde_as};

use crate::queries::Both;
use crate::reading::query;
use crate::service::Servers;

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
pub enum Author {
    Id(u32),
    Name(String),
}

#[derive(Deserialize, Serialize)]
pub struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

fn plain_and_flattened<T: DeserializeOwned + Serialize + Send + 'static>() -> [Servers; 2] {
    [query::<T>(), query::<Flat<T>>()]
}

#[test]
fn equal_values_are_not_confused() {
    #[derive(Deserialize, Serialize)]
    struct By {
        author: Option<Author>,
    }
    #[derive(Deserialize, Serialize)]
    struct Paging {
        page: u32,
    }
    let servers = query::<Both<By, Option<Paging>>>();
    assert_eq!(servers.read("author=2&page=2"), json!({"author": "2", "page": 2}));

    #[serde_as]
    #[derive(Deserialize, Serialize)]
    struct Lenient {
        #[serde_as(as = "PickFirst<(_, DisplayFromStr)>")]
        size: u32,
        #[serde_as(as = "DefaultOnError")]
        page: u32,
    }
    for servers in plain_and_flattened::<Lenient>() {
        assert_eq!(servers.read("size=2&page=2"), json!({"size": 2, "page": 2}));
        assert_eq!(servers.read("size=2&page=two"), json!({"size": 2, "page": 0}));
    }
}

#[test]
fn a_member_is_not_taken_for_like_its_neighbours() {
    #[derive(Deserialize, Serialize)]
    struct Filter {
        a: u8,
        b: u8,
        c: u8,
        d: u8,
        e: u8,
        sku: Author,
    }
    #[derive(Deserialize, Serialize)]
    struct Search {
        filter: Filter,
    }
    let text = ["a", "b", "c", "d", "e", "sku"].map(|it| format!("filter[{it}]=007")).join("&");
    for servers in plain_and_flattened::<Search>() {
        let filter = json!({"a": 7, "b": 7, "c": 7, "d": 7, "e": 7, "sku": "007"});
        assert_eq!(servers.read(&text), json!({"filter": filter}));
    }
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Word {
    All,
}

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
enum NumberOr<T> {
    Number(u64),
    Other(T),
}

#[derive(Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
enum Comparison {
    Gt(u32),
    Lt(u32),
}

#[serde_as]
#[serde_with::skip_serializing_none]
#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Shapes {
    #[serde_as(as = "Option<DefaultOnError>")]
    lenient: Option<Vec<u32>>,
    limit: Option<NumberOr<Word>>,
    id: Option<NumberOr<uuid::Uuid>>,
    bbox: Option<[f64; 4]>,
    #[serde(with = "chrono::serde::ts_seconds_option")]
    since: Option<chrono::DateTime<chrono::Utc>>,
    #[serde_as(as = "Option<OneOrMany<_>>")]
    ids: Option<Vec<u32>>,
    price: Option<Comparison>,
    fields: Option<BTreeMap<String, BTreeMap<String, String>>>,
    counts: Option<BTreeMap<u8, f32>>,
    #[serde(rename = "page[tags]")]
    tags: Option<Vec<u8>>,
    size: Option<NonZeroU32>,
}

#[test]
fn ordinary_shapes_are_read_with_and_without_flatten() {
    for servers in plain_and_flattened::<Shapes>() {
        for (text, expected) in [
            ("lenient=1&lenient=2", json!({"lenient": [1, 2]})),
            ("lenient=1,x", json!({"lenient": []})),
            ("limit=7", json!({"limit": 7})),
            ("limit=all", json!({"limit": "all"})),
            ("id=7", json!({"id": 7})),
            ("bbox=1,2,3,4", json!({"bbox": [1.0, 2.0, 3.0, 4.0]})),
            ("since=1700000000", json!({"since": 1_700_000_000})),
            ("ids=1&ids=2", json!({"ids": [1, 2]})),
            ("ids=1", json!({"ids": 1})),
            ("price[gt]=5", json!({"price": {"gt": 5}})),
            ("fields[books][a]=title", json!({"fields": {"books": {"a": "title"}}})),
            ("counts[1]=2", json!({"counts": {"1": 2.0}})),
            ("page[tags][0]=1&page[tags][1]=1", json!({"page[tags]": [1, 1]})),
        ] {
            assert_eq!(servers.read(text), expected, "{text}");
        }
        for (text, name) in [
            ("limit=none", "limit"),
            ("bbox=1,2,3", "bbox"),
            ("price[gt]=x", "price[gt]"),
            ("counts[1]=1e40", "counts[1]"),
        ] {
            assert_eq!(servers.refuse(text), [format!("invalid_parameter {name}")]);
        }
        let details = servers.details(&get("/?size=two"));
        assert_eq!(details, ["Expected an integer from 1 to 4294967295."]);
    }
}

#[test]
fn a_map_of_maps_gets_families() {
    for servers in plain_and_flattened::<BTreeMap<String, BTreeMap<String, String>>>() {
        assert_eq!(servers.read("fields[books]=title"), json!({"fields": {"books": "title"}}));
    }
}

#[derive(Deserialize, Serialize)]
#[serde(untagged)]
pub enum Paging {
    Cursor { cursor: String, size: Option<u8> },
    Offset { offset: u32, size: u8 },
    None {},
}

#[test]
fn an_untagged_enum_of_structs_loses_no_parameter() {
    for servers in plain_and_flattened::<Paging>() {
        assert_eq!(servers.read("offset=5&size=3"), json!({"offset": 5, "size": 3}));
        assert_eq!(servers.read(""), json!({}));
        assert_eq!(servers.refuse("cursor=a&sort=x"), ["unknown_parameter sort"]);
        assert_eq!(servers.refuse("offset=5&cursor=a"), ["unknown_parameter offset"]);
        assert_eq!(servers.refuse("offset=5"), ["missing_parameter size"]);
        assert_eq!(servers.refuse("offset=x&size=3"), ["invalid_parameter offset"]);
    }
}

#[test]
fn a_field_that_takes_its_text_sees_nothing_else() {
    static SEEN: Mutex<Vec<Option<String>>> = Mutex::new(Vec::new());

    #[derive(Serialize)]
    struct Watched(String);
    impl<'de> Deserialize<'de> for Watched {
        fn deserialize<D: Deserializer<'de>>(value: D) -> Result<Self, D::Error> {
            let text = String::deserialize(value).ok();
            SEEN.lock().unwrap().push(text.clone());
            Ok(Self(text.unwrap()))
        }
    }
    #[derive(Deserialize, Serialize)]
    struct Search {
        size: u8,
        name: Watched,
        tags: Vec<Watched>,
        labels: BTreeMap<String, Watched>,
        #[serde(flatten)]
        paging: Option<Paging>,
    }
    let text = "name=7&size=7&tags=7,7&labels[a]=7&offset=7&cursor=7&other=7&utm_source=7";
    let servers = query::<Both<Option<Search>, BTreeMap<String, Value>>>();
    assert_eq!(servers.read(&text.replace("offset=7&", ""))["name"], "7");
    let seen = SEEN.lock().unwrap();
    assert!(!seen.is_empty() && seen.iter().all(|it| it.as_deref() == Some("7")), "{seen:?}");
}

#[test]
fn a_flattened_enum_and_a_map_hide_no_struct_after_them() {
    #[derive(Deserialize, Serialize)]
    struct Page {
        #[serde(alias = "limit")]
        size: u8,
    }
    assert_eq!(query::<Flat<Page>>().refuse("size=1&limit=1"), ["invalid_parameter limit"]);
    let servers = query::<Both<Comparison, Page>>();
    assert_eq!(servers.read("size=1&gt=1"), json!({"gt": 1, "size": 1}));
    assert_eq!(servers.refuse("gt=1"), ["missing_parameter size"]);
    assert_eq!(servers.refuse("gt=1&lt=1&size=1"), ["unknown_parameter lt"]);
    assert_eq!(query::<Both<BTreeMap<String, Value>, Page>>().read("limit=1")["size"], 1);
}

#[test]
fn long_lists_in_two_flattened_structs_are_read() {
    #[derive(Deserialize, Serialize)]
    struct First {
        a: Vec<u8>,
    }
    #[derive(Deserialize, Serialize)]
    struct Second {
        b: Vec<(u8, Author)>,
    }
    let pairs: String = (0..1000).map(|index| format!("&b[{index}]=7,007")).collect();
    let read = query::<Both<First, Second>>().read(&format!("a={}{pairs}", ["1"; 5000].join(",")));
    assert_eq!(read, json!({"a": vec![1; 5000], "b": vec![(7, "007"); 1000]}));
}
