//! Where the extractors find less under `flatten` and in enums than for a plain struct. The manual
//! lists each of these.

use jsonapi_error::{ErrorHandler, ErrorObject, Pointer};
use jsonapi_error_tests::client::{get, post};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::json;

use crate::query_value_types::{Flat, plain_and_flattened};
use crate::serve_extractor::{self, query};

#[test]
fn a_parameter_that_the_fitting_variant_does_not_read_is_refused_only_if_it_is_reserved() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Paging {
        Offset { page: u32, per_page: u32, size: Option<u32> },
        Token { page: String },
    }
    for servers in plain_and_flattened::<Paging>() {
        assert_eq!(servers.read("page=5&per_page=20"), json!({"page": "5"}));
        assert_eq!(servers.refuse("page=5&per_page=20&size=1"), ["unknown_parameter size"]);
    }
}

#[test]
fn a_parameter_stays_a_text_if_any_variant_takes_it_as_one() {
    #[derive(Deserialize, Serialize)]
    #[serde(untagged)]
    enum Lookup {
        Rev { id: u32, rev: u32 },
        Named { id: String, org: String },
    }
    for servers in plain_and_flattened::<Lookup>() {
        assert_eq!(servers.answer(&get("/?id=5&rev=2")).0, 400);
        assert_eq!(servers.read("id=5&org=a"), json!({"id": "5", "org": "a"}));
    }
}

#[test]
fn a_flattened_enum_takes_the_first_of_its_variants_in_the_query() {
    #[derive(Deserialize, Serialize)]
    #[serde(rename_all = "snake_case")]
    enum Owner {
        UserId(u32),
        OrgId(u32),
    }
    let servers = query::<Flat<Owner>>();
    assert_eq!(servers.read("user_id=1&org_id=2"), json!({"user_id": 1}));
    assert_eq!(servers.read("org_id=2&user_id=1"), json!({"org_id": 2}));
}

#[test]
fn only_the_first_few_bad_items_are_found_in_a_copy() {
    #[derive(Deserialize, Serialize)]
    struct Order {
        name: String,
        ids: Vec<u8>,
    }
    #[derive(Deserialize, Serialize)]
    #[serde(tag = "op")]
    enum Tagged {
        Add(Order),
    }
    fn errors_and_more<T: DeserializeOwned + Send + 'static>() -> (usize, bool) {
        let body = json!({"op": "Add", "name": "a", "ids": vec!["x"; 100]}).to_string();
        let servers = serve_extractor::body(ErrorHandler::new(), |_: T| Ok(json!("read")));
        let (_, answer) = servers.answer(&post("/", body));
        (answer["errors"].as_array().unwrap().len(), answer["meta"]["moreErrors"] == true)
    }
    #[derive(Deserialize)]
    struct Ids {
        #[serde(rename = "ids")]
        _ids: Vec<u8>,
    }
    assert_eq!(errors_and_more::<Order>(), (100, false));
    for (errors, has_more) in [errors_and_more::<Flat<Order>>(), errors_and_more::<Tagged>()] {
        assert!((1..30).contains(&errors) && has_more, "{errors}");
    }
    // No other member is required here, so none is given to the type again and again.
    assert_eq!(errors_and_more::<Flat<Ids>>(), (100, false));
}

#[test]
fn a_pointer_to_an_absent_member_of_a_tagged_enum_keeps_rusts_spelling() {
    #[derive(Deserialize)]
    #[serde(rename_all = "camelCase")]
    #[expect(dead_code, reason = "it is only read into")]
    struct Person {
        last_name: Option<String>,
    }
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    #[expect(dead_code, reason = "it is only read into")]
    enum Customer {
        Person(Person),
    }
    fn pointers<T: DeserializeOwned + Send + 'static>(body: &str) -> Vec<String> {
        let refuse = |_: T| {
            Err(ErrorObject::new(422).with_pointer(Pointer::root().child("last_name")).into())
        };
        serve_extractor::body(ErrorHandler::new(), refuse).faults(&post("/", body))
    }
    assert_eq!(pointers::<Person>("{}"), ["/lastName"]);
    assert_eq!(pointers::<Customer>(r#"{"kind": "Person"}"#), ["/last_name"]);
    assert_eq!(pointers::<Customer>(r#"{"kind": "Person", "lastName": ""}"#), ["/lastName"]);
}
