//! A real OpenAPI validator, which is a Python program.

use std::io::Write;
use std::process::{Command, Stdio};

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
