//! Checks of OpenAPI documents, and of errors against them.

use std::io::Write;
use std::process::{Command, Stdio};

use jsonapi_error::{ErrorResponse, JsonApiError, MEDIA_TYPE};
use serde_json::{Value, json};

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

/// `part` of `document`, with each reference to a schema replaced by that schema.
#[track_caller]
pub fn resolved(document: &Value, part: &Value) -> Value {
    if let Some(reference) = part.get("$ref").and_then(Value::as_str) {
        let target = document.pointer(reference.trim_start_matches('#'));
        return resolved(document, target.unwrap_or_else(|| panic!("{reference} leads nowhere")));
    }
    match part {
        Value::Array(items) => items.iter().map(|it| resolved(document, it)).collect(),
        Value::Object(members) => {
            members.iter().map(|(name, it)| (name, resolved(document, it))).collect()
        }
        other => other.clone(),
    }
}

/// The schema of each error that a Response Object allows.
pub fn alternatives(response: &Value) -> Vec<Value> {
    let errors = &response["content"][MEDIA_TYPE]["schema"]["properties"]["errors"]["items"];
    errors["oneOf"].as_array().cloned().unwrap_or_else(|| vec![errors.clone()])
}

/// The title of each of the response's [`alternatives`], or the component that it refers to.
pub fn error_names(response: &Value) -> Vec<String> {
    let name = |error: &Value| {
        let reference = error["$ref"].as_str().and_then(|it| it.rsplit('/').next());
        reference.or(error["title"].as_str()).expect("an error has a name").to_owned()
    };
    alternatives(response).iter().map(name).collect()
}

/// The document of a router, after `complete`. aide must report no error.
pub fn complete(router: aide::axum::ApiRouter) -> Value {
    aide::generate::on_error(|error| panic!("aide reports: {error}"));
    let mut api = aide::openapi::OpenApi::default();
    _ = router.finish_api_with(&mut api, jsonapi_error::aide::complete);
    json!(api)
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
