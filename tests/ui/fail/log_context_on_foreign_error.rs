use jsonapi_error::prelude::*;

fn handler() -> jsonapi_error::Result<String> {
    Ok(std::fs::read_to_string("settings.toml").log_context("loading the settings")?)
}

fn main() {}
