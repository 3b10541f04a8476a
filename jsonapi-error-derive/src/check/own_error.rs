//! A variant that is an error object of its own.

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::ext::IdentExt;

use super::defaults::{Identity, claim};
use super::exposure::{Class, Sent};
use super::members::VariantChecker;
use super::text::{Rules, Unresolved};
use super::value::Given;
use super::{WrittenVariant, description, grammar};
use crate::attr::entry::Entry;
use crate::attr::key::Key;
use crate::attr::list;
use crate::mistakes::advice;
use crate::model::{Body, Code, Member, OwnError, Status, Template, Title, Variant};

pub(super) fn check<'a>(mut checker: VariantChecker<'a, '_>) -> Option<Variant<'a>> {
    let (written, of_enum) = (checker.written, &checker.settings.of_enum);
    let class = |own: Option<&Given<u16>>| {
        let status =
            if written.mentions(Key::Status) { own } else { of_enum.identity.status.as_ref() };
        match status {
            Some(Given::Literal(status)) => Class::of(*status),
            _ => Class::Either,
        }
    };
    let own = Identity::check(written.attrs, class, checker.mistakes);
    let status = checker.status(if own.mentions_status { &own } else { &of_enum.identity });
    let mut code = checker.code(own.code.as_ref().or(of_enum.identity.code.as_ref()));
    let title = checker.title(own.title.as_ref().or(of_enum.identity.title.as_ref()));
    checker.id();
    checker.own_detail();
    checker.inherited_detail(!checker.written.mentions(Key::Status));
    checker.error_source();
    checker.links(code.as_mut());
    checker.meta();
    checker.response_headers();
    let description = checker.description();
    let body = |members| {
        Some(Body::OwnError(OwnError { status: status?, code, title, description, members }))
    };
    let possible_inner_error = checker.possible_inner_error();
    Some(Variant { possible_inner_error, ..checker.finish(body, of_enum.content.levels)? })
}

impl<'a> VariantChecker<'a, '_> {
    fn status(&mut self, given: &Identity) -> Option<Status<'a>> {
        let WrittenVariant { ident, attrs, fields, .. } = self.written;
        if let Some((field, entry)) = fields.marked(Key::Status, self.mistakes) {
            if attrs.get(Key::Status).is_some() {
                let message = format!("`{ident}` already has a `status`; keep one of the two");
                self.mistakes.add(&entry.key, message);
            }
            return Some(Status::Field(field));
        }
        match &given.status {
            Some(Given::Literal(status)) => {
                self.exposure.class = Class::of(*status);
                return Some(Status::Literal(*status));
            }
            Some(Given::Computed(status)) => return Some(Status::Computed(self.evaluate(status))),
            None => {}
        }
        // An entry that could not be read may have been the status.
        if attrs.is_clean()
            && !given.mentions_status
            && !attrs.mentions(Key::PointerPrefix)
            && !self.written.mentions(Key::Status)
        {
            self.mistakes.add(
                ident,
                format!(
                    "`{ident}` has no status; add `#[jsonapi(status = 500)]` with any status \
                     from 400 to 599, or `#[jsonapi(transparent)]` to forward to a field"
                ),
            );
        }
        None
    }

    fn code(&mut self, given: Option<&Given<Unresolved>>) -> Option<Code> {
        if self.written.attrs.declines(Key::Code) {
            return None;
        }
        let prefix = self.settings.code_prefix.clone();
        Some(match given {
            Some(Given::Literal(code)) => {
                self.warn_about_template(Key::Code, code);
                Code::Literal(prefix + &code.parsed.text)
            }
            Some(Given::Computed(code)) => Code::Computed {
                value: self.evaluate(code),
                prefix,
                type_base: self.settings.type_base.clone(),
            },
            None => Code::Literal(
                prefix + &self.settings.code_case?(&self.written.ident.unraw().to_string()),
            ),
        })
    }

    fn title(&mut self, given: Option<&Given<Unresolved>>) -> Option<Title> {
        if self.written.attrs.declines(Key::Title) {
            return None;
        }
        let title = match given? {
            Given::Literal(title) => {
                self.warn_about_template(Key::Title, title);
                return Some(Title::Literal(title.parsed.text.clone()));
            }
            Given::Computed(title) => title,
        };
        if self.is_constant(title) {
            return Some(Title::Constant(self.evaluate(title)));
        }
        if self.when_sent(title, "an expression as `title`") == Sent::Never {
            return None;
        }
        Some(Title::Expression {
            value: self.evaluate(title),
            is_exposed: self.exposure.is_exposed,
        })
    }

    fn pointer_under(&mut self, key: Key, parent: &str, entry: &Entry) -> Option<Member<'a>> {
        let mut template = self.template(key, entry, Rules::pointer(grammar::field_path))?;
        template.text.insert_str(0, parent);
        Some(Member::Pointer(template))
    }

    /// The JSON member `source`, which has nothing to do with `Error::source`.
    fn error_source(&mut self) {
        let mut given = Vec::new();
        for (key, entry) in self.written.attrs.iter() {
            let member = match key {
                Key::Pointer => {
                    self.template(key, entry, Rules::pointer(grammar::pointer)).map(Member::Pointer)
                }
                Key::Attribute => self.pointer_under(key, "/data/attributes/", entry),
                Key::Relationship => self.pointer_under(key, "/data/relationships/", entry),
                Key::Parameter => self.template(key, entry, Rules::TEXT).map(Member::Parameter),
                Key::Header => {
                    (self.template(key, entry, Rules::braces(grammar::header_name_template)))
                        .map(Member::Header)
                }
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
        if let Some((field, entry)) = self.written.fields.marked(Key::Pointer, self.mistakes) {
            self.members.push(Member::WholePointer(field));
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

    fn links(&mut self, code: Option<&mut Code>) {
        let (mut taken, mut about, mut type_link) = (Vec::new(), None, None);
        let example = "about = \"https://example.com/help\"";
        for entry in self.written.attrs.list(Key::Links, list::split, example, self.mistakes) {
            let link = match entry.name.as_str() {
                "about" => &mut about,
                "type" => &mut type_link,
                other => {
                    let fix = advice(other, &["about", "type"]);
                    self.mistakes.add(&entry.key, format!("unknown link `{other}`; {fix}"));
                    continue;
                }
            };
            claim(&mut taken, &entry.name, &entry.key, self.mistakes);
            *link = self.template(Key::Links, &entry, Rules::braces(grammar::link));
        }
        // `type_base` and the code make a type link, unless the variant has one of its own.
        match (code, &self.settings.type_base, type_link.is_some()) {
            (Some(Code::Literal(code)), Some(base), false) => {
                let text = format!("{base}{}", grammar::percent_encoded(code));
                type_link = Some(Template { text, values: Vec::new() });
            }
            (Some(Code::Computed { type_base, .. }), _, true) => *type_base = None,
            _ => {}
        }
        self.members.extend(about.map(Member::About));
        self.members.extend(type_link.map(|link| {
            if grammar::is_plain_link(&link.text) {
                Member::PlainType(link.text)
            } else {
                Member::Type(link)
            }
        }));
    }

    fn description(&mut self) -> Vec<TokenStream> {
        let WrittenVariant { attrs, raw_attrs, .. } = self.written;
        match attrs.string(Key::Description, self.mistakes) {
            Some(text) => vec![text.to_token_stream()],
            None if self.settings.has_private_docs => Vec::new(),
            None => description::from_doc_comments(raw_attrs),
        }
    }
}
