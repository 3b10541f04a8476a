//! Queries as clients write them, into the types that services have.

use std::collections::BTreeMap;

use jsonapi_error_tests::client::get;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::serve_extractor::query;
use crate::serve_routes::Servers;

impl Servers {
    #[track_caller]
    pub fn read(&self, query: &str) -> Value {
        let (status, body) = self.answer(&get(&format!("/?{query}")));
        assert_eq!(status, 200, "{query}: {body}");
        body
    }

    #[track_caller]
    pub fn refuse(&self, query: &str) -> Vec<String> {
        self.faults(&get(&format!("/?{query}")))
    }
}

#[derive(Default, Deserialize, Serialize)]
#[serde(default)]
struct Lists {
    ids: Vec<u32>,
    city: Vec<String>,
    filter: Vec<BTreeMap<String, String>>,
    #[serde(rename = "page[tags]")]
    tags: Vec<String>,
    count: Option<u32>,
    q: Option<String>,
}

#[test]
fn each_array_format_of_qs_and_kitsu_is_a_list() {
    let servers = query::<Lists>();
    for ids in [
        "ids%5B0%5D=4&ids%5B1%5D=9",
        "ids%5B%5D=4&ids%5B%5D=9",
        "ids=4&ids=9",
        "ids=4%2C9",
        "ids[]=4,9",
        "ids[10]=9&ids[9]=4",
        "ids[1]=4&ids[99999999999999999999999]=9",
    ] {
        assert_eq!(servers.read(ids)["ids"], json!([4, 9]), "{ids}");
    }
    for tags in
        ["page[tags][0]=a&page[tags][1]=b", "page[tags][]=a&page[tags][]=b", "page[tags]=a,b"]
    {
        assert_eq!(servers.read(tags)["page[tags]"], json!(["a", "b"]), "{tags}");
    }
    for city in ["city[]=Paris%2C+Texas", "city[0]=Paris%2C%20Texas"] {
        assert_eq!(servers.read(city)["city"], json!(["Paris, Texas"]));
    }
    for filter in [
        "filter[0][x]=a&filter[1][x]=c&filter[0][y]=b",
        "filter[][x]=a&filter[][y]=b&filter[][x]=c",
    ] {
        assert_eq!(servers.read(filter)["filter"], json!([{"x": "a", "y": "b"}, {"x": "c"}]));
    }
    let empty = servers.read("count=&q=");
    assert_eq!([&empty["count"], &empty["q"]], [&json!(null), &json!("")]);
}

#[test]
fn every_bad_parameter_is_named() {
    #[derive(Deserialize, Serialize)]
    struct Search {
        from: u8,
        to: u8,
        day: chrono::NaiveDate,
        ids: Vec<u8>,
        page: Page,
    }
    assert_eq!(
        query::<Search>().refuse("from=a&day=x&ids[0]=1&ids[1]=b&ids[x]=1&sort=%FF&page[colour]=1"),
        [
            "invalid_parameter sort",
            "unknown_parameter ids[x]",
            "unknown_parameter page[colour]",
            "invalid_parameter from",
            "invalid_parameter day",
            "invalid_parameter ids[1]",
            "missing_parameter page[size]",
            "missing_parameter to",
        ]
    );
}

#[derive(Deserialize, Serialize)]
struct Page {
    size: u8,
}

#[derive(Deserialize, Serialize)]
struct Paging {
    page: Option<Page>,
    #[serde(rename = "cursor[at]")]
    cursor: Option<i64>,
    #[serde(default)]
    include: Vec<String>,
    all: Option<bool>,
    name: Option<String>,
}

#[derive(Deserialize, Serialize)]
struct Listing<T> {
    #[serde(default)]
    filter: BTreeMap<String, String>,
    #[serde(flatten)]
    rest: T,
}

