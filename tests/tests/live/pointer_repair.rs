//! Pointers as the client spelled the request.

use jsonapi_error::{ErrorHandler, Pointer};
use jsonapi_error_tests::client::post;
use jsonapi_error_tests::property;
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::{Value, json};

use crate::serve_routes::{HANDLED, Servers, order};

fn with(mut order: Value, member: &str, value: Value) -> Value {
    order["data"][member] = value;
    order
}

fn author(id: &str) -> Value {
    json!({"author": {"data": {"type": "people", "id": id}}})
}

#[test]
fn validation_points_into_the_request() {
    let lines = json!([{"sku": "a"}, {"sku": "b"}, {"sku": ""}]);
    for (body, pointer) in [
        (order(json!({"firstName": "A"})), "/data/attributes/firstName"),
        (order(json!({"lines": lines})), "/data/attributes/lines/2/sku"),
        (order(json!({"firstName": "robot"})), "/data"),
        (with(order(json!({})), "id", json!("taken")), "/data/id"),
        (with(order(json!({})), "relationships", author("nobody")), "/data/relationships/author"),
        (order(json!({"nickName": null})), "/data/attributes/nickName"),
        (json!({"data": {"attributes": {"firstName": "Ada"}}}), "/data/attributes/nickName"),
    ] {
        for (name, answer) in HANDLED.answers(&post("/orders", format!("\u{feff}{body}"))) {
            let errors = &answer.json()["errors"];
            assert_eq!(
                (answer.status, errors.as_array().unwrap().len()),
                (422, 1),
                "{name} {body}"
            );
            assert_eq!(errors[0]["source"]["pointer"], pointer, "{name}");
        }
    }
}

#[test]
fn strict_pointers_move_to_the_parent_that_exists() {
    let body = json!({"data": {"attributes": {"firstName": "Ada"}}}).to_string();
    let error = json!({
        "status": "422", "code": "required", "title": "Invalid value", "detail": "A value is required.",
        "source": {"pointer": "/data/attributes"}, "meta": {"missing": "nickName"},
    });
    Servers::with(ErrorHandler::new().strict_pointers()).expect(
        &post("/orders", body),
        422,
        &json!([error]),
    );
}

#[test]
fn neither_password_is_in_the_response_or_the_log() {
    let body = order(json!({"password": "pw-one", "passwordAgain": "pw-two"})).to_string();
    for (name, answer) in HANDLED.answers(&post("/orders", body)) {
        let errors = &answer.json()["errors"];
        assert_eq!([&errors[0]["code"], &errors[1]["code"]], ["length", "must_match"], "{name}");
        assert!(!answer.text().contains("pw-"), "{name}: {}", answer.text());
    }
    assert!(jsonapi_error_tests::logs::mentioning("pw-").is_empty());
}

#[test]
fn a_hundred_thousand_invalid_items_get_a_capped_answer() {
    let body = order(json!({"lines": vec![json!({"sku": ""}); 100_000]})).to_string();
    let body = " ".repeat(2 * 1024 * 1024 - body.len()) + &body;
    for (name, answer) in HANDLED.answers(&post("/orders", body)) {
        let body = answer.json();
        assert_eq!(
            (answer.status, &body["meta"]),
            (422, &json!({"omittedErrors": 99_000})),
            "{name}"
        );
        assert_eq!(body["errors"][999]["source"]["pointer"], "/data/attributes/lines/999/sku");
    }
}

fn valid_order() -> Value {
    let attributes = json!({
        "lines": [{"sku": "a", "count": 1}, {"sku": "b"}],
        "password": "same", "passwordAgain": "same",
        "state": "draft", "size": [1, 2], "shape": {"kind": "Circle", "radius": 1.5},
        "place": {"floor": 1}, "labels": {"a/b": true, "~": false}, "host": "127.0.0.1",
    });
    with(order(attributes), "relationships", author("1"))
}

fn places(value: &Value, at: Pointer, all: &mut Vec<Pointer>) {
    match value {
        Value::Object(members) => {
            members.iter().for_each(|(name, it)| places(it, at.child(name), all))
        }
        Value::Array(items) => {
            items.iter().enumerate().for_each(|(n, it)| places(it, at.index(n), all))
        }
        _ => {}
    }
    all.push(at);
}

#[test]
fn wherever_a_request_is_spoiled_the_pointer_resolves_in_it() {
    let servers = Servers::with(ErrorHandler::new().strict_pointers());
    servers
        .expect_success(&post("/orders", valid_order().to_string()), r#"{"meta":{"name":"Ada"}}"#);
    let mut all = Vec::new();
    places(&valid_order(), Pointer::root(), &mut all);
    let odd_values =
        vec![json!(null), json!(""), json!(-1), json!(1e9), json!([]), json!([[]]), json!({})];
    let spoilers = (any::<Index>(), 0..3, prop::sample::select(odd_values), property::text());
    let refusals = std::cell::Cell::new(0);

    proptest!(property::config(200), |((place, how, odd_value, name) in spoilers)| {
        let mut request = valid_order();
        match (how, request.pointer_mut(place.get(&all).as_str()).unwrap()) {
            (0, Value::Object(members)) => _ = members.insert(name, odd_value),
            (1, Value::Object(members)) => {
                let victim = members.keys().nth(name.len() % members.len()).unwrap().clone();
                members.remove(&victim);
            }
            (_, value) => *value = odd_value,
        }
        for (server, answer) in servers.answers(&post("/orders", request.to_string())) {
            if answer.status != 200 {
                prop_assert_eq!(answer.status, 422);
                refusals.set(refusals.get() + 1);
                for error in answer.json()["errors"].as_array().unwrap() {
                    let pointer = error["source"]["pointer"].as_str().unwrap();
                    prop_assert!(request.pointer(pointer).is_some(), "{server}: {pointer} in {request}");
                }
            }
        }
    });
    assert!(refusals.get() > 300, "only {} requests were refused", refusals.get());
}
