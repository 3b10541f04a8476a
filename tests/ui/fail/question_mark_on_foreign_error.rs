fn handler() -> jsonapi_error::Result<String> {
    Ok(std::fs::read_to_string("settings.toml")?)
}

fn main() {}