/// This is also the way to share one query between two types.
#[test]
fn flattened_structs_are_filled() {
    let servers = query::<Listing<Paging>>();
    assert_eq!(
        servers.read(
            "filter[x]=mine&page[size]=8&cursor[at]=-3&include=a,b&all=true&name=007&cacheKey=1"
        ),
        json!({
            "filter": {"x": "mine"}, "page": {"size": 8}, "cursor[at]": -3, "include": ["a", "b"],
            "all": true, "name": "007",
        })
    );
    assert_eq!(servers.read("all=&include[]=a")["include"], json!(["a"]));
    assert_eq!(
        servers.refuse("name=1&page[size]=300&cursor[at]=x"),
        ["invalid_parameter page[size]", "invalid_parameter cursor[at]"]
    );
    assert_eq!(
        servers.refuse("sort=a&page[size]=1&page[colour]=2&cursor[to]=1"),
        [
            "unknown_parameter sort",
            "unknown_parameter page[colour]",
            "unknown_parameter cursor[to]"
        ]
    );
}

#[test]
fn a_flattened_map_keeps_whole_names_and_a_flattened_option_is_not_lost() {
    let expected = json!({"filter": {}, "a": "1", "page[size]": "8"});
    assert_eq!(query::<Listing<BTreeMap<String, String>>>().read("a=1&page[size]=8"), expected);
    assert_eq!(query::<Listing<BTreeMap<String, Value>>>().read("a=1&page[size]=8"), expected);
    assert_eq!(query::<Listing<BTreeMap<String, u8>>>().read("a=1&b=2")["b"], 2);

    let optional = query::<Listing<Option<Page>>>();
    assert_eq!(optional.read("size=8"), json!({"filter": {}, "size": 8}));
    assert_eq!(optional.read(""), json!({"filter": {}}));
    assert_eq!(optional.refuse("size=many"), ["invalid_parameter size"]);
}

#[test]
fn the_whole_query_may_be_optional_or_pairs() {
    let optional = query::<Option<Page>>();
    assert_eq!([optional.read(""), optional.read("size=1")], [json!(null), json!({"size": 1})]);
    let pairs = query::<Vec<(String, String)>>().read("b=1,2&a[x]=&b=3");
    assert_eq!(pairs, json!([["b", "1,2"], ["a[x]", ""], ["b", "3"]]));
}

#[test]
fn a_type_with_no_end_is_an_error() {
    #[derive(Deserialize, Serialize)]
    struct Tree(Vec<Tree>);
    #[derive(Deserialize, Serialize)]
    struct Chain(Option<Box<Chain>>);

    assert_eq!(query::<Tree>().answer(&get("/?a=1")).0, 400);
    assert_eq!(query::<BTreeMap<String, Tree>>().refuse("a=1"), ["invalid_parameter a"]);
    assert_eq!(query::<BTreeMap<String, Chain>>().refuse("a=1"), ["invalid_parameter a"]);
}

#[test]
fn whatever_serde_copies_is_checked_as_the_rest_is() {
    #[derive(Deserialize, Serialize)]
    struct Nested {
        search: Listing<Paging>,
    }
    let nested = query::<Nested>();
    assert_eq!(nested.read("search[page][size]=1")["search"]["page"]["size"], 1);
    assert_eq!(nested.refuse("search[all]=true&search[al]=true"), ["unknown_parameter search[al]"]);

    use crate::body_faults::Step;
    for servers in [query::<Step>(), query::<Listing<Step>>()] {
        assert_eq!(servers.read("c[x]=1&c[y]=2&t=Move")["c"], json!({"x": 1, "y": 2}));
        assert_eq!(servers.refuse("c[x]=1&c[y]=2&t=Move&c[z]=1"), ["unknown_parameter c[z]"]);
    }

    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Area {
        min_x: u8,
        max_x: u8,
    }
    assert_eq!(
        query::<Listing<Option<Area>>>().refuse("minX=a&maxX=2"),
        ["invalid_parameter minX"]
    );
    let flat = query::<Listing<Paging>>();
    assert_eq!(flat.refuse("name[x]=1"), ["invalid_parameter name[x]"]);
    assert_eq!(flat.details(&get("/?name=a&name=b")), ["This parameter is given more than once."]);
}

