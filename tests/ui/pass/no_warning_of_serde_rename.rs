//! serde's renames where they give the same name, or the name in `meta` is explicit.

#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, serde::Serialize, JsonApiError)]
#[serde(rename_all = "camelCase")]
#[jsonapi(status = 422)]
pub struct Renamed {
    #[serde(rename = "min")]
    #[jsonapi(meta = "minimum")]
    minimum: u8,
    #[serde(rename = "type")]
    #[jsonapi(meta)]
    r#type: u8,
    #[serde(rename(deserialize = "limit"))]
    #[jsonapi(meta)]
    maximum: u8,
    #[serde(rename = "other")]
    not_sent: u8,
}

/// On an enum, serde's `rename_all` is for the variants.
#[derive(Debug, serde::Serialize, JsonApiError)]
#[serde(rename_all = "camelCase")]
#[jsonapi(status = 422)]
pub enum Variants {
    TooShort {
        #[jsonapi(meta)]
        min_length: u8,
    },
}

fn main() {}
