//! Random errors and documents, made with the builders.

use jsonapi_error::{ErrorDocument, ErrorObject, JsonApiObject, Link, LinkName, Pointer};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::{collection, option};
use serde_json::{Value, json};

use crate::property::text;

/// The texts that the builders send unchecked, so that a test can keep them valid. Each other
/// member gets any text.
pub struct Unchecked {
    pub meta_name: BoxedStrategy<String>,
    pub rel: BoxedStrategy<String>,
    pub language: BoxedStrategy<String>,
    /// For `ext` and `profile`. They are escaped, but nothing checks that they have a scheme.
    pub uri: BoxedStrategy<String>,
}

/// Empty, which leaves the member out, half of the time.
pub fn member() -> impl Strategy<Value = String> {
    option::of(text()).prop_map(Option::unwrap_or_default)
}

pub fn pointer() -> impl Strategy<Value = Option<Pointer>> {
    let from_tokens =
        |tokens: Vec<String>| tokens.iter().fold(Pointer::root(), |at, it| at.child(it));
    option::of(collection::vec(text(), 0..3).prop_map(from_tokens))
}

fn meta(unchecked: &Unchecked) -> BoxedStrategy<Vec<(String, Value)>> {
    let value = prop_oneof![
        Just(Value::Null),
        any::<i64>().prop_map(Value::from),
        any::<i16>().prop_map(|quarters| json!(f64::from(quarters) / 4.0)),
        text().prop_map(|text| json!({"list": [text, true]})),
    ];
    collection::vec((unchecked.meta_name.clone(), value), 0..2).boxed()
}

fn link(unchecked: &Unchecked) -> BoxedStrategy<Link> {
    let languages = collection::vec(unchecked.language.clone(), 0..3);
    let object =
        (unchecked.rel.clone(), [member(), member(), member()], languages, meta(unchecked));
    let link = (member(), option::of(object)).prop_map(|(href, object)| {
        let Some((rel, [title, media_type, describedby], languages, meta)) = object else {
            return Link::new(href);
        };
        let link = Link::new(href).with_rel(rel).with_title(title).with_media_type(media_type);
        let link =
            languages.into_iter().fold(link.with_describedby(describedby), Link::with_hreflang);
        meta.into_iter().fold(link, |link, (name, value)| link.with_meta(name, value))
    });
    link.boxed()
}

pub fn error(
    status: impl Strategy<Value = u16> + 'static,
    unchecked: &Unchecked,
) -> BoxedStrategy<ErrorObject> {
    let texts = [member(), member(), member(), member(), member(), member()];
    let links = [link(unchecked), link(unchecked)];
    let error = (texts, option::of(status), pointer(), links, meta(unchecked)).prop_map(
        |([id, code, title, detail, parameter, header], status, pointer, [about, kind], meta)| {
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
    error.boxed()
}

pub fn document(
    errors: impl Strategy<Value = Vec<ErrorObject>> + 'static,
    unchecked: &Unchecked,
) -> BoxedStrategy<ErrorDocument> {
    use LinkName::{DescribedBy, First, Last, Next, Prev, Related, SelfLink};

    let jsonapi = (member(), unchecked.uri.clone(), unchecked.uri.clone()).prop_map(
        |(version, ext, profile)| {
            JsonApiObject::new().with_version(version).with_ext(ext).with_profile(profile)
        },
    );
    let name = select(&[SelfLink, Related, DescribedBy, First, Last, Prev, Next]);
    let document = (errors, meta(unchecked), name, link(unchecked), jsonapi).prop_map(
        |(errors, meta, name, link, jsonapi)| {
            let document =
                ErrorDocument::from_iter(errors).with_link(name, link).with_jsonapi(jsonapi);
            meta.into_iter().fold(document, |it, (name, value)| it.with_meta(name, value))
        },
    );
    document.boxed()
}
