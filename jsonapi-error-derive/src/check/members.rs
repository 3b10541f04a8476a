//! The members that a variant has whether it is an error of its own or forwards to a field.

use std::collections::BTreeMap;

use proc_macro2::TokenTree;
use quote::ToTokens;

use super::settings::Settings;
use super::text::{self, Rules};
use super::{Source, constant, grammar};
use crate::attr::entry::{self, Entry, Splitter, Value, literal, stream};
use crate::attr::expression;
use crate::attr::key::Key;
use crate::mistakes::Mistakes;
use crate::model::{Body, Expression, Member, Subject, Template, Variant, With};

const REPEATABLE_HEADERS: [&str; 3] = ["set-cookie", "www-authenticate", "link"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Client,
    Server,
    /// The status is known only at run time.
    Either,
}

pub(super) struct Checker<'a, 'b> {
    pub(super) source: &'b Source<'a, 'b>,
    pub(super) settings: &'b Settings,
    pub(super) mistakes: &'b mut Mistakes,
    pub(super) class: Class,
    pub(super) members: Vec<Member<'a>>,
    expressions: Vec<Expression<'a>>,
}

impl<'a, 'b> Checker<'a, 'b> {
    pub(super) fn new(
        source: &'b Source<'a, 'b>,
        settings: &'b Settings,
        mistakes: &'b mut Mistakes,
    ) -> Self {
        source.attrs.flag(Key::Expose, mistakes);
        let expressions = source.fields.arg_expressions();
        Self { source, settings, mistakes, class: Class::Either, members: Vec::new(), expressions }
    }

    fn is_exposed(&self) -> bool {
        self.source.attrs.mentions(Key::Expose)
    }

    /// The 5xx rule.
    pub(super) fn runtime_value(
        &mut self,
        member: Member<'a>,
        tokens: impl ToTokens,
        what: &str,
    ) -> Member<'a> {
        self.refuse_on_server_error(tokens, what);
        match self.class {
            Class::Either if !self.is_exposed() => Member::OnlyIfClientError(member.into()),
            _ => member,
        }
    }

    fn refuse_on_server_error(&mut self, tokens: impl ToTokens, what: &str) {
        if self.class == Class::Server && !self.is_exposed() {
            self.mistakes.add(
                tokens,
                format!(
                    "{what} would show the client a runtime value of a 5xx; \
                     remove it, or add `expose` beside `status` if the value is safe to show"
                ),
            );
        }
    }

    pub(super) fn id(&mut self) {
        let field = self.source.fields.marked(Key::Id, self.mistakes);
        self.members.extend(field.map(|(field, _)| Member::Id(field)));
    }

    pub(super) fn template(&mut self, entry: &Entry, rules: Rules) -> Option<Template<'a>> {
        let template = text::template(entry, rules, self.mistakes)?;
        Some(self.source.fields.resolve(template, self.mistakes))
    }

    pub(super) fn list(&mut self, key: Key, split: Splitter, example: &str) -> Vec<Entry> {
        let entry = self.source.attrs.get(key);
        entry.map(|entry| entry.list(split, example, self.mistakes)).unwrap_or_default()
    }

    /// Adds `name` to `taken`, and reports it if it was there.
    pub(super) fn claim(&mut self, taken: &mut Vec<String>, name: &str, key: &TokenTree) {
        if taken.iter().any(|other| other == name) {
            self.mistakes.add(key, format!("`{name}` is given twice; keep one"));
        }
        taken.push(name.to_owned());
    }

    pub(super) fn meta(&mut self) {
        // By name, as a map writes them.
        let (mut taken, mut members) = (Vec::new(), BTreeMap::new());
        for entry in self.list(Key::Meta, expression::split, "retryable = true") {
            self.mistakes.accept(&entry.key, grammar::member_name(&entry.name));
            self.claim(&mut taken, &entry.name, &entry.key);
            let Some(tokens) = entry.assigned("value", self.mistakes) else { continue };
            let name = entry.name.clone();
            let member = if constant::is_constant(tokens) {
                constant::check(tokens, self.mistakes).map(|value| Member::Constant(name, value))
            } else {
                let member = Member::Meta(name, Subject::Expression(self.expressions.len()));
                self.expressions
                    .push(Expression { is_meta: true, ..self.source.fields.expression(tokens) });
                Some(self.runtime_value(member, stream(tokens), "an expression in `meta`"))
            };
            members.extend(member.map(|member| (entry.name, member)));
        }
        for annotated in &self.source.fields.all {
            let Some(entry) = annotated.attrs.get(Key::Meta) else { continue };
            let field_name = annotated.field.ident.map(|_| annotated.name.as_str());
            let Some(name) = self.meta_name(entry, field_name) else { continue };
            self.claim(&mut taken, &name, &entry.key);
            let member = Member::Meta(name.clone(), Subject::Field(annotated.field));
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

    pub(super) fn response_headers(&mut self) {
        let mut taken = Vec::new();
        for entry in self.list(Key::ResponseHeaders, entry::split, "\"Retry-After\" = \"30\"") {
            self.mistakes.accept(&entry.key, grammar::response_header_name(&entry.name));
            let name = entry.name.to_ascii_lowercase();
            if !REPEATABLE_HEADERS.contains(&name.as_str()) {
                self.claim(&mut taken, &name, &entry.key);
            }
            let value = self.template(&entry, Rules::braces(grammar::header_value));
            self.members.extend(value.map(|value| Member::ResponseHeader(entry.name, value)));
        }
    }

    pub(super) fn with(&mut self) -> Option<With> {
        let entry = self.source.attrs.get(Key::With)?;
        let tokens = entry.assigned("Self::function", self.mistakes)?;
        let function = stream(tokens);
        let fault = match literal(tokens) {
            Some(syn::Lit::Str(quoted)) => {
                format!("`with` takes no quotes; write `with = {}`", quoted.value())
            }
            _ => "expected the path of a function, as in `with = Self::one_per_field`".to_owned(),
        };
        self.mistakes
            .accept(&function, syn::parse2::<syn::ExprPath>(function.clone()).map_err(|_| fault))?;
        self.refuse_on_server_error(&entry.key, "a `with` function");
        self.members.push(Member::With);
        Some(With { function, is_exposed: self.is_exposed() })
    }

    pub(super) fn finish(
        self,
        body: impl FnOnce(Vec<Member<'a>>) -> Option<Body<'a>>,
        with: Option<With>,
        level: Option<&'static str>,
    ) -> Option<Variant<'a>> {
        Some(Variant {
            ident: None,
            body: body(self.members)?,
            expressions: self.expressions,
            with,
            level,
        })
    }
}
