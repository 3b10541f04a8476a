#![deny(warnings, missing_docs, unused_results, unreachable_pub, trivial_casts)]
#![forbid(unused_qualifications, unsafe_code, unused_variables, unused_imports, non_snake_case)]

//! No warning, and no `allow` to clash with a `forbid`.

use jsonapi_error::JsonApiError;
// Used in attributes only.
use jsonapi_error::http::StatusCode;

/// Has a deprecated variant and field.
#[derive(JsonApiError)]
#[jsonapi(status = StatusCode::GONE)]
pub enum Partly {
    /// Old.
    #[deprecated]
    Old,
    /// New.
    #[jsonapi(detail = "{old}")]
    New {
        /// Old.
        #[deprecated]
        old: u8,
    },
}

impl std::fmt::Debug for Partly {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("Partly")
    }
}

/// Is deprecated itself.
#[deprecated]
#[derive(Debug, JsonApiError)]
#[jsonapi(status = 410)]
pub struct Wholly;

/// Forbids the lint, and never imports `StatusCode`.
#[forbid(deprecated)]
pub mod strict {
    /// Has a deprecated variant.
    #[derive(Debug, jsonapi_error::JsonApiError)]
    pub enum Error {
        /// Old.
        #[deprecated]
        #[jsonapi(status = StatusCode::GONE)]
        Old,
    }
}

fn main() {
    assert_eq!(Partly::catalog().merge(strict::Error::catalog()).iter().len(), 2);
}
