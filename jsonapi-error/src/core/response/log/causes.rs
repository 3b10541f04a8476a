//! Turns a response's causes into three fields of its log event, with nothing said twice.
//!
//! For a `Storage(io::Error)` whose message is "saving failed":
//!
//! | Field | Holds |
//! |---|---|
//! | `cause` | `saving failed: disk full`, the messages of its `source()` chain |
//! | `debug` | `Storage(Os { code: 28, … })`, each `Debug` text that has a word that the messages lack |
//! | `error` | The chain as an error value, for Sentry and OpenTelemetry |

use std::collections::HashSet;
use std::error::Error;
use std::fmt;

use super::chain::{self, Chain, Link};
use super::line;
use crate::core::cause::{self, budget::Budget};
use crate::core::response::ErrorResponse;

#[derive(Default)]
pub(super) struct Causes {
    chains: Option<String>,
    debug: Option<String>,
    value: Option<OneLineError>,
}

impl Causes {
    pub(super) fn new(response: &ErrorResponse, needs_full_cause: bool) -> Self {
        let all = || response.document().attachments().causes();
        let chains = chain::chains(all());
        let value = chains.first().filter(|_| needs_full_cause).and_then(OneLineError::new);
        let (mut texts, mut logged) = (Vec::new(), HashSet::new());
        for messages in chains.iter().map(Chain::messages) {
            if !messages.iter().all(|message| logged.contains(message)) {
                texts.push(chain::join_messages(&messages));
                logged.extend(messages);
            }
        }
        let (mut debug, mut budget) = (Vec::new(), Budget::new());
        for cause in all().filter(|_| needs_full_cause) {
            debug.extend(cause.wrapper_debug(&mut budget));
            debug.extend(debug_texts(cause.as_error(), &mut budget));
        }
        let join = |texts: Vec<String>| (!texts.is_empty()).then(|| line::field(&texts.join("; ")));
        Self { chains: join(texts), debug: join(with_new_words(debug.into_iter(), &logged)), value }
    }

    pub(super) fn chains(&self) -> Option<&String> {
        self.chains.as_ref()
    }

    pub(super) fn debug(&self) -> Option<&String> {
        self.debug.as_ref()
    }

    pub(super) fn value(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.value.as_ref()?)
    }
}

/// The `Debug` text of each error in the chain, since anyhow's leaves out the fields of its
/// sources. anyhow shows the fields of the first error only with `{:#?}`, so that is added if it
/// says more.
fn debug_texts(error: &dyn Error, budget: &mut Budget) -> Vec<String> {
    fn without_layout(text: &str) -> impl Iterator<Item = u8> {
        text.bytes().filter(|byte| !b" \n,".contains(byte))
    }
    let mut texts: Vec<String> =
        cause::chain(error).filter_map(|error| budget.format(format_args!("{error:?}"))).collect();
    let short = texts.first().map_or("", String::as_str);
    let long = budget
        .format(format_args!("{error:#?}"))
        .filter(|long| without_layout(long).ne(without_layout(short)));
    texts.extend(long.map(|it| it.lines().map(str::trim).collect::<Vec<_>>().join(" ")));
    texts
}

/// The `Debug` texts that say more than the `messages` and each other.
fn with_new_words(texts: impl Iterator<Item = String>, messages: &HashSet<String>) -> Vec<String> {
    fn words(text: &str) -> impl Iterator<Item = &str> {
        // anyhow lists the sources under this heading, with numbers if there are several.
        let lines = text.lines().filter(|&line| line != "Caused by:").map(|line| {
            let listed = line.strip_prefix("    ").and_then(|it| it.split_once(": "));
            listed.filter(|(number, _)| number.parse::<u8>().is_ok()).map_or(line, |it| it.1)
        });
        lines
            .flat_map(|line| line.split(|it: char| !it.is_alphanumeric()))
            .filter(|it| !it.is_empty())
    }
    let is_quoted_message = |text: &String| {
        text.starts_with('"')
            && serde_json::from_str::<String>(text).is_ok_and(|text| messages.contains(&text))
    };
    let texts: Vec<String> = texts.filter(|text| !is_quoted_message(text)).collect();
    if texts.is_empty() {
        return texts;
    }
    let mut known = HashSet::with_capacity(48);
    // These are all that anyhow's wrapper of a context adds.
    known.extend(["Error", "context", "source"]);
    known.extend(messages.iter().flat_map(|it| words(it)));
    let says_more = texts.iter().filter(|&text| {
        let before = known.len();
        known.extend(words(text));
        known.len() > before
    });
    says_more.cloned().collect()
}

/// A copy of one error of a chain, for the field `error`. Subscribers print that field as it is and
/// follow its sources, so the copy has no line breaks, and its chain cannot loop.
struct OneLineError {
    message: String,
    original: Link,
    source: Option<Box<OneLineError>>,
}

impl OneLineError {
    fn new(chain: &Chain) -> Option<Self> {
        chain.links.iter().rev().fold(None, |source, link| {
            let (message, source) = (line::field(&link.message), source.map(Box::new));
            Some(Self { message, original: link.clone(), source })
        })
    }
}

/// Sentry reads the name of an exception from this.
impl fmt::Debug for OneLineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&line::field(&self.original.debug().unwrap_or_default()))
    }
}

impl fmt::Display for OneLineError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl Error for OneLineError {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Some(self.source.as_deref()?)
    }
}
