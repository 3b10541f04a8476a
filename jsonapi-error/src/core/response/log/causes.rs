//! Turns a tree of causes into three fields of the log event, with nothing said twice.
//!
//! For a `Storage(io::Error)` whose message is "saving failed":
//!
//! | Field | Holds |
//! |---|---|
//! | `cause` | `saving failed: disk full`, the messages of each chain |
//! | `debug` | `Storage(Os { code: 28, … })`, each `Debug` text that has a word that the messages lack |
//! | `error` | The first chain as an error value, for Sentry and OpenTelemetry |

use std::collections::HashSet;
use std::error::Error;

use super::{debug, line};
use crate::core::cause::budget::{Budget, TRUNCATED};
use crate::core::cause::snapshot::Snapshot;
use crate::core::cause::{Cause, Causes, MAX_CHAIN_LENGTH};

pub(crate) struct CauseFields {
    pub(crate) cause: Option<String>,
    pub(super) debug: Option<String>,
    pub(super) error: Option<Snapshot>,
}

impl CauseFields {
    /// `debug` and `error` are left out unless the event `needs_full_cause`.
    pub(crate) fn new(causes: &Causes, needs_full_cause: bool) -> Self {
        let causes = causes.flatten();
        let chains = chains(&causes);
        let (mut texts, mut logged) = (Vec::new(), HashSet::new());
        for chain in &chains {
            if chain.iter().any(|link| !logged.contains(link.message.as_str())) {
                texts.push(join(chain));
                logged.extend(chain.iter().map(|link| link.message.as_str()));
            }
        }
        let mut fields = Self { cause: line::list(&texts, "; "), debug: None, error: None };
        if needs_full_cause {
            fields.debug = line::list(&debug::texts(&causes, &logged), "; ");
            fields.error = chains.first().and_then(|chain| exception(chain));
        }
        fields
    }
}

/// One error of a chain.
struct Link<'a> {
    error: &'a dyn Error,
    message: String,
}

/// Each cause gives a chain, by its `source()`. The first cause inside it continues that chain if the
/// outer message quotes it, as `#[error("loading: {0}")]` does with a field that is not the source.
fn chains<'a>(causes: &[&'a Cause]) -> Vec<Vec<Link<'a>>> {
    let (mut chains, mut budget) = (Vec::<Vec<Link<'_>>>::new(), Budget::new());
    // The previous cause, if this one is the first inside it.
    let mut parent: Option<&Cause> = None;
    for &cause in causes {
        let links = read(cause, &mut budget);
        let Some(first) = links.first() else { break };
        match (parent, chains.last_mut()) {
            (Some(_), Some(outer))
                if links.iter().all(|link| outer.iter().any(|said| said.quotes(link))) => {}
            (Some(_), Some(outer)) if outer.last().is_some_and(|last| last.quotes(first)) => {
                outer.extend(links);
            }
            _ => chains.push(links),
        }
        parent = cause.inner.is_some().then_some(cause);
    }
    chains
}

fn read<'a>(cause: &'a Cause, budget: &mut Budget) -> Vec<Link<'a>> {
    let messages = budget.messages(&*cause.error).into_iter();
    let mut links: Vec<_> = messages.map(|(error, message)| Link { error, message }).collect();
    if let (MAX_CHAIN_LENGTH, [.., outer, last]) = (links.len(), links.as_mut_slice()) {
        if !outer.quotes(last) {
            last.message.push_str(TRUNCATED);
        }
    }
    links
}

impl Link<'_> {
    /// Only whole words count, so "status 15" does not quote "5".
    fn quotes(&self, other: &Self) -> bool {
        self.message.rsplit_once(&other.message).is_some_and(|(before, after)| {
            !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
        })
    }
}

/// Joins the messages with `: `. Many errors quote their source, which is then not added again.
fn join(chain: &[Link<'_>]) -> String {
    let mut written: Vec<&Link<'_>> = Vec::new();
    for link in chain {
        if !link.message.is_empty() && !written.last().is_some_and(|last| last.quotes(link)) {
            written.push(link);
        }
    }
    written.iter().map(|link| link.message.as_str()).collect::<Vec<_>>().join(": ")
}

/// Subscribers print this field as it is and follow its sources, so it is an escaped and finite copy.
fn exception(chain: &[Link<'_>]) -> Option<Snapshot> {
    let (mut texts, mut budget) = (Vec::new(), Budget::new());
    for link in chain.iter().take(MAX_CHAIN_LENGTH) {
        texts.push((line::escape(&link.message, &mut budget), Some(type_name(link))));
    }
    Snapshot::from_chain(texts)
}

/// Sentry reads an exception's type from `Debug`, and groups by it. This is the name that starts a
/// derived `{:#?}`. If the text starts with anything else, or with the message, it is `Error`.
fn type_name(link: &Link<'_>) -> String {
    let mut budget = Budget::with_limit(128);
    let debug = budget.format(format_args!("{:#?}", link.error)).unwrap_or_default();
    let debug = debug.trim_end_matches(TRUNCATED);
    let fields =
        debug.trim_start_matches(|character: char| character.is_alphanumeric() || character == '_');
    let is_derived = fields.is_empty() || fields.starts_with('(') || fields.starts_with(" {");
    let is_message =
        link.message.starts_with(debug) || debug.starts_with(&format!("{}\n", link.message));
    match debug.strip_suffix(fields) {
        Some(name) if is_derived && !is_message && name.starts_with(char::is_uppercase) => {
            name.to_owned()
        }
        _ => "Error".to_owned(),
    }
}
