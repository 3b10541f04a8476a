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
use std::mem;

use super::{debug, exception, line};
use crate::core::cause::budget::{Budget, TRUNCATED};
use crate::core::cause::snapshot::Snapshot;
use crate::core::cause::{Cause, Causes, MAX_CHAIN_LENGTH, Role};

/// The part of `cause` that contexts may fill. They come first, and must leave room for the error.
const MAX_CONTEXT_BYTES: usize = 16 * 1024;

pub(crate) struct CauseFields {
    pub(crate) cause: Option<String>,
    pub(super) debug: Option<String>,
    pub(super) error: Option<Snapshot>,
}

impl CauseFields {
    /// `debug` and `error` are left out unless the event `needs_full_cause`.
    pub(crate) fn new(causes: &Causes, needs_full_cause: bool) -> Self {
        let chains = chains(causes);
        let (mut texts, mut logged) = (Vec::new(), HashSet::new());
        for chain in &chains {
            if chain.iter().any(|link| !logged.contains(link.message.as_str())) {
                texts.push(join(chain));
                logged.extend(chain.iter().map(|link| link.message.as_str()));
            }
        }
        let mut fields = Self { cause: line::list(&texts, "; "), debug: None, error: None };
        if needs_full_cause {
            fields.debug = line::list(&debug::texts(causes, &logged), "; ");
            fields.error = chains.iter().find_map(|chain| exception::from_chain(chain));
        }
        fields
    }
}

/// One error of a chain.
pub(super) struct Link<'a> {
    pub(super) error: &'a dyn Error,
    pub(super) message: String,
    pub(super) is_context: bool,
}

/// A chain in the log is a cause, its sources, and then the chain of the first cause inside it.
fn chains(causes: &Causes) -> Vec<Vec<Link<'_>>> {
    let (mut budget, mut context_budget) = (Budget::new(), Budget::with_limit(MAX_CONTEXT_BYTES));
    let (mut chains, mut chain) = (Vec::new(), Vec::new());
    // Where in `chain` the links of the last error start.
    let mut outer_start = 0;
    for Cause { error, role, inner } in causes.flatten() {
        match role {
            Role::Forwarder => {}
            Role::Context => {
                // Escaping can make a context six times as long, so its budget counts the result.
                let message = line::escape(&error.to_string(), &mut context_budget);
                chain.push(Link { error: &**error, message, is_context: true });
            }
            Role::Error | Role::Reason => {
                let links = read(&**error, &mut budget);
                // A forwarded value may be a source of the error around it as well.
                let outer = chain.iter().skip(outer_start).filter(|link| !link.is_context);
                if !links
                    .iter()
                    .all(|link| outer.clone().any(|known| known.message == link.message))
                {
                    outer_start = chain.len();
                    chain.extend(links);
                }
            }
        }
        if inner.is_none() {
            chains.push(mem::take(&mut chain));
            outer_start = 0;
        }
    }
    chains
}

fn read<'a>(error: &'a dyn Error, budget: &mut Budget) -> Vec<Link<'a>> {
    let mut messages = budget.messages(error);
    // At the limit, the last error is probably not the root cause.
    if let (MAX_CHAIN_LENGTH, [.., (_, outer), (_, last)]) = (messages.len(), &mut *messages) {
        if !quotes(outer, last) {
            last.push_str(TRUNCATED);
        }
    }
    messages
        .into_iter()
        .map(|(error, message)| Link { error, message, is_context: false })
        .collect()
}

/// Joins the messages with `: `. Many errors quote their source, which is then not added again.
fn join(chain: &[Link<'_>]) -> String {
    let (mut messages, mut last_error) = (Vec::new(), "");
    for Link { message, is_context, .. } in chain {
        if !message.is_empty() && (*is_context || !quotes(last_error, message)) {
            messages.push(message.as_str());
            last_error = if *is_context { "" } else { message };
        }
    }
    messages.join(": ")
}

/// Only whole words count, so "status 15" does not quote "5".
fn quotes(outer: &str, inner: &str) -> bool {
    outer.rsplit_once(inner).is_some_and(|(before, after)| {
        !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
    })
}
