//! Reads a query string, by JSON:API 1.1's "Query Parameters".

use std::borrow::Cow;
use std::cell::Cell;

use percent_encoding::percent_decode_str;
use serde::de::DeserializeOwned;

use super::query_deserializer::{Fault, Group, Parameter};
use super::wording::Problem;
use crate::core::model::cause::Cause;
use crate::core::model::document::ErrorDocument;
use crate::service::built_in::BuiltIn;

/// Bounds the recursion of a recursive type.
const MAX_BRACKETS: usize = 32;

pub(crate) fn parse<T: DeserializeOwned>(query: &str) -> Result<T, ErrorDocument> {
    let pairs = query.split('&').filter(|pair| !pair.is_empty());
    let parameters = pairs.map(parameter).collect::<Result<Vec<_>, _>>()?;
    let outcome = T::deserialize(Group::root(&parameters));

    let unknown = parameters.iter().filter(|it| it.is_unknown.get() && is_reserved(&it.name));
    let mut errors: ErrorDocument =
        unknown.map(|parameter| BuiltIn::UnknownParameter(parameter.name.to_string())).collect();
    match outcome {
        Ok(value) => errors.into_result().map(|()| value),
        Err(Fault { problem, parameter, message }) => {
            errors.push(parameter_error(problem, parameter.unwrap_or_default()));
            if let Some(message) = message {
                errors = errors.with_cause(Cause::from_message(message));
            }
            Err(errors)
        }
    }
}

/// `name` is the parameter at fault, or the family in which one is missing or unknown.
pub(super) fn parameter_error(problem: Problem, name: String) -> BuiltIn {
    let member =
        |member: String| if name.is_empty() { member } else { format!("{name}[{member}]") };
    match problem {
        Problem::Missing(missing) => BuiltIn::MissingParameter(member(missing)),
        Problem::Unknown(unknown) => BuiltIn::UnknownParameter(member(unknown)),
        Problem::WrongType(detail) | Problem::WrongValue(detail) => {
            BuiltIn::InvalidParameter { name, detail }
        }
    }
}

fn parameter(pair: &str) -> Result<Parameter<'_>, BuiltIn> {
    let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
    let refuse = |detail: String| {
        let name = percent_decode_str(&name.replace('+', " ")).decode_utf8_lossy().into_owned();
        BuiltIn::InvalidParameter { name, detail }
    };
    let (Some(name), Some(value)) = (decode(name), decode(value)) else {
        return Err(refuse("This parameter is not valid UTF-8 once decoded.".to_owned()));
    };
    if name.matches('[').count() > MAX_BRACKETS {
        return Err(refuse(format!("This name has more than {MAX_BRACKETS} pairs of brackets.")));
    }
    Ok(Parameter { name, value, is_unknown: Cell::new(false) })
}

/// `form_urlencoded` would replace invalid UTF-8 silently.
fn decode(text: &str) -> Option<Cow<'_, str>> {
    if text.contains('+') {
        Some(percent_decode_str(&text.replace('+', " ")).decode_utf8().ok()?.into_owned().into())
    } else {
        percent_decode_str(text).decode_utf8().ok()
    }
}

/// Only a legal member name with a character outside a–z is an implementation's to ignore.
fn is_reserved(name: &str) -> bool {
    let base = name.split('[').next().unwrap_or(name);
    let anywhere = |character: char| character.is_ascii_alphanumeric() || !character.is_ascii();
    let is_legal = base.starts_with(anywhere)
        && base.ends_with(anywhere)
        && base.chars().all(|character| anywhere(character) || "-_ ".contains(character));
    !is_legal || base.bytes().all(|byte| byte.is_ascii_lowercase())
}
