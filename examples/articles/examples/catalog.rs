//! `cargo run -p articles --example catalog > catalog.json` records a release's errors.

fn main() -> serde_json::Result<()> {
    println!("{}", serde_json::to_string_pretty(&articles::catalog())?);
    Ok(())
}
