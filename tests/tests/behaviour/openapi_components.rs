//! Each error as one named component, with aide and with utoipa.

#![allow(dead_code, reason = "the variants are only described")]

use aide::axum::ApiRouter;
use aide::axum::routing::{get, get_with};
use jsonapi_error::aide::{complete, errors};
use jsonapi_error::axum::Json;
use jsonapi_error::built_in::ServiceErrors;
use jsonapi_error::utoipa::{Responses, SharedSchemas};
use jsonapi_error::{Catalog, CatalogEntry, JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::body;
use jsonapi_error_tests::openapi::{self, assert_fits, error_names, resolved};
use serde_json::{Value, json};
use utoipa::openapi::path::{OperationBuilder, PathItem};
use utoipa::{IntoResponses, Modify, OpenApi};

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 409, code_case = "snake_case")]
enum Lend {
    /// Someone else has the book.
    OnLoan(#[jsonapi(meta = "days")] u8),
    Reserved,
    /// The desk is closed.
    #[jsonapi(status = 503, code = "closed")]
    Closed,
}

/// The same code as `Lend::OnLoan`, with another `meta`.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 409, code = "on_loan")]
struct Renew(#[jsonapi(meta = "days")] String);

/// The room is closed.
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 503, code = "closed")]
struct Visit;

fn route<E: JsonApiError>(router: ApiRouter, path: &str) -> ApiRouter {
    router.api_route(path, get_with(async || (), errors::<E>))
}

fn responses<'a>(document: &'a Value, path: &str) -> &'a Value {
    &document["paths"][path]["get"]["responses"]
}

fn component_names(document: &Value) -> Vec<&str> {
    let mut names: Vec<&str> =
        document["components"]["schemas"].as_object().unwrap().keys().map(|it| &**it).collect();
    names.sort_unstable();
    names
}

#[test]
fn an_error_is_written_once_and_one_error_needs_no_one_of() {
    let document = openapi::complete(route::<Lend>(route::<Lend>(ApiRouter::new(), "/a"), "/b"));
    assert_eq!(
        component_names(&document),
        [
            "ClosedError",
            "JsonApiLink",
            "JsonApiLinkObject",
            "JsonApiLinks",
            "JsonApiSource",
            "NotAcceptableError",
            "OnLoanError",
            "ReservedError",
            "Uncoded500Error",
            "UncodedError",
            "UnsupportedMediaTypeError",
        ]
    );
    let errors = |status| {
        let schema = &responses(&document, "/b")[status]["content"][MEDIA_TYPE]["schema"];
        &schema["properties"]["errors"]["items"]
    };
    let reference = |name| json!({"$ref": format!("#/components/schemas/{name}")});
    assert_eq!(
        errors("409"),
        &json!({"oneOf": [reference("OnLoanError"), reference("ReservedError")]})
    );
    assert_eq!(errors("503"), &reference("ClosedError"));

    let on_loan = &document["components"]["schemas"]["OnLoanError"];
    assert_eq!(on_loan["description"], "Someone else has the book.");
    assert_eq!(on_loan["properties"]["code"]["description"], on_loan["description"]);
    for keyword in ["allOf", "anyOf", "discriminator", "const", "null", "x-"] {
        assert!(!document.to_string().contains(&format!("\"{keyword}")), "{keyword}");
    }
}

#[test]
fn aide_and_utoipa_publish_the_same() {
    #[utoipa::path(get, path = "/a", responses(Responses<(Lend, ServiceErrors)>))]
    fn lend() {}
    #[utoipa::path(get, path = "/b", responses(Responses<(Renew, ServiceErrors)>))]
    fn renew() {}
    #[derive(OpenApi)]
    #[openapi(paths(lend, renew), modifiers(&SharedSchemas))]
    struct Api;

    let mut of_utoipa = json!(Api::openapi());
    let mut of_aide =
        openapi::complete(route::<Renew>(route::<Lend>(ApiRouter::new(), "/a"), "/b"));
    of_utoipa["components"]["schemas"].as_object_mut().unwrap().remove("JsonApiErrorObject");
    assert_eq!(of_aide["components"], of_utoipa["components"]);
    for path in ["/a", "/b"] {
        of_aide["paths"][path]["get"]["responses"].as_object_mut().unwrap().remove("200");
        assert_eq!(responses(&of_aide, path), responses(&of_utoipa, path));
    }
}

#[test]
fn different_errors_with_one_code_keep_their_names_in_any_order_of_routes() {
    let forwards = openapi::complete(route::<Renew>(route::<Lend>(ApiRouter::new(), "/a"), "/b"));
    let backwards = openapi::complete(route::<Lend>(route::<Renew>(ApiRouter::new(), "/b"), "/a"));
    assert_eq!(forwards, backwards);

    // Written out, since generated clients break if a later release changes them.
    let name = |path| error_names(&responses(&forwards, path)["409"]).remove(0);
    assert_eq!([name("/a"), name("/b")], ["OnLoanError268912", "OnLoanError354017"]);
    assert_fits(&resolved(&forwards, responses(&forwards, "/a")), 409, &body(Lend::OnLoan(1)));
    assert_fits(&resolved(&forwards, responses(&forwards, "/b")), 409, &body(Renew("a".into())));
}

