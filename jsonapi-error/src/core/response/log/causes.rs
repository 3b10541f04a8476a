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
use crate::core::cause::budget::Budget;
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
        let links: Vec<_> = budget
            .messages(&*cause.error)
            .into_iter()
            .map(|(error, message)| Link { error, message })
            .collect();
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
        // Sentry reads the exception's type from the start of `Debug`.
        let debug = Budget::with_limit(256).format(format_args!("{:?}", link.error));
        texts.push((line::escape(&link.message, &mut budget), debug.as_deref().map(line::field)));
    }
    Snapshot::from_chain(texts)
}
