use serde::Deserialize;

use crate::testing::{body_faults_under, wrong_type};
use crate::{
    BodyInput, BodyRules, DocumentPart, MAX_DEPTH, Outline, UserType, check_syntax, read_body,
    read_data,
};

#[derive(Debug, Deserialize, PartialEq)]
struct Size {
    width: u8,
}

#[derive(Debug, Deserialize, PartialEq)]
struct Attributes {
    size: Size,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(deny_unknown_fields)]
struct Resource {
    attributes: Attributes,
}

const RESOURCE: Resource = Resource { attributes: Attributes { size: Size { width: 2 } } };

/// The example in `part.rs`.
#[test]
fn an_array_stands_for_a_struct_only_in_the_applications_own_data() {
    let rules = BodyRules { part: DocumentPart::Structure, ..BodyRules::default() };
    for (text, path) in [(r#"[{"size": [2]}]"#, ""), (r#"{"attributes": [[2]]}"#, "attributes")] {
        assert_eq!(read_body::<Resource>(text, DocumentPart::UserData).unwrap(), RESOURCE);
        assert!(read_body::<Resource>(text, DocumentPart::Structure).unwrap_err().is_data());
        let faults = body_faults_under::<Resource>(text, rules);
        assert_eq!(faults, [wrong_type(path, "Expected an object.")]);
    }
    let text = r#"{"attributes": {"size": [2]}}"#;
    assert_eq!(read_body::<Resource>(text, DocumentPart::Structure).unwrap(), RESOURCE);
    assert_eq!(body_faults_under::<Resource>(text, rules), []);
}

#[test]
fn data_is_read_and_the_other_members_are_skipped() {
    let text = r#"{"meta": [], "data": {"attributes": {"size": {"width": 2}}}, "links": 1}"#;
    assert_eq!(read_data::<Resource>(text).unwrap(), RESOURCE);
}

#[test]
fn text_after_the_value_is_broken_syntax() {
    assert!(check_syntax("{} ").is_ok());
    assert!(check_syntax("{} x").unwrap_err().is_syntax());
}

#[test]
fn members_that_the_rules_excuse_are_no_faults_and_are_left_out() {
    let text = r#"{"type": "a", "@id": 1, "attributes": {"@x": 1, "size": {"width": 2, "@y": 1}}}"#;
    let rules = BodyRules {
        part: DocumentPart::Structure,
        ignores_at_members: true,
        checked: &["type"],
        reports_each_field: false,
    };
    let outline = Outline::new(text, MAX_DEPTH);
    let body = BodyInput::new(outline.root(), rules);
    assert!(body.find_faults(UserType::of::<Resource>(), 10).found.is_empty());
    assert_eq!(body.visible_json(), r#"{"attributes":{"size":{"width":2,"@y":1}}}"#);
}
