//! Reads a query string into a type.
//!
//! 1. The text is split into parameters, and decoded: `name.rs`.
//! 2. The search in `../search` reads them into the type, through `input.rs` and `tree.rs`. It is
//!    used even for a good query, since only the type knows whether `7` is a number or a text.
//! 3. `usage.rs` tells which parameters the type has not read. The caller says which of those are
//!    faults.

mod input;
mod name;
#[cfg(test)]
mod tests;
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
use crate::search::deserializer::keep_owned;
use crate::search::fault_kind::FaultKind;
use crate::search::{self, Fault, Faults, Limits, ReadRoot};

/// Bounds the recursion of a recursive type.
const MAX_BRACKETS: usize = 32;

/// How many values the search may read, which bounds the time that any query takes. Under `flatten`
/// it reads each several times. The scaling benchmark has the queries that come nearest.
const MAX_WORK: usize = 720_000;

/// What the caller decides about a query.
#[derive(Clone, Copy)]
pub struct QueryRules {
    /// The most faults to report.
    pub max_faults: usize,
    /// Whether a parameter that the type does not read is a fault. It gets the name up to its first
    /// bracket.
    pub is_reserved: fn(&str) -> bool,
}

/// One thing that is wrong with a query. Each has a parameter's whole name, with its brackets.
#[derive(Debug, PartialEq)]
pub enum ParameterFault {
    /// The type requires it.
    Missing(String),
    /// The type does not take it.
    Unknown(String),
    /// Its value is bad, or it is repeated.
    Invalid {
        /// Empty for the query as a whole.
        name: String,
        /// A sentence for the client.
        detail: String,
        /// Whether the application has written `detail`.
        is_client_message: bool,
    },
}

impl ParameterFault {
    /// `name` is the parameter at fault, or the family in which one is missing, unknown or repeated.
    pub fn new(kind: FaultKind, name: String) -> Self {
        let member =
            |member: String| if name.is_empty() { member } else { format!("{name}[{member}]") };
        match kind {
            FaultKind::Missing(missing) => Self::Missing(member(missing)),
            FaultKind::Unknown(unknown) => Self::Unknown(member(unknown)),
            FaultKind::Repeated(repeated) => Self::invalid(member(repeated), REPEATED.to_owned()),
            FaultKind::WrongType(detail) | FaultKind::WrongValue(detail) => {
                Self::invalid(name, detail)
            }
            FaultKind::ClientMessage(detail) => {
                Self::Invalid { name, detail, is_client_message: true }
            }
        }
    }

    fn invalid(name: String, detail: String) -> Self {
        Self::Invalid { name, detail, is_client_message: false }
    }
}

/// The faults of a query, each with what the application's `Deserialize` said, for the log.
pub type QueryFaults = Faults<(ParameterFault, Option<String>)>;

/// A parameter that is wrong in itself, such as one that is not UTF-8, or has more brackets than
/// its type takes.
struct RefusedParameter {
    name: String,
    detail: String,
}

/// Reads the part of a URL after its `?`.
///
/// # Errors
///
/// The faults of the query.
pub fn read_query<T: DeserializeOwned>(text: &str, rules: QueryRules) -> Result<T, QueryFaults> {
    let mut value = None;
    read(text, rules, &mut keep_owned(&mut value))?;
    value.ok_or_else(Faults::default)
}

fn read(text: &str, rules: QueryRules, read: ReadRoot<'_>) -> Result<(), QueryFaults> {
    let (mut parameters, mut invalid) = (Vec::new(), Vec::new());
    for pair in text.split('&').filter(|pair| !pair.is_empty()) {
        parameter(pair).map_or_else(|it| invalid.push(it), |it| parameters.push(it));
    }
    let query = QueryInput::new(&parameters);
    let limits = Limits {
        faults: rules.max_faults,
        work: MAX_WORK,
        // The query, a name before its brackets, and the pieces of a value.
        depth: MAX_BRACKETS + 3,
    };
    let outcome = search::read(&query, ROOT, limits, read);
    let unknown = unread(&parameters, query.uses(), rules, &mut invalid);
    if outcome.is_ok() && invalid.is_empty() && unknown.is_empty() {
        return Ok(());
    }
    Err(all_faults(&query, &invalid, &unknown, outcome.err().unwrap_or_default(), rules))
}

/// The names of the unknown parameters. Those with too many brackets are added to `invalid`.
fn unread<'a>(
    parameters: &'a [Parameter<'_>],
    uses: Vec<Use>,
    rules: QueryRules,
    invalid: &mut Vec<RefusedParameter>,
) -> Vec<&'a str> {
    let mut unknown = Vec::new();
    for (name, used) in parameters.iter().map(|it| &*it.name).zip(uses) {
        match used {
            Use::Unread if (rules.is_reserved)(name::base(name)) => unknown.push(name),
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

/// The parameters that are wrong in themselves, then the unknown ones, and then what the type finds.
#[cold]
fn all_faults(
    query: &QueryInput<'_>,
    invalid: &[RefusedParameter],
    unknown: &[&str],
    of_type: Faults,
    rules: QueryRules,
) -> QueryFaults {
    // The type never got the refused parameters, but the client sent them, so they are not missing.
    let given: HashSet<&str> = invalid.iter().flat_map(|it| families(&it.name)).collect();
    let named = of_type.found.into_iter().filter_map(|Fault { place, kind, message, .. }| {
        let name = query.name_for(place, &kind);
        match ParameterFault::new(kind, name.to_owned()) {
            ParameterFault::Missing(name) if given.contains(name.as_str()) => None,
            fault => Some((fault, message)),
        }
    });
    let invalid =
        invalid.iter().map(|it| ParameterFault::invalid(it.name.clone(), it.detail.clone()));
    let unknown = unknown.iter().map(|&name| ParameterFault::Unknown(name.to_owned()));
    let all = invalid.chain(unknown).map(|fault| (fault, None)).chain(named);
    Faults { found: all.take(rules.max_faults).collect(), is_cut_short: of_type.is_cut_short }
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
