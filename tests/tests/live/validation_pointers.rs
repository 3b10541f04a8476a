//! Validation pointers name what the client sent, or could have sent.

use std::collections::{BTreeMap, BTreeSet};

use jsonapi_error::{ErrorHandler, Localizer, Validation};
use jsonapi_error_tests::client::post;
use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::json;
use validator::Validate;

use crate::body_faults::{Document, attributes};
use crate::serve_extractor;
use crate::serve_routes::Servers;

fn validates<T: Validate + DeserializeOwned + Send + 'static>() -> Servers {
    serve_extractor::body(ErrorHandler::new(), |it: Document<T>| {
        Ok(json!(it.data.attributes.validate()?))
    })
}

#[derive(Deserialize, Validate, PartialEq, Eq, PartialOrd, Ord)]
#[serde(rename_all = "kebab-case")]
struct Address {
    #[validate(required, length(min = 1))]
    post_code: Option<String>,
}

#[test]
fn names_are_those_that_the_type_declares() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all = "camelCase")]
    struct Person {
        #[validate(required)]
        first_name: Option<String>,
        #[validate(length(min = 1))]
        r#ref: String,
        #[validate(length(min = 1))]
        #[serde(rename = "class")]
        kind: String,
        #[validate(nested)]
        home_address: Address,
    }
    assert_eq!(
        validates::<Person>()
            .faults(&attributes(json!({"ref": "", "class": "", "homeAddress": {}}))),
        ["required …/firstName", "required …/homeAddress/post-code", "length …", "length …/ref"]
    );
}

#[test]
fn a_flattened_struct_is_no_level_of_the_request() {
    #[derive(Deserialize, Validate)]
    #[serde(rename_all = "camelCase")]
    struct Person {
        #[validate(required)]
        first_name: Option<String>,
        #[validate(nested)]
        #[serde(flatten)]
        address: Address,
    }
    let servers = validates::<Person>();
    assert_eq!(
        servers.faults(&attributes(json!({"post-code": ""}))),
        ["length …/post-code", "required …/firstName"]
    );
    assert_eq!(servers.faults(&attributes(json!({"firstName": ""}))), ["required …"]);
}

#[test]
fn a_position_in_a_map_or_a_set_is_not_taken_for_the_requests() {
    #[derive(Deserialize, Validate)]
    struct Order {
        #[validate(nested)]
        lines: BTreeMap<String, Address>,
        #[validate(nested)]
        stops: BTreeSet<Address>,
    }
    let (good, bad) = (json!({"post-code": "1"}), json!({"post-code": ""}));
    let request = attributes(json!({"lines": {"1": good, "2": bad}, "stops": [good, bad]}));
    assert_eq!(validates::<Order>().faults(&request), ["length …/lines", "length …/stops"]);
}

#[test]
fn a_body_with_no_resource_needs_no_prefix() {
    let servers =
        serve_extractor::body(ErrorHandler::new(), |it: Address| Ok(json!(it.validate()?)));
    assert_eq!(servers.faults(&post("/", "{}")), ["required /post-code"]);
}

#[test]
fn a_secret_bound_can_be_withheld() {
    #[derive(Deserialize, Validate)]
    struct Bid {
        #[validate(range(min = 777))]
        amount: u32,
    }
    let servers = serve_extractor::body(ErrorHandler::new(), |it: Document<Bid>| {
        let hide =
            |report| Validation::from(report).without_limits(|path| path.as_str() == "/amount");
        Ok(json!(it.data.attributes.validate().map_err(hide)?))
    });
    let error = json!({
        "status": "422", "code": "range", "title": "Invalid value", "detail": "This value is not valid.",
        "source": {"pointer": "/data/attributes/amount"},
    });
    servers.expect(&attributes(json!({"amount": 1})), 422, &json!([error]));
}

