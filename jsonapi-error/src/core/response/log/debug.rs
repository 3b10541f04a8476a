//! Chooses the `Debug` texts that are worth logging: those with a word that is not in the log yet.

use std::collections::HashSet;

use crate::core::cause::budget::Budget;
use crate::core::cause::{self, Cause, Causes, Role};

pub(super) fn texts(causes: &Causes, messages: &HashSet<&str>) -> Vec<String> {
    let (mut texts, mut budget) = (Vec::new(), Budget::new());
    for Cause { error, role, .. } in causes.flatten() {
        if budget.is_spent || matches!(role, Role::Forwarder | Role::Context) {
            continue;
        }
        // anyhow's `Debug` leaves out the fields of its sources, and shows those of the first error
        // only with `{:#?}`.
        for error in cause::chain(&**error) {
            texts.extend(budget.format(format_args!("{error:?}")));
        }
        if let Some(pretty) = budget.format(format_args!("{error:#?}")) {
            texts.push(pretty.lines().map(str::trim).collect::<Vec<_>>().join(" "));
        }
    }
    let mut known = HashSet::with_capacity(48);
    // anyhow's wrapper around a context adds only these words.
    known.extend(["Error", "context", "source"]);
    known.extend(messages.iter().flat_map(|message| words(message)));
    let mut chosen = Vec::new();
    for text in &texts {
        // The escapes in a quoted message would count as new words.
        if text.starts_with('"')
            && serde_json::from_str::<String>(text).is_ok_and(|text| messages.contains(&*text))
        {
            continue;
        }
        let count = known.len();
        known.extend(words(text));
        if known.len() > count {
            chosen.push(text.clone());
        }
    }
    chosen
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    // anyhow lists the sources under this heading, with numbers if there are several.
    let lines = text.lines().filter(|&line| line != "Caused by:").map(|line| {
        match line.strip_prefix("    ").and_then(|item| item.split_once(": ")) {
            Some((number, message)) if number.parse::<u8>().is_ok() => message,
            _ => line,
        }
    });
    lines
        .flat_map(|line| line.split(|character: char| !character.is_alphanumeric()))
        .filter(|word| !word.is_empty())
}
