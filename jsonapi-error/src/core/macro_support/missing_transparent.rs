//! The warning for a variant that holds a `JsonApiError` and only inherits its enum's `status`.
//!
//! Generated code calls `(&&&Probe(field)).__transparent()`. By autoref specialization, which
//! `probe.rs` explains, that resolves to the deprecated method only if the field is such an error.

use std::convert::Infallible;

use http::StatusCode;

use super::forward::TransparentField;
use super::probe::Probe;

pub trait HoldsError {
    #[deprecated = "this variant holds a `JsonApiError`, but is sent with the enum's `status` and \
                    other defaults; to send the inner error's own status and body, add \
                    `#[jsonapi(transparent)]` in place of any `code` or `title`; if the inner error \
                    is meant to be replaced, give the variant a `status`"]
    fn __transparent(&self) {}
}

impl<T: TransparentField> HoldsError for &Probe<'_, T> {}

pub trait HoldsNoError {
    fn __transparent(&self) {}
}

// These implement `JsonApiError`, but as fields they are ordinary data.
impl HoldsNoError for &&Probe<'_, StatusCode> {}
impl HoldsNoError for &&Probe<'_, Infallible> {}

impl<T> HoldsNoError for Probe<'_, T> {}
