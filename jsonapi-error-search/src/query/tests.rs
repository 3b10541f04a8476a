use std::collections::BTreeMap;

use serde::Deserialize;

use crate::ParameterFault::{Missing, Unknown};
use crate::testing::{A_U8, invalid_parameter, query};

#[derive(Debug, Deserialize, PartialEq)]
struct Page {
    size: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Options {
    page: Page,
    #[serde(default)]
    ids: Vec<u8>,
}

/// The example in `tree.rs` and `input.rs`.
#[test]
fn a_name_with_brackets_is_arranged_as_the_type_asks() {
    #[derive(Debug, Deserialize, PartialEq)]
    struct Renamed {
        #[serde(rename = "page[size]")]
        size: u8,
    }
    let text = "page[size]=5";
    assert_eq!(query(text), Ok(Options { page: Page { size: 5 }, ids: vec![] }));
    assert_eq!(query(text), Ok(Renamed { size: 5 }));
    assert_eq!(query(text), Ok(BTreeMap::from([("page[size]".to_owned(), 5_u8)])));
    assert_eq!(query(text), Ok(vec![("page[size]".to_owned(), "5".to_owned())]));
}

#[test]
fn a_list_can_be_written_in_four_ways() {
    for ids in ["ids=1,2", "ids=1&ids=2", "ids[]=1&ids[]=2", "ids[7]=2&ids[0]=1"] {
        let options = query::<Options>(&format!("page%5Bsize%5D=5&{ids}"));
        assert_eq!(options.map(|it| it.ids), Ok(vec![1, 2]), "{ids}");
    }
}

#[test]
fn the_caller_decides_which_unread_parameters_are_faults() {
    assert_eq!(query("size=5&utm_source=a"), Ok(Page { size: 5 }));
    assert_eq!(query::<Page>("size=5&sort[by_name]=a"), Err(vec![Unknown("sort[by_name]".into())]));
}

#[test]
fn unreadable_parameters_come_first_then_unknown_ones_then_the_faults_of_the_type() {
    assert_eq!(
        query::<Options>("ids=300&sort=a&tag=%FF"),
        Err(vec![
            invalid_parameter("tag", "This parameter is not valid UTF-8 once decoded."),
            Unknown("sort".into()),
            invalid_parameter("ids", A_U8),
            Missing("page".into()),
        ])
    );
}

#[test]
fn an_unreadable_parameter_is_not_missing_too() {
    let fault = invalid_parameter("page[size]", "This parameter is not valid UTF-8 once decoded.");
    assert_eq!(query::<Options>("page[size]=%FF"), Err(vec![fault]));
}
