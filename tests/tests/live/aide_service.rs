//! A service of `ApiRouter` routes, held to the document that its handlers' signatures give.

#![allow(dead_code, reason = "the handlers only refuse what they are sent")]

use std::collections::{BTreeMap, BTreeSet};
use std::net::SocketAddr;
use std::sync::LazyLock;

use aide::axum::ApiRouter;
use aide::axum::routing::{get, get_with, patch, post};
use aide::openapi::OpenApi;
use axum::extract::DefaultBodyLimit;
use jsonapi_error::axum::{Json, Path, Query, RequestDocument};
use jsonapi_error::built_in::{BodyErrors, PathErrors, QueryErrors, ServiceErrors};
use jsonapi_error::{Catalog, ErrorHandler, ErrorObject, JsonApiError, MEDIA_TYPE, PartialSuccess};
use jsonapi_error_tests::client::{self, Request};
use jsonapi_error_tests::{openapi, servers};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, aide, code_case = "snake_case")]
enum OrderError {
    /// The item is sold out.
    #[jsonapi(status = 409, response_headers("Retry-After" = "60"))]
    OutOfStock {
        #[jsonapi(meta)]
        left: u32,
    },
    #[jsonapi(status = 422)]
    TooMany,
    #[jsonapi(status = 404)]
    NoShop,
    #[jsonapi(status = 500)]
    Database(String),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, aide, code_case = "snake_case")]
enum BatchError {
    Upstream(#[jsonapi(status)] u16),
    #[jsonapi(transparent)]
    Several(Vec<OrderError>),
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 401, code = "not_signed_in")]
struct NotSignedIn;

/// An order.
#[derive(Deserialize, Serialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Order {
    count: u8,
}

#[derive(Deserialize, JsonSchema)]
struct Page {
    size: u8,
}

#[derive(Deserialize, JsonSchema)]
struct Sorting {
    sort: Option<Vec<String>>,
}

#[derive(Deserialize, JsonSchema)]
struct Options {
    /// Which page.
    page: Option<Page>,
    filter: Option<BTreeMap<String, String>>,
    #[serde(flatten)]
    sorting: Sorting,
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Cmp {
    Gt(u32),
    Lt(u32),
}

#[derive(Debug, Deserialize, JsonSchema)]
#[serde(tag = "unit")]
enum Size {
    Metres { length: u8 },
}

/// A bound on the weight.
#[derive(Debug, Deserialize, JsonSchema)]
struct Weight(Box<Cmp>);

#[derive(Debug, Deserialize, JsonSchema)]
enum Direction {
    /// With a doc comment, a variant is a schema of its own.
    Up,
    Down,
}

#[derive(Debug, Deserialize, JsonSchema)]
struct Search {
    price: Option<Cmp>,
    size: Size,
    weight: Option<Weight>,
    direction: Direction,
}

#[derive(Deserialize, JsonSchema)]
struct ShopId(u32);

#[derive(Deserialize, JsonSchema)]
struct File {
    rest: String,
}

async fn order(
    _: Path<ShopId>,
    _: Query<Options>,
    Json(order): Json<Order>,
) -> Result<Json<Order>, OrderError> {
    Err(match order.count {
        0 => return Ok(Json(order)),
        1 => OrderError::OutOfStock { left: 0 },
        2 => OrderError::TooMany,
        3 => OrderError::NoShop,
        4 => OrderError::Database("timeout".into()),
        _ => panic!("a bug"),
    })
}

async fn batch(Path((status, _)): Path<(u16, uuid::Uuid)>) -> BatchError {
    match status {
        0 => BatchError::Several(vec![OrderError::TooMany, OrderError::NoShop]),
        1 => BatchError::Several(vec![OrderError::TooMany, OrderError::Database("a".into())]),
        _ => BatchError::Upstream(status),
    }
}

async fn change(Path(id): Path<u16>, document: RequestDocument) -> jsonapi_error::Result<()> {
    document.update::<Value>("orders", id)?;
    Err(ErrorObject::new(id).with_code("anything").into())
}

async fn optional(_: Option<Path<u8>>, _: Query<Option<Page>>, _: Option<Json<Order>>) {}

async fn partial() -> PartialSuccess<Order> {
    [Err::<Order, _>(OrderError::NoShop)].into_iter().collect()
}

struct Service {
    address: SocketAddr,
    document: Value,
}

static SERVICE: LazyLock<Service> = LazyLock::new(|| {
    aide::generate::on_error(|error| panic!("aide reports: {error}"));
    let mut api = OpenApi::default();
    let router = ApiRouter::new()
        .nest("/shops/{shop}", ApiRouter::new().api_route("/orders", post(order)))
        .api_route("/batches/{status}/{batch}", get(batch))
        .api_route("/orders/{id}", patch(change))
        .api_route("/optional", post(optional))
        .api_route("/optional/{id}", post(optional))
        .api_route("/search", get(async |Query(it): Query<Search>| format!("{it:?}")))
        .api_route("/partial", get(partial))
        .api_route("/files/{*rest}", get(async |_: Path<File>| ()))
        .api_route(
            "/users/{name}",
            get_with(async || (), jsonapi_error::aide::errors::<NotSignedIn>),
        )
        .finish_api_with(&mut api, jsonapi_error::aide::complete);
    let router = router.layer(DefaultBodyLimit::max(1000)).layer(ErrorHandler::new());
    Service { address: servers::axum(router), document: json!(api) }
});

fn operation(method: &str, route: &str) -> &'static Value {
    let operation = &SERVICE.document["paths"][route][method.to_lowercase()];
    assert!(operation.is_object(), "{method} {route} is not in the document");
    operation
}

