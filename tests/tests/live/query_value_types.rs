//! Each parameter gets the form that its own type takes, whatever else the query has.

use std::collections::BTreeMap;
use std::num::NonZeroU32;
use std::sync::Mutex;

use jsonapi_error::ErrorHandler;
use jsonapi_error_tests::client::{get, post};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Value, json};
use serde_with::{DefaultOnError, DisplayFromStr, OneOrMany, PickFirst, serde_as};

use crate::query_types::Both;
use crate::serve_extractor::{self, query};
use crate::serve_routes::Servers;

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

pub fn plain_and_flattened<T: DeserializeOwned + Serialize + Send + 'static>() -> [Servers; 2] {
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

/// A rule that needs the whole of a long list.
#[derive(Deserialize, Serialize)]
#[serde(try_from = "Unchecked<P>", bound(deserialize = "P: DeserializeOwned + Serialize"))]
struct Selection<P> {
    ids: Vec<u32>,
    #[serde(flatten)]
    primary: P,
}

#[derive(Deserialize)]
struct Unchecked<P> {
    ids: Vec<u32>,
    #[serde(flatten)]
    primary: P,
}

impl<P: Serialize> TryFrom<Unchecked<P>> for Selection<P> {
    type Error = &'static str;

    fn try_from(Unchecked { ids, primary }: Unchecked<P>) -> Result<Self, Self::Error> {
        let is_listed = ids.iter().any(|&id| json!(primary)["primary"] == id);
        if is_listed { Ok(Self { ids, primary }) } else { Err("the primary id is not listed") }
    }
}

#[test]
fn a_rule_that_refuses_a_shortened_list_finds_no_fault() {
    #[derive(Deserialize, Serialize)]
    struct Field<T> {
        primary: T,
    }
    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "lowercase")]
    enum Variant {
        Primary(u32),
    }
    #[derive(Deserialize, Serialize)]
    struct Page {
        page: Option<u8>,
    }
    let ids: Vec<u32> = (1..=40).collect();
    let listed = ids.iter().map(u32::to_string).collect::<Vec<_>>().join(",");
    for servers in [
        query::<Both<Selection<Field<u32>>, Page>>(),
        query::<Both<Selection<Field<Option<u32>>>, Page>>(),
        query::<Both<Selection<Variant>, Page>>(),
    ] {
        let read = servers.read(&format!("ids={listed}&primary=33&page=2"));
        assert_eq!(read, json!({"ids": ids, "primary": 33, "page": 2}));
        let bad_page = servers.refuse(&format!("ids={listed}&primary=33&page=x"));
        assert_eq!(bad_page, ["invalid_parameter page"]);
        assert_eq!(servers.answer(&get(&format!("/?ids={listed}&primary=41&page=2"))).0, 400);
    }

    let then = |_: Both<Selection<Field<u32>>, Page>| Ok(json!("read"));
    let body = json!({"ids": ids, "primary": 33, "page": "x"}).to_string();
    let faults = serve_extractor::body(ErrorHandler::new(), then).faults(&post("/", body));
    assert_eq!(faults, ["invalid_type /page"]);
}

#[test]
fn a_list_with_a_least_length_hides_no_value_after_it() {
    #[derive(Deserialize, Serialize)]
    #[serde(try_from = "Vec<u8>")]
    struct Forty(Vec<u8>);
    impl TryFrom<Vec<u8>> for Forty {
        type Error = &'static str;

        fn try_from(items: Vec<u8>) -> Result<Self, Self::Error> {
            if items.len() < 40 { Err("too short") } else { Ok(Self(items)) }
        }
    }
    #[derive(Deserialize, Serialize)]
    struct First {
        key: Forty,
    }
    #[derive(Deserialize, Serialize)]
    struct Second {
        pair: (Forty, u8),
    }
    let (key, items) = (["7"; 40].join(","), vec![7; 40]);
    let read = query::<Both<First, Second>>().read(&format!("key={key}&pair[0]={key}&pair[1]=2"));
    assert_eq!(read, json!({"key": items, "pair": [items, 2]}));
}

#[test]
fn a_family_is_not_lost_when_its_struct_requires_the_same_name_as_the_one_around_it() {
    #[derive(Deserialize, Serialize)]
    struct Parent {
        id: String,
    }
    #[derive(Deserialize, Serialize)]
    struct Scope {
        id: String,
        parent: Option<Parent>,
    }
    for servers in
        [query::<Flat<Option<Scope>>>(), query::<Both<Option<Scope>, BTreeMap<String, String>>>()]
    {
        assert_eq!(servers.refuse("parent[id]=7"), ["missing_parameter id"]);
        assert_eq!(servers.read("parent[id]=7&id=1"), json!({"id": "1", "parent": {"id": "7"}}));
    }
}

#[test]
fn a_flattened_enum_gets_its_own_form_before_a_flattened_map() {
    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "snake_case")]
    enum Owner {
        UserId(u32),
        Email(String),
        Teams(Vec<u8>),
    }
    type Texts = BTreeMap<String, String>;
    for servers in [query::<Both<Owner, Texts>>(), query::<Both<Option<Owner>, Texts>>()] {
        assert_eq!(servers.read("user_id=1"), json!({"user_id": 1}));
        assert_eq!(servers.read("a=1&teams=1,2"), json!({"teams": [1, 2], "a": "1"}));
        assert_eq!(servers.read("email=1&b[c]=2"), json!({"email": "1", "b[c]": "2"}));
        assert_eq!(servers.refuse("user_id=x&a=1"), ["invalid_parameter user_id"]);
    }
    let numbers = query::<Both<Owner, BTreeMap<String, u8>>>();
    assert_eq!(numbers.read("a=1&email=x"), json!({"email": "x", "a": 1}));

    let then = |_: Both<Owner, Texts>| Ok(json!("read"));
    let body = post("/", r#"{"user_id": 1, "a": 2}"#);
    assert_eq!(serve_extractor::body(ErrorHandler::new(), then).faults(&body), ["invalid_type /a"]);
}
