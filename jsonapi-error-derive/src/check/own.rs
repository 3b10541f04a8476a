//! A variant that is an error object of its own.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::members::{Checker, Class};
use super::settings::Defaults;
use super::text::{self, Rules, Unresolved};
use super::{Source, description, grammar};
use crate::attr::entry::{self, Entry};
use crate::attr::key::Key;
use crate::mistakes::advice;
use crate::model::{Body, Member, Own, Status, Template, Variant};

pub(super) fn check<'a>(mut checker: Checker<'a, '_>) -> Option<Variant<'a>> {
    let (own, inherited) =
        (Defaults::check(checker.source.attrs, checker.mistakes), &checker.settings.defaults);
    let status = checker.status(&own);
    let code = checker.code();
    checker.id();
    checker.detail(own.detail, own.mentions_status);
    checker.error_source();
    checker.links(code.as_deref());
    checker.meta();
    checker.response_headers();
    let with = checker.with();
    let level = own.level.or(inherited.level);
    let description = checker.description();
    let title = own.title.or(inherited.title.clone());
    checker.finish(
        |members| Some(Body::Own(Own { status: status?, code, title, description, members })),
        with,
        level,
    )
}

impl<'a> Checker<'a, '_> {
    fn status(&mut self, own: &Defaults) -> Option<Status<'a>> {
        let Source { ident, attrs, fields, .. } = self.source;
        if let Some((field, entry)) = fields.marked(Key::Status, self.mistakes) {
            if attrs.get(Key::Status).is_some() {
                let message =
                    format!("`{ident}` already has a fixed `status`; keep one of the two");
                self.mistakes.add(&entry.key, message);
            }
            return Some(Status::Field(field));
        }
        self.class = Class::Client;
        let given = if own.mentions_status { own } else { &self.settings.defaults };
        if let Some(status) = given.status {
            self.class = if status >= 500 { Class::Server } else { Class::Client };
        } else if !given.mentions_status
            && !attrs.mentions(Key::PointerPrefix)
            && !fields.all.iter().any(|field| field.attrs.mentions(Key::Status))
        {
            self.mistakes.add(
                ident,
                format!(
                    "`{ident}` has no status; add `#[jsonapi(status = 500)]` with any status \
                     from 400 to 599, or `#[jsonapi(transparent)]` to forward to a field"
                ),
            );
        }
        given.status.map(Status::Fixed)
    }

    fn code(&mut self) -> Option<String> {
        let code = match self.source.attrs.get(Key::Code) {
            Some(entry) => text::fixed(entry, Rules::TEXT, self.mistakes),
            None => {
                self.settings.code_case.map(|case| case(&self.source.ident.unraw().to_string()))
            }
        };
        Some(format!("{}{}", self.settings.code_prefix, code?))
    }

    fn detail(&mut self, own: Option<Unresolved>, has_own_status: bool) {
        if let Some(detail) = own {
            let literal = detail.literal.clone();
            let template = self.source.fields.resolve(detail, self.mistakes);
            if template.values.is_empty() {
                self.members.push(Member::Detail(template));
            } else {
                let detail = self.runtime_value(
                    Member::Detail(template),
                    literal,
                    "a placeholder in `detail`",
                );
                self.members.push(detail);
            }
        } else if !self.source.attrs.mentions(Key::Detail) {
            let Some(inherited) = self.settings.defaults.detail.clone() else { return };
            // Only a fixed text that stands beside a 5xx status was written for a 5xx.
            let is_fixed = inherited.parsed.placeholders.is_empty();
            if self.class == Class::Server && (has_own_status || !is_fixed) {
                return;
            }
            let detail = Member::Detail(self.source.fields.resolve(inherited, self.mistakes));
            self.members.push(match self.class {
                Class::Either => Member::OnlyIfClientError(detail.into()),
                _ => detail,
            });
        }
    }

    fn pointer_under(&mut self, parent: &str, entry: &Entry) -> Option<Member<'a>> {
        let mut template = self.template(entry, Rules::pointer(grammar::field_path))?;
        template.text.insert_str(0, parent);
        Some(Member::Pointer(template))
    }

    fn error_source(&mut self) {
        let mut given = Vec::new();
        for (key, entry) in self.source.attrs.iter() {
            let member = match key {
                Key::Pointer => {
                    self.template(entry, Rules::pointer(grammar::pointer)).map(Member::Pointer)
                }
                Key::Attribute => self.pointer_under("/data/attributes/", entry),
                Key::Relationship => self.pointer_under("/data/relationships/", entry),
                Key::Parameter => self.template(entry, Rules::TEXT).map(Member::Parameter),
                Key::Header => (self.template(entry, Rules::braces(grammar::header_name_template)))
                    .map(Member::Header),
                Key::PointerPrefix => {
                    let message =
                        "`pointer_prefix` needs `transparent`; add that, or use `pointer`";
                    self.mistakes.add(&entry.key, message);
                    continue;
                }
                _ => continue,
            };
            self.members.extend(member);
            given.push(entry);
        }
        if let Some((field, entry)) = self.source.fields.marked(Key::Pointer, self.mistakes) {
            self.members.push(Member::PointerField(field));
            given.push(entry);
        }
        let Some((first, others)) = given.split_first() else { return };
        for other in others {
            let (first, name) = (&first.name, &other.name);
            let message =
                format!("an error has one source, and `{first}` gave it; remove `{name}`");
            self.mistakes.add(&other.key, message);
        }
    }

    fn links(&mut self, code: Option<&str>) {
        let (mut taken, mut about, mut type_link) = (Vec::new(), None, None);
        for entry in self.list(Key::Links, entry::split, "about = \"https://example.com/help\"") {
            let link = match entry.name.as_str() {
                "about" => &mut about,
                "type" => &mut type_link,
                other => {
                    let fix = advice(other, &["about", "type"]);
                    self.mistakes.add(&entry.key, format!("unknown link `{other}`; {fix}"));
                    continue;
                }
            };
            self.claim(&mut taken, &entry.name, &entry.key);
            *link = self.template(&entry, Rules::braces(grammar::link));
        }
        let from_base = self.settings.type_base.as_ref().zip(code).map(|(base, code)| Template {
            text: format!("{base}{}", grammar::percent_encoded(code)),
            values: Vec::new(),
        });
        self.members.extend(about.map(Member::About));
        self.members.extend(type_link.or(from_base).map(|link| {
            if grammar::is_plain_link(&link.text) {
                Member::PlainType(link.text)
            } else {
                Member::Type(link)
            }
        }));
    }

    fn description(&mut self) -> Vec<TokenStream> {
        let Source { attrs, raw_attrs, .. } = self.source;
        match attrs.string(Key::Description, self.mistakes) {
            Some(text) => vec![text.to_token_stream()],
            None if self.settings.has_private_docs => Vec::new(),
            None => description::from_doc_comments(raw_attrs),
        }
    }
}
