//! Derived and built errors keep JSON:API 1.1's rules for an error document, whatever their values.

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, MEDIA_TYPE, Pointer};
use jsonapi_error_tests::builders::{self, Unchecked, member, pointer};
use jsonapi_error_tests::property::{self, text};
use jsonapi_error_tests::{fixtures, specification};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};
use serde_json::{Value, json};

/// Each key that takes a value, in each of its forms.
#[derive(Clone, Debug, JsonApiError)]
#[jsonapi(status = 422, code_case = "snake_case", type_base = "https://example.com/errors#")]
#[jsonapi(rename_all = "kebab-case", meta(service = "shop"))]
enum Derived {
    Bare,
    #[jsonapi(detail = "{0}", pointer = "/data/<1>/{0}", links(about = r"{0}", type = "//{1}:{0}"))]
    Templates(#[jsonapi(id)] String, String),
    #[jsonapi(attribute = "{field_name}", detail = "{ratio:.1}")]
    Fields {
        #[jsonapi(meta)]
        field_name: String,
        #[jsonapi(meta)]
        ratio: Option<f64>,
    },
    #[jsonapi(relationship = "{0}")]
    Relationship(Option<String>),
    #[jsonapi(parameter = "{0}")]
    Parameter(String),
    #[jsonapi(header = "{0}")]
    Header(String),
    Varying(#[jsonapi(status)] u16, #[jsonapi(pointer)] Option<Pointer>),
    #[jsonapi(status = *_0, code = _1, title = _1, detail = _1, meta(text = _1))]
    Computed(u16, String),
    #[jsonapi(with = Self::one_per_text)]
    Split(Vec<String>),
    #[jsonapi(transparent, pointer_prefix = "/operations/{0}", meta(step = _0))]
    Forwarded(String, #[jsonapi(transparent)] Vec<Self>),
}

impl Derived {
    fn one_per_text(&self, error: ErrorObject) -> Vec<ErrorObject> {
        let Self::Split(texts) = self else { return Vec::new() };
        texts.iter().map(|text| error.clone().with_about(text.as_str())).collect()
    }
}

fn status() -> impl Strategy<Value = u16> {
    prop_oneof![3 => 400..600_u16, 1 => any::<u16>()]
}

fn derived() -> impl Strategy<Value = Derived> {
    let leaf = prop_oneof![
        Just(Derived::Bare),
        (member(), member()).prop_map(|(first, second)| Derived::Templates(first, second)),
        (member(), option::of(prop::num::f64::ANY))
            .prop_map(|(field_name, ratio)| Derived::Fields { field_name, ratio }),
        option::of(text()).prop_map(Derived::Relationship),
        member().prop_map(Derived::Parameter),
        member().prop_map(Derived::Header),
        (status(), pointer()).prop_map(|(status, pointer)| Derived::Varying(status, pointer)),
        (status(), member()).prop_map(|(status, text)| Derived::Computed(status, text)),
        collection::vec(member(), 0..3).prop_map(Derived::Split),
    ];
    leaf.prop_recursive(2, 8, 3, |inner| {
        (member(), collection::vec(inner, 0..3)).prop_map(|(at, all)| Derived::Forwarded(at, all))
    })
}

fn built_document() -> impl Strategy<Value = ErrorDocument> {
    let one_of = |texts: &'static [&'static str]| select(texts).prop_map(str::to_owned).boxed();
    let uri = text().prop_map(|text| format!("https://example.com/{text}"));
    let valid = Unchecked {
        meta_name: one_of(&["a", "max-size", "größe", "@context"]),
        rel: one_of(&["", "help", "https://example.com/rel"]),
        language: one_of(&["", "en", "de-CH"]),
        uri: option::of(uri).prop_map(Option::unwrap_or_default).boxed(),
    };
    let error =
        prop_oneof![1 => Just(ErrorObject::default()), 4 => builders::error(status(), &valid)];
    builders::document(collection::vec(error, 0..4), &valid)
}

fn check_as_sent(response: ErrorResponse) -> Result<(), TestCaseError> {
    let response = response.into_http();
    let body: Value = serde_json::from_slice(response.body())?;
    prop_assert_eq!(specification::error_document(&body), Ok(()), "in {}", body);
    prop_assert!((400..600).contains(&response.status().as_u16()));
    prop_assert!(response.headers()["content-type"].to_str()?.starts_with(MEDIA_TYPE));
    Ok(())
}

proptest! {
    #![proptest_config(property::config(512))]

    #[test]
    fn a_derived_error_is_sent_as_a_valid_document(error in derived()) {
        check_as_sent(error.to_document().into())?;
        check_as_sent(error.into())?;
    }

    #[test]
    fn a_built_document_is_sent_as_a_valid_one(document in built_document(), cap in 0..4_usize) {
        check_as_sent(ErrorResponse::from(document).with_max_errors(cap))?;
    }
}

#[test]
fn each_broken_document_is_refused_for_its_own_reason() {
    let with_error = |error: Value| json!({"errors": [error]});
    let with_link = |link: Value| with_error(json!({"links": {"about": link}}));
    for (document, reason) in [
        (json!([]), "[] is no object"),
        (json!({"meta": {}}), "there is no `errors`"),
        (json!({"errors": [], "data": null}), "`data` is not allowed here"),
        (json!({"errors": {}}), "errors: {} is no array"),
        (json!({"errors": [], "links": {"help": "/"}}), "links: `help` is not allowed here"),
        (json!({"errors": [], "jsonapi": {"ext": ["bulk"]}}), r#"ext: "bulk" is no URI"#),
        (with_error(json!({})), "an error has no member"),
        (with_error(json!({"@note": 1})), "an error has no member"),
        (with_error(json!({"message": "Gone"})), "`message` is not allowed here"),
        (with_error(json!({"status": 404})), "status: 404 is no string"),
        (with_error(json!({"status": "4040"})), r#""4040" is no HTTP status"#),
        (with_error(json!({"detail": null})), "detail: null is no string"),
        (with_error(json!({"source": {"pointer": "data"}})), r#""data" is no JSON pointer"#),
        (with_error(json!({"source": {"pointer": "/a~b"}})), r#""/a~b" is no JSON pointer"#),
        (with_error(json!({"meta": []})), "meta: [] is no object"),
        (with_error(json!({"meta": {"a": [{"b.c": 1}]}})), r#""b.c" is no name"#),
        (with_link(json!("/a b")), r#""/a b" is no URI reference"#),
        (with_link(json!({"title": "Help"})), "a link has no `href`"),
        (with_link(json!({"href": "/", "rel": "a b"})), r#""a b" is no relation type"#),
        (with_link(json!({"href": "/", "hreflang": ["en_US"]})), r#""en_US" is no language tag"#),
    ] {
        let broken = specification::error_document(&document).expect_err(reason);
        assert!(broken.ends_with(reason), "{broken}");
    }
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn the_rules_agree_with_the_official_error_documents() {
    for (folder, is_valid) in [("valid/with_failure", true), ("invalid/errors", false)] {
        for version in ["1.0", "1.1-draft"] {
            for file in fixtures::files(&format!("official/{version}/{folder}")) {
                let verdict = specification::error_document(&fixtures::read(&file));
                assert_eq!(verdict.is_ok(), is_valid, "{}: {verdict:?}", file.display());
            }
        }
    }
}
