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

use super::{debug, exception, line};
use crate::core::cause::budget::{Budget, TRUNCATED};
use crate::core::cause::snapshot::Snapshot;
use crate::core::cause::{Causes, MAX_CHAIN_LENGTH, Role};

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

/// The chain in the log is a cause, its `source()` chain, and then the chain of the first cause inside it.
fn chains(causes: &Causes) -> Vec<Vec<Link<'_>>> {
    let (mut budget, mut context_budget) = (Budget::new(), Budget::with_limit(MAX_CONTEXT_BYTES));
    let (mut chains, mut chain) = (Vec::new(), Vec::<Link<'_>>::new());
    let mut outer_range = 0..0;
    for cause in causes.flatten() {
        let mut messages = match cause.role {
            Role::Error | Role::Reason => budget.messages(&*cause.error),
            // Escaping can make a context six times as long, so its budget counts the result.
            Role::Context => vec![(
                &*cause.error as _,
                line::escape(&cause.error.to_string(), &mut context_budget),
            )],
            Role::Forwarder => Vec::new(),
        };
        // At the limit, the last error is probably not the root cause.
        if let (MAX_CHAIN_LENGTH, [.., (_, outer), (_, last)]) = (messages.len(), &mut *messages) {
            if !quotes(outer, last) {
                last.push_str(TRUNCATED);
            }
        }
        let is_context = cause.role == Role::Context;
        // A forwarded value may be a source of the cause around it as well.
        let outer = chain.get(outer_range.clone()).unwrap_or_default();
        let is_repeated =
            messages.iter().all(|(_, message)| outer.iter().any(|link| link.message == *message));
        if is_context || !is_repeated {
            if !is_context {
                outer_range = chain.len()..chain.len() + messages.len();
            }
            chain.extend(messages.into_iter().map(|(error, message)| Link {
                error,
                message,
                is_context,
            }));
        }
        if cause.inner.is_none() {
            chains.push(std::mem::take(&mut chain));
            outer_range = 0..0;
        }
    }
    chains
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
