#![expect(dead_code, reason = "the types are only read into")]

use std::any::type_name;
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::net::Ipv4Addr;

use serde::{Deserialize, Deserializer};

use crate::testing::{A_STRING, A_U8, body_faults, missing, query, wrong_type, wrong_value};
use crate::{
    BodyInput, BodyRules, DocumentPart, FaultKind, MAX_DEPTH, NOT_VALID, Outline, UserType,
    mark_for_client, read_body,
};

#[derive(Deserialize)]
struct Order {
    sku: String,
    count: u8,
    note: String,
}

/// The example in `mod.rs`.
#[test]
fn two_bad_members_and_an_absent_one_are_three_faults() {
    assert_eq!(
        body_faults::<Order>(r#"{"sku": 7, "count": 300}"#),
        [wrong_type("sku", A_STRING), wrong_value("count", A_U8), missing("", "note")]
    );
}

#[test]
fn a_good_body_has_no_faults() {
    assert_eq!(body_faults::<Order>(r#"{"sku": "a", "count": 3, "note": "", "more": 1}"#), []);
}

#[test]
fn lists_maps_and_variants_go_on_past_a_bad_child() {
    #[derive(Deserialize)]
    enum Shape {
        Point(u8, u8),
        Line { length: u8 },
    }
    let text = r#"{
        "a": [{"Point": [300, "1"]}, {"Line": {}}],
        "b": [{"Line": {"length": 1}}, "Square"]
    }"#;
    assert_eq!(
        body_faults::<BTreeMap<String, Vec<Shape>>>(text),
        [
            wrong_value("a.0.Point.0", A_U8),
            wrong_type("a.0.Point.1", A_U8),
            missing("a.1.Line", "length"),
            wrong_value("b.1", "Expected `Point` or `Line`."),
        ]
    );
}

#[test]
fn an_absent_struct_gets_a_stand_in_though_it_has_aliases_and_parses_a_text() {
    #[derive(Deserialize)]
    struct Host {
        #[serde(alias = "addr", alias = "ip")]
        address: Ipv4Addr,
        port: u16,
    }
    #[derive(Deserialize)]
    struct Server {
        host: Host,
        name: String,
    }
    assert_eq!(body_faults::<Server>("{}"), [missing("", "host"), missing("", "name")]);
}

#[test]
fn a_rule_on_a_struct_is_heard_only_once_its_members_are_sound() {
    #[derive(Deserialize)]
    #[serde(try_from = "Order")]
    struct Refused;
    impl TryFrom<Order> for Refused {
        type Error = &'static str;

        fn try_from(order: Order) -> Result<Self, &'static str> {
            assert_eq!(order.count, 5, "it has got a stand-in");
            Err("never")
        }
    }
    let faults =
        |count| body_faults::<Refused>(&format!(r#"{{"sku":"","count":{count},"note":""}}"#));
    assert_eq!(faults(300), [wrong_value("count", A_U8)]);
    assert_eq!(faults(5), [wrong_value("", NOT_VALID)]);
}

#[test]
fn only_a_marked_message_is_for_the_client() {
    struct Message(bool);
    impl fmt::Display for Message {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            if self.0 {
                mark_for_client("No.");
            }
            f.write_str("No.")
        }
    }
    #[derive(Deserialize)]
    #[serde(try_from = "bool")]
    struct Refused;
    impl TryFrom<bool> for Refused {
        type Error = Message;

        fn try_from(is_marked: bool) -> Result<Self, Message> {
            Err(Message(is_marked))
        }
    }
    assert_eq!(
        body_faults::<Vec<Refused>>("[true, false]"),
        [("0".into(), FaultKind::ClientMessage("No.".into())), wrong_value("1", NOT_VALID)]
    );
}

#[test]
fn the_search_ends_at_the_most_faults_that_are_asked_for() {
    let outline = Outline::new("[300, 301, 302]", MAX_DEPTH);
    let body = BodyInput::new(outline.root(), BodyRules::default());
    let faults = body.find_faults(UserType::of::<Vec<u8>>(), 2);
    assert_eq!((faults.found.len(), faults.is_cut_short), (2, true));
}

/// Each further deserializer would compile all of a user's types once more.
#[test]
fn a_type_is_compiled_for_two_deserializers() {
    thread_local! {
        static DESERIALIZERS: RefCell<BTreeSet<&'static str>> = RefCell::default();
    }
    struct Spy;
    impl<'de> Deserialize<'de> for Spy {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            DESERIALIZERS.with_borrow_mut(|seen| seen.insert(type_name::<D>()));
            u8::deserialize(deserializer).map(|_| Self)
        }
    }
    #[derive(Deserialize)]
    struct Attributes {
        spy: Spy,
    }
    #[derive(Deserialize)]
    struct Resource {
        attributes: Attributes,
        other: Option<Spy>,
    }

    let good = r#"{"attributes": {"spy": 1}, "other": 2}"#;
    for part in [DocumentPart::Structure, DocumentPart::UserData] {
        read_body::<Resource>(good, part).unwrap();
    }
    assert_eq!(body_faults::<Resource>(r#"{"other": "x"}"#).len(), 2);
    query::<Resource>("attributes[spy]=1").unwrap();
    UserType::of::<Resource>().declared(&["other".into()], "a", str::eq);

    let seen = DESERIALIZERS.take();
    assert_eq!(seen.len(), 2, "{seen:#?}");
}