#[derive(Deserialize, Serialize)]
struct Nearby {
    lat: f64,
    lon: f64,
    since: Option<chrono::NaiveDate>,
    zoom: Option<u8>,
    #[serde(default)]
    ids: Vec<u32>,
}

#[test]
fn a_flattened_option_is_none_only_if_nothing_of_it_is_given() {
    let servers = query::<Listing<Option<Nearby>>>();
    assert_eq!(servers.read("cacheKey=1"), json!({"filter": {}}));
    for ids in ["ids=4,9", "ids=4&ids=9", "ids[]=4&ids[]=9", "ids[0]=4&ids[1]=9"] {
        assert_eq!(
            servers.read(&format!("lat=1&{ids}&lon=1&zoom=")),
            json!({"filter": {}, "lat": 1.0, "lon": 1.0, "since": null, "zoom": null, "ids": [4, 9]})
        );
    }
    assert_eq!(servers.refuse("lat=1"), ["missing_parameter lon"]);
    assert_eq!(
        servers.refuse("zoom=300&since=soon&ids=1,x&lat=1&sort=a"),
        [
            "unknown_parameter sort",
            "invalid_parameter zoom",
            "invalid_parameter since",
            "invalid_parameter ids",
            "missing_parameter lon",
        ]
    );
}

#[test]
fn a_type_that_drops_faults_on_purpose_gets_numbers_and_keeps_its_rule() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Lenient {
        Number(u8),
        Other(#[serde(serialize_with = "nothing")] serde::de::IgnoredAny),
    }
    fn nothing<S: serde::Serializer>(_: &impl Sized, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_none()
    }
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Key {
        Number(u8),
        Slug(String),
    }
    #[derive(Deserialize, Serialize)]
    struct Options {
        size: Option<Lenient>,
        key: Option<Key>,
    }
    let servers = query::<Options>();
    assert_eq!(servers.read("size=3&key=007"), json!({"size": 3, "key": "007"}));
    assert_eq!(servers.read("size=big"), json!({"size": null, "key": null}));
    assert_eq!(query::<Listing<Options>>().read("key=007")["key"], "007");
}

#[test]
fn long_lists_are_read_under_flatten() {
    let servers = query::<Listing<Lists>>();
    let ids: Vec<u32> = (0..1000).collect();
    let formats: [fn(&u32) -> String; 3] =
        [|id| format!("ids={id}"), |id| format!("ids[]={id}"), |id| format!("ids[{id}]={id}")];
    for format in formats {
        let query = ids.iter().map(format).collect::<Vec<_>>().join("&");
        assert_eq!(servers.read(&query)["ids"], json!(ids));
        assert_eq!(servers.refuse(&format!("{query}&count=x")), ["invalid_parameter count"]);
    }

    #[derive(Deserialize, Serialize)]
    struct Pair {
        pair: (u8, String, bool, String),
    }
    assert_eq!(
        query::<Listing<Pair>>().read("pair=1,02,true,false")["pair"],
        json!([1, "02", true, "false"])
    );
}

