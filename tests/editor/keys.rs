//! The keys that the editor offers and documents, compared with the derive's own tables.

use std::collections::BTreeSet;
use std::fs;

use crate::client::editor;
use crate::project::repository_root;
use crate::sample::{with_and_without_mistakes, with_keys};

fn read(path: &str) -> String {
    fs::read_to_string(repository_root().join(path)).unwrap()
}

/// The keys that the derive accepts in a position. Each row of its table is such as
/// `Id "id" [Field]`.
fn accepted_keys(place: &str) -> BTreeSet<String> {
    let source = read("jsonapi-error-derive/src/attr/key.rs");
    let table = source.split_once("\nkeys! {\n").unwrap().1;
    let mut keys = BTreeSet::new();
    for row in table.lines().take_while(|&row| row != "}") {
        let [_, key, places] = row.split('"').collect::<Vec<_>>()[..] else { panic!("{row}") };
        if places.contains(place) {
            keys.insert(key.to_owned());
        }
    }
    keys
}

/// The sample with `keys` in an attribute at the position.
fn at(place: &str, keys: &str) -> String {
    let (sample, attribute) = (with_keys(""), format!("#[jsonapi({keys})]"));
    match place {
        "Enum" => sample.replace("pub enum", &format!("{attribute} pub enum")),
        "Struct" => sample.replace("pub struct", &format!("{attribute} pub struct")),
        "Variant" => with_keys(keys),
        _ => sample.replace("/* field */", &attribute),
    }
}

const PLACES: [&str; 4] = ["Enum", "Struct", "Variant", "Field"];

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn completion_offers_exactly_the_keys_of_each_position() {
    for place in PLACES {
        // No Rust item can be named `crate`.
        let expected: Vec<_> =
            accepted_keys(place).into_iter().filter(|key| key != "crate").collect();
        for keys in ["$0", "st$0", "meta(a = 1), $0", "$0, meta(a = 1)", "status = 404, t$0 = 1"] {
            for source in with_and_without_mistakes(&at(place, keys)) {
                assert_eq!(editor().completions(&source), expected, "{source}");
            }
        }
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn completion_offers_the_options_of_a_key() {
    let cases: [(&str, &[&str]); 4] = [
        ("links($0)", &["about", "type"]),
        (r#"links(about = "/a", t$0)"#, &["about", "type"]),
        ("log($0)", &["client", "server"]),
        ("actix_web($0)", &["response_error"]),
    ];
    for (keys, expected) in cases {
        assert_eq!(editor().completions(&at("Struct", keys)), expected, "{keys}");
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn hover_on_each_key_shows_an_example_that_uses_it() {
    let mut cases = Vec::new();
    for place in PLACES {
        for key in accepted_keys(place) {
            cases.push((at(place, &format!("$0{key} = 1")), key));
        }
    }
    for (key, option) in [
        ("links", "about"),
        ("links", "type"),
        ("log", "client"),
        ("log", "server"),
        ("actix_web", "response_error"),
    ] {
        cases.push((at("Struct", &format!("{key}($0{option})")), option.to_owned()));
    }
    for (source, key) in cases {
        for source in with_and_without_mistakes(&source) {
            let hover = editor().hover(&source);
            let has_example =
                hover.lines().any(|line| line.contains("#[jsonapi(") && line.contains(&key));
            assert!(has_example, "{key}: {hover}");
        }
    }
}

#[test]
#[ignore = "needs RUST_ANALYZER"]
fn a_key_on_a_field_has_its_own_documentation() {
    let hover = editor().hover(&at("Field", "me$0ta"));
    assert!(hover.contains("Sends this field"), "{hover}");
}

/// This needs no server, so that a new key without documentation fails the ordinary tests.
#[test]
fn the_documented_keys_and_statuses_are_those_of_the_derive() {
    let folder = "jsonapi-error/src/core/macro_support/editor";
    let items = |file: &str| -> BTreeSet<String> {
        let source = read(&format!("{folder}/{file}"));
        let names =
            source.lines().filter_map(|line| line.strip_prefix("pub struct ")?.strip_suffix(';'));
        names.map(|name| name.replace("crate_path", "crate")).collect()
    };
    assert_eq!(items("on_field.rs"), accepted_keys("Field"));
    assert_eq!(items("error_keys.rs"), accepted_keys("Variant"));
    assert_eq!(&items("error_keys.rs") | &items("type_keys.rs"), accepted_keys("Struct"));

    // Each row is such as `(404, "NOT_FOUND", "Not Found"),`.
    let source = read("jsonapi-error-derive/src/check/status.rs");
    let rows = source.lines().skip_while(|line| !line.starts_with("const NAMED")).skip(1);
    let mut expected = String::new();
    for row in rows.take_while(|&row| row != "];") {
        let [number, name, _, reason, _] = row.split('"').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let number = number.trim_matches([' ', '(', ',']);
        expected += &format!("/// {number} {reason}.\npub const {name}: u16 = {number};\n");
    }
    assert_eq!(read(&format!("{folder}/statuses.rs")).split_once("\n\n").unwrap().1, expected);
}
