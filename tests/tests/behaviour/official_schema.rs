//! Output against the official schema and the specification's examples.

use jsonapi_error::{ErrorDocument, ErrorObject, JsonApiError, JsonApiObject, Pointer};
use jsonapi_error_tests::{body, fixtures};
use serde_json::json;

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn the_validator_tells_the_official_valid_documents_from_the_invalid() {
    let schema = fixtures::schema();
    for version in ["1.0", "1.1-draft"] {
        for (folder, expected) in [("valid", true), ("invalid", false)] {
            for file in fixtures::files(&format!("official/{version}/{folder}")) {
                assert_eq!(schema.is_valid(&fixtures::read(&file)), expected, "{}", file.display());
            }
        }
    }
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn output_passes_the_official_schema() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(code_case = "kebab-case", type_base = "https://example.com/errors#")]
    enum Error {
        #[jsonapi(status = 422, detail = "{0}", attribute = "{0}", meta(limit = 1))]
        #[jsonapi(links(about = "https://example.com/{0}"))]
        Awkward(#[jsonapi(meta = "name")] &'static str),
        #[jsonapi(status = 599)]
        Unnamed,
    }
    let schema = fixtures::schema();
    let over_the_cap: ErrorDocument =
        (0..1001).map(|id| ErrorObject::new(400).with_id(id)).collect();
    for body in [
        body(crate::built_documents::every_member()),
        body([Error::Awkward("~/ \"é\n"), Error::Awkward(""), Error::Unnamed, Error::Unnamed]),
        body(ErrorObject::default()),
        body(over_the_cap),
    ] {
        assert_eq!(schema.validate(&body).map_err(|fault| fault.to_string()), Ok(()));
    }
}

/// Each example's own texts go through the builder, so that none is copied here.
#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn the_builder_can_express_each_example_of_the_specification() {
    let examples = fixtures::files("spec-examples").into_iter().map(|file| fixtures::read(&file));
    let examples: Vec<_> = examples.filter(|example| example.get("errors").is_some()).collect();
    assert_eq!(examples.len(), 7);
    for example in examples {
        let errors = example["errors"].as_array().unwrap().iter().map(|wanted| {
            let text = |path| wanted.pointer(path).and_then(|value| value.as_str());
            let mut error = ErrorObject::default()
                .with_code(text("/code").unwrap_or_default())
                .with_title(text("/title").unwrap_or_default())
                .with_detail(text("/detail").unwrap_or_default())
                .with_parameter(text("/source/parameter").unwrap_or_default());
            if let Some(status) = text("/status") {
                error = error.with_status(status.parse::<u16>().unwrap());
            }
            if let Some(pointer) = text("/source/pointer") {
                error = error.with_pointer(pointer.parse::<Pointer>().unwrap());
            }
            error
        });
        let version = example["jsonapi"]["version"].as_str().unwrap_or_default();
        let document = ErrorDocument::from_iter(errors)
            .with_jsonapi(JsonApiObject::new().with_version(version));
        assert_eq!(json!(document), example);
        assert_eq!(body(document), example);
    }
}
