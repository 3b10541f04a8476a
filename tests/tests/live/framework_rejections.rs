//! The frameworks' own rejections, turned into documents with `?`.

use std::net::SocketAddr;

use jsonapi_error::{Catalog, ErrorResponse, JsonApiError, MEDIA_TYPE, Result};
use jsonapi_error_tests::client::{get, post, request};
use jsonapi_error_tests::servers;
use serde_json::{Value, json};

#[derive(serde::Deserialize)]
struct Counted {
    #[serde(rename = "count")]
    _count: u8,
    #[serde(rename = "kind")]
    _kind: Option<Kind>,
}

#[derive(serde::Deserialize)]
enum Kind {
    A,
}

fn check(
    server: SocketAddr,
    [type_source, value_source]: [Value; 2],
    catalogs: [(&str, Catalog); 4],
) {
    let form = |body| {
        request("POST", "/form")
            .header("content-type", "application/x-www-form-urlencoded")
            .body(body)
    };
    let header = json!({"header": "Content-Type"});
    for (request, status, code, source) in [
        (post("/json", "{"), 400, "invalid_json", Value::Null),
        (post("/json", r#"{"count": "secret"}"#), 422, "invalid_type", type_source),
        (post("/json", " ".repeat(100)), 413, "body_too_large", Value::Null),
        (request("POST", "/json").body("{}"), 415, "unsupported_media_type", header.clone()),
        (get("/query"), 400, "missing_parameter", json!({"parameter": "count"})),
        (get("/query?count=secret"), 400, "invalid_parameter", value_source.clone()),
        (get("/path/secret"), 404, "invalid_path", Value::Null),
        (form("count=secret"), 400, "invalid_parameter", value_source),
        (post("/form", "{}"), 415, "unsupported_media_type", header),
    ] {
        let answer = request.send(server);
        let error = &answer.json()["errors"][0];
        assert_eq!(
            (answer.status, &error["code"], &error["source"]),
            (status, &json!(code), &source)
        );
        let (_, catalog) = catalogs.iter().find(|it| request.path.starts_with(it.0)).unwrap();
        let schema = &catalog.to_openapi()[status.to_string()]["content"][MEDIA_TYPE]["schema"];
        assert!(jsonschema::validator_for(schema).unwrap().is_valid(&answer.json()), "{error}");
        assert!(!answer.text().contains("secret") && !answer.text().contains("u8"), "{error}");
    }
    assert_eq!(
        form("other=1").send(server).json()["errors"][0],
        json!({
            "status": "400", "code": "missing_parameter", "title": "Missing form field",
            "detail": "This field is required.", "source": {"parameter": "count"},
        })
    );
}

#[test]
fn in_axum() {
    use axum::extract::rejection::{FormRejection, JsonRejection, PathRejection, QueryRejection};
    use axum::extract::{DefaultBodyLimit, Form, Json, Path, Query};
    use axum::routing::any;
    async fn handler<T, E: Into<ErrorResponse>>(extracted: Result<T, E>) -> Result<()> {
        extracted.map(drop).map_err(Into::into)
    }
    let router = axum::Router::new()
        .route("/json", any(handler::<Json<Counted>, JsonRejection>))
        .route("/query", any(handler::<Query<Counted>, QueryRejection>))
        .route("/path/{id}", any(handler::<Path<u8>, PathRejection>))
        .route("/form", any(handler::<Form<Counted>, FormRejection>))
        .layer(DefaultBodyLimit::max(50));
    let server = servers::axum(router);
    let catalogs = [
        ("/json", JsonRejection::catalog()),
        ("/query", QueryRejection::catalog()),
        ("/path", PathRejection::catalog()),
        ("/form", FormRejection::catalog()),
    ];
    check(server, [json!({"pointer": "/count"}), json!({"parameter": "count"})], catalogs);
    let answer = post("/json", r#"{"kind": 5}"#).send(server);
    assert_eq!(
        (answer.status, &answer.json()["errors"][0]["source"]["pointer"]),
        (422, &json!("/kind"))
    );
}

#[test]
fn in_actix_web() {
    use actix_web::error::{JsonPayloadError, PathError, QueryPayloadError, UrlencodedError};
    use actix_web::web::{self, Form, Json, Path, Query};
    async fn handler<T>(_: T) -> &'static str {
        ""
    }
    fn convert(error: impl Into<ErrorResponse>) -> actix_web::Error {
        error.into().into()
    }
    let server = servers::actix(|| {
        actix_web::App::new()
            .app_data(web::JsonConfig::default().limit(50).error_handler(|error, _| convert(error)))
            .app_data(web::QueryConfig::default().error_handler(|error, _| convert(error)))
            .app_data(web::PathConfig::default().error_handler(|error, _| convert(error)))
            .app_data(web::FormConfig::default().error_handler(|error, _| convert(error)))
            .route("/json", web::to(handler::<Json<Counted>>))
            .route("/query", web::to(handler::<Query<Counted>>))
            .route("/path/{id}", web::to(handler::<Path<u8>>))
            .route("/form", web::to(handler::<Form<Counted>>))
    });
    let catalogs = [
        ("/json", JsonPayloadError::catalog()),
        ("/query", QueryPayloadError::catalog()),
        ("/path", PathError::catalog()),
        ("/form", UrlencodedError::catalog()),
    ];
    // actix-web does not record where a value was.
    check(server, [Value::Null, Value::Null], catalogs);
}
