//! `Pointer`: building, escaping and parsing.

use jsonapi_error::Pointer;
use jsonapi_error_tests::property;
use proptest::prelude::*;

#[test]
fn each_common_location_is_a_short_call() {
    for (pointer, text) in [
        (Pointer::root(), ""),
        (Pointer::data(), "/data"),
        (Pointer::data().child("type"), "/data/type"),
        (Pointer::data().child("id"), "/data/id"),
        (Pointer::data().index(0), "/data/0"),
        (Pointer::attribute("name"), "/data/attributes/name"),
        (Pointer::relationships(), "/data/relationships"),
        (Pointer::relationship("author"), "/data/relationships/author"),
        (Pointer::relationship("author").child("type"), "/data/relationships/author/type"),
        (Pointer::relationship("author").child("id"), "/data/relationships/author/id"),
    ] {
        assert_eq!(pointer.to_string(), text);
    }
}

#[test]
fn dotted_paths() {
    for (path, text) in [
        ("", ""),
        ("lines[0].sku", "/lines/0/sku"),
        ("[1][2]", "/1/2"),
        ("lines.0.a/b~", "/lines/0/a~1b~0"),
        ("a..b[", "/a/b"),
    ] {
        assert_eq!(Pointer::from_dotted(path).as_str(), text);
    }
}

#[test]
fn parsing_names_the_fault() {
    let fault = |text: &str| text.parse::<Pointer>().unwrap_err().to_string();
    assert_eq!(fault("data"), "a JSON pointer is empty or starts with `/`");
    assert_eq!(fault("/a~"), "`~` in a JSON pointer is written `~0`");
    assert_eq!(fault("/~~0"), "`~` in a JSON pointer is written `~0`");
    assert!(serde_json::from_str::<Pointer>("\"data\"").is_err());
}

proptest! {
    #![proptest_config(property::config(256))]

    #[test]
    fn tokens_come_back_as_they_went_in(tokens in prop::collection::vec(property::text(), 0..4)) {
        let pointer = tokens.iter().fold(Pointer::root(), |parent, token| parent.child(token));
        prop_assert_eq!(pointer.tokens().collect::<Vec<_>>(), tokens);
        prop_assert_eq!(pointer.as_str().parse(), Ok(pointer));
    }
}