#[test]
fn a_parameter_goes_to_one_place() {
    let lists = query::<Listing<BTreeMap<String, Vec<String>>>>();
    assert_eq!(
        lists.read("filter[x]=1&a[]=1&fields[people]=name,age"),
        json!({"filter": {"x": "1"}, "a": ["1"], "fields[people]": ["name", "age"]})
    );

    // Unless a field asks for it by name.
    #[derive(Deserialize, Serialize)]
    struct State {
        #[serde(rename = "filter[state]")]
        state: Option<String>,
    }
    assert_eq!(
        query::<Listing<Both<State, BTreeMap<String, String>>>>()
            .read("filter[state]=a&filter[x]=b"),
        json!({"filter": {"state": "a", "x": "b"}, "filter[state]": "a"})
    );
    assert_eq!(
        query::<Both<State, BTreeMap<String, Value>>>().read("filter[state]=a&filter[x]=b"),
        json!({"filter[state]": "a", "filter[x]": "b"})
    );

    #[derive(Deserialize, Serialize)]
    struct Search {
        by: Option<Value>,
        q: Option<String>,
        #[serde(rename = "q[lang]")]
        language: Option<String>,
    }
    let expected = json!({"by": {"a": "1"}, "q": null, "q[lang]": "de"});
    assert_eq!(query::<Search>().read("by[a]=1&q[lang]=de"), expected);
    assert_eq!(query::<Listing<Search>>().read("by[a]=1&q[lang]=de")["by"], expected["by"]);
}

#[test]
fn a_value_in_the_place_of_a_family_is_refused_unless_it_is_empty() {
    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "camelCase")]
    struct Options {
        my_filter: Option<BTreeMap<String, String>>,
        page: Option<Page>,
    }
    let servers = query::<Options>();
    assert_eq!(servers.refuse("myFilter=x"), ["unknown_parameter myFilter"]);
    assert_eq!(servers.read("myFilter=&page="), json!({"myFilter": null, "page": null}));
}

#[test]
fn a_bad_tag_makes_no_other_parameter_unknown() {
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "by")]
    enum Lookup {
        Id { id: u32 },
    }
    let servers = query::<Lookup>();
    assert_eq!(servers.refuse("by=x&id=1"), ["invalid_parameter by"]);
    assert_eq!(servers.refuse("id=1"), ["missing_parameter by"]);
    assert_eq!(servers.refuse("by=Id&id=1&ids=%FF"), ["invalid_parameter ids"]);
    assert_eq!(servers.refuse("by=Id&ids=%FF"), ["invalid_parameter ids", "missing_parameter id"]);
}

#[derive(Deserialize, Serialize)]
pub struct Both<A, B> {
    #[serde(flatten)]
    first: A,
    #[serde(flatten)]
    second: B,
}

#[test]
fn a_flattened_map_does_not_hide_the_faults_of_an_option_before_it() {
    let servers = query::<Both<Option<Nearby>, BTreeMap<String, String>>>();
    assert_eq!(
        servers.read("lat=1&a=1&lon=1"),
        json!({"lat": 1.0, "lon": 1.0, "since": null, "zoom": null, "ids": [], "a": "1"})
    );
    assert_eq!(servers.refuse("lat=x&lon=x"), ["invalid_parameter lat", "invalid_parameter lon"]);
    assert_eq!(servers.refuse("since=x&lat=1&lon=1"), ["invalid_parameter since"]);
    assert_eq!(servers.refuse("lat=1&a=1"), ["missing_parameter lon"]);
    assert_eq!(
        servers.details(&get("/?zoom=x&lon=1&lat=1")),
        ["Expected an integer from 0 to 255."]
    );
    assert_eq!(servers.read("zoom[a]=x&lon=1&lat=1")["zoom[a]"], "x");
    let numbers = query::<Both<Option<Paging>, BTreeMap<String, u8>>>();
    assert_eq!(numbers.read("all=true&name=x&a=1")["name"], "x");
}

#[test]
fn an_option_inside_a_flattened_option_stays_optional() {
    #[derive(Deserialize, Serialize)]
    struct Outer {
        name: String,
        #[serde(flatten)]
        place: Option<Nearby>,
    }
    let servers = query::<Listing<Option<Outer>>>();
    assert_eq!(servers.read("name=a"), json!({"filter": {}, "name": "a"}));
    assert_eq!(servers.refuse("name=a&lat=1"), ["missing_parameter lon"]);
}

