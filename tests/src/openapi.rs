//! Checks of OpenAPI documents, and of errors against them.

use std::io::Write;
use std::process::{Command, Stdio};

use jsonapi_error::{JsonApiError, MEDIA_TYPE};

/// The body that is sent for `error` fits the response that its type publishes for that status.
#[track_caller]
pub fn assert_fits_openapi<E: JsonApiError>(error: E) {
    let (responses, sent) = (E::catalog().to_openapi(), crate::body(error));
    let response = responses.get(sent["errors"][0]["status"].as_str().unwrap());
    let schema = &response.unwrap_or(&responses["default"])["content"][MEDIA_TYPE]["schema"];
    assert!(jsonschema::validator_for(schema).unwrap().is_valid(&sent), "{sent}");
}

/// Asks a real OpenAPI validator, which is a Python program.
pub fn is_valid(document: &serde_json::Value) -> bool {
    let validator = std::env::var_os("OPENAPI_VALIDATOR").expect("OPENAPI_VALIDATOR must be set");
    let mut command = Command::new(validator);
    command.args(["--schema", "3.1", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut process = command.spawn().expect("the validator starts");
    process.stdin.take().unwrap().write_all(document.to_string().as_bytes()).unwrap();
    let output = process.wait_with_output().unwrap();
    println!("{}", String::from_utf8_lossy(&output.stdout));
    output.status.success()
}
