use std::collections::BTreeMap;

use serde::Deserialize;

use crate::ParameterFault::{Missing, Unknown};
use crate::testing::{
    A_STRING, A_U8, body_faults, invalid_parameter, missing, query, wrong_type, wrong_value,
};

#[derive(Debug, Deserialize, PartialEq)]
struct Flat<T> {
    #[serde(flatten)]
    inner: T,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Both<A, B> {
    #[serde(flatten)]
    first: A,
    #[serde(flatten)]
    second: B,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Page {
    size: u8,
    tag: Option<String>,
}

/// The example in `mod.rs`.
#[test]
fn each_text_gets_the_form_that_its_field_takes_and_an_unread_one_is_unknown() {
    let inner = Page { size: 7, tag: Some("7".into()) };
    assert_eq!(query("size=7&tag=7"), Ok(Flat { inner }));
    assert_eq!(query::<Flat<Page>>("size=7&tag=7&sort=a"), Err(vec![Unknown("sort".into())]));
}

/// The example in `required.rs`.
#[test]
fn a_later_struct_is_read_though_an_earlier_one_fails() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct A {
        x: u8,
    }
    #[derive(Debug, Deserialize, PartialEq)]
    struct B {
        y: u8,
    }
    assert_eq!(query("y=2&x=1"), Ok(Both { first: A { x: 1 }, second: B { y: 2 } }));
    assert_eq!(
        query::<Both<A, B>>("y=300"),
        Err(vec![invalid_parameter("y", A_U8), Missing("x".into())])
    );
    assert_eq!(
        body_faults::<Both<A, B>>(r#"{"y": 300}"#),
        [wrong_value("y", A_U8), missing("", "x")]
    );
}

/// The example in `loss.rs`.
#[test]
fn a_flattened_option_loses_no_parameter() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Point {
        lat: u8,
        lon: u8,
    }
    assert_eq!(query(""), Ok(Flat { inner: None::<Point> }));
    assert_eq!(query::<Flat<Option<Point>>>("lat=1"), Err(vec![Missing("lon".into())]));
}

#[test]
fn a_flattened_map_gets_what_no_struct_reads() {
    let (first, second) = (Page { size: 7, tag: None }, BTreeMap::from([(3_u8, true)]));
    assert_eq!(query("3=true&size=7"), Ok(Both { first, second }));
}

#[test]
fn faults_in_a_tagged_enum_have_their_places() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(tag = "kind")]
    enum Listing {
        Paged { pages: Vec<Page> },
    }
    let text = r#"{"kind": "Paged", "pages": [{"size": 1}, {"size": 300, "tag": 1}]}"#;
    assert_eq!(
        body_faults::<Listing>(text),
        [wrong_value("pages.1.size", A_U8), wrong_type("pages.1.tag", A_STRING)]
    );
}

#[test]
fn a_value_that_fits_no_variant_of_an_untagged_enum_is_one_fault() {
    #[derive(Debug, Deserialize, PartialEq)]
    #[serde(untagged)]
    enum Limit {
        Number(u8),
        Page(Page),
    }
    assert_eq!(
        body_faults::<Vec<Limit>>(r#"[1, {"size": 300, "tag": 1}]"#),
        [wrong_value("1", "This value has none of the accepted forms.")]
    );
}
