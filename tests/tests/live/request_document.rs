//! `RequestDocument`.

use jsonapi_error::ErrorHandler;
use jsonapi_error_tests::client::{Request, post};
use jsonapi_error_tests::fixtures;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use validator::Validate;

use crate::serve_extractor::document;

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Article {
    r#type: String,
    id: Option<String>,
    attributes: Attributes,
    relationships: Option<Relationships>,
}

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Attributes {
    title: String,
    rank: u8,
    inner: Option<Box<Attributes>>,
    extra: Option<Value>,
}

#[derive(Deserialize, Serialize)]
struct Relationships {
    author: Relationship,
}

#[derive(Deserialize, Serialize)]
struct Relationship {
    data: Identifier,
}

#[derive(Deserialize, Serialize, Validate)]
struct Identifier {
    #[validate(length(min = 1))]
    id: String,
}

fn data(data: Value) -> Request {
    post("/", json!({"data": data}).to_string())
}

#[test]
fn conflicts_come_first_and_alone() {
    let create = document(ErrorHandler::new(), |it| Ok(json!(it.create::<Article>("articles")?)));
    let with_id =
        document(ErrorHandler::new(), |it| Ok(json!(it.create_with_id::<Article>("articles")?)));
    let update =
        document(ErrorHandler::new(), |it| Ok(json!(it.update::<Article>("articles", 7)?)));
    let other = data(json!({"type": "people", "id": "8", "attributes": 1}));
    let error = json!({
        "status": "409", "code": "type_mismatch", "title": "Wrong resource type", "detail": "Expected `articles`.",
        "source": {"pointer": "/data/type"}, "meta": {"expected": "articles"},
    });
    for servers in [&create, &with_id, &update] {
        servers.expect(&other, 409, &json!([error]));
        assert_eq!(servers.faults(&post("/", r#"{"data": {"type": "people"}"#)), ["invalid_json"]);
        assert_eq!(servers.faults(&post("/", "[".repeat(200))), ["nested_too_deeply"]);
    }
    let eighth =
        data(json!({"type": "articles", "id": "8", "attributes": {"title": "a", "rank": 1}}));
    assert_eq!(
        (create.answer(&eighth).0, create.faults(&eighth)),
        (403, vec!["client_id_forbidden /data/id".into()])
    );
    assert_eq!(with_id.answer(&eighth).1["id"], "8");
    assert_eq!(
        (update.answer(&eighth).0, update.faults(&eighth)),
        (409, vec!["id_mismatch /data/id".into()])
    );
    assert_eq!(
        update.faults(&data(json!({"type": "articles", "attributes": 1}))),
        ["missing_member /data id"]
    );
    let twice = post("/", r#"{"data": {"type": "articles", "id": "7", "id": "8"}}"#);
    assert_eq!(update.faults(&twice), ["id_mismatch /data/id"]);
}

#[test]
fn the_structure_comes_before_the_type_and_no_place_twice() {
    let servers =
        document(ErrorHandler::new(), |it| Ok(json!(it.create_with_id::<Article>("articles")?)));
    assert_eq!(servers.faults(&post("/", "[]")), ["invalid_type "]);
    assert_eq!(servers.faults(&post("/", "{}")), ["missing_member  data"]);
    assert_eq!(servers.faults(&data(json!([{"type": "articles"}]))), ["invalid_type /data"]);
    let body = r#"{"data": {
        "id": 1,
        "attributes": {"title": 1, "a+b": 1, "id": 1, "tags": 1},
        "relationships": {"author": {"data": {"id": 2}}, "editor": {}, "tags": {}, "all": {"data": [{"type": "a"}, 1]}}
    }}"#;
    assert_eq!(
        servers.faults(&post("/", body)),
        [
            "missing_member /data type",
            "invalid_type /data/id",
            "unknown_member …/a+b",
            "unknown_member …/id",
            "missing_member /data/relationships/author/data type",
            "invalid_type /data/relationships/author/data/id",
            "missing_member /data/relationships/editor data",
            "invalid_value /data/relationships",
            "missing_member /data/relationships/all/data/0 id",
            "invalid_type /data/relationships/all/data/1",
            "invalid_type …/title",
            "unknown_member …/tags",
            "missing_member … rank",
        ]
    );
}

#[test]
fn at_members_are_ignored_and_an_attributes_own_are_kept() {
    let servers = document(ErrorHandler::new(), |it| Ok(json!(it.create::<Article>("articles")?)));
    let attributes = json!({
        "@context": 1, "title": "a\n", "rank": 1, "extra": {"@id": "kept"},
        "inner": {"@type": 1, "title": "b", "rank": 2},
    });
    let (status, read) =
        servers.answer(&data(json!({"@x": [], "type": "articles", "attributes": attributes})));
    let inner = json!({"title": "b", "rank": 2, "inner": null, "extra": null});
    assert_eq!(
        (status, &read["attributes"]),
        (200, &json!({"title": "a\n", "rank": 1, "inner": inner, "extra": {"@id": "kept"}}))
    );
}

#[test]
fn linkage_checks_each_identifier_and_validation_points_at_it() {
    let to_many = document(ErrorHandler::new(), |it| {
        Ok(json!(it.linkage::<Vec<Identifier>>("tags")?.validate()?))
    });
    let tag = |kind, id| json!({"type": kind, "id": id});
    let mixed = data(json!([tag("a", "1"), tag("tags", ""), tag("b", "1")]));
    assert_eq!(
        to_many.faults(&mixed),
        ["type_mismatch /data/0/type", "type_mismatch /data/2/type"]
    );
    assert_eq!(
        to_many.faults(&data(json!([tag("tags", "1"), tag("tags", "")]))),
        ["length /data/1/id"]
    );
    assert_eq!(to_many.faults(&data(tag("tags", "1"))), ["invalid_type /data"]);

    let to_one = document(ErrorHandler::new(), |it| {
        Ok(json!(it.linkage::<Option<Identifier>>("tags")?.map(|it| it.validate()).transpose()?))
    });
    assert_eq!(to_one.answer(&data(json!(null))).0, 200);
    assert_eq!(to_one.faults(&data(tag("tags", ""))), ["length /data/id"]);
    assert_eq!(to_one.faults(&data(tag("a", ""))), ["type_mismatch /data/type"]);
}

#[test]
fn form_pointers_end_at_the_field() {
    let servers = document(ErrorHandler::new().strict_pointers().form_pointers(), |it| {
        Ok(json!(it.create::<Article>("articles")?))
    });
    assert_eq!(
        servers.faults(&data(json!({"type": "articles"}))),
        ["missing_member …/title title", "missing_member …/rank rank"]
    );
    let attributes = json!({"rank": 1, "inner": {"title": 1, "rank": 1}});
    let request = data(
        json!({"type": "articles", "attributes": attributes, "relationships": {"author": {"data": null}}}),
    );
    let errors = servers.answer(&request).1["errors"].take();
    let places = errors
        .as_array()
        .unwrap()
        .iter()
        .map(|it| json!([it["source"]["pointer"], it["meta"]["pointer"]]));
    assert_eq!(
        places.collect::<Value>(),
        json!([
            ["/data/attributes/inner", "/data/attributes/inner/title"],
            ["/data/attributes/title", null],
            ["/data/relationships/author", "/data/relationships/author/data"],
        ])
    );
    let strict = document(ErrorHandler::new().form_pointers().strict_pointers(), |it| {
        Ok(json!(it.create::<Article>("articles")?))
    });
    assert_eq!(
        strict.faults(&data(json!({"type": "articles"}))),
        ["missing_member /data attributes"]
    );
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn the_official_requests_are_accepted_or_refused_where_they_say() {
    for (folder, servers) in [
        ("resource/create", document(ErrorHandler::new(), |it| it.create_with_id("article"))),
        ("resource/update", document(ErrorHandler::new(), |it| it.update("article", 2))),
        ("relationship/update", document(ErrorHandler::new(), |it| it.linkage("tag"))),
    ] {
        for file in fixtures::files(&format!("official/1.0/request/{folder}")) {
            let sample = fixtures::read(&file);
            let (status, answer) = servers.answer(&post("/", sample.to_string()));
            let Some(named) = sample.pointer("/meta/errors-present-in-document/0/source/pointer")
            else {
                assert_eq!((status, &answer), (200, &sample["data"]), "{file:?}");
                continue;
            };
            let pointer = answer["errors"][0]["source"]["pointer"].as_str().unwrap();
            assert!(
                status == 422 && pointer.starts_with(named.as_str().unwrap().trim_end_matches('/')),
                "{file:?}: {answer}"
            );
        }
    }
}

#[test]
fn a_strict_type_need_not_take_what_the_endpoint_has_checked() {
    #[derive(Deserialize, Serialize)]
    #[serde(deny_unknown_fields)]
    struct Change {
        attributes: Attributes,
    }
    let servers =
        document(ErrorHandler::new(), |it| Ok(json!(it.update::<Change>("articles", 7)?)));
    let change =
        |attributes| data(json!({"type": "articles", "id": "7", "attributes": attributes}));
    assert_eq!(servers.answer(&change(json!({"title": "a", "rank": 1}))).0, 200);
    let inner = json!({"title": "a", "rank": 1, "type": 1});
    assert_eq!(
        servers.faults(&change(json!({"title": "a", "rank": 1, "inner": inner}))),
        ["unknown_member …/inner/type"]
    );
}
