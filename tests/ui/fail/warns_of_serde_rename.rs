#![deny(warnings)]

use jsonapi_error::JsonApiError;

#[derive(Debug, serde::Serialize, JsonApiError)]
#[jsonapi(status = 422)]
pub struct Renamed {
    #[serde(rename = "min")]
    #[jsonapi(meta)]
    minimum: u8,
    #[serde(default, rename(deserialize = "limit", serialize = "max"))]
    #[jsonapi(meta)]
    maximum: u8,
}

#[derive(Debug, serde::Serialize, JsonApiError)]
#[serde(rename_all = "camelCase")]
#[jsonapi(status = 422)]
pub struct AllRenamed {
    #[jsonapi(meta)]
    min_length: u8,
}

#[derive(Debug, serde::Serialize, JsonApiError)]
#[serde(rename_all_fields = "camelCase")]
#[jsonapi(status = 422)]
pub enum FieldsRenamed {
    TooLong {
        #[jsonapi(meta)]
        max_length: u8,
    },
}

fn main() {}
