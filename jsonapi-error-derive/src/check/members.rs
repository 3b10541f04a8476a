//! A variant that is an error object of its own.

use std::collections::BTreeMap;

use proc_macro2::TokenTree;
use syn::ext::IdentExt;

use super::settings::{Defaults, Settings};
use super::text::{self, Rules, Unresolved};
use super::{Source, constant, grammar};
use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::mistakes::{Mistakes, advice};
use crate::model::{Member, Own, Status, Template};

pub(super) fn check<'a>(
    source: &Source<'a, '_>,
    settings: &Settings,
    mistakes: &mut Mistakes,
) -> Option<Own<'a>> {
    let own = Defaults::check(source.attrs, mistakes);
    source.attrs.flag(Key::Expose, mistakes);
    let mut checker =
        Checker { source, settings, mistakes, class: Class::Client, members: Vec::new() };
    let status = checker.status(&own);
    let code = checker.code();
    checker.id();
    checker.detail(own.detail);
    checker.error_source();
    checker.links(code.as_deref());
    checker.meta();
    checker.response_headers();
    checker.members.extend(own.level.or(settings.defaults.level).map(Member::Log));
    checker.docs();
    let title = own.title.or(settings.defaults.title.clone());
    Some(Own { status: status?, code, title, members: checker.members })
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Class {
    Client,
    Server,
    /// The status comes from a field.
    Either,
}

struct Checker<'a, 'b> {
    source: &'b Source<'a, 'b>,
    settings: &'b Settings,
    mistakes: &'b mut Mistakes,
    class: Class,
    members: Vec<Member<'a>>,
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
            self.class = Class::Either;
            return Some(Status::Field(field));
        }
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

    fn detail(&mut self, own: Option<Unresolved>) {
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
        } else if self.class != Class::Server && !self.source.attrs.mentions(Key::Detail) {
            let Some(inherited) = self.settings.defaults.detail.clone() else { return };
            let detail = Member::Detail(self.source.fields.resolve(inherited, self.mistakes));
            self.members.push(match self.class {
                Class::Either => Member::OnlyIfClientError(detail.into()),
                _ => detail,
            });
        }
    }

    /// The 5xx rule.
    fn runtime_value(
        &mut self,
        member: Member<'a>,
        tokens: impl quote::ToTokens,
        what: &str,
    ) -> Member<'a> {
        match self.class {
            _ if self.source.attrs.mentions(Key::Expose) => {}
            Class::Client => {}
            Class::Either => return Member::OnlyIfClientError(member.into()),
            Class::Server => self.mistakes.add(
                tokens,
                format!(
                    "{what} would show the client a runtime value of a 5xx; \
                     remove it, or add `expose` beside `status` if the value is safe to show"
                ),
            ),
        }
        member
    }

    fn id(&mut self) {
        let field = self.source.fields.marked(Key::Id, self.mistakes);
        self.members.extend(field.map(|(field, _)| Member::Id(field)));
    }

    fn template(&mut self, entry: &Entry, rules: Rules) -> Option<Template<'a>> {
        let template = text::template(entry, rules, self.mistakes)?;
        Some(self.source.fields.resolve(template, self.mistakes))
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

    fn list(&mut self, key: Key, example: &str) -> Vec<Entry> {
        let entry = self.source.attrs.get(key);
        entry.map(|entry| entry.list(example, self.mistakes)).unwrap_or_default()
    }

    /// Adds `name` to `taken`, and reports it if it was there.
    fn claim(&mut self, taken: &mut Vec<String>, name: &str, key: &TokenTree) {
        if taken.iter().any(|other| other == name) {
            self.mistakes.add(key, format!("`{name}` is given twice; keep one"));
        }
        taken.push(name.to_owned());
    }

    fn links(&mut self, code: Option<&str>) {
        let (mut taken, mut about, mut type_link) = (Vec::new(), None, None);
        for entry in self.list(Key::Links, "about = \"https://example.com/help\"") {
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

    fn meta(&mut self) {
        // By name, as a map writes them.
        let (mut taken, mut members) = (Vec::new(), BTreeMap::new());
        for entry in self.list(Key::Meta, "retryable = true") {
            self.mistakes.accept(&entry.key, grammar::member_name(&entry.name));
            self.claim(&mut taken, &entry.name, &entry.key);
            let value = (entry.assigned("value", self.mistakes))
                .and_then(|tokens| constant::check(tokens, self.mistakes));
            members.extend(value.map(|it| (entry.name.clone(), Member::Constant(entry.name, it))));
        }
        for annotated in &self.source.fields.all {
            let Some(entry) = annotated.attrs.get(Key::Meta) else { continue };
            let field_name = annotated.field.ident.map(|_| annotated.name.as_str());
            let Some(name) = self.meta_name(entry, field_name) else { continue };
            self.claim(&mut taken, &name, &entry.key);
            let member = Member::MetaField(name.clone(), annotated.field);
            members.insert(name, self.runtime_value(member, &entry.key, "a `meta` field"));
        }
        self.members.extend(members.into_values());
    }

    fn meta_name(&mut self, entry: &Entry, field_name: Option<&str>) -> Option<String> {
        if !matches!(entry.value, Value::Absent) {
            let literal = entry.string(self.mistakes)?;
            self.mistakes.accept(&literal, grammar::member_name(&literal.value()))?;
            return Some(literal.value());
        }
        let name = field_name
            .map(|name| self.settings.rename_all.map_or_else(|| name.to_owned(), |case| case(name)))
            .filter(|name| grammar::member_name(name).is_ok())
            .ok_or("this field has no name that `meta` can use; write `meta = \"name\"`");
        self.mistakes.accept(&entry.key, name)
    }

    fn response_headers(&mut self) {
        let mut taken = Vec::new();
        for entry in self.list(Key::ResponseHeaders, "\"Retry-After\" = \"30\"") {
            self.mistakes.accept(&entry.key, grammar::response_header_name(&entry.name));
            let name = entry.name.to_ascii_lowercase();
            self.claim(&mut taken, &name, &entry.key);
            let value = self.template(&entry, Rules::braces(grammar::header_value));
            self.members.extend(value.map(|value| Member::ResponseHeader(name, value)));
        }
    }

    fn docs(&mut self) {
        let docs = self.source.raw_attrs.iter().filter_map(|attr| match &attr.meta {
            syn::Meta::NameValue(doc) if doc.path.is_ident("doc") => Some(&doc.value),
            _ => None,
        });
        let docs: Vec<&syn::Expr> = docs.collect();
        if !docs.is_empty() {
            self.members.push(Member::Docs(docs));
        }
    }
}
