//! The requests in this package's README, against the live service.

use jsonapi_error_tests::client::{Answer, Request, get, post, request};
use jsonapi_error_tests::logs;
use serde_json::{Value, json};

use crate::start;

trait Checked {
    fn to(&self, service: &crate::Service) -> Answer;
}

impl Checked for Request {
    #[track_caller]
    fn to(&self, service: &crate::Service) -> Answer {
        service.send(self)
    }
}

fn as_ada(request: Request) -> Request {
    request.header("authorization", "Bearer ada")
}

fn article(attributes: Value, category: Value) -> Value {
    let relationships = json!({"category": {"data": category}});
    json!({"data": {"type": "articles", "attributes": attributes, "relationships": relationships}})
}

#[test]
fn every_pointer_resolves_in_the_request() {
    let server = start();
    let category = |kind, id| json!({"type": kind, "id": id});
    let news = || category("categories", "news");
    let fresh = || json!({"title": "Fresh", "urlSlug": "fresh"});
    let sources = json!([{"pageUrl": "https://example.com"}, {"pageUrl": "x"}]);
    for (body, status, pointers) in [
        (
            article(json!({"title": "Hi", "urlSlug": "", "citedSources": sources}), news()),
            422,
            &["attributes/citedSources/1/pageUrl", "attributes/title", "attributes/urlSlug"][..],
        ),
        (
            article(json!({"title": "Again", "urlSlug": "hello"}), news()),
            409,
            &["attributes/urlSlug"],
        ),
        (article(json!({"title": "No slug"}), news()), 422, &["attributes"]),
        (article(fresh(), category("categories", "sport")), 404, &["relationships/category"]),
        (article(fresh(), category("tags", "news")), 422, &["relationships/category/data/type"]),
    ] {
        let answer = as_ada(post("/articles", body.to_string())).to(&server);
        let errors = answer.json()["errors"].as_array().unwrap().clone();
        let sent: Vec<&str> =
            errors.iter().map(|it| it["source"]["pointer"].as_str().unwrap()).collect();
        assert_eq!(sent, pointers.iter().map(|it| format!("/data/{it}")).collect::<Vec<_>>());
        assert!(answer.status == status && sent.iter().all(|it| body.pointer(it).is_some()));
    }
    let created = as_ada(post("/articles", article(fresh(), news()).to_string())).to(&server);
    assert_eq!((created.status, get("/articles/3").to(&server).json()), (201, created.json()));
}

#[test]
fn refusals_have_their_headers_and_links_into_the_catalog() {
    let server = start();
    let like = request("POST", "/articles/1/likes");
    for _ in 0..3 {
        assert_eq!(as_ada(like.clone()).to(&server).status, 204);
    }
    let limited = as_ada(like.clone()).to(&server);
    assert!((1..=10).contains(&limited.header("retry-after").parse::<u8>().unwrap()));
    let anonymous = like.to(&server);
    assert_eq!(anonymous.header("www-authenticate"), "Bearer realm=\"articles\"");

    let (draft, absent) = (as_ada(get("/articles/2")).to(&server), get("/articles/9").to(&server));
    for (answer, status) in [(limited, 429), (anonymous, 401), (draft, 403), (absent, 404)] {
        assert_eq!(answer.status, status);
        let link = answer.json()["errors"][0]["links"]["type"].clone();
        let (path, anchor) = link.as_str().unwrap().split_once('#').unwrap();
        assert!(get(path).to(&server).text().contains(&format!("<td><a id=\"{anchor}\">")));
    }
}

#[test]
fn a_database_failure_is_blank_for_the_client_and_whole_in_the_log() {
    let body = get("/broken/database").to(&start()).json();
    let id = body["errors"][0]["id"].as_str().unwrap();
    let error = json!({
        "id": id, "status": "500", "code": "internal", "title": "Internal Server Error",
        "links": {"type": "/errors#internal"},
    });
    assert_eq!(body, json!({"errors": [error]}));
    assert!(
        logs::only(id).fields["cause"].starts_with("the database failed: no such table: visits")
    );
}

#[test]
fn a_constraint_violation_is_a_409_with_sqlites_message_in_the_log() {
    let taken = json!({"type": "articles", "id": "1", "attributes": {"urlSlug": "unfinished"}});
    let answer = patch("/articles/1", taken).to(&start());
    assert_eq!((answer.status, &answer.json()["errors"][0]["code"]), (409, &json!("slug_taken")));
    assert!(!answer.text().contains("UNIQUE"));

    let events = logs::mentioning("slug is taken: UNIQUE constraint failed: articles.slug");
    let event = events.iter().find(|event| event.fields["method"] == "PATCH").unwrap();
    assert!(event.fields["location"].contains("store.rs:"), "{event:?}");
}

