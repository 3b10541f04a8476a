//! Converts garde's `Report`: one error for each rule that failed.

use garde::{Path, Report};

use super::{Validation, impl_jsonapi_error_for_report, invalid_value_error, pointer_from_names};
use crate::core::model::object::{ErrorObject, PointerBasis};
use crate::core::model::pointer::Pointer;

/// garde's rules have no codes, so theirs is the extractors' code for a bad value.
const CODE: &str = "invalid_value";

impl_jsonapi_error_for_report!(Report);

impl From<&Report> for Validation {
    fn from(report: &Report) -> Self {
        let failures = report.iter().map(|(path, error)| (pointer(path), object(error)));
        Self::new(failures.collect())
    }
}

fn object(error: &garde::Error) -> ErrorObject {
    invalid_value_error(CODE, Some(error.message().to_owned()))
        .with_pointer_basis(PointerBasis::RustNames)
        .with_custom_detail(true)
}

/// `__iter` is what garde's own `select!` expands to. The only other view of a
/// path is its `Display`, which cannot tell the key `a.b` from two keys.
fn pointer(at: &Path) -> Pointer {
    let components = at.__iter().rev().filter(|(kind, _)| *kind != garde::error::Kind::None);
    pointer_from_names(components.map(|(_, token)| token.as_str()))
}