#[test]
fn errors_that_differ_only_in_their_descriptions_are_one_component() {
    /// No book has this id.
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 404)]
    struct NoBook;
    /// No room has this id.
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 404)]
    struct NoRoom;

    let router = route::<Visit>(route::<Lend>(ApiRouter::new(), "/a"), "/b");
    let document = openapi::complete(route::<NoRoom>(route::<NoBook>(router, "/c"), "/d"));
    let schemas = &document["components"]["schemas"];
    assert_eq!(schemas["ClosedError"]["description"], "The desk is closed.\n\nThe room is closed.");
    // Without a code they are unrelated, so each description stays with its own operation.
    assert_eq!(schemas["Uncoded404Error"].get("description"), None);
    let examples = &responses(&document, "/d")["404"]["content"][MEDIA_TYPE]["examples"];
    assert_eq!(examples["Not Found"]["description"], "No room has this id.");
}

#[test]
fn a_component_of_the_application_is_never_replaced() {
    #[derive(serde::Serialize, schemars::JsonSchema, utoipa::ToSchema)]
    struct ReservedError {
        own: u8,
    }
    #[derive(serde::Serialize, schemars::JsonSchema, utoipa::ToSchema)]
    struct JsonApiSource {
        own: ReservedError,
    }
    #[utoipa::path(get, path = "/a", responses(Responses<Lend>))]
    fn lend() {}
    #[derive(OpenApi)]
    #[openapi(paths(lend), components(schemas(JsonApiSource)), modifiers(&SharedSchemas))]
    struct Api;

    let own = get(async || Json(JsonApiSource { own: ReservedError { own: 1 } }));
    let of_aide = openapi::complete(route::<Lend>(ApiRouter::new().api_route("/own", own), "/a"));
    for document in [of_aide, json!(Api::openapi())] {
        for name in ["ReservedError", "JsonApiSource"] {
            assert_eq!(document["components"]["schemas"][name]["required"], json!(["own"]));
        }
        let responses = responses(&document, "/a");
        assert!(error_names(&responses["409"])[1].starts_with("ReservedError"));
        let mut sent = body(Lend::Reserved);
        sent["errors"][0]["source"] = json!({"pointer": "/data"});
        assert_fits(&resolved(&document, responses), 409, &sent);
    }
}

#[test]
fn any_code_gives_a_name_that_openapi_and_generated_clients_can_take() {
    let names = [
        ("on_loan", "OnLoanError"),
        ("ON_LOAN", "OnLoanError"),
        ("onLoan", "OnLoanError"),
        ("shop.cart/too-big", "ShopCartTooBigError"),
        ("internal_error", "InternalError"),
        ("123", "Code123Error"),
        ("validation", "CodeValidationError"),
        ("貸出中", "CodeError"),
    ];
    for (code, name) in names {
        let catalog = Catalog::from_iter([CatalogEntry::new(409).with_code(code)]);
        assert_eq!(error_names(&catalog.to_openapi()["409"]), [name]);
    }
}

#[test]
fn two_routers_can_be_completed_into_one_document() {
    let mut api = aide::openapi::OpenApi::default();
    _ = route::<Lend>(ApiRouter::new(), "/a").finish_api_with(&mut api, complete);
    let first = json!(api);
    _ = route::<Renew>(ApiRouter::new(), "/b").finish_api_with(&mut api, complete);
    let both = json!(api);

    let whole = |document: &Value| resolved(document, responses(document, "/a"));
    assert_eq!(whole(&both), whole(&first));
    assert_eq!(error_names(&responses(&both, "/b")["406"]), ["NotAcceptableError"]);
    assert_fits(&resolved(&both, responses(&both, "/b")), 409, &body(Renew("a".into())));
}

#[test]
fn shared_schemas_covers_each_kind_of_operation_and_can_run_twice() {
    let operation = || {
        let responses = Responses::<Visit>::responses().into_iter();
        responses.fold(OperationBuilder::new(), |it, (key, response)| it.response(key, response))
    };
    let mut item = PathItem::default();
    item.query = Some(operation().build());
    item.additional_operations.insert("COPY".into(), operation().build());
    let mut api = utoipa::openapi::OpenApi::default();
    api.paths.paths.insert("/a".into(), item);

    SharedSchemas.modify(&mut api);
    let once = json!(api);
    assert_eq!(once["paths"].to_string().matches("#/components/schemas/ClosedError").count(), 2);
    SharedSchemas.modify(&mut api);
    assert_eq!(json!(api), once);
}
