//! Calls a service on loopback, reads its errors and matches on their codes.

mod service;

use std::error::Error;

use jsonapi_error::{ErrorResponse, http};

fn order(client: &ureq::Agent, url: &str) -> Result<String, Box<dyn Error>> {
    let (head, mut body) = client.post(url).send_empty()?.into_parts();
    if head.status.is_success() {
        return Ok("ordered".to_owned());
    }
    let failure = ErrorResponse::from_http(http::Response::from_parts(head, body.read_to_vec()?));
    // A response always has an error, even if the body was no document.
    let error = &failure.document().errors()[0];
    Ok(match error.code() {
        Some("out_of_stock") => format!("only {} left", error.meta()["left"]),
        Some("closed") => format!("closed; retry after {:?}", failure.headers().get("retry-after")),
        _ => format!("unexpected {failure}"),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let runtime = tokio::runtime::Runtime::new()?;
    let address = runtime.block_on(service::start())?;

    let client = ureq::Agent::config_builder().http_status_as_error(false).proxy(None);
    let client = client.build().new_agent();
    for item in ["tea", "coffee", "cake", "proxy"] {
        println!("{item}: {}", order(&client, &format!("http://{address}/orders/{item}"))?);
    }
    Ok(())
}
