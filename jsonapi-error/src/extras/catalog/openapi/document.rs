//! The schema of a response's body, whose errors are a plain `oneOf`.
//!
//! `oneOf` fails if two alternatives match. So there is one for each fixed code, and at most one
//! for all errors without a fixed code.

use std::collections::BTreeSet;

use http::StatusCode;
use serde_json::{Value, json};

use super::error::{Code, ErrorSchema};
use super::name;
use super::parts::Parts;

#[derive(Clone, Default)]
pub(crate) struct DocumentSchema {
    /// The one without a fixed code is last.
    pub(super) errors: Vec<ErrorSchema>,
}

impl DocumentSchema {
    #[inline]
    pub(super) fn new(all: impl IntoIterator<Item = ErrorSchema>) -> Self {
        let mut errors = Vec::<ErrorSchema>::new();
        for error in all {
            match errors.iter_mut().find(|known| known.fixed_code() == error.fixed_code()) {
                Some(known) => known.absorb(&error),
                None => errors.push(error),
            }
        }
        errors.sort_by_key(|error| error.fixed_code().is_none());
        let fixed_codes: BTreeSet<String> =
            errors.iter().filter_map(ErrorSchema::fixed_code).map(str::to_owned).collect();
        if let Some(ErrorSchema { code: Code::Open { except }, .. }) = errors.last_mut() {
            *except = fixed_codes;
        }
        Self { errors }
    }

    /// The schema that fits the errors of both.
    pub(crate) fn merge(self, other: Self) -> Self {
        Self::new(self.errors.into_iter().chain(other.errors))
    }

    /// `status` is that of the response, and is part of the title of an error without a fixed code.
    #[inline]
    pub(crate) fn to_json(&self, status: Option<StatusCode>, parts: &Parts) -> Value {
        let titled = |error: &ErrorSchema| error.to_json(&name::of_error(error, status), parts);
        with_alternatives(self.errors.iter().map(titled).collect())
    }

    /// Reads what [`to_json`](Self::to_json) writes with inline parts. Any other schema gives
    /// `None`, even one of ours that the application has edited.
    #[cfg(any(feature = "aide", feature = "utoipa"))]
    pub(crate) fn from_json(json: &Value) -> Option<Self> {
        let errors = alternatives(json)?.iter().map(ErrorSchema::from_json);
        Some(Self { errors: errors.collect::<Option<_>>()? })
    }
}

/// The schema of a document whose errors each fit one of `alternatives`.
#[inline]
pub(super) fn with_alternatives(alternatives: Vec<Value>) -> Value {
    let error = match <[Value; 1]>::try_from(alternatives) {
        Ok([only]) => only,
        Err(several) => json!({"oneOf": several}),
    };
    json!({
        "type": "object",
        "required": ["errors"],
        "properties": {
            "errors": {"type": "array", "items": error},
            "meta": {
                "type": "object",
                "properties": {"moreErrors": {"type": "boolean"}, "omittedErrors": {"type": "integer"}},
                "additionalProperties": true,
            },
        },
    })
}

/// The reverse of [`with_alternatives`], or `None` for a schema that it did not write.
#[cfg(any(feature = "aide", feature = "utoipa"))]
pub(crate) fn alternatives(json: &Value) -> Option<&[Value]> {
    let error = json.pointer("/properties/errors/items")?;
    let several = error.get("oneOf").and_then(Value::as_array);
    let alternatives = several.map_or(std::slice::from_ref(error), Vec::as_slice);
    (with_alternatives(alternatives.to_vec()) == *json).then_some(alternatives)
}