#[test]
fn it_speaks_german_and_partial_success() {
    let server = start();
    let german = get("/articles/9").header("accept-language", "de-CH").to(&server).json();
    assert_eq!(german["errors"][0]["detail"], "Es gibt keinen Artikel 9.");

    let some = get("/articles?filter[id]=1,2,9");
    assert_eq!(some.to(&server).status, 400);
    let partial =
        some.header("accept", "application/vnd.api+json; ext=partialsuccess").to(&server).json();
    let errors = &partial["meta"]["errors"];
    assert_eq!(
        [&partial["data"][0]["id"], &errors[0]["status"], &errors[1]["status"]],
        ["1", "403", "404"]
    );
}

fn patch(path: &str, data: Value) -> Request {
    Request { method: "PATCH", ..as_ada(post(path, json!({"data": data}).to_string())) }
}

#[test]
fn an_article_and_its_category_can_be_changed() {
    let server = start();
    let change = json!({"type": "articles", "id": "1", "attributes": {"title": "Changed"}});
    assert_eq!(
        patch("/articles/1", change).to(&server).json()["data"]["attributes"]["title"],
        "Changed"
    );
    let travel = json!({"type": "categories", "id": "travel"});
    assert_eq!(patch("/articles/1/relationships/category", travel.clone()).to(&server).status, 204);
    assert_eq!(
        get("/articles/1").to(&server).json()["data"]["relationships"]["category"]["data"],
        travel
    );
}

#[test]
fn each_kind_of_refusal_has_its_code_in_either_language() {
    let server = start();
    let create = |data: Value| as_ada(post("/articles", json!({"data": data}).to_string()));
    let change = |id, attributes| {
        patch("/articles/1", json!({"type": "articles", "id": id, "attributes": attributes}))
    };
    let relate =
        |kind, id| patch("/articles/1/relationships/category", json!({"type": kind, "id": id}));
    let by_grace = request("PATCH", "/articles/1").header("authorization", "Bearer grace");
    for (request, status, code) in [
        (get("/articles/1?include=nope"), 400, "unknown_parameter"),
        (get("/articles"), 400, "missing_parameter"),
        (get("/articles/one"), 404, "invalid_path"),
        (
            get("/articles/1").header("accept", "application/vnd.api+json; a=b"),
            406,
            "not_acceptable",
        ),
        (as_ada(post("/articles", "{")), 400, "invalid_json"),
        (as_ada(post("/articles", r#"[["articles", ["Title", "slug"]]]"#)), 422, "invalid_type"),
        (as_ada(post("/articles", " ".repeat(2 * 1024 * 1024 + 1))), 413, "body_too_large"),
        (as_ada(request("POST", "/articles")), 415, "unsupported_media_type"),
        (create(json!({"type": "people"})), 409, "type_mismatch"),
        (create(json!({"type": "articles", "id": "9"})), 403, "client_id_forbidden"),
        (create(json!({"type": "articles"})), 422, "missing_member"),
        (change("2", json!({})), 409, "id_mismatch"),
        (change("1", json!({"title": ""})), 422, "length"),
        (change("1", json!({"urlSlug": "unfinished"})), 409, "slug_taken"),
        (by_grace.header("content-type", "application/json"), 403, "not_the_author"),
        (relate("tags", "news"), 409, "type_mismatch"),
        (relate("categories", "sport"), 404, "no_such_category"),
    ] {
        for language in ["en", "de"] {
            let answer = request.clone().header("accept-language", language).to(&server);
            assert_eq!(
                (answer.status, &answer.json()["errors"][0]["code"]),
                (status, &json!(code))
            );
        }
    }
    assert!(get("/broken/panic").to(&server).json()["errors"][0]["id"].is_string());

    let attributes = json!({"title": "Many", "urlSlug": "many", "citedSources": vec![json!({"pageUrl": "x"}); 1500]});
    let many = article(attributes, json!({"type": "categories", "id": "news"})).to_string();
    assert_eq!(as_ada(post("/articles", many)).to(&server).json()["meta"]["omittedErrors"], 500);
}
