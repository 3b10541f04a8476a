//! A derived variant is written straight from its table, and its document through serde.

use jsonapi_error::{ErrorResponse, JsonApiError, Pointer};
use jsonapi_error_tests::{only_error, property};
use proptest::prelude::*;
use serde_json::json;

#[derive(Clone, Debug, JsonApiError)]
#[jsonapi(status = 422, type_base = "https://example.com/errors#")]
enum Error {
    Bare,
    #[jsonapi(status = 499, pointer = "")]
    NoTitle,
    #[jsonapi(code = "a \"b\"", title = "\\ and \"", detail = "{0}", attribute = "{1}")]
    #[jsonapi(meta(z = [1, 2.5], a = "\n"), links(about = r"{1}"))]
    Everything(#[jsonapi(id)] String, #[jsonapi(meta = "m")] String),
    #[jsonapi(parameter = "{0}", links(type = "//[{1}]:{0}"), response_headers("X-A" = "{0}"))]
    Parameter(String, String),
    #[jsonapi(header = "{0}", detail = "{0}{1:?}")]
    Header(String, #[jsonapi(meta = "m")] Option<f32>),
    #[jsonapi(detail = "{2}", meta(fixed = true))]
    Varying(
        #[jsonapi(status)] u16,
        #[jsonapi(pointer)] Option<Pointer>,
        #[jsonapi(meta = "m")] String,
    ),
    #[jsonapi(transparent)]
    Inner(Box<Self>),
}

fn error() -> impl Strategy<Value = Error> {
    let text = || prop_oneof![Just(String::new()), property::text()];
    let pointer =
        prop::option::of(prop_oneof![Just(Pointer::root()), text().prop_map(Pointer::attribute)]);
    let leaf = prop_oneof![
        Just(Error::Bare),
        Just(Error::NoTitle),
        (text(), text()).prop_map(|(a, b)| Error::Everything(a, b)),
        (text(), text()).prop_map(|(a, b)| Error::Parameter(a, b)),
        (text(), any::<Option<f32>>()).prop_map(|(a, b)| Error::Header(a, b)),
        (350..650_u16, pointer, text()).prop_map(|(a, b, c)| Error::Varying(a, b, c)),
    ];
    (leaf, any::<bool>())
        .prop_map(|(leaf, wraps)| if wraps { Error::Inner(leaf.into()) } else { leaf })
}

proptest! {
    #![proptest_config(property::config(2048))]

    #[test]
    fn both_give_the_same_status_headers_and_bytes(error in error()) {
        let built = ErrorResponse::from(error.to_document()).into_http();
        prop_assert_eq!(built.body(), &serde_json::to_vec(&error.to_document()).unwrap());
        let direct = ErrorResponse::from(error).into_http();
        prop_assert_eq!(
            (direct.status(), direct.headers(), direct.body()),
            (built.status(), built.headers(), built.body())
        );
    }
}

/// The direct writer counts them in blocks.
#[test]
fn a_character_that_needs_an_escape_is_found_at_every_place_in_a_text() {
    #[derive(Debug, JsonApiError)]
    #[jsonapi(status = 499, detail = "{0}")]
    struct Text(String);

    for special in ['"', '\\', '\0', '\u{1f}'] {
        for (before, after) in (0..240).flat_map(|before| (0..8).map(move |after| (before, after)))
        {
            let detail = format!("{}{special}{}", "a".repeat(before), "b".repeat(after));
            assert_eq!(
                only_error(Text(detail.clone())),
                json!({"status": "499", "detail": detail})
            );
        }
    }
}
