//! Headers and members that must reach the client as the application set them.

use std::net::SocketAddr;

use actix_web::web;
use axum::Router;
use axum::body::Body;
use axum::routing::{any, get as on_get};
use jsonapi_error::{
    ErrorDocument, ErrorHandler, ErrorObject, ErrorResponse, Format, JsonApiError, JsonApiObject,
    MEDIA_TYPE, Pointer,
};
use jsonapi_error_tests::client::{get, post, request};
use jsonapi_error_tests::servers;
use serde_json::{Value, json};
use tower::ServiceExt;

/// Both frameworks, each with one route that reads any body and fails with `error`.
fn failing(handler: ErrorHandler, error: fn() -> ErrorResponse) -> [SocketAddr; 2] {
    let in_axum = move |_: Option<jsonapi_error::axum::Json<Value>>| async move { error() };
    let in_actix = move |_: Option<jsonapi_error::actix_web::Json<Value>>| async move {
        Err::<String, _>(error())
    };
    [
        servers::axum(Router::new().route("/", any(in_axum)).layer(handler.clone())),
        servers::actix(move || {
            actix_web::App::new().route("/", web::to(in_actix)).wrap(handler.clone())
        }),
    ]
}

/// One that leaves the body, and two that write it again.
fn handlers() -> [ErrorHandler; 3] {
    let with_hook =
        ErrorHandler::new().map_document(|document, _| document.with_meta("seen", true));
    [ErrorHandler::new(), ErrorHandler::new().max_errors(5), with_hook]
}

#[test]
fn an_error_clears_two_cookies() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 401)]
    #[jsonapi(response_headers("Set-Cookie" = "sid=; Max-Age=0", "Set-Cookie" = "csrf=; Max-Age=0"))]
    struct SignedOut;

    for server in handlers().into_iter().flat_map(|it| failing(it, || SignedOut.into())) {
        let answer = get("/").send(server);
        let cookies: Vec<_> = answer.headers.get_all("set-cookie").iter().collect();
        assert_eq!(cookies, ["sid=; Max-Age=0", "csrf=; Max-Age=0"]);
    }
}

fn with_profiles() -> ErrorResponse {
    let jsonapi = JsonApiObject::new()
        .with_ext("https://example.com/ext")
        .with_profile("https://example.com/a")
        .with_profile("https://example.com/\"b c\"")
        .with_profile("https://example.com/a");
    ErrorDocument::from(ErrorObject::new(409)).with_jsonapi(jsonapi).into()
}

