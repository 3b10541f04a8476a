//! Our errors in an aide operation, beside responses that are the application's own.

#![allow(dead_code, reason = "the variants are only described")]

use aide::generate::{GenContext, in_context};
use aide::openapi::{Operation, Response};
use aide::transform::TransformOperation;
use aide::{OperationInput, OperationOutput};
use jsonapi_error::aide::errors;
use jsonapi_error::{JsonApiError, MEDIA_TYPE};
use jsonapi_error_tests::body;
use jsonapi_error_tests::openapi::assert_fits;
use serde_json::{Value, json};

#[derive(Debug, JsonApiError)]
#[jsonapi(axum, aide, code_case = "snake_case")]
enum Shop<T> {
    #[jsonapi(status = 404)]
    NoShop(T),
    #[jsonapi(status = 409)]
    Closed,
}

#[derive(Debug, JsonApiError)]
#[jsonapi(aide, status = 404, code = "no_user")]
struct NoUser;

#[derive(Debug, JsonApiError)]
#[jsonapi(code = "upstream")]
struct Upstream(#[jsonapi(status)] u16);

type Transform = fn(TransformOperation<'_>) -> TransformOperation<'_>;

fn responses(before: Value, transforms: &[Transform]) -> Value {
    aide::generate::on_error(|error| panic!("aide reports: {error}"));
    let mut operation: Operation = serde_json::from_value(json!({"responses": before})).unwrap();
    _ = transforms
        .iter()
        .fold(TransformOperation::new(&mut operation), |it, transform| transform(it));
    json!(operation)["responses"].take()
}

#[test]
fn one_type_gives_what_to_openapi_does_however_often_it_is_added() {
    let expected = Shop::<u8>::catalog().to_openapi();
    assert_eq!(responses(json!({}), &[errors::<Shop<u8>>]), expected);
    assert_eq!(responses(json!({}), &[errors::<Shop<u8>>, errors::<Shop<u8>>]), expected);
}

#[test]
fn an_open_status_is_in_every_response_whichever_comes_first() {
    for order in [[errors::<Upstream>, errors::<NoUser>], [errors::<NoUser>, errors::<Upstream>]] {
        let responses = responses(json!({"200": {"description": "Fine"}}), &order);
        assert_fits(&responses, 404, &body(Upstream(404)));
        assert_fits(&responses, 404, &body(NoUser));
        assert_fits(&responses, 502, &body(Upstream(502)));
        assert!(!responses["default"].to_string().contains("no_user"));
        assert_eq!(responses["200"], json!({"description": "Fine"}));
    }
}

#[test]
fn the_applications_own_responses_stay() {
    let legacy = json!({"type": "object", "required": ["message"]});
    let before = json!({
        "404": {"description": "Mine", "content": {"text/html": {}, MEDIA_TYPE: {"schema": legacy}}},
        "4XX": {"description": "Others", "content": {"text/plain": {}}},
    });
    let once = responses(before.clone(), &[errors::<Shop<u8>>, errors::<NoUser>]);
    for sent in [json!({"message": "a"}), body(Shop::NoShop(1)), body(NoUser)] {
        assert_fits(&once, 404, &sent);
    }
    assert_eq!(
        (&once["404"]["description"], &once["404"]["content"]["text/html"]),
        (&json!("Mine"), &json!({}))
    );
    assert_eq!(once["409"]["content"]["text/plain"], json!({}), "4XX covered it");
    assert_eq!(once["4XX"], before["4XX"]);
    assert_eq!(responses(before, &[errors::<Shop<u8>>, errors::<NoUser>, errors::<NoUser>]), once);
}

#[test]
fn errors_lists_a_type_again_after_aide_has_replaced_its_response() {
    let mut operation = Operation::default();
    let replaced =
        TransformOperation::new(&mut operation).with(errors::<Shop<u8>>).response::<409, String>();
    _ = replaced.with(|mut it| {
        assert!(!json!(it.inner_mut()).to_string().contains("closed"));
        errors::<Shop<u8>>(it)
    });
    assert_fits(&json!(operation)["responses"], 409, &body(Shop::<u8>::Closed));
}

#[test]
fn a_type_can_be_named_as_one_response() {
    let responses = responses(json!({}), &[|it| it.default_response::<Shop<u8>>()]);
    assert_fits(&responses, 404, &body(Shop::NoShop(1)));
    assert_fits(&responses, 409, &body(Shop::<u8>::Closed));
}

#[test]
fn an_extractor_of_the_application_can_bring_its_rejection() {
    struct User;
    impl OperationInput for User {
        fn inferred_early_responses(
            context: &mut GenContext,
            operation: &mut Operation,
        ) -> Vec<(Option<u16>, Response)> {
            NoUser::inferred_responses(context, operation)
        }
    }
    let mut operation = Operation::default();
    type Extractors = (User, jsonapi_error::axum::Path<u8>);
    let left_to_aide =
        in_context(|context| Extractors::inferred_early_responses(context, &mut operation));
    assert!(left_to_aide.is_empty());
    let examples = json!(operation)["responses"]["404"]["content"][MEDIA_TYPE]["examples"].take();
    assert!(examples.get("no_user").is_some() && examples.get("invalid_path").is_some());
}

#[test]
fn no_description_repeats_a_status() {
    let created: Transform = |it| it.response::<201, jsonapi_error::axum::Json<u8>>();
    let responses = responses(json!({}), &[created, errors::<NoUser>, errors::<Upstream>]);
    let descriptions = ["201", "404", "default"].map(|key| &responses[key]["description"]);
    assert_eq!(descriptions, ["Success", "Not Found", "Any other error"]);
}
