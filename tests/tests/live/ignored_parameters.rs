//! Which parameters a type may leave unread, and that those are harmless.

use std::collections::BTreeMap;

use jsonapi_error_tests::client::get;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::query_value_types::{Flat, plain_and_flattened};
use crate::serve_extractor::query;
use crate::serve_routes::Servers;

#[derive(Deserialize, Serialize)]
struct Paging {
    per_page: Option<u8>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Strict {
    per_page: Option<u8>,
}

#[test]
fn a_type_that_denies_unknown_fields_ignores_nothing() {
    #[derive(Deserialize, Serialize)]
    #[serde(deny_unknown_fields)]
    struct Flattening {
        #[serde(flatten)]
        paging: Paging,
    }
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "by", deny_unknown_fields)]
    enum Tagged {
        Page { per_page: Option<u8> },
    }
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Untagged {
        Page(Strict),
    }
    #[derive(Deserialize, Serialize)]
    struct Newtype(Box<Strict>);

    for (servers, tag) in [
        (query::<Strict>(), ""),
        (query::<Option<Newtype>>(), ""),
        (query::<Flattening>(), ""),
        (query::<Tagged>(), "&by=Page"),
    ] {
        assert_eq!(servers.read(&format!("per_page=5{tag}"))["per_page"], 5);
        assert_eq!(servers.refuse(&format!("perPage=5{tag}")), ["unknown_parameter perPage"]);
        assert_eq!(
            servers.refuse(&format!("utm_id[a][b]=1&per_page=x&sort=a{tag}")),
            [
                "unknown_parameter utm_id[a][b]",
                "unknown_parameter sort",
                "invalid_parameter per_page"
            ]
        );
    }
    // It fits no variant.
    assert_eq!(query::<Untagged>().refuse("perPage=5"), ["invalid_parameter"]);
    assert_eq!(query::<Paging>().read("perPage=5"), json!({"per_page": null}));
    // serde gives a flattened struct only its own fields, so it has nothing to deny.
    assert_eq!(query::<Flat<Strict>>().read("perPage=5"), json!({"per_page": null}));
}

#[derive(Deserialize, Serialize)]
struct Range {
    gte: Option<u8>,
    lte: Option<u8>,
}

#[derive(Deserialize, Serialize)]
struct Filters {
    created_at: Option<Range>,
    #[serde(default)]
    tag_ids: Vec<u8>,
    per_page: Option<u8>,
}

#[test]
fn a_variant_that_denies_unknown_fields_reads_each_family_by_its_own_type() {
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "by", deny_unknown_fields)]
    enum Search {
        Date { name: Option<String>, created_at: Option<Range> },
    }
    let servers = query::<Search>();
    assert_eq!(servers.read("by=Date&name[]=a&created_at[gte]=1")["created_at"]["gte"], 1);
    assert_eq!(servers.refuse("by=Date&sort=a&created_at[gte]=1"), ["unknown_parameter sort"]);
}

#[test]
fn nothing_is_ignored_under_a_name_that_the_type_takes() {
    for servers in plain_and_flattened::<Filters>() {
        for (text, name) in [
            ("created_at[gt]=5", "created_at[gt]"),
            ("created_at[lte]=9&created_at[gt]=5", "created_at[gt]"),
            ("created_at[lte]=9&created_at[gt=5", "created_at[gt"),
            ("tag_ids[0]=1&tag_ids[x]=2", "tag_ids[x]"),
            ("per_page=1&per_page[max]=2", "per_page[max]"),
        ] {
            assert_eq!(servers.refuse(text), [format!("unknown_parameter {name}")]);
        }
        assert_eq!(servers.read("created_at[gte]=5&updated_at[gt]=5")["created_at"]["gte"], 5);
    }
}

#[test]
fn a_field_that_is_renamed_with_brackets_takes_its_base_too() {
    #[derive(Deserialize, Serialize)]
    struct Renamed {
        #[serde(rename = "created_at[gte]")]
        from: Option<u8>,
    }
    let [plain, flattened] = plain_and_flattened::<Renamed>();
    let unknown = ["unknown_parameter created_at[gt]"];
    assert_eq!(plain.refuse("created_at[gt]=5"), unknown);
    assert_eq!(flattened.refuse("created_at[gte]=1&created_at[gt]=5"), unknown);
    // A flattened struct does not list its fields.
    assert_eq!(flattened.read("created_at[gt]=5"), json!({"created_at[gte]": null}));
}

#[test]
fn the_bytes_and_brackets_of_an_ignored_parameter_fail_no_request() {
    let deep = format!("utm_id{}=1", "[a]".repeat(500));
    for servers in plain_and_flattened::<Paging>() {
        for ignored in
            ["utm_campaign=caf%E9", "utm_id[caf%E9]=1", "utm_caf%E9=1", "cacheKey=%", &deep]
        {
            assert_eq!(servers.read(&format!("per_page=1&{ignored}")), json!({"per_page": 1}));
            assert_eq!(
                servers.refuse(&format!("{ignored}&per_page=x")),
                ["invalid_parameter per_page"]
            );
        }
    }
}

#[test]
fn a_parameter_that_is_not_ignored_must_be_utf8() {
    #[derive(Deserialize, Serialize)]
    struct Search {
        full_name: String,
        #[serde(flatten)]
        filters: Filters,
    }
    let not_utf8 = ["This parameter is not valid UTF-8 once decoded."];
    let details = |servers: &Servers, text: &str| servers.details(&get(&format!("/?{text}")));

    let search = query::<Search>();
    for text in [
        "full_name=caf%E9",
        "full_name=a&per_page=%E9",
        "full_name=a&created_at[%E9]=1",
        "full_name=a&gclid=%E9",
    ] {
        assert_eq!(details(&search, text), not_utf8, "{text}");
    }
    for servers in plain_and_flattened::<BTreeMap<String, String>>() {
        assert_eq!(details(&servers, "utm_campaign=caf%E9"), not_utf8);
    }
    assert_eq!(details(&query::<Strict>(), "utm_campaign=caf%E9"), not_utf8);

    let deep = format!("tag_ids{}", "[0]".repeat(33));
    for servers in plain_and_flattened::<Filters>() {
        assert_eq!(servers.refuse(&format!("{deep}=1")), [format!("invalid_parameter {deep}")]);
    }
}
