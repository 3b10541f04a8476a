//! validator's and garde's reports as errors.

use std::collections::HashMap;

use jsonapi_error::{JsonApiError, Pointer, Validation};
use jsonapi_error_tests::body;
use serde_json::{Value, json};

fn pointers(report: impl JsonApiError) -> Vec<String> {
    report.to_document().errors().iter().map(|error| error.pointer().unwrap().to_string()).collect()
}

#[test]
fn a_report_converts_to_a_document_as_a_derived_error_does() {
    let mut report = validator::ValidationErrors::new();
    report.add("title", validator::ValidationError::new("required"));
    assert_eq!(pointers(jsonapi_error::ErrorDocument::from(report)), ["/data/attributes/title"]);
}

#[test]
fn a_validated_query_names_its_parameters() {
    let mut report = validator::ValidationErrors::new();
    report.add("page_size", validator::ValidationError::new("required"));
    report.add("__all__", validator::ValidationError::new("either"));
    let errors = Validation::from(report).into_query_errors(|path| match path.as_str() {
        "/page_size" => "page[size]".into(),
        other => other.into(),
    });
    assert_eq!(
        body(errors)["errors"],
        json!([
            {"status": "400", "code": "either", "title": "Invalid value",
             "detail": "This value is not valid."},
            {"status": "400", "code": "required", "title": "Invalid value",
             "detail": "A value is required.", "source": {"parameter": "page[size]"}},
        ])
    );
}

fn failure(code: &str, pointer: &str, detail: &str, meta: Option<Value>) -> Value {
    let source = json!({"pointer": pointer});
    let mut error = json!({"status": "422", "code": code, "title": "Invalid value", "detail": detail, "source": source});
    error.as_object_mut().unwrap().extend(meta.map(|meta| ("meta".to_owned(), meta)));
    error
}

mod with_validator {
    use validator::{Validate, ValidationError, ValidationErrors};

    use super::*;

    #[derive(Validate)]
    #[validate(schema(function = "refuse", skip_on_field_errors = false))]
    struct Signup {
        #[validate(length(min = 2, max = 9), email, contains(pattern = "@"))]
        name: String,
        #[validate(range(exclusive_min = 0, max = 150))]
        age: u8,
        #[validate(url(code = "home", message = "Give your home page."))]
        home: String,
        #[validate(nested)]
        address: Address,
    }

    #[derive(Validate)]
    #[validate(schema(function = "refuse"))]
    struct Address {}

    #[derive(Clone, Validate)]
    struct Line {
        #[validate(length(equal = 3))]
        sku: String,
    }

    fn refuse<T>(_: &T) -> Result<(), ValidationError> {
        Err(ValidationError::new("custom"))
    }

    fn report() -> ValidationErrors {
        let signup = Signup { name: "x".into(), age: 0, home: "x".into(), address: Address {} };
        signup.validate().unwrap_err()
    }

    #[test]
    fn each_failure_is_a_readable_422_with_its_limits() {
        let name = "/data/attributes/name";
        assert_eq!(
            body(report())["errors"],
            json!([
                failure("custom", "/data", "This value is not valid.", None),
                failure("custom", "/data/attributes/address", "This value is not valid.", None),
                failure(
                    "range",
                    "/data/attributes/age",
                    "The value must be more than 0 and at most 150.",
                    Some(json!({"exclusive_min": 0, "max": 150})),
                ),
                failure("home", "/data/attributes/home", "Give your home page.", None),
                failure(
                    "length",
                    name,
                    "The length must be at least 2 and at most 9.",
                    Some(json!({"min": 2, "max": 9})),
                ),
                failure("email", name, "The value must be an email address.", None),
                failure(
                    "contains",
                    name,
                    "The value must contain \"@\".",
                    Some(json!({"needle": "@"}))
                ),
            ])
        );
    }

    #[test]
    fn list_items_come_in_numeric_order() {
        let report = vec![Line { sku: String::new() }; 11].validate().unwrap_err();
        let expected: Vec<String> = (0..11).map(|index| format!("/data/{index}/sku")).collect();
        assert_eq!(pointers(Validation::from(report).with_prefix(Pointer::data())), expected);
    }

    #[test]
    fn a_prefix_or_a_function_moves_the_pointers() {
        let prefix = Pointer::from_dotted("ops[1].data.attributes");
        let moved = pointers(Validation::from(report()).with_prefix(prefix));
        assert_eq!(moved[..2], ["/ops/1/data", "/ops/1/data/attributes/address"]);
        let moved =
            pointers(Validation::from(&report()).with_pointers(|path| Pointer::data().join(path)));
        assert_eq!(moved[..2], ["/data", "/data/address"]);
    }
}

mod with_garde {
    use garde::Validate;

    use super::*;

    #[derive(Validate)]
    #[garde(custom(refuse))]
    struct Order {
        #[garde(dive)]
        lines: Vec<Line>,
        #[garde(dive)]
        notes: HashMap<String, Line>,
        #[garde(matches(again))]
        password: &'static str,
        #[garde(skip)]
        again: &'static str,
    }

    #[derive(Validate)]
    struct Line {
        #[garde(inner(length(min = 1)))]
        sku: Option<&'static str>,
    }

    fn refuse(_: &Order, (): &()) -> garde::Result {
        Err(garde::Error::new("The order is closed."))
    }

    #[test]
    fn each_failure_is_a_422_in_a_stable_order() {
        let line = |sku| Line { sku: Some(sku) };
        let keys = ["b".to_owned(), "a.b/c[0]".to_owned(), "k".repeat(2000)];
        let order = Order {
            lines: vec![line("a"), line("b"), line("")],
            notes: keys.into_iter().map(|key| (key, line(""))).collect(),
            password: "pw-one",
            again: "pw-two",
        };
        let error = |pointer, detail| failure("invalid_value", pointer, detail, None);
        let short = "length is lower than 1";
        assert_eq!(
            body(order.validate().unwrap_err())["errors"],
            json!([
                error("/data", "The order is closed."),
                error("/data/attributes/lines/2/sku", short),
                error("/data/attributes/notes", short),
                error("/data/attributes/notes/a.b~1c[0]/sku", short),
                error("/data/attributes/notes/b/sku", short),
                error("/data/attributes/password", "does not match again field"),
            ])
        );
    }
}
