//! A real HTTP client for the servers in [`crate::servers`].

use std::net::SocketAddr;
use std::time::Duration;

use jsonapi_error::MEDIA_TYPE;
use jsonapi_error::http::{self, HeaderMap};
use serde_json::Value;

#[derive(Clone, Debug)]
pub struct Request {
    pub method: &'static str,
    pub path: String,
    pub headers: Vec<(&'static str, String)>,
    pub body: Vec<u8>,
}

pub fn request(method: &'static str, path: &str) -> Request {
    Request { method, path: path.to_owned(), headers: Vec::new(), body: Vec::new() }
}

pub fn get(path: &str) -> Request {
    request("GET", path)
}

pub fn post(path: &str, body: impl Into<Vec<u8>>) -> Request {
    request("POST", path).header("content-type", MEDIA_TYPE).body(body)
}

impl Request {
    pub fn header(mut self, name: &'static str, value: &str) -> Self {
        self.headers.push((name, value.to_owned()));
        self
    }

    pub fn body(self, body: impl Into<Vec<u8>>) -> Self {
        Self { body: body.into(), ..self }
    }

    pub fn send(&self, server: SocketAddr) -> Answer {
        let config = ureq::Agent::config_builder()
            .http_status_as_error(false)
            .max_redirects(0)
            .proxy(None)
            .timeout_global(Some(Duration::from_secs(60)));
        let agent = config.build().new_agent();
        let mut builder = http::Request::builder()
            .method(self.method)
            .uri(format!("http://{server}{}", self.path));
        for (name, value) in &self.headers {
            builder = builder.header(*name, value);
        }
        let response = match self.method {
            "GET" | "HEAD" | "OPTIONS" | "DELETE" => agent.run(builder.body(()).unwrap()),
            _ => agent.run(builder.body(&self.body).unwrap()),
        };
        let (parts, mut body) = response.expect("the server answers").into_parts();
        let body = body.read_to_vec().expect("the body arrives whole");
        Answer { status: parts.status.as_u16(), headers: parts.headers, body }
    }
}

#[derive(Debug)]
pub struct Answer {
    pub status: u16,
    pub headers: HeaderMap,
    pub body: Vec<u8>,
}

impl Answer {
    pub fn text(&self) -> &str {
        std::str::from_utf8(&self.body).expect("the body is UTF-8")
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.body).unwrap_or_else(|_| panic!("not JSON: {}", self.text()))
    }

    /// Every line of a header, joined. Empty if it is absent.
    pub fn header(&self, name: &str) -> String {
        let lines = self.headers.get_all(name).iter();
        lines.map(|line| String::from_utf8_lossy(line.as_bytes())).collect::<Vec<_>>().join(", ")
    }
}
