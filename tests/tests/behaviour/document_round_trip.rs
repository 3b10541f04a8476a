//! Properties of any document that the builders can make.

use std::collections::HashSet;

use jsonapi_error::{ErrorDocument, ErrorObject, ErrorResponse};
use jsonapi_error_tests::builders::{self, Unchecked, member};
use jsonapi_error_tests::property::{self, text};
use proptest::collection;
use proptest::prelude::*;

fn document() -> impl Strategy<Value = ErrorDocument> {
    let any_text = Unchecked {
        meta_name: text().boxed(),
        rel: member().boxed(),
        language: text().boxed(),
        uri: member().boxed(),
    };
    let error = builders::error(400..600_u16, &any_text);
    let errors = collection::vec(error, 1..4).prop_filter("no repeats, none empty", |errors| {
        !errors.contains(&ErrorObject::default())
            && errors.iter().collect::<HashSet<_>>().len() == errors.len()
    });
    builders::document(errors, &any_text)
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
