//! Properties of any document that the builders can make.

use std::collections::HashSet;

use jsonapi_error::{
    ErrorDocument, ErrorObject, ErrorResponse, JsonApiObject, Link, LinkName, Pointer,
};
use jsonapi_error_tests::property::{self, text};
use proptest::prelude::*;
use proptest::{collection, option};
use serde_json::{Value, json};

/// Empty, which leaves the member out, half of the time.
fn member() -> impl Strategy<Value = String> {
    option::of(text()).prop_map(Option::unwrap_or_default)
}

fn meta() -> impl Strategy<Value = Vec<(String, Value)>> {
    let value = prop_oneof![
        Just(Value::Null),
        any::<i64>().prop_map(Value::from),
        any::<i16>().prop_map(|quarters| json!(f64::from(quarters) / 4.0)),
        text().prop_map(|text| json!({"list": [text, true]})),
    ];
    collection::vec((text(), value), 0..2)
}

fn link() -> impl Strategy<Value = Link> {
    let object = ([member(), member(), member(), member()], collection::vec(text(), 0..3), meta());
    (member(), option::of(object)).prop_map(|(href, object)| {
        let Some(([rel, title, media_type, describedby], languages, meta)) = object else {
            return Link::new(href);
        };
        let link = Link::new(href).with_rel(rel).with_title(title).with_media_type(media_type);
        let link =
            languages.into_iter().fold(link.with_describedby(describedby), Link::with_hreflang);
        meta.into_iter().fold(link, |link, (name, value)| link.with_meta(name, value))
    })
}

fn error() -> impl Strategy<Value = ErrorObject> {
    let texts = [member(), member(), member(), member(), member(), member()];
    let tokens = option::of(collection::vec(text(), 0..3));
    (texts, option::of(400..600_u16), tokens, [link(), link()], meta()).prop_map(
        |([id, code, title, detail, parameter, header], status, tokens, [about, kind], meta)| {
            let mut error = status.map(ErrorObject::new).unwrap_or_default();
            error = error.with_id(id).with_code(code).with_title(title).with_detail(detail);
            error = error
                .with_parameter(parameter)
                .with_header(header)
                .with_about(about)
                .with_type(kind);
            if let Some(tokens) = tokens {
                error =
                    error.with_pointer(tokens.iter().fold(Pointer::root(), |at, it| at.child(it)));
            }
            meta.into_iter().fold(error, |error, (name, value)| error.with_meta(name, value))
        },
    )
}

fn document() -> impl Strategy<Value = ErrorDocument> {
    let jsonapi = [member(), member(), member()].prop_map(|[version, ext, profile]| {
        JsonApiObject::new().with_version(version).with_ext(ext).with_profile(profile)
    });
    let errors = collection::vec(error(), 1..4).prop_filter("no repeats, none empty", |errors| {
        !errors.contains(&ErrorObject::default())
            && errors.iter().collect::<HashSet<_>>().len() == errors.len()
    });
    (errors, meta(), link(), jsonapi).prop_map(|(errors, meta, link, jsonapi)| {
        let document = ErrorDocument::from_iter(errors).with_link(LinkName::DescribedBy, link);
        meta.into_iter()
            .fold(document.with_jsonapi(jsonapi), |it, (name, value)| it.with_meta(name, value))
    })
}

proptest! {
    #![proptest_config(property::config(256))]

    #[test]
    fn reading_what_was_written_gives_the_document(document in document()) {
        let read = ErrorDocument::from_slice(&serde_json::to_vec(&document).unwrap()).unwrap();
        prop_assert!(read.extra().is_empty() && read.errors().iter().all(|it| it.extra().is_empty()));
        prop_assert_eq!(read, document);
    }

    #[test]
    fn the_response_writer_and_serde_give_the_same_bytes(document in document()) {
        let through_serde = serde_json::to_string(&document).unwrap();
        prop_assert_eq!(ErrorResponse::from(document).into_http().into_body(), through_serde);
    }
}