/// With each error in place of the reference to it.
fn responses(method: &str, route: &str) -> Value {
    openapi::resolved(&SERVICE.document, &operation(method, route)["responses"])
}

/// Sends each request, and gives each answer's status and first code.
fn check(route: &str, requests: impl IntoIterator<Item = Request>) -> Vec<String> {
    let check_one = |request: Request| {
        let answer = request.send(SERVICE.address);
        openapi::assert_fits(&responses(request.method, route), answer.status, &answer.json());
        format!("{} {}", answer.status, answer.json()["errors"][0]["code"].as_str().unwrap_or("-"))
    };
    requests.into_iter().map(check_one).collect()
}

#[test]
fn each_error_of_a_handler_and_its_extractors_fits_its_response() {
    let post = |body: &str| client::post("/shops/1/orders", body);
    let counted = (1..=5).map(|count| post(&json!({"count": count}).to_string()));
    let faulty = [
        post("{"),
        post("{}"),
        post(r#"{"count": "1"}"#),
        post(r#"{"count": 256}"#),
        post(r#"{"count": 1, "note": 1}"#),
        post(&" ".repeat(2000)),
        post(&"[".repeat(200)),
        post("").body(*b"\xFF"),
        client::request("POST", "/shops/1/orders").header("content-type", "text/plain"),
        post("{}").header("accept", "application/vnd.api+json; q=1; ext=\"https://example.com/x\""),
        client::post("/shops/one/orders", "{}"),
        client::post("/shops/1/orders?page[size]=x", "{}"),
        client::post("/shops/1/orders?include=x", "{}"),
    ];
    assert_eq!(
        check("/shops/{shop}/orders", counted.chain(faulty)),
        [
            "409 out_of_stock",
            "422 too_many",
            "404 no_shop",
            "500 database",
            "500 -",
            "400 invalid_json",
            "422 missing_member",
            "422 invalid_type",
            "422 invalid_value",
            "422 unknown_member",
            "413 body_too_large",
            "400 nested_too_deeply",
            "400 invalid_encoding",
            "415 unsupported_media_type",
            "406 not_acceptable",
            "404 invalid_path",
            "400 invalid_parameter",
            "400 unknown_parameter",
        ]
    );
}

#[test]
fn errors_of_any_status_fit_the_responses_that_others_brought() {
    let batch = |status| client::get(&format!("/batches/{status}/{}", uuid::Uuid::nil()));
    assert_eq!(
        check("/batches/{status}/{batch}", [0, 1, 404, 406, 418, 500].map(batch)),
        [
            "400 too_many",
            "500 too_many",
            "404 upstream",
            "406 upstream",
            "418 upstream",
            "500 upstream"
        ]
    );
    let change = |id: u16, kind| {
        let body = json!({"data": {"type": kind, "id": id.to_string()}}).to_string();
        Request { method: "PATCH", ..client::post(&format!("/orders/{id}"), body) }
    };
    assert_eq!(
        check(
            "/orders/{id}",
            [
                change(409, "shops"),
                change(409, "orders"),
                change(406, "orders"),
                change(451, "orders")
            ]
        ),
        ["409 type_mismatch", "409 anything", "406 anything", "451 anything"]
    );
    assert_eq!(check("/partial", [client::get("/partial")]), ["404 no_shop"]);
}

#[test]
fn an_extractor_in_an_option_still_has_its_errors() {
    let requests = [client::post("/optional/x", "{}"), client::post("/optional/1", "{}")];
    assert_eq!(check("/optional/{id}", requests), ["404 invalid_path", "422 missing_member"]);
    assert!(operation("POST", "/optional")["responses"].get("404").is_none());
}

#[test]
fn a_response_has_just_the_errors_that_to_openapi_gives() {
    let extractors = [
        PathErrors::catalog(),
        QueryErrors::catalog(),
        BodyErrors::catalog(),
        ServiceErrors::catalog(),
    ];
    let expected = extractors.into_iter().fold(OrderError::catalog(), Catalog::merge).to_openapi();
    let mut found = responses("POST", "/shops/{shop}/orders");
    found.as_object_mut().unwrap().remove("200").unwrap();

    // The order of a union means nothing, and neither does a repeat.
    let summary = |responses: &Value| -> BTreeMap<_, _> {
        let of_response = |response: &Value| {
            let content = &response["content"][MEDIA_TYPE];
            // A title may have a checksum, and a description is shared with other responses.
            let code_and_meta = |error: &Value| {
                let (code, meta) = (&error["properties"]["code"], &error["properties"]["meta"]);
                json!([code["enum"], code["not"], meta, error["required"]]).to_string()
            };
            let union: BTreeSet<String> =
                openapi::alternatives(response).iter().map(code_and_meta).collect();
            let headers: Vec<String> = response["headers"]
                .as_object()
                .into_iter()
                .flat_map(|it| it.keys().cloned())
                .collect();
            (response["description"].clone(), union, content["examples"].clone(), headers)
        };
        responses
            .as_object()
            .unwrap()
            .iter()
            .map(|(status, it)| (status.clone(), of_response(it)))
            .collect()
    };
    assert_eq!(summary(&found), summary(&expected));
    assert!(
        operation("GET", "/users/{name}")["responses"]["401"].to_string().contains("not_signed_in")
    );
}

#[test]
fn bodies_have_the_json_api_media_type() {
    let operation = operation("POST", "/shops/{shop}/orders");
    let content = json!({MEDIA_TYPE: {"schema": {"$ref": "#/components/schemas/Order"}}});
    assert_eq!(
        operation["requestBody"],
        json!({"description": "An order.", "content": content, "required": true})
    );
    assert_eq!(
        operation["responses"]["200"],
        json!({"description": "An order.", "content": content})
    );

    let answer = client::post("/shops/1/orders", r#"{"count": 0}"#).send(SERVICE.address);
    assert_eq!((answer.status, answer.header("content-type")), (200, MEDIA_TYPE.to_owned()));
}

#[test]
fn each_parameter_has_its_name_type_and_style() {
    let parameters = |method, route| -> Vec<String> {
        let all = operation(method, route)["parameters"].as_array().unwrap();
        let line = |it: &Value| {
            let kind = it["schema"]["format"].as_str().or(it["schema"]["type"].as_str());
            let texts = [it["in"].as_str(), it["name"].as_str(), it["style"].as_str(), kind];
            texts
                .into_iter()
                .flatten()
                .chain((it["required"] == true).then_some("required"))
                .collect::<Vec<_>>()
                .join(" ")
        };
        all.iter().map(line).collect()
    };
    assert_eq!(
        parameters("POST", "/shops/{shop}/orders"),
        [
            "query filter deepObject",
            "query page deepObject",
            "query sort form",
            "path shop simple uint32 required"
        ]
    );
    assert_eq!(
        parameters("GET", "/batches/{status}/{batch}"),
        ["path status simple uint16 required", "path batch simple uuid required"]
    );
    assert_eq!(parameters("POST", "/optional"), ["query size form uint8"]);
    assert_eq!(parameters("GET", "/files/{rest}"), ["path rest simple string required"]);
    assert_eq!(parameters("GET", "/users/{name}"), ["path name simple string required"]);
    assert!(!SERVICE.document.to_string().contains("\"x-"));
}

#[test]
fn an_enum_with_data_is_published_in_the_style_that_the_server_reads() {
    let parameters = operation("GET", "/search")["parameters"].as_array().unwrap();
    let styles = parameters.iter().map(|it| (it["name"].as_str().unwrap(), it["style"].clone()));
    assert_eq!(
        styles.collect::<Value>(),
        json!({"price": "deepObject", "size": "deepObject", "weight": "deepObject", "direction": "form"})
    );
    let query = "price[gt]=5&size[unit]=Metres&size[length]=2&weight[lt]=9&direction=Up";
    assert_eq!(
        client::get(&format!("/search?{query}")).send(SERVICE.address).text(),
        "Search { price: Some(Gt(5)), size: Metres { length: 2 }, weight: Some(Weight(Lt(9))), direction: Up }"
    );
}

#[test]
#[ignore = "needs OPENAPI_VALIDATOR"]
fn the_document_is_valid_openapi() {
    assert!(openapi::is_valid(&SERVICE.document));
}
