//! String values: fixed text, and templates whose names are not yet resolved.

use proc_macro2::TokenTree;
use syn::LitStr;

use super::exposure::Class;
use super::grammar::Verdict;
use crate::attr::entry::{Entry, Value};
use crate::attr::tokens::{as_expression, is_literal, is_name_of_constant, stream, tuple_index};
use crate::mistakes::{Mistakes, SENT_ON_5XX};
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
    if let Value::Assigned(tokens) = &entry.value {
        if !is_literal(tokens) {
            mistakes.add(stream(tokens), expression_as_template(entry, tokens));
            return None;
        }
    }
    let literal = entry.string(mistakes)?;
    let parsed = mistakes.accept(&literal, template::parse(&literal.value(), rules.syntax))?;
    // Its placeholders are still worth checking if the fixed text is wrong.
    if let Err(mut message) = (rules.grammar)(&parsed.text) {
        // Links and header names cannot contain `<`.
        match names_in_angle_brackets(&parsed.text).next() {
            Some(name) if entry.name == "type_base" => {
                message = format!("the code is appended to `type_base`; remove `<{name}>`");
            }
            Some(name) if matches!(entry.name.as_str(), "about" | "type" | "header") => {
                message = format!(
                    "`<{name}>` is a placeholder only in a pointer; write `{{{name}}}` {SENT_ON_5XX}"
                );
            }
            _ => {}
        }
        mistakes.add(&literal, message);
    }
    Some(Unresolved { literal, parsed })
}

/// The error for an expression where only a string literal is accepted.
fn expression_as_template(Entry { key, name, .. }: &Entry, value: &[TokenTree]) -> String {
    let slash = if name == "pointer_prefix" { "/" } else { "" };
    let fix = match (name.as_str(), value) {
        ("code_prefix" | "type_base", _) => format!("write `{key} = \"...\"`"),
        ("pointer", _) => format!(
            "write `pointer = \"/data/{{field}}\"`, or put `#[jsonapi(pointer)]` on a `Pointer` field {SENT_ON_5XX}"
        ),
        ("about" | "type", _) => {
            format!("write `{key} = \"https://…\"`, or set a URL that varies in a `with` function")
        }
        (_, [TokenTree::Ident(variable)]) if !is_name_of_constant(value) => {
            let variable = variable.to_string();
            let field = tuple_index(&variable).map_or(variable, |index| index.to_string());
            format!("for a field, write `{key} = \"{slash}{{{field}}}\"` {SENT_ON_5XX}")
        }
        _ => {
            format!("write `{key} = \"{slash}{{value}}\"` and add `args(value = …)` {SENT_ON_5XX}")
        }
    };
    format!("expected a string literal; {fix}")
}

/// A string in which placeholders are rejected. `class` is that of the error's status.
pub(super) fn fixed(
    entry: &Entry,
    rules: Rules,
    class: Class,
    mistakes: &mut Mistakes,
) -> Option<Unresolved> {
    let text = template(entry, rules, mistakes)?;
    let Some(placeholder) = text.parsed.placeholders.first() else { return Some(text) };
    let (name, written) = (&entry.name, &placeholder.written);
    let fix = match class {
        _ if name == "type_base" => format!("remove `{written}`, since the code is appended to it"),
        Class::Server => format!("remove `{written}`, since a 5xx should not send run-time values"),
        Class::Either => format!("move `{written}` to `detail`"),
        Class::Client => {
            let variable = as_expression(&placeholder.name);
            format!(
                "move `{written}` to `detail`, or write `{name} = format!(\"…{{{variable}}}\")`"
            )
        }
    };
    mistakes.add(&text.literal, format!("`{name}` is fixed text; {fix}"));
    None
}

/// Each `name` that occurs as `<name>`.
pub(super) fn names_in_angle_brackets(text: &str) -> impl Iterator<Item = &str> {
    let candidates = text.split('<').skip(1).filter_map(|rest| rest.split_once('>'));
    candidates
        .map(|(name, _)| name)
        .filter(|name| !name.is_empty() && name.chars().all(template::is_name_character))
}
