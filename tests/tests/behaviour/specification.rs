//! Derived and built errors keep JSON:API 1.1's rules for an error document, whatever their values.

use jsonapi_error::{
    ErrorDocument, ErrorObject, ErrorResponse, JsonApiError, JsonApiObject, Link, LinkName,
    MEDIA_TYPE, Pointer,
};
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
    #[jsonapi(detail = "{0}", pointer = "/data/<1>/{0}", links(about = "{0}", type = "//{1}:{0}"))]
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

/// Empty, which leaves a member out, half of the time.
fn member() -> impl Strategy<Value = String> {
    option::of(text()).prop_map(Option::unwrap_or_default)
}

fn pointer() -> impl Strategy<Value = Option<Pointer>> {
    let from_tokens =
        |tokens: Vec<String>| tokens.iter().fold(Pointer::root(), |at, it| at.child(it));
    option::of(collection::vec(text(), 0..3).prop_map(from_tokens))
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

// The builders send four things as they are given: a name in `meta`, a link's `rel` and `hreflang`,
// and whether an `ext` or a `profile` has a scheme. So those are valid here. All else is any text.

fn meta() -> impl Strategy<Value = Vec<(&'static str, Value)>> {
    let value = prop_oneof![Just(Value::Null), text().prop_map(|text| json!({"list": [text, 1]}))];
    collection::vec((select(&["a", "max-size", "größe", "@context"]), value), 0..2)
}

fn link() -> impl Strategy<Value = Link> {
    let rel = select(&["", "help", "https://example.com/rel"]);
    let languages = collection::vec(select(&["", "en", "de-CH"]), 0..3);
    let object = (rel, languages, [member(), member(), member()], meta());
    (member(), option::of(object)).prop_map(|(href, object)| {
        let mut link = Link::new(href);
        if let Some((rel, languages, [title, media_type, describedby], meta)) = object {
            link = link.with_rel(rel).with_title(title).with_media_type(media_type);
            link =
                languages.into_iter().fold(link.with_describedby(describedby), Link::with_hreflang);
            link = meta.into_iter().fold(link, |link, (name, value)| link.with_meta(name, value));
        }
        link
    })
}

fn built_error() -> impl Strategy<Value = ErrorObject> {
    let texts = [member(), member(), member(), member(), member(), member()];
    let filled = (option::of(status()), texts, pointer(), [link(), link()], meta()).prop_map(
        |(status, [id, code, title, detail, parameter, header], pointer, [about, kind], meta)| {
            let mut error = status.map(ErrorObject::new).unwrap_or_default();
            error = error.with_id(id).with_code(code).with_title(title).with_detail(detail);
            error = error.with_parameter(parameter).with_header(header);
            error = error.with_about(about).with_type(kind);
            if let Some(pointer) = pointer {
                error = error.with_pointer(pointer);
            }
            meta.into_iter().fold(error, |error, (name, value)| error.with_meta(name, value))
        },
    );
    prop_oneof![1 => Just(ErrorObject::default()), 4 => filled]
}

fn built_document() -> impl Strategy<Value = ErrorDocument> {
    let uri = || option::of(text().prop_map(|text| format!("https://example.com/{text}")));
    let jsonapi = (member(), uri(), uri()).prop_map(|(version, ext, profile)| {
        let jsonapi = JsonApiObject::new().with_version(version);
        jsonapi.with_ext(ext.unwrap_or_default()).with_profile(profile.unwrap_or_default())
    });
    use LinkName::{DescribedBy, First, Last, Next, Prev, Related, SelfLink};
    let name = select(&[SelfLink, Related, DescribedBy, First, Last, Prev, Next]);
    (collection::vec(built_error(), 0..4), meta(), name, link(), jsonapi).prop_map(
        |(errors, meta, name, link, jsonapi)| {
            let document = ErrorDocument::from_iter(errors).with_link(name, link);
            let document = document.with_jsonapi(jsonapi);
            meta.into_iter().fold(document, |it, (name, value)| it.with_meta(name, value))
        },
    )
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