#[test]
fn the_content_type_names_the_extensions_and_profiles_of_the_document() {
    let profiles = "https://example.com/a https://example.com/%22b%20c%22";
    let expected = format!(r#"{MEDIA_TYPE}; ext="https://example.com/ext"; profile="{profiles}""#);
    for server in handlers().into_iter().flat_map(|it| failing(it, with_profiles)) {
        for method in ["GET", "HEAD"] {
            assert_eq!(request(method, "/").send(server).header("content-type"), expected);
        }
    }
    for server in failing(ErrorHandler::new().format(Format::Problem), with_profiles) {
        assert_eq!(get("/").send(server).header("content-type"), "application/problem+json");
    }
}

#[test]
fn a_profile_that_a_hook_adds_is_in_the_content_type_and_a_version_is_not() {
    let hook = |jsonapi: JsonApiObject| {
        ErrorHandler::new().map_document(move |document, _| document.with_jsonapi(jsonapi.clone()))
    };
    for (jsonapi, expected) in [
        (JsonApiObject::new().with_profile("urn:p"), format!(r#"{MEDIA_TYPE}; profile="urn:p""#)),
        (JsonApiObject::new().with_version("1.1"), MEDIA_TYPE.to_owned()),
    ] {
        for server in failing(hook(jsonapi), || ErrorObject::new(409).into()) {
            assert_eq!(get("/").send(server).header("content-type"), expected);
        }
    }
}

#[test]
fn the_handler_overwrites_none_of_the_applications_meta() {
    fn error() -> ErrorResponse {
        let error = ErrorObject::new(422).with_pointer(Pointer::attribute("address").child("zip"));
        error.with_meta("missing", ["mine"]).with_meta("pointer", "mine").into()
    }

    for (handler, pointer) in [
        (ErrorHandler::new().strict_pointers(), "/data/attributes"),
        (ErrorHandler::new().form_pointers(), "/data/attributes/address"),
    ] {
        for server in failing(handler, error) {
            let sent = post("/", r#"{"data": {"attributes": {}}}"#).send(server).json();
            assert_eq!(sent["errors"][0]["source"]["pointer"], pointer);
            assert_eq!(sent["errors"][0]["meta"], json!({"missing": ["mine"], "pointer": "mine"}));
        }
    }
}

fn two_errors() -> ErrorResponse {
    [ErrorObject::new(422).with_code("a"), ErrorObject::new(422).with_code("b")].into()
}

/// Answers with the body that an inner router gave it.
async fn call_inner_router(handler: Option<ErrorHandler>) -> Vec<u8> {
    let inner = Router::new().route("/", on_get(async || two_errors()));
    let inner = handler.into_iter().fold(inner, Router::layer);
    let response = inner.oneshot(axum::http::Request::new(Body::empty())).await.unwrap();
    axum::body::to_bytes(response.into_body(), usize::MAX).await.unwrap().into()
}

async fn call_inner_app() -> web::Bytes {
    let app = actix_web::App::new().route("/", web::to(async || Err::<String, _>(two_errors())));
    let app = actix_web::test::init_service(app).await;
    actix_web::test::call_and_read_body(&app, actix_web::test::TestRequest::get().to_request())
        .await
}

#[test]
fn a_router_that_a_handler_calls_answers_in_its_own_format_and_with_its_own_cap() {
    let outer = ErrorHandler::new().format(Format::Problem).max_errors(1).identify_all();
    let inner = || ErrorHandler::new().format(Format::Google);
    let in_axum = servers::axum(
        Router::new()
            .route("/", on_get(|| call_inner_router(None)))
            .route("/google", on_get(move || call_inner_router(Some(inner()))))
            .route("/outer", on_get(async || two_errors()))
            .layer(outer.clone()),
    );
    let in_actix = servers::actix(move || {
        actix_web::App::new()
            .route("/", web::to(call_inner_app))
            .route("/outer", web::to(async || Err::<String, _>(two_errors())))
            .wrap(outer.clone())
    });

    for server in [in_axum, in_actix] {
        assert_eq!(get("/").send(server).body, two_errors().into_http().into_body());
        let own = get("/outer").send(server);
        assert_eq!(own.header("content-type"), "application/problem+json");
        assert_eq!(own.json()["meta"]["omittedErrors"], 1);
    }
    let google = two_errors().with_format(Format::Google).into_http().into_body();
    assert_eq!(get("/google").send(in_axum).body, google);
}

#[test]
fn a_list_clears_the_cookies_of_all_its_errors_and_one_that_is_appended() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 401, detail = "{0}", response_headers("Set-Cookie" = "{0}="))]
    struct Expired(&'static str);

    let error = || {
        ErrorResponse::from([Expired("a"), Expired("b"), Expired("a")])
            .append_header("Set-Cookie", "c=")
    };
    for server in failing(ErrorHandler::new().format(Format::Problem), error) {
        assert_eq!(get("/").send(server).header("set-cookie"), "a=, b=, c=");
    }
}

#[test]
fn compression_inside_a_handler_with_its_own_format_does_not_hide_the_error() {
    let handler = || ErrorHandler::new().format(Format::Problem);
    let compression = tower_http::compression::CompressionLayer::new();
    let router = Router::new().route("/", on_get(async || two_errors()));
    let in_axum = servers::axum(router.layer(compression).layer(handler()));
    let in_actix = servers::actix(move || {
        actix_web::App::new()
            .route("/", web::to(async || Err::<String, _>(two_errors())))
            .wrap(actix_web::middleware::Compress::default())
            .wrap(handler())
    });

    for server in [in_axum, in_actix] {
        let answer = get("/").header("accept-encoding", "gzip").send(server);
        assert_eq!(answer.header("content-encoding"), "");
        assert_eq!(answer.body, two_errors().with_format(Format::Problem).into_http().into_body());
    }
}
