//! The JSON:API schema and sample documents, which are kept outside this repository.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;

pub fn path(relative: &str) -> PathBuf {
    let root = std::env::var_os("JSONAPI_FIXTURES").expect("JSONAPI_FIXTURES must be set");
    Path::new(&root).join(relative)
}

pub fn read(file: &Path) -> Value {
    serde_json::from_slice(&fs::read(file).expect("the fixture exists")).expect("it is JSON")
}

/// Every JSON file below a folder, which must have some.
pub fn files(relative: &str) -> Vec<PathBuf> {
    let (mut folders, mut files) = (vec![path(relative)], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder).expect("the folder exists") {
            let path = entry.expect("it can be listed").path();
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|extension| extension == "json") {
                files.push(path);
            }
        }
    }
    assert!(!files.is_empty(), "no fixtures in {relative}");
    files.sort();
    files
}

/// The 1.1 draft, since the 1.0 schema rejects `links.type`.
pub fn schema() -> jsonschema::Validator {
    let schema = read(&path("official/1.1-draft/schema.json"));
    jsonschema::options().should_validate_formats(true).build(&schema).expect("the schema compiles")
}
