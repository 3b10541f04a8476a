//! Reads a query string, by JSON:API 1.1's "Query Parameters".

mod input;
mod name;
mod tree;
mod usage;

use std::borrow::Cow;
use std::collections::HashSet;

use percent_encoding::percent_decode_str;
use serde::de::DeserializeOwned;

use self::input::{NO_VALUE, Query, REPEATED};
use self::name::Parameter;
use self::tree::ROOT;
use self::usage::Use;
use super::answer;
use super::search::problem::Problem;
use super::search::{self, Fault, Limits};
use crate::core::model::document::ErrorDocument;
use crate::service::built_in::BuiltIn;
use crate::syntax::member_name;

/// Bounds the recursion of a recursive type.
const MAX_BRACKETS: usize = 32;

/// Work is counted in values read. Under `flatten`, each value is read a few times with its context.
const WORK_FOR_EACH_BYTE: usize = 128;
const WORK_FOR_ANY_QUERY: usize = 100_000;

/// A parameter that is refused without a fault of the type's.
struct Invalid {
    name: String,
    detail: String,
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ErrorDocument> {
    let (mut parameters, mut invalid) = (Vec::new(), Vec::new());
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        parameter(pair).map_or_else(|it| invalid.push(it), |it| parameters.push(it));
    }
    let query = Query::new(&parameters);
    let limits = Limits {
        faults: answer::max_faults(),
        work: text.len() * WORK_FOR_EACH_BYTE + WORK_FOR_ANY_QUERY,
        // The query, a name before its brackets, and the pieces of a value.
        depth: MAX_BRACKETS + 3,
    };
    let outcome = search::read::<T>(&query, ROOT, limits);
    let unknown = unread(&parameters, query.uses(), &mut invalid);
    match outcome.value {
        Some(value) if invalid.is_empty() && unknown.is_empty() => Ok(value),
        _ => Err(refusal(&query, &invalid, &unknown, outcome.faults, outcome.is_cut_short)),
    }
}

/// The names of the unknown parameters. Those with too many brackets are added to `invalid`.
fn unread<'a>(
    parameters: &'a [Parameter<'_>],
    uses: Vec<Use>,
    invalid: &mut Vec<Invalid>,
) -> Vec<&'a str> {
    let mut unknown = Vec::new();
    for (name, used) in parameters.iter().map(|it| &*it.name).zip(uses) {
        match used {
            Use::Unread if is_reserved(name) => unknown.push(name),
            Use::TooFewKeys => unknown.push(name),
            Use::TooManyKeys => {
                invalid.push(Invalid { name: name.to_owned(), detail: NO_VALUE.to_owned() });
            }
            Use::Unread | Use::Read => {}
        }
    }
    unknown
}

#[cold]
fn refusal(
    query: &Query<'_>,
    invalid: &[Invalid],
    unknown: &[&str],
    faults: Vec<Fault>,
    is_cut_short: bool,
) -> ErrorDocument {
    // An invalid parameter was given, though not to the type. So it is not missing, nor is its family.
    let given: HashSet<&str> = invalid.iter().flat_map(|it| families(&it.name)).collect();
    let faults = faults.into_iter().filter_map(|Fault { place, problem, message, .. }| {
        let (name, is_applications) =
            (query.name_for(place, &problem), matches!(problem, Problem::Refused(_)));
        let error = parameter_error(problem, name.to_owned());
        if matches!(&error, BuiltIn::MissingParameter(name) if given.contains(name.as_str())) {
            return None;
        }
        Some((
            ErrorDocument::from(error).map_errors(|it| it.with_own_wording(is_applications)),
            message,
        ))
    });
    let invalid = invalid
        .iter()
        .map(|it| BuiltIn::InvalidParameter { name: it.name.clone(), detail: it.detail.clone() });
    let unknown = unknown.iter().map(|&name| BuiltIn::UnknownParameter(name.to_owned()));
    let errors =
        answer::of(invalid.chain(unknown).map(|it| (it.into(), None)).chain(faults), is_cut_short);
    if !errors.errors().is_empty() {
        return errors;
    }
    let detail = if is_cut_short {
        "The query has too many parameters for this endpoint."
    } else {
        "The query does not fit this endpoint."
    };
    BuiltIn::InvalidParameter { name: String::new(), detail: detail.to_owned() }.into()
}

/// `name` is the parameter at fault, or the family in which one is missing or unknown.
pub(super) fn parameter_error(problem: Problem, name: String) -> BuiltIn {
    let member =
        |member: String| if name.is_empty() { member } else { format!("{name}[{member}]") };
    match problem {
        Problem::Missing(missing) => BuiltIn::MissingParameter(member(missing)),
        Problem::Unknown(unknown) => BuiltIn::UnknownParameter(member(unknown)),
        Problem::Repeated(repeated) => {
            BuiltIn::InvalidParameter { name: member(repeated), detail: REPEATED.to_owned() }
        }
        Problem::WrongType(detail) | Problem::WrongValue(detail) | Problem::Refused(detail) => {
            BuiltIn::InvalidParameter { name, detail }
        }
    }
}

fn parameter(pair: &str) -> Result<Parameter<'_>, Invalid> {
    // Even an empty value is a slice of the query, and so has an address of its own.
    let (name, value) =
        name::split_at_byte(pair, b'=').unwrap_or_else(|| pair.split_at(pair.len()));
    let refuse = |detail: String| {
        let name = percent_decode_str(&name.replace('+', " ")).decode_utf8_lossy().into_owned();
        Invalid { name, detail }
    };
    let (Some(name), Some(value)) = (decode(name), decode(value)) else {
        return Err(refuse("This parameter is not valid UTF-8 once decoded.".to_owned()));
    };
    if name.bytes().filter(|&byte| byte == b'[').count() > MAX_BRACKETS {
        return Err(refuse(format!("This name has more than {MAX_BRACKETS} pairs of brackets.")));
    }
    Ok(Parameter::new(name, value))
}

/// `form_urlencoded` would replace invalid UTF-8 silently.
fn decode(text: &str) -> Option<Cow<'_, str>> {
    if !text.bytes().any(|byte| byte == b'%' || byte == b'+') {
        Some(text.into())
    } else if text.contains('+') {
        Some(percent_decode_str(&text.replace('+', " ")).decode_utf8().ok()?.into_owned().into())
    } else {
        percent_decode_str(text).decode_utf8().ok()
    }
}

/// `a`, `a[b]` and `a[b][c]`, for `a[b][c]`.
fn families(name: &str) -> impl Iterator<Item = &str> {
    let prefixes =
        name.match_indices('[').take(MAX_BRACKETS).filter_map(|(end, _)| name.get(..end));
    prefixes.chain([name])
}

/// Only a legal member name with a character outside a–z is an implementation's to ignore.
fn is_reserved(name: &str) -> bool {
    let base = name::base(name);
    !member_name::is_legal(base) || base.bytes().all(|byte| byte.is_ascii_lowercase())
}
