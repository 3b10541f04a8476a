//! Variants that may keep the status that they inherit.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, thiserror::Error, JsonApiError)]
#[error("password authentication failed")]
#[jsonapi(status = 500)]
pub struct Db;

/// Implements the trait for only one lifetime.
#[derive(Debug)]
pub struct Picky<'a>(pub &'a str);

impl JsonApiError for Picky<'static> {
    fn to_document(&self) -> jsonapi_error::ErrorDocument {
        jsonapi_error::ErrorDocument::new()
    }
}

#[derive(Debug, JsonApiError)]
#[jsonapi(status = 500)]
pub enum Error<'a, T> {
    Foreign(Box<dyn std::error::Error>),
    Io {
        source: std::io::Error,
    },
    Upstream(jsonapi_error::http::StatusCode),
    Unbounded(T),
    NotTheSource(Db, u8),
    #[jsonapi(transparent)]
    Forwarded(Db),
    #[jsonapi(status = 500)]
    OwnStatus(Db),
    #[jsonapi(expose)]
    SentAsMeta(#[jsonapi(meta = "inner")] jsonapi_error::ErrorObject),
    #[allow(deprecated)]
    Allowed(Picky<'a>),
}

#[derive(Debug, JsonApiError)]
#[allow(deprecated)]
#[jsonapi(status = 500)]
pub enum AllowedOnType {
    Db(Db),
}

fn main() {}