#[test]
fn gardes_rules_keep_their_text_under_a_message_for_their_one_code() {
    #[derive(Deserialize, garde::Validate)]
    struct Login {
        #[garde(length(min = 1))]
        r#type: String,
        #[garde(range(min = 18))]
        age: u8,
    }
    let german = Localizer::new("en")
        .unwrap()
        .with_language("de", "invalid_value = Falsch\n  .detail = Nein.");
    let servers = serve_extractor::body(
        ErrorHandler::new().localize(german.unwrap()),
        |it: Document<Login>| Ok(json!(garde::Validate::validate(&it.data.attributes)?)),
    );
    let request = attributes(json!({"type": "", "age": 1})).header("accept-language", "de");
    assert_eq!(servers.faults(&request), ["invalid_value …/age", "invalid_value …/type"]);
    assert_eq!(servers.details(&request), ["lower than 18", "length is lower than 1"]);
    assert_eq!(servers.answer(&request).1["errors"][0]["title"], "Falsch");
}

#[test]
fn a_flattened_body_with_no_resource_needs_no_prefix() {
    #[derive(Deserialize, Validate)]
    struct Person {
        #[validate(length(min = 3))]
        name: String,
        #[validate(nested)]
        #[serde(flatten)]
        address: Address,
    }
    let servers =
        serve_extractor::body(ErrorHandler::new(), |it: Person| Ok(json!(it.validate()?)));
    let request = post("/", r#"{"name": "a", "post-code": "", "address": "stray"}"#);
    assert_eq!(servers.faults(&request), ["length /post-code", "length /name"]);
}

#[test]
fn a_spelling_that_the_type_ignores_is_not_blamed() {
    for sent in [json!({"post_code": "1"}), json!({"postCode": "1"})] {
        assert_eq!(validates::<Address>().faults(&attributes(sent)), ["required …/post-code"]);
    }
    let both = attributes(json!({"post_code": "1", "post-code": ""}));
    assert_eq!(validates::<Address>().faults(&both), ["length …/post-code"]);
}

#[test]
fn gardes_paths_through_newtypes_enums_and_sets_are_the_requests() {
    #[derive(Deserialize, garde::Validate, PartialEq, Eq, PartialOrd, Ord)]
    struct Sku(#[garde(length(min = 3))] String);

    #[derive(Deserialize, garde::Validate)]
    #[serde(rename_all = "camelCase")]
    struct Line {
        #[garde(dive)]
        item_sku: Sku,
    }

    #[derive(Deserialize, garde::Validate)]
    #[serde(rename_all_fields = "camelCase")]
    enum Change {
        Count {
            #[garde(range(min = 2))]
            up_to: u8,
        },
        Add(#[garde(dive)] Line),
        Remove(#[garde(dive)] Vec<Sku>),
    }

    #[derive(Deserialize, garde::Validate)]
    struct Order {
        #[garde(dive)]
        changes: Vec<Change>,
        #[garde(dive)]
        gifts: BTreeSet<Sku>,
    }
    let servers = serve_extractor::body(ErrorHandler::new(), |it: Document<Order>| {
        Ok(json!(garde::Validate::validate(&it.data.attributes)?))
    });
    let changes =
        json!([{"Count": {"upTo": 1}}, {"Add": {"itemSku": "a"}}, {"Remove": ["abc", "a"]}]);
    assert_eq!(
        servers.faults(&attributes(json!({"changes": changes, "gifts": ["zzz", "a"]}))),
        [
            "invalid_value …/changes/0/Count/upTo",
            "invalid_value …/changes/1/Add/itemSku",
            "invalid_value …/changes/2/Remove/1",
            "invalid_value …/gifts",
        ]
    );
}

#[test]
fn the_field_of_a_transparent_wrapper_is_no_level_of_the_request() {
    #[derive(Deserialize, Validate)]
    #[serde(transparent)]
    struct Mail {
        #[validate(email)]
        value: String,
    }
    #[derive(Deserialize, Validate)]
    #[serde(transparent)]
    struct Mails {
        #[validate(nested)]
        list: Vec<Mail>,
    }
    #[derive(Deserialize, Validate)]
    struct Contact {
        #[validate(nested)]
        mails: Vec<Mail>,
        #[validate(nested)]
        others: Mails,
        #[validate(nested)]
        own: Mail,
    }
    let servers = crate::serve_extractor::body(
        ErrorHandler::new(),
        |it: crate::body_faults::Document<Contact>| Ok(json!(it.data.attributes.validate()?)),
    );
    let request = crate::body_faults::attributes(
        json!({"mails": ["a"], "others": ["a@example.com", "b"], "own": "c"}),
    );
    assert_eq!(servers.faults(&request), ["email …/mails/0", "email …/others/1", "email …/own"]);
}
