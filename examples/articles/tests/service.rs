//! The requests in this package's README, against the live service.

use std::net::SocketAddr;

use jsonapi_error_tests::client::{Request, get, post, request};
use jsonapi_error_tests::{logs, openapi, servers};
use serde_json::{Value, json};

fn start() -> SocketAddr {
    servers::axum(articles::app().unwrap())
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
        let answer = as_ada(post("/articles", body.to_string())).send(server);
        let errors = answer.json()["errors"].as_array().unwrap().clone();
        let sent: Vec<&str> =
            errors.iter().map(|it| it["source"]["pointer"].as_str().unwrap()).collect();
        assert_eq!(sent, pointers.iter().map(|it| format!("/data/{it}")).collect::<Vec<_>>());
        assert!(answer.status == status && sent.iter().all(|it| body.pointer(it).is_some()));
    }
    let created = as_ada(post("/articles", article(fresh(), news()).to_string())).send(server);
    assert_eq!((created.status, get("/articles/3").send(server).json()), (201, created.json()));
}

#[test]
fn refusals_have_their_headers_and_links_into_the_catalog() {
    let server = start();
    let like = request("POST", "/articles/1/likes");
    for _ in 0..3 {
        assert_eq!(as_ada(like.clone()).send(server).status, 204);
    }
    let limited = as_ada(like.clone()).send(server);
    assert!((1..=10).contains(&limited.header("retry-after").parse::<u8>().unwrap()));
    let anonymous = like.send(server);
    assert_eq!(anonymous.header("www-authenticate"), "Bearer realm=\"articles\"");

    let (draft, absent) =
        (as_ada(get("/articles/2")).send(server), get("/articles/9").send(server));
    for (answer, status) in [(limited, 429), (anonymous, 401), (draft, 403), (absent, 404)] {
        assert_eq!(answer.status, status);
        let link = answer.json()["errors"][0]["links"]["type"].clone();
        let (path, anchor) = link.as_str().unwrap().split_once('#').unwrap();
        assert!(get(path).send(server).text().contains(&format!("<td><a id=\"{anchor}\">")));
    }
}

#[test]
fn a_database_failure_is_blank_for_the_client_and_whole_in_the_log() {
    let body = get("/broken/database").send(start()).json();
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
fn it_speaks_german_and_partial_success() {
    let server = start();
    let german = get("/articles/9").header("accept-language", "de-CH").send(server).json();
    assert_eq!(german["errors"][0]["detail"], "Es gibt keinen Artikel 9.");

    let some = get("/articles?filter[id]=1,2,9");
    assert_eq!(some.send(server).status, 400);
    let partial =
        some.header("accept", "application/vnd.api+json; ext=partialsuccess").send(server).json();
    let errors = &partial["meta"]["errors"];
    assert_eq!(
        [&partial["data"][0]["id"], &errors[0]["status"], &errors[1]["status"]],
        ["1", "403", "404"]
    );
}

#[test]
#[ignore = "needs OPENAPI_VALIDATOR, the path of openapi-spec-validator"]
fn its_openapi_document_is_valid() {
    assert!(openapi::is_valid(&get("/openapi.json").send(start()).json()));
}
