//! Reads a query string for the extractor `Query`.
//!
//! 1. The text is split into parameters, and decoded: `name.rs`.
//! 2. The search in `../search` reads them into the type, through `input.rs` and `tree.rs`. It is
//!    used even for a good query, since only the type knows whether `7` is a number or a text.
//! 3. `usage.rs` tells which parameters the type has not read. JSON:API's section "Query
//!    Parameters" says which of those are errors.

mod input;
mod name;
mod tree;
mod usage;

use std::borrow::Cow;
use std::collections::HashSet;

use percent_encoding::percent_decode_str;
use serde::de::DeserializeOwned;

use self::input::{NO_VALUE, QueryInput, REPEATED};
use self::name::Parameter;
use self::tree::ROOT;
use self::usage::Use;
use super::answer;
use super::search::fault_kind::FaultKind;
use super::search::{self, Fault, Limits};
use crate::core::model::document::ErrorDocument;
use crate::service::built_in::BuiltIn;
use crate::syntax::member_name;

/// Bounds the recursion of a recursive type.
const MAX_BRACKETS: usize = 32;

/// How many values the search may read. Under `flatten` it reads each several times, so this is
/// generous.
const WORK_FOR_EACH_BYTE: usize = 128;
const WORK_FOR_ANY_QUERY: usize = 100_000;

/// A parameter that is wrong in itself, such as one that is not UTF-8, or has more brackets than
/// its type takes.
struct RefusedParameter {
    name: String,
    detail: String,
}

pub(crate) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ErrorDocument> {
    let (mut parameters, mut invalid) = (Vec::new(), Vec::new());
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        parameter(pair).map_or_else(|it| invalid.push(it), |it| parameters.push(it));
    }
    let query = QueryInput::new(&parameters);
    let limits = Limits {
        faults: answer::max_faults(),
        work: text.len() * WORK_FOR_EACH_BYTE + WORK_FOR_ANY_QUERY,
        // The query, a name before its brackets, and the pieces of a value.
        depth: MAX_BRACKETS + 3,
    };
    let mut value = None;
    let outcome =
        search::read(&query, ROOT, limits, &mut search::deserializer::keep_owned(&mut value));
    let unknown = unread(&parameters, query.uses(), &mut invalid);
    match value.filter(|_| outcome.is_sound) {
        Some(value) if invalid.is_empty() && unknown.is_empty() => Ok(value),
        _ => Err(refusal(&query, &invalid, &unknown, outcome.faults, outcome.is_cut_short)),
    }
}

/// The names of the unknown parameters. Those with too many brackets are added to `invalid`.
fn unread<'a>(
    parameters: &'a [Parameter<'_>],
    uses: Vec<Use>,
    invalid: &mut Vec<RefusedParameter>,
) -> Vec<&'a str> {
    let mut unknown = Vec::new();
    for (name, used) in parameters.iter().map(|it| &*it.name).zip(uses) {
        match used {
            Use::Unread if is_reserved(name) => unknown.push(name),
            Use::TooFewKeys => unknown.push(name),
            Use::TooManyKeys => {
                invalid
                    .push(RefusedParameter { name: name.to_owned(), detail: NO_VALUE.to_owned() });
            }
            Use::Unread | Use::Read => {}
        }
    }
    unknown
}

#[cold]
fn refusal(
    query: &QueryInput<'_>,
    invalid: &[RefusedParameter],
    unknown: &[&str],
    faults: Vec<Fault>,
    is_cut_short: bool,
) -> ErrorDocument {
    // The type never got the refused parameters, but the client sent them, so they are not missing.
    let given: HashSet<&str> = invalid.iter().flat_map(|it| families(&it.name)).collect();
    let faults = faults.into_iter().filter_map(|Fault { place, kind, message, .. }| {
        let (name, is_custom) =
            (query.name_for(place, &kind), matches!(kind, FaultKind::ClientMessage(_)));
        let error = parameter_error(kind, name.to_owned());
        if matches!(&error, BuiltIn::MissingParameter(name) if given.contains(name.as_str())) {
            return None;
        }
        Some((
            ErrorDocument::from(error).map_errors(|it| it.with_custom_detail(is_custom)),
            message,
        ))
    });
    let invalid = invalid
        .iter()
        .map(|it| BuiltIn::InvalidParameter { name: it.name.clone(), detail: it.detail.clone() });
    let unknown = unknown.iter().map(|&name| BuiltIn::UnknownParameter(name.to_owned()));
    let errors = answer::collect(
        invalid.chain(unknown).map(|it| (it.into(), None)).chain(faults),
        is_cut_short,
    );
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
pub(super) fn parameter_error(kind: FaultKind, name: String) -> BuiltIn {
    let member =
        |member: String| if name.is_empty() { member } else { format!("{name}[{member}]") };
    match kind {
        FaultKind::Missing(missing) => BuiltIn::MissingParameter(member(missing)),
        FaultKind::Unknown(unknown) => BuiltIn::UnknownParameter(member(unknown)),
        FaultKind::Repeated(repeated) => {
            BuiltIn::InvalidParameter { name: member(repeated), detail: REPEATED.to_owned() }
        }
        FaultKind::WrongType(detail)
        | FaultKind::WrongValue(detail)
        | FaultKind::ClientMessage(detail) => BuiltIn::InvalidParameter { name, detail },
    }
}

fn parameter(pair: &str) -> Result<Parameter<'_>, RefusedParameter> {
    // The search tells values apart by their addresses, so even an empty one is a slice of the query.
    let (name, value) =
        name::split_at_byte(pair, b'=').unwrap_or_else(|| pair.split_at(pair.len()));
    let refuse = |detail: String| {
        let name = percent_decode_str(&name.replace('+', " ")).decode_utf8_lossy().into_owned();
        RefusedParameter { name, detail }
    };
    let (Some(name), Some(value)) = (decode(name), decode(value)) else {
        return Err(refuse("This parameter is not valid UTF-8 once decoded.".to_owned()));
    };
    if name.bytes().filter(|&byte| byte == b'[').count() > MAX_BRACKETS {
        return Err(refuse(format!("This name has more than {MAX_BRACKETS} pairs of brackets.")));
    }
    Ok(Parameter::new(name, value))
}

/// `None` if the result is not UTF-8. The crate `form_urlencoded` would replace such bytes in
/// silence.
fn decode(text: &str) -> Option<Cow<'_, str>> {
    if !text.bytes().any(|byte| byte == b'%' || byte == b'+') {
        Some(text.into())
    } else if text.contains('+') {
        Some(percent_decode_str(&text.replace('+', " ")).decode_utf8().ok()?.into_owned().into())
    } else {
        percent_decode_str(text).decode_utf8().ok()
    }
}

/// `a`, `a[b]` and `a[b][c]`, for the name `a[b][c]`. A *family* is all parameters whose names
/// start with one of these.
fn families(name: &str) -> impl Iterator<Item = &str> {
    let prefixes =
        name.match_indices('[').take(MAX_BRACKETS).filter_map(|(end, _)| name.get(..end));
    prefixes.chain([name])
}

/// Whether an unknown parameter must be refused. JSON:API lets a server ignore one only if its name
/// is legal, and has a character outside a–z.
fn is_reserved(name: &str) -> bool {
    let base = name::base(name);
    !member_name::is_legal(base) || base.bytes().all(|byte| byte.is_ascii_lowercase())
}
