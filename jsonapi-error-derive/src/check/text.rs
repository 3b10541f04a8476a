//! String values: fixed text, and templates whose names are not yet resolved.

use syn::LitStr;

use super::grammar::Verdict;
use crate::attr::entry::Entry;
use crate::mistakes::Mistakes;
use crate::template::{self, Parsed, Syntax};

/// A template whose placeholders are only names so far. `Fields::resolve` looks those up.
#[derive(Clone)]
pub(super) struct Unresolved {
    pub(super) literal: LitStr,
    pub(super) parsed: Parsed,
}

/// What a template may contain.
#[derive(Clone, Copy)]
pub(super) struct Rules {
    syntax: Syntax,
    grammar: fn(&str) -> Verdict,
}

impl Rules {
    pub(super) const TEXT: Self = Self::braces(not_empty);

    pub(super) const fn braces(grammar: fn(&str) -> Verdict) -> Self {
        Self { syntax: Syntax::Braces, grammar }
    }

    pub(super) const fn pointer(grammar: fn(&str) -> Verdict) -> Self {
        Self { syntax: Syntax::BracesAndAngles, grammar }
    }
}

fn not_empty(text: &str) -> Verdict {
    (!text.is_empty())
        .then_some(())
        .ok_or("this text is empty; fill it in or remove the key".into())
}

pub(super) fn template(entry: &Entry, rules: Rules, mistakes: &mut Mistakes) -> Option<Unresolved> {
    let literal = entry.string(mistakes)?;
    let parsed = mistakes.accept(&literal, template::parse(&literal.value(), rules.syntax))?;
    // Its placeholders are still worth checking if the fixed text is wrong.
    mistakes.accept(&literal, (rules.grammar)(&parsed.text));
    Some(Unresolved { literal, parsed })
}

/// A text in which a placeholder is a mistake.
pub(super) fn fixed(entry: &Entry, rules: Rules, mistakes: &mut Mistakes) -> Option<Unresolved> {
    let text = template(entry, rules, mistakes)?;
    let Some(placeholder) = text.parsed.placeholders.first() else { return Some(text) };
    let (name, written) = (&entry.name, &placeholder.written);
    let variable = match placeholder.name.parse::<usize>() {
        Ok(index) => format!("_{index}"),
        Err(_) => placeholder.name.clone(),
    };
    let as_expression = match name.as_str() {
        "code" | "title" => format!(", or write `{name} = format!(\"…{{{variable}}}\")`"),
        _ => String::new(),
    };
    mistakes.add(
        &text.literal,
        format!("`{name}` is fixed text; move `{written}` to `detail`{as_expression}"),
    );
    None
}

/// Each `name` that occurs as `<name>`.
pub(super) fn names_in_angle_brackets(text: &str) -> impl Iterator<Item = &str> {
    let candidates = text.split('<').skip(1).filter_map(|rest| rest.split_once('>'));
    candidates
        .map(|(name, _)| name)
        .filter(|name| !name.is_empty() && name.chars().all(template::is_name_character))
}
