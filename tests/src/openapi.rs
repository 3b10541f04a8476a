//! Checks of OpenAPI documents, and of errors against them.

use std::io::Write;
use std::process::{Command, Stdio};

use jsonapi_error::{ErrorResponse, JsonApiError, MEDIA_TYPE};
use serde_json::Value;

/// The body that is sent for `error` fits the response that its type publishes for that status.
#[track_caller]
pub fn assert_fits_openapi<E: JsonApiError>(error: E) {
    let sent = ErrorResponse::from(error).into_http();
    let body = serde_json::from_slice(sent.body()).unwrap();
    assert_fits(&E::catalog().to_openapi(), sent.status().as_u16(), &body);
}

/// `responses` is an OpenAPI Responses Object, with its error schemas inline.
#[track_caller]
pub fn assert_fits(responses: &Value, status: u16, body: &Value) {
    let response = responses.get(status.to_string()).or(responses.get("default"));
    let response = response.unwrap_or_else(|| panic!("{status} is not listed: {body}"));
    let schema = &response["content"][MEDIA_TYPE]["schema"];
    assert!(jsonschema::validator_for(schema).unwrap().is_valid(body), "{status}: {body}");
}

/// Asks a real OpenAPI validator, which is a Python program.
pub fn is_valid(document: &Value) -> bool {
    let validator = std::env::var_os("OPENAPI_VALIDATOR").expect("OPENAPI_VALIDATOR must be set");
    let mut command = Command::new(validator);
    command.args(["--schema", "3.1", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut process = command.spawn().expect("the validator starts");
    process.stdin.take().unwrap().write_all(document.to_string().as_bytes()).unwrap();
    let output = process.wait_with_output().unwrap();
    println!("{}", String::from_utf8_lossy(&output.stdout));
    output.status.success()
}
