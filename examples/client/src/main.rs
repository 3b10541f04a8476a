//! A reqwest client that gets a service's error enum back. Run it with `cargo run -p client`.

mod order_error;
mod service;

use jsonapi_error::reqwest::ResponseExt;

use crate::order_error::OrderError;

async fn order(client: &reqwest::Client, url: &str) -> reqwest::Result<String> {
    let Err(failure) = client.post(url).send().await?.error_for_document().await else {
        return Ok("ordered".to_owned());
    };
    Ok(match failure.decode() {
        Some(OrderError::OutOfStock { left }) => format!("only {left} left"),
        Some(OrderError::Closed) => "closed for today".to_owned(),
        // A hidden 500, a proxy's page, or a code that is newer than this client.
        _ => format!("unexpected {}", failure.status()),
    })
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let address = service::start().await?;
    let client = reqwest::Client::builder().no_proxy().build()?;
    for item in ["tea", "coffee", "cake", "juice", "soup"] {
        println!("{item}: {}", order(&client, &format!("http://{address}/orders/{item}")).await?);
    }
    Ok(())
}
