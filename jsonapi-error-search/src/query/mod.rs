//! Reads a query string into a type.
//!
//! 1. The text is split into parameters, and decoded: `text.rs` and `decode.rs`.
//! 2. The search in `../search` reads them into the type, through `input.rs` and `tree.rs`. It is
//!    used even for a good query, since only the type knows whether `7` is a number or a text.
//! 3. `usage.rs` tells which parameters the type has not read. `ignoring.rs` says which of those
//!    are faults.
//! 4. If the type has had serde copy a value, the outcome counts only if `self_check/` passes.

mod decode;
mod ignoring;
mod input;
mod name;
mod self_check;
#[cfg(test)]
mod tests;
mod text;
mod tree;
mod usage;

use std::collections::HashSet;

use serde::de::DeserializeOwned;

use self::decode::MAX_BRACKETS;
use self::ignoring::Ignoring;
use self::input::{NO_VALUE, QueryInput, REPEATED};
use self::name::Parameter;
pub use self::self_check::ChangedSerde;
use self::tree::ROOT;
use self::usage::Use;
use crate::search::deserializer::keep_owned;
use crate::search::fault_kind::FaultKind;
use crate::search::{self, Fault, Faults, Limits, ReadRoot};
use crate::user_type::UserType;

/// How many values the search may read, which bounds the time that any query takes. Under `flatten`
/// it reads each several times. The scaling benchmark has the queries that come nearest.
const MAX_WORK: usize = 720_000;

/// What the caller decides about a query.
#[derive(Clone, Copy)]
pub struct QueryRules {
    /// The most faults to report.
    pub max_faults: usize,
    /// Whether a parameter that the type does not read is a fault, whatever the type. It gets the
    /// name up to its first bracket.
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

/// Why a query has not been read.
#[derive(Debug)]
pub enum QueryError {
    /// The client is at fault.
    Faults(QueryFaults),
    /// The query may be good, but cannot be read with certainty.
    ChangedSerde(ChangedSerde),
}

/// Reads the part of a URL after its `?`.
///
/// # Errors
///
/// If the query has faults, or the type depends on a behaviour that this serde lacks.
pub fn read_query<T: DeserializeOwned>(text: &str, rules: QueryRules) -> Result<T, QueryError> {
    let mut value = None;
    read(text, rules, UserType::of::<T>(), &mut keep_owned(&mut value))?;
    value.ok_or_else(|| QueryError::Faults(Faults::default()))
}

fn read(
    text: &str,
    rules: QueryRules,
    user_type: UserType,
    read: ReadRoot<'_>,
) -> Result<(), QueryError> {
    let Reading { outcome, has_copy } = read_unchecked(text, rules, user_type, read);
    if has_copy {
        self_check::run_once().map_err(QueryError::ChangedSerde)?;
    }
    outcome.map_err(QueryError::Faults)
}

struct Reading {
    outcome: Result<(), QueryFaults>,
    /// Whether the type has asked for a value without saying what it wants.
    has_copy: bool,
}

fn read_unchecked(
    text: &str,
    rules: QueryRules,
    user_type: UserType,
    read: ReadRoot<'_>,
) -> Reading {
    let parameters: Vec<_> =
        text::pairs(text).map(|(name, value)| decode::parameter(name, value)).collect();
    let query = QueryInput::new(&parameters);
    let limits = Limits {
        faults: rules.max_faults,
        work: MAX_WORK,
        // The query, a name before its brackets, and the pieces of a value.
        depth: MAX_BRACKETS + 3,
    };
    let outcome = search::read(&query, ROOT, limits, read);
    let ignoring = Ignoring::new(&query, user_type, rules.is_reserved);
    let refused = Refused::among(&parameters, query.uses(), &ignoring);
    let outcome = match outcome {
        Ok(()) if refused.invalid.is_empty() && refused.unknown.is_empty() => Ok(()),
        _ => Err(all_faults(&query, &refused, outcome.err().unwrap_or_default(), rules)),
    };
    Reading { outcome, has_copy: query.has_copy() }
}

/// The parameters that are at fault, although the type has refused no value of theirs.
#[derive(Default)]
struct Refused<'a> {
    /// The name of each, and a sentence for the client.
    invalid: Vec<(&'a str, &'a str)>,
    unknown: Vec<&'a str>,
}

impl<'a> Refused<'a> {
    fn among(parameters: &'a [Parameter<'_>], uses: Vec<Use>, ignoring: &Ignoring<'_, '_>) -> Self {
        let mut refused = Self::default();
        for (parameter, used) in parameters.iter().zip(uses) {
            let name = &*parameter.name;
            match (used, parameter.flaw.as_deref()) {
                (Use::Unread, _) if ignoring.allows(name) => {}
                (_, Some(flaw)) => refused.invalid.push((&flaw.name, &flaw.detail)),
                (Use::TooManyKeys, None) => refused.invalid.push((name, NO_VALUE)),
                (Use::Unread | Use::Unknown, None) => refused.unknown.push(name),
                (Use::Read, None) => {}
            }
        }
        refused
    }
}

/// The parameters that are wrong in themselves, then the unknown ones, and then what the type finds.
#[cold]
fn all_faults(
    query: &QueryInput<'_>,
    refused: &Refused<'_>,
    of_type: Faults,
    rules: QueryRules,
) -> QueryFaults {
    // The type could not use the invalid parameters, but the client sent them, so they are not missing.
    let given: HashSet<&str> =
        refused.invalid.iter().flat_map(|(name, _)| families(name)).collect();
    let named = of_type.found.into_iter().filter_map(|Fault { place, kind, message, .. }| {
        let name = query.name_for(place, &kind);
        match ParameterFault::new(kind, name.to_owned()) {
            ParameterFault::Missing(name) if given.contains(name.as_str()) => None,
            // The type has refused the cleaned-up version, and the flaw itself is reported already.
            ParameterFault::Invalid { .. } if query.has_only_flawed(place) => None,
            fault => Some((fault, message)),
        }
    });
    let invalid = refused
        .invalid
        .iter()
        .map(|&(name, detail)| ParameterFault::invalid(name.to_owned(), detail.to_owned()));
    let unknown = refused.unknown.iter().map(|&name| ParameterFault::Unknown(name.to_owned()));
    let all = invalid.chain(unknown).map(|fault| (fault, None)).chain(named);
    Faults { found: all.take(rules.max_faults).collect(), is_cut_short: of_type.is_cut_short }
}

/// `a`, `a[b]` and `a[b][c]`, for the name `a[b][c]`. A *family* is all parameters whose names
/// start with one of these.
fn families(name: &str) -> impl Iterator<Item = &str> {
    let prefixes =
        name.match_indices('[').take(MAX_BRACKETS).filter_map(|(end, _)| name.get(..end));
    prefixes.chain([name])
}
