//! The live service, and the contract that it publishes.

mod openapi_tools;
mod requests;

use std::net::SocketAddr;

use jsonapi_error::MEDIA_TYPE;
use jsonapi_error_tests::client::{Answer, Request, get};
use jsonapi_error_tests::servers;
use serde_json::Value;

struct Service {
    address: SocketAddr,
    openapi: Value,
}

fn start() -> Service {
    let address = servers::axum(articles::app().unwrap());
    Service { address, openapi: get("/openapi.json").send(address).json() }
}

impl Service {
    /// Checks each error response against what is published for its operation and status.
    #[track_caller]
    fn send(&self, request: &Request) -> Answer {
        let answer = request.send(self.address);
        if answer.status < 400 {
            return answer;
        }
        let segments = request.path.split('?').next().unwrap().split('/').enumerate();
        let template =
            segments.map(
                |(n, it)| if n == 2 && request.path.starts_with("/articles") { "{id}" } else { it },
            );
        let operation = &self.openapi["paths"][template.collect::<Vec<_>>().join("/")]
            [request.method.to_lowercase()];
        let published = &operation["responses"][answer.status.to_string()];
        assert!(published.is_object(), "{} is not documented for {request:?}", answer.status);

        let mut schema = published["content"][MEDIA_TYPE]["schema"].clone();
        schema["components"] = self.openapi["components"].clone();
        assert!(jsonschema::is_valid(&schema, &answer.json()), "{} for {request:?}", answer.text());
        for header in ["Retry-After", "WWW-Authenticate"] {
            assert_eq!(
                answer.headers.contains_key(header),
                published["headers"].get(header).is_some()
            );
        }
        answer
    }
}
