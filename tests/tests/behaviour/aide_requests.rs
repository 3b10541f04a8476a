//! The parameters and the body that aide publishes for a request.

use aide::axum::ApiRouter;
use aide::axum::routing::{get_with, post};
use aide::openapi::OpenApi;
use jsonapi_error::MEDIA_TYPE;
use jsonapi_error::aide::{body, complete};
use jsonapi_error::axum::{Path, RequestDocument};
use jsonapi_error_tests::openapi::{self, error_names};
use serde_json::{Value, json};

/// The path parameters that `complete` adds, when the path item and the operation have these.
fn added_parameters(of_path_item: Value, of_operation: Value) -> Vec<Value> {
    let declared = of_operation.as_array().unwrap().len();
    let route = get_with(
        async |_: Path<(u8, u8)>| (),
        |mut operation| {
            operation.inner_mut().parameters = serde_json::from_value(of_operation).unwrap();
            operation
        },
    );
    let router =
        ApiRouter::<()>::new().api_route("/{shop}/{order}", route).with_path_items(|mut item| {
            item.inner_mut().parameters = serde_json::from_value(of_path_item.clone()).unwrap();
            item
        });
    let components = json!({"parameters": {
        "Shop": parameter("path", "shop"),
        "Store": reference("Shop"),
        "Header": parameter("header", "shop"),
    }});
    let mut api =
        OpenApi { components: serde_json::from_value(components).unwrap(), ..OpenApi::default() };
    _ = router.finish_api_with(&mut api, complete);

    let operation = json!(api)["paths"]["/{shop}/{order}"]["get"].take();
    assert_eq!(error_names(&operation["responses"]["404"])[0], "InvalidPathError");
    let all = operation["parameters"].as_array().into_iter().flatten();
    all.skip(declared).map(|it| it["name"].clone()).collect()
}

fn parameter(place: &str, name: &str) -> Value {
    json!({"in": place, "name": name, "required": true, "schema": {"type": "integer"}})
}

fn reference(name: &str) -> Value {
    json!({"$ref": format!("#/components/parameters/{name}")})
}

#[test]
fn complete_adds_only_the_path_parameters_that_are_declared_nowhere() {
    for declaration in [parameter("path", "shop"), reference("Shop"), reference("Store")] {
        assert_eq!(added_parameters(json!([declaration]), json!([])), ["order"]);
        assert_eq!(added_parameters(json!([]), json!([declaration])), ["order"]);
    }
    let others = (json!([parameter("query", "shop")]), json!([reference("Header")]));
    assert_eq!(added_parameters(others.0, others.1), ["shop", "order"]);
    assert_eq!(added_parameters(json!([]), json!([reference("NotThereYet")])), [""; 0]);
}

#[test]
fn a_request_document_has_a_sample_until_body_gives_it_a_type() {
    /// A tag to create.
    #[derive(schemars::JsonSchema)]
    struct NewTag {}

    let handler = async |_: RequestDocument| ();
    let route =
        post(handler).put_with(handler, body::<NewTag>).patch_with(handler, body::<Vec<NewTag>>);
    let document = openapi::complete(ApiRouter::new().api_route("/", route));
    let request = |method| &document["paths"]["/"][method]["requestBody"];
    let data = |method| &request(method)["content"][MEDIA_TYPE]["schema"]["properties"]["data"];

    let tag = json!({"$ref": "#/components/schemas/NewTag"});
    let schema = json!({"type": "object", "required": ["data"], "properties": {"data": tag}});
    assert_eq!(
        request("put"),
        &json!({"description": "A tag to create.", "required": true, "content": {MEDIA_TYPE: {"schema": schema}}})
    );
    assert_eq!(data("patch"), &json!({"type": "array", "items": tag}));
    assert_eq!(data("post"), &json!({"examples": [{"type": "…", "attributes": {}}]}));
    assert!(document["components"]["schemas"]["NewTag"].is_object());
}
