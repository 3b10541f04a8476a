use anyhow::Context;

#[derive(Debug, thiserror::Error, jsonapi_error::JsonApiError)]
#[error("no such project")]
#[jsonapi(status = 404)]
struct NoProject;

fn handler(found: Result<String, NoProject>) -> jsonapi_error::Result<String> {
    Ok(found.context("loading the parent project")?)
}

fn main() {}
