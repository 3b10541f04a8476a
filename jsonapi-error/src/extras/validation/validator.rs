//! Converts validator's `ValidationErrors`, a tree of fields and lists, to one error for each rule
//! that failed.

use std::collections::BTreeMap;

use serde_json::Value;
use validator::{ValidationError, ValidationErrors, ValidationErrorsKind};

use super::{Validation, impl_jsonapi_error_for_report, invalid_value_error, pointer_from_names};
use crate::core::model::object::{ErrorObject, PointerBasis};
use crate::core::model::pointer::Pointer;

/// validator's names for a rule on the whole struct, and for a list validated by itself.
const NOT_FIELDS: [&str; 2] = ["__all__", "_tmp_validator"];

/// The parameters that hold what the client sent, which may be a password. They are never sent back.
/// `other` is the second field of `must_match`.
const SUBMITTED: [&str; 2] = ["value", "other"];

impl_jsonapi_error_for_report!(ValidationErrors);

impl From<&ValidationErrors> for Validation {
    fn from(report: &ValidationErrors) -> Self {
        let mut failures = Vec::new();
        let mut pending = vec![(Pointer::root(), report)];
        while let Some((parent, report)) = pending.pop() {
            for (field, kind) in report.errors() {
                let at = if NOT_FIELDS.contains(&&**field) {
                    parent.clone()
                } else {
                    parent.join(&pointer_from_names([&**field]))
                };
                match kind {
                    ValidationErrorsKind::Field(errors) => {
                        failures.extend(
                            errors.iter().map(|error| (at.clone(), to_error_object(error))),
                        );
                    }
                    ValidationErrorsKind::Struct(report) => pending.push((at, report)),
                    ValidationErrorsKind::List(items) => {
                        pending
                            .extend(items.iter().map(|(&index, item)| (at.index(index), &**item)));
                    }
                }
            }
        }
        Self::new(failures)
    }
}

fn to_error_object(error: &ValidationError) -> ErrorObject {
    let message = error.message.as_deref().map(str::to_owned);
    // validator gives Rust's names and numbers a map's entries, so the pointer may need repair.
    let object = invalid_value_error(&error.code, message.or_else(|| describe(error)))
        .with_pointer_basis(PointerBasis::RustNamesAndOrder);
    // Sorted, since a `HashMap` would give them in another order each time.
    let parameters: BTreeMap<&str, &Value> =
        error.params.iter().map(|(name, value)| (&**name, value)).collect();
    let public = parameters.into_iter().filter(|(name, _)| !SUBMITTED.contains(name));
    public.fold(object, |object, (name, value)| object.with_meta(name, value))
}

/// A sentence for one of validator's own rules, which have no message.
fn describe(error: &ValidationError) -> Option<String> {
    let bounds = |wordings: &[(&str, &str)]| {
        let given = wordings.iter().filter_map(|(name, wording)| {
            Some(format!("{wording} {}", error.params.get(*name).filter(|it| it.is_number())?))
        });
        Some(given.collect::<Vec<_>>().join(" and ")).filter(|text| !text.is_empty())
    };
    let needle = || error.params.get("needle").filter(|needle: &&Value| needle.is_string());
    let fixed = match &*error.code {
        "length" => {
            let bounds = bounds(&[("equal", "exactly"), ("min", "at least"), ("max", "at most")])?;
            return Some(format!("The length must be {bounds}."));
        }
        "range" => {
            let bounds = bounds(&[
                ("min", "at least"),
                ("exclusive_min", "more than"),
                ("max", "at most"),
                ("exclusive_max", "less than"),
            ])?;
            return Some(format!("The value must be {bounds}."));
        }
        "contains" => return Some(format!("The value must contain {}.", needle()?)),
        "does_not_contain" => return Some(format!("The value must not contain {}.", needle()?)),
        "credit_card" => "The value must be a credit card number.",
        "email" => "The value must be an email address.",
        "ip" => "The value must be an IP address.",
        "must_match" => "The value must match its counterpart.",
        "non_control_character" => "The value must not contain control characters.",
        "regex" => "The value does not have the required form.",
        "required" => "A value is required.",
        "url" => "The value must be a URL.",
        _ => return None,
    };
    Some(fixed.to_owned())
}