#[test]
fn a_lenient_field_stays_lenient_beside_flatten_and_under_it() {
    fn or_none<'de, D: serde::Deserializer<'de>>(value: D) -> Result<Option<u8>, D::Error> {
        #[derive(Deserialize)]
        #[serde(untagged)]
        enum Tried {
            Good(u8),
            Bad(serde::de::IgnoredAny),
        }
        Ok(if let Tried::Good(it) = Tried::deserialize(value)? { Some(it) } else { None })
    }
    #[derive(Deserialize, Serialize)]
    struct Lenient<T> {
        #[serde(default, deserialize_with = "or_none")]
        limit: Option<u8>,
        #[serde(flatten)]
        rest: T,
    }
    for servers in [
        query::<Lenient<Page>>(),
        query::<Listing<Lenient<Page>>>(),
        query::<Listing<Option<Lenient<Page>>>>(),
    ] {
        assert_eq!(servers.read("limit=5&size=1")["limit"], 5);
        let lenient = servers.read("limit=x&size=1");
        assert_eq!([&lenient["limit"], &lenient["size"]], [&json!(null), &json!(1)]);
    }
}

#[test]
fn a_map_of_many_numbers_is_read_under_flatten() {
    #[derive(Deserialize, Serialize)]
    struct Ranges {
        range: BTreeMap<String, Vec<u8>>,
    }
    let query_of = |format: fn(u8) -> String| (0..100).map(format).collect::<Vec<_>>().join("&");
    let ranges = query::<Listing<Ranges>>().read(&query_of(|it| format!("range[k{it}]=5,5")));
    assert_eq!(ranges["range"]["k99"], json!([5, 5]));
    let counts = query::<Both<Paging, BTreeMap<String, u8>>>();
    let counts = counts.read(&(query_of(|it| format!("k{it}=5")) + "&name=007&all=true"));
    assert_eq!(json!([counts["k99"], counts["name"], counts["all"]]), json!([5, "007", true]));
}

#[test]
fn a_thousand_names_are_read_under_flatten() {
    let formats: [fn(u32) -> String; 3] =
        [|it| format!("k{it}=v"), |it| format!("tag[k{it}]=v"), |it| format!("tag[{it}]=v")];
    let map = query::<Listing<BTreeMap<String, String>>>();
    let query_of = |format| (0..1000).map(format).collect::<Vec<_>>().join("&");
    for format in formats {
        assert_eq!(map.read(&query_of(format)).as_object().unwrap().len(), 1001);
    }
    assert_eq!(query::<Listing<Page>>().read(&(query_of(formats[0]) + "&size=1"))["size"], 1);
}

#[test]
fn an_enum_that_fits_no_variant_blames_no_sound_parameter() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Range {
        Between { low: u8, high: u8 },
    }
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "by")]
    enum Lookup {
        Id { id: u32 },
    }
    assert_eq!(query::<Listing<Range>>().refuse("low=1&high=x"), ["invalid_parameter high"]);
    #[derive(Deserialize, Serialize)]
    struct Search {
        age: Range,
    }
    assert_eq!(query::<Search>().refuse("age[low]=1&age[high]=x"), ["invalid_parameter age"]);
    assert_eq!(query::<Listing<Option<Lookup>>>().refuse("by=Id"), ["missing_parameter id"]);
}

#[test]
fn an_untagged_enum_gets_a_number_where_no_variant_takes_a_text() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum OneOrMany {
        One(u8),
        Many(Vec<u8>),
    }
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Paging {
        Cursor { limit: u8, after: String },
        Offset { limit: u8, offset: u8, ids: OneOrMany },
    }
    let servers = query::<Paging>();
    assert_eq!(servers.read("limit=5&after=1"), json!({"limit": 5, "after": "1"}));
    assert_eq!(servers.read("limit=5&offset=1&ids=4"), json!({"limit": 5, "offset": 1, "ids": 4}));
    assert_eq!(servers.read("limit=5&offset=1&ids=4&ids=9")["ids"], json!([4, 9]));
}
