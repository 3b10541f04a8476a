//! The keys that an enum and its variants both take. On the enum they are defaults.

use proc_macro2::TokenTree;

use super::exposure::Class;
use super::text::{self, Rules, Unresolved};
use super::value::{self, Given};
use super::{grammar, json_literal, level, status};
use crate::attr::key::Key;
use crate::attr::list;
use crate::attr::{Attributes, expression};
use crate::mistakes::{Mistakes, quoted_list};
use crate::model::{Expression, JsonLiteral, Levels, Purpose};

const REPEATABLE_HEADERS: [&str; 3] = ["Set-Cookie", "WWW-Authenticate", "Link"];

/// The keys that say which error this is. With `transparent`, the inner error says so.
#[derive(Default)]
pub(super) struct Identity {
    pub(super) status: Option<Given<u16>>,
    /// True for a status that was refused too, which must not be called missing as well.
    pub(super) mentions_status: bool,
    pub(super) code: Option<Given<Unresolved>>,
    pub(super) title: Option<Given<Unresolved>>,
}

/// The keys that may also stand beside `transparent`.
#[derive(Default)]
pub(super) struct Content {
    pub(super) detail: Option<Given<Unresolved>>,
    pub(super) meta: Vec<MetaEntry>,
    pub(super) headers: Vec<Header>,
    pub(super) levels: Levels,
    pub(super) expose: Option<bool>,
}

pub(super) struct MetaEntry {
    pub(super) key: TokenTree,
    pub(super) name: String,
    /// The value as it is written.
    pub(super) tokens: Vec<TokenTree>,
    pub(super) value: Given<JsonLiteral>,
}

pub(super) struct Header {
    pub(super) key: TokenTree,
    pub(super) name: String,
    pub(super) value: Unresolved,
}

impl Identity {
    /// `class` maps the status in `attrs` to the class of the errors that get this `code` and `title`.
    pub(super) fn check(
        attrs: &Attributes,
        class: impl FnOnce(Option<&Given<u16>>) -> Class,
        mistakes: &mut Mistakes,
    ) -> Self {
        let status = attrs.get(Key::Status).and_then(|entry| status::check(entry, mistakes));
        let class = class(status.as_ref());
        let mut text = |key| value::text(attrs.get(key)?, class, mistakes);
        Self {
            status,
            mentions_status: attrs.mentions(Key::Status),
            code: text(Key::Code),
            title: text(Key::Title),
        }
    }

    pub(super) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression<'static>> {
        let texts = self.code.iter_mut().chain(&mut self.title).filter_map(Given::computed_mut);
        self.status.iter_mut().filter_map(Given::computed_mut).chain(texts)
    }
}

impl Content {
    pub(super) fn check(attrs: &Attributes, mistakes: &mut Mistakes) -> Self {
        Self {
            detail: attrs.get(Key::Detail).and_then(|entry| value::detail(entry, mistakes)),
            meta: meta(attrs, mistakes),
            headers: headers(attrs, mistakes),
            levels: level::check(attrs, mistakes),
            expose: attrs.switch(Key::Expose, mistakes),
        }
    }

    pub(super) fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression<'static>> {
        let in_meta = self.meta.iter_mut().filter_map(|entry| entry.value.computed_mut());
        self.detail.iter_mut().filter_map(Given::computed_mut).chain(in_meta)
    }
}

/// Adds `name` to `taken`, and reports it if it was there.
pub(super) fn claim(taken: &mut Vec<String>, name: &str, key: &TokenTree, mistakes: &mut Mistakes) {
    if taken.iter().any(|other| other == name) {
        mistakes.add(key, format!("`{name}` is given twice; keep one"));
    }
    taken.push(name.to_owned());
}

fn meta(attrs: &Attributes, mistakes: &mut Mistakes) -> Vec<MetaEntry> {
    let (mut taken, mut entries) = (Vec::new(), Vec::new());
    for entry in attrs.list(Key::Meta, expression::split, "retryable = true", mistakes) {
        mistakes.accept(&entry.key, grammar::member_name(&entry.name));
        claim(&mut taken, &entry.name, &entry.key, mistakes);
        let Some(tokens) = entry.assigned("value", mistakes) else { continue };
        let value = if json_literal::is_literal(tokens) {
            json_literal::check(tokens, mistakes).map(Given::Literal)
        } else {
            Some(Given::Computed(value::computed(tokens, Purpose::Meta)))
        };
        let tokens = tokens.to_vec();
        entries.extend(value.map(|value| MetaEntry {
            key: entry.key,
            name: entry.name,
            tokens,
            value,
        }));
    }
    entries
}

fn headers(attrs: &Attributes, mistakes: &mut Mistakes) -> Vec<Header> {
    let (mut taken, mut headers) = (Vec::new(), Vec::new());
    for entry in attrs.list(Key::ResponseHeaders, list::split, "\"Retry-After\" = \"30\"", mistakes)
    {
        mistakes.accept(&entry.key, grammar::response_header_name(&entry.name));
        let name = entry.name.to_ascii_lowercase();
        let may_repeat = REPEATABLE_HEADERS.iter().any(|it| it.eq_ignore_ascii_case(&name));
        if taken.contains(&name) && !may_repeat {
            let repeatable = quoted_list(REPEATABLE_HEADERS);
            let message =
                format!("`{name}` is given twice; keep one, since only {repeatable} can repeat");
            mistakes.add(&entry.key, message);
        }
        taken.push(name);
        let value = text::template(&entry, Rules::braces(grammar::header_value), mistakes);
        headers.extend(value.map(|value| Header { key: entry.key, name: entry.name, value }));
    }
    headers
}
