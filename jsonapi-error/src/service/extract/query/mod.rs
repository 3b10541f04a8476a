//! Reads a query string, by JSON:API 1.1's "Query Parameters".

mod copies;
mod input;
mod likeness;
mod readings;
mod tree;

use std::borrow::Cow;

use percent_encoding::percent_decode_str;
use serde::de::DeserializeOwned;

use self::input::Query;
use self::tree::{Parameter, ROOT};
use super::faults::fault::Problem;
use super::faults::search::{self, Finding, Search};
use crate::core::model::document::ErrorDocument;
use crate::service::built_in::BuiltIn;
use crate::syntax::member_name;

/// Bounds the recursion of a recursive type.
const MAX_BRACKETS: usize = 32;

pub(crate) fn parse<T: DeserializeOwned>(query: &str) -> Result<T, ErrorDocument> {
    let (mut parameters, mut unreadable) = (Vec::new(), Vec::new());
    for pair in query.split('&').filter(|pair| !pair.is_empty()) {
        parameter(pair).map_or_else(|it| unreadable.push(it), |it| parameters.push(it));
    }
    let query = Query::new(&parameters);
    let search = Search::new(&query);
    let mut value = search.read::<T>(ROOT);
    if copies::sort_out::<T>(&query, &search) {
        value = value.and_then(|_| search.read(ROOT));
    }

    let unknown = query.unknown(is_reserved);
    let unknown = unknown.map(|name| (BuiltIn::UnknownParameter(name.to_owned()).into(), None));
    let faults = search.take_findings().into_iter().filter_map(|Finding { place, problem, message }| {
        let (name, is_applications) = (query.name_for(place, &problem), matches!(problem, Problem::Refused(_)));
        let error = parameter_error(query.reworded(place, problem), name.to_owned());
        // One that could not be decoded was given, though not to the type.
        if matches!(&error, BuiltIn::MissingParameter(name) if unreadable.iter().any(|it| is_in_family(&it.0, name))) {
            return None;
        }
        Some((ErrorDocument::from(error).map_errors(|it| it.with_own_wording(is_applications)), message))
    });
    let refused = unreadable
        .iter()
        .cloned()
        .map(|(name, detail)| (BuiltIn::InvalidParameter { name, detail }.into(), None));
    let errors = search::answer(refused.chain(unknown).chain(faults), search.is_cut_short());
    match value {
        Some(value) if errors.is_empty() && !search.is_cut_short() => Ok(value),
        _ if errors.is_empty() => {
            let detail = if search.is_cut_short() {
                "The query has too many parameters for this endpoint."
            } else {
                "The query does not fit this endpoint."
            };
            Err(BuiltIn::InvalidParameter { name: String::new(), detail: detail.to_owned() }.into())
        }
        _ => Err(errors),
    }
}

/// `name` is the parameter at fault, or the family in which one is missing or unknown.
pub(super) fn parameter_error(problem: Problem, name: String) -> BuiltIn {
    let member =
        |member: String| if name.is_empty() { member } else { format!("{name}[{member}]") };
    match problem {
        Problem::Missing(missing) => BuiltIn::MissingParameter(member(missing)),
        Problem::Unknown(unknown) => BuiltIn::UnknownParameter(member(unknown)),
        Problem::Repeated(repeated) => {
            BuiltIn::InvalidParameter { name: member(repeated), detail: tree::REPEATED.to_owned() }
        }
        Problem::WrongType(detail) | Problem::WrongValue(detail) | Problem::Refused(detail) => {
            BuiltIn::InvalidParameter { name, detail }
        }
    }
}

/// `Err` has the name and the detail.
fn parameter(pair: &str) -> Result<Parameter<'_>, (String, String)> {
    let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
    let refuse = |detail: String| {
        let name = percent_decode_str(&name.replace('+', " ")).decode_utf8_lossy().into_owned();
        (name, detail)
    };
    let (Some(name), Some(value)) = (decode(name), decode(value)) else {
        return Err(refuse("This parameter is not valid UTF-8 once decoded.".to_owned()));
    };
    if name.matches('[').count() > MAX_BRACKETS {
        return Err(refuse(format!("This name has more than {MAX_BRACKETS} pairs of brackets.")));
    }
    Ok(Parameter { name, value })
}

/// `form_urlencoded` would replace invalid UTF-8 silently.
fn decode(text: &str) -> Option<Cow<'_, str>> {
    if text.contains('+') {
        Some(percent_decode_str(&text.replace('+', " ")).decode_utf8().ok()?.into_owned().into())
    } else {
        percent_decode_str(text).decode_utf8().ok()
    }
}

fn is_in_family(name: &str, family: &str) -> bool {
    name.strip_prefix(family).is_some_and(|rest| rest.is_empty() || rest.starts_with('['))
}

/// Only a legal member name with a character outside a–z is an implementation's to ignore.
fn is_reserved(name: &str) -> bool {
    let base = name.split('[').next().unwrap_or(name);
    !member_name::is_legal(base) || base.bytes().all(|byte| byte.is_ascii_lowercase())
}
