//! Makes chains of messages of a response's causes.
//!
//! Most causes give one chain each, by their `source()`. But a variant such as
//! `#[error("{0}")] #[jsonapi(transparent)] Store(Inner)` quotes its field without having it as a
//! source, so the two are separate causes: "store failed", and "store failed" with the source "disk
//! full". Since the first ends as the second begins, they give one chain, as with `#[from]`.

use crate::core::cause::budget::Budget;
use crate::core::cause::{self, Cause};

/// An error and its sources, outermost first.
pub(super) struct Chain {
    pub(super) links: Vec<Link>,
}

/// One error of a chain.
#[derive(Clone)]
pub(super) struct Link {
    pub(super) message: String,
    cause: Cause,
    /// How often to call `source()` on `cause` to get this error.
    depth: usize,
}

pub(super) fn chains<'a>(causes: impl Iterator<Item = &'a Cause>) -> Vec<Chain> {
    let mut chains = Vec::<Chain>::new();
    // Whether this cause comes from a field of the one before, and is not just next in a list.
    let mut is_inside_last = false;
    let mut budget = Budget::new();
    for cause in causes {
        let chain = Chain::of(cause, &mut budget);
        match chains.last_mut().filter(|_| is_inside_last) {
            // The inner chain would add nothing.
            Some(outer) if outer.quotes_all_of(&chain) => {}
            Some(outer) if outer.leads_to(&chain) => outer.links.extend(chain.links),
            _ => chains.push(chain),
        }
        is_inside_last = cause.holds_next();
    }
    chains
}

impl Chain {
    fn of(cause: &Cause, budget: &mut Budget) -> Self {
        let link = |(depth, message)| Link { message, cause: cause.clone(), depth };
        Self {
            links: cause::messages(cause.as_error(), budget)
                .into_iter()
                .enumerate()
                .map(link)
                .collect(),
        }
    }

    pub(super) fn messages(&self) -> Vec<String> {
        self.links.iter().map(|link| link.message.clone()).collect()
    }

    fn quotes_all_of(&self, inner: &Self) -> bool {
        let (own, inner) = (join_messages(&self.messages()), join_messages(&inner.messages()));
        // Only whole words count.
        own.split_once(&inner).is_some_and(|(before, after)| {
            !before.ends_with(char::is_alphanumeric) && !after.starts_with(char::is_alphanumeric)
        })
    }

    /// Whether this ends with the first message of `inner`.
    fn leads_to(&self, inner: &Self) -> bool {
        let ends = self.links.last().zip(inner.links.first());
        ends.is_some_and(|(last, first)| ends_with_words(&last.message, &first.message))
    }
}

impl Link {
    pub(super) fn debug(&self) -> Option<String> {
        let error = cause::chain(self.cause.as_error()).nth(self.depth)?;
        Budget::with_limit(256).format(format_args!("{error:?}"))
    }
}

/// Joins the messages of a chain with `: `. Many errors end their own message with that of their
/// source, as in "saving failed: disk full". That source is not added again.
pub(crate) fn join_messages(messages: &[String]) -> String {
    let Some((innermost, others)) = messages.split_last() else { return String::new() };
    // From the inside out. `joined` has the text for `source` and all that is below it.
    let (mut joined, mut source) = (innermost.clone(), innermost);
    for message in others.iter().rev() {
        let below_source = joined.strip_prefix(source.as_str());
        joined = if joined.is_empty() || ends_with_words(message, &joined) {
            // "a: b: c" has all of "b: c".
            message.clone()
        } else if let Some(rest) = below_source.filter(|_| ends_with_words(message, source)) {
            // "a: b" lacks only the ": c" of "b: c".
            format!("{message}{rest}")
        } else {
            format!("{message}: {joined}")
        };
        source = message;
    }
    joined
}

/// Only whole words count, so "status 15" does not end with "5".
fn ends_with_words(message: &str, end: &str) -> bool {
    message.strip_suffix(end).is_some_and(|start| !start.ends_with(char::is_alphanumeric))
}
