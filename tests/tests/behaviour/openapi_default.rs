//! The response `default`, and what it must not pass on to the responses for single statuses.

#![allow(dead_code, reason = "the variants are only described")]

use aide::axum::ApiRouter;
use aide::axum::routing::get_with;
use aide::openapi::ReferenceOr;
use aide::transform::TransformOperation;
use jsonapi_error::aide::{errors, route_errors};
use jsonapi_error::built_in::{BodyErrors, ServiceErrors};
use jsonapi_error::{Catalog, ErrorDocument, ErrorObject, ErrorResponse, JsonApiError};
use jsonapi_error_tests::body;
use jsonapi_error_tests::openapi::{self, assert_fits, assert_fits_openapi, error_names, resolved};
use serde_json::{Value, json};

#[derive(Debug, JsonApiError)]
#[jsonapi(aide, code_case = "snake_case")]
enum Tenant {
    #[jsonapi(status = 404)]
    NoTenant,
    #[jsonapi(status = 413, response_headers("Retry-After" = "60"))]
    Full,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(aide, code = "upstream")]
struct Upstream(#[jsonapi(status)] u16);

#[derive(Debug, JsonApiError)]
enum Forwarding {
    #[jsonapi(status = 409, code = "taken")]
    Taken,
    #[jsonapi(transparent)]
    Other(ErrorResponse),
}

/// Each response's key, and then the names of its errors.
fn summary(responses: &Value) -> Vec<String> {
    let mut keys: Vec<&String> = responses.as_object().unwrap().keys().collect();
    keys.retain(|key| *key != "200");
    keys.sort();
    keys.iter().map(|&key| format!("{key} {}", error_names(&responses[key]).join(" "))).collect()
}

fn completed(transform: fn(TransformOperation<'_>) -> TransformOperation<'_>) -> Value {
    let document =
        openapi::complete(ApiRouter::new().api_route("/", get_with(async || (), transform)));
    assert!(!document.to_string().contains("\"x-"), "a note is left in {document}");
    resolved(&document, &document["paths"]["/"]["get"]["responses"])
}

#[test]
fn a_converted_answer_fits_default_and_any_413() {
    assert_eq!(
        summary(&ServiceErrors::catalog().to_openapi()),
        [
            "406 NotAcceptableError",
            "415 UnsupportedMediaTypeError",
            "500 Uncoded500Error",
            "default UncodedError"
        ]
    );
    let with_limit = [
        BodyErrors::catalog().merge(ServiceErrors::catalog()).to_openapi(),
        ServiceErrors::catalog().merge(Tenant::catalog()).to_openapi(),
        completed(errors::<Tenant>),
        completed(|it| it.default_response::<Tenant>()),
    ];
    for responses in with_limit {
        assert_eq!(error_names(&responses["413"])[1..], ["Uncoded413Error"]);
        for status in [408, 413] {
            assert_fits(&responses, status, &body(ErrorObject::new(status).with_detail("Plain")));
        }
    }
}

#[test]
fn forwarding_to_errors_that_no_catalog_lists_opens_only_default() {
    #[derive(Debug)]
    struct ByHand;
    impl JsonApiError for ByHand {
        fn to_document(&self) -> ErrorDocument {
            ErrorObject::new(418).with_code("tea").into()
        }
    }
    #[derive(Debug, JsonApiError)]
    enum Outer<E> {
        #[jsonapi(status = 409, code = "taken")]
        Taken,
        #[jsonapi(transparent)]
        Other(E),
    }
    #[derive(Debug, JsonApiError)]
    enum ByExpression {
        #[jsonapi(status = 409, code = "taken")]
        Taken,
        #[jsonapi(transparent = **_0)]
        Other(Box<dyn JsonApiError>),
    }

    let catalogs = [
        Forwarding::catalog(),
        ByExpression::catalog(),
        Outer::<Box<dyn JsonApiError + Send>>::catalog(),
        Outer::<Vec<ErrorObject>>::catalog(),
        Outer::<Box<Outer<ByHand>>>::catalog(),
    ];
    for catalog in catalogs {
        assert_eq!(summary(&catalog.to_openapi()), ["409 TakenError", "default OtherError"]);
        // What is stored and compared is as it was.
        assert_eq!(catalog.iter().count(), 1);
        assert_eq!(serde_json::from_value::<Catalog>(json!(catalog)).unwrap(), catalog);
    }
    assert_fits_openapi(Outer::Other(ByHand));
    let closed = Outer::<std::convert::Infallible>::catalog().to_openapi();
    assert_eq!(summary(&closed), ["409 TakenError"]);
}

#[test]
fn a_status_that_aide_gets_later_stays_closed_but_has_the_errors_of_any_status() {
    let later = completed(|it| it.with(errors::<Forwarding>).with(errors::<Tenant>));
    assert_eq!(summary(&later)[..2], ["404 NoTenantError", "406 NotAcceptableError"]);
    assert_eq!(error_names(&later["default"]), ["OtherError"]);

    let orders = [
        completed(|it| it.with(errors::<Upstream>).with(errors::<Forwarding>)),
        completed(|it| it.with(errors::<Forwarding>).with(errors::<Upstream>)),
    ];
    for responses in orders {
        assert_eq!(summary(&responses)[0], "406 UpstreamError NotAcceptableError");
        assert_eq!(error_names(&responses["default"]), ["UpstreamError", "OtherError"]);
    }
}

#[test]
fn an_error_of_a_fallback_response_is_under_its_own_status_and_no_other() {
    let by_status = [
        "404 NoTenantError",
        "406 NotAcceptableError",
        "413 FullError Uncoded413Error",
        "415 UnsupportedMediaTypeError",
    ];
    let fallbacks = [
        completed(|it| it.default_response::<Tenant>()),
        completed(|it| it.default_response_with::<Tenant, _>(|it| it.description("Mine"))),
        completed(|it| it.response_range::<4, Tenant>()),
    ];
    for responses in fallbacks {
        assert_eq!(summary(&responses)[..4], by_status);
        assert_eq!(error_names(&responses["500"]), ["Uncoded500Error"]);
        assert_eq!(responses["406"].get("headers"), None);
    }

    let later = completed(|it| it.default_response::<Tenant>().with(errors::<Forwarding>));
    assert_eq!(error_names(&later["409"]), ["TakenError"]);
    let open = completed(|it| it.with(errors::<Tenant>).default_response::<Upstream>());
    assert_fits(&open, 404, &body(Upstream(404)));
    assert_fits(&open, 406, &body(Upstream(406)));
}

#[test]
fn a_status_that_the_application_has_chosen_stays() {
    let responses = completed(|it| it.response::<418, Tenant>());
    assert_eq!(error_names(&responses["418"]), ["NoTenantError", "FullError"]);
    assert_eq!(responses.get("404"), None);
}

#[test]
fn the_applications_own_default_stays_and_covers_new_statuses() {
    let own = completed(|it| it.default_response::<String>());
    for key in ["406", "default"] {
        assert!(own[key]["content"].get("text/plain; charset=utf-8").is_some(), "{own}");
    }
    assert_eq!(error_names(&own["406"]), ["NotAcceptableError"]);

    let route = get_with(
        async || (),
        |mut it| {
            let responses = it.inner_mut().responses.get_or_insert_default();
            responses.default = Some(ReferenceOr::ref_("#/components/responses/Mine"));
            it
        },
    );
    let document = openapi::complete(ApiRouter::new().api_route("/", route));
    let default = &document["paths"]["/"]["get"]["responses"]["default"];
    assert_eq!(default, &json!({"$ref": "#/components/responses/Mine"}));
}

#[test]
fn route_errors_reaches_each_operation_even_one_that_has_a_default() {
    let route = get_with(async || (), errors::<Forwarding>).post(async || ());
    let router = ApiRouter::new().api_route("/", route).with_path_items(route_errors::<Tenant>);
    let document = openapi::complete(router);
    for method in ["get", "post"] {
        assert_eq!(summary(&document["paths"]["/"][method]["responses"])[0], "404 NoTenantError");
    }
}
