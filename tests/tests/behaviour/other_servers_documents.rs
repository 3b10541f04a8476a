//! The reader against documents that other people wrote.

use std::fs;

use jsonapi_error::{ErrorDocument, PartialSuccess};
use jsonapi_error_tests::fixtures;
use serde_json::{Value, json};

fn read(file: &std::path::Path) -> Result<ErrorDocument, jsonapi_error::ReadError> {
    ErrorDocument::from_slice(&fs::read(file).unwrap())
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn real_servers_documents_are_written_again_as_expected() {
    let (schema, expected) =
        (fixtures::schema(), fixtures::read(&fixtures::path("wild/EXPECTED.json")));
    let mut files = fixtures::files("wild");
    files.retain(|file| !file.ends_with("EXPECTED.json"));
    assert_eq!(files.len(), expected.as_object().unwrap().len());
    for file in files {
        let (name, written) =
            (file.file_name().unwrap().to_str().unwrap(), json!(read(&file).unwrap()));
        assert_eq!(written["errors"], expected[name], "{name}");
        assert!(schema.is_valid(&written), "{name}");
    }
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn valid_documents_round_trip_unchanged() {
    let folders = ["official/1.0/valid/with_failure", "official/1.1-draft/valid", "spec-examples"];
    for file in folders.into_iter().flat_map(fixtures::files) {
        let original = fixtures::read(&file);
        if original.get("errors").is_some() {
            assert_eq!(json!(read(&file).unwrap()), original, "{}", file.display());
        }
    }
}

#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn invalid_documents_are_repaired_or_refused_with_the_cause() {
    let (schema, mut repaired) = (fixtures::schema(), 0);
    for file in
        ["official/1.0/invalid", "official/1.1-draft/invalid"].into_iter().flat_map(fixtures::files)
    {
        match read(&file) {
            Ok(document) => {
                assert!(schema.is_valid(&json!(document)), "{}", file.display());
                repaired += 1;
            }
            Err(error) => assert_eq!(error.to_string(), "the document has no errors"),
        }
    }
    assert_eq!(repaired, 5);
}

/// Their errors have a numeric status and code and an unknown link, which are written strictly.
#[test]
#[ignore = "needs JSONAPI_FIXTURES"]
fn the_partial_success_examples_are_read_and_written_again() {
    for (name, errors) in [("collection", "/meta/errors/0"), ("resource", "/data/meta/errors/0")] {
        let file = fixtures::path(&format!("spec-examples/partial-{name}.json"));
        let outcome = PartialSuccess::<Value>::from_slice(&fs::read(&file).unwrap()).unwrap();
        let mut expected = fixtures::read(&file);
        let error = expected.pointer_mut(errors).unwrap().as_object_mut().unwrap();
        error.remove("links");
        for member in ["status", "code"] {
            error[member] = error[member].to_string().into();
        }
        assert_eq!(json!(outcome), expected, "{name}");
    }
}
