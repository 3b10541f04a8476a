//! The members that a variant has whether it is an error of its own or forwards to another.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;

use super::defaults::{Content, Header, MetaEntry, claim};
use super::exposure::{Class, Exposure, Sent};
use super::settings::Settings;
use super::text::{self, Rules, Unresolved};
use super::value::Given;
use super::{WrittenVariant, grammar};
use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::tokens::{is_name_of_constant, literal, stream};
use crate::mistakes::Mistakes;
use crate::model::{
    Body, Decoding, Expression, ExpressionIndex, Levels, Member, Subject, Template, Variant,
    Warning, With,
};

/// Collects one variant's members.
pub(super) struct VariantChecker<'a, 'b> {
    pub(super) written: &'b WrittenVariant<'a, 'b>,
    pub(super) settings: &'b Settings,
    pub(super) mistakes: &'b mut Mistakes,
    pub(super) exposure: Exposure,
    pub(super) members: Vec<Member<'a>>,
    pub(super) on_variant: &'b Content,
    pub(super) on_enum: &'b Content,
    expressions: Vec<Expression<'a>>,
    /// Whether a 5xx of this variant goes without the values in the enum's `detail`.
    pub(super) withholds_enum_detail: bool,
    pub(super) warnings: Vec<Warning>,
}

impl<'a, 'b> VariantChecker<'a, 'b> {
    pub(super) fn new(
        written: &'b WrittenVariant<'a, 'b>,
        on_variant: &'b Content,
        settings: &'b Settings,
        mistakes: &'b mut Mistakes,
    ) -> Self {
        let on_enum = &settings.of_enum.content;
        let is_exposed = on_variant.expose.or(on_enum.expose).unwrap_or(false);
        Self {
            written,
            settings,
            mistakes,
            exposure: Exposure { class: Class::Either, is_exposed, has_exposed_a_value: false },
            members: Vec::new(),
            on_variant,
            on_enum,
            expressions: written.fields.arg_expressions(),
            withholds_enum_detail: false,
            warnings: Vec::new(),
        }
    }

    /// Has the variant evaluate `expression` for each of its errors.
    pub(super) fn evaluate(&mut self, expression: &Expression<'a>) -> ExpressionIndex {
        self.expressions.push(self.written.fields.bring_into_scope(expression.clone()));
        ExpressionIndex(self.expressions.len() - 1)
    }

    /// Only the variant can tell, since a field whose name is in capitals looks like a constant.
    pub(super) fn is_constant(&self, expression: &Expression<'a>) -> bool {
        self.written.fields.bring_into_scope(expression.clone()).is_constant
    }

    /// The 5xx rule, for an expression on the variant or on its enum.
    pub(super) fn when_sent(&mut self, expression: &Expression<'a>, what: &str) -> Sent {
        match expression.on_enum {
            _ if self.is_constant(expression) => Sent::Always,
            Some(_) => self.exposure.inherited_value(),
            None => self.exposure.own_value(&expression.tokens, what, self.mistakes),
        }
    }

    /// `entry` is that of `key`, or one in its list.
    pub(super) fn template(
        &mut self,
        key: Key,
        entry: &Entry,
        rules: Rules,
    ) -> Option<Template<'a>> {
        let template = text::template(entry, rules, self.mistakes)?;
        Some(self.resolve(key, template))
    }

    pub(super) fn resolve(&mut self, key: Key, template: Unresolved) -> Template<'a> {
        self.warn_about_template(key, &template);
        self.written.fields.resolve(template, self.mistakes)
    }

    pub(super) fn id(&mut self) {
        let field = self.written.fields.marked(Key::Id, self.mistakes);
        self.members.extend(field.map(|(field, _)| Member::Id(field)));
    }

    pub(super) fn meta(&mut self) {
        // Sorted by name, so that serde_json's `preserve_order` feature does not change the body.
        let mut members = BTreeMap::new();
        let mut taken: Vec<String> =
            self.on_variant.meta.iter().map(|it| it.name.clone()).collect();
        for entry in &self.on_variant.meta {
            members.insert(entry.name.clone(), self.meta_entry(entry, false));
        }
        for annotated in &self.written.fields.all {
            let Some(entry) = annotated.attrs.get(Key::Meta) else { continue };
            let field_name = annotated.field.ident.map(|_| annotated.name.as_str());
            let Some(name) = self.meta_name(entry, field_name) else { continue };
            claim(&mut taken, &name, &entry.key, self.mistakes);
            if matches!(entry.value, Value::Absent) {
                self.warn_about_serde_rename(annotated, &name);
            }
            let sent = self.exposure.own_value(&entry.key, "a `meta` field", self.mistakes);
            let member = Member::Meta(name.clone(), Subject::Field(annotated.field));
            members.insert(name, sent.apply(member));
        }
        for entry in self.on_enum.meta.iter().filter(|it| !taken.contains(&it.name)) {
            members.insert(entry.name.clone(), self.meta_entry(entry, true));
        }
        self.members.extend(members.into_values().flatten());
    }

    fn meta_entry(&mut self, entry: &MetaEntry, is_inherited: bool) -> Option<Member<'a>> {
        let MetaEntry { name, value, .. } = entry;
        match value {
            Given::Literal(value) => {
                self.warn_about_meta_string(entry, is_inherited);
                Some(Member::MetaLiteral(name.clone(), value.clone()))
            }
            Given::Computed(expression) if self.is_unsent_constant(expression) => {
                let name = &expression.tokens;
                let message = "a 5xx sends a constant in `meta` only from a `const` block";
                self.mistakes.add(name, format!("{message}; write `const {{ {name} }}`"));
                None
            }
            Given::Computed(expression) => {
                match self.when_sent(expression, "an expression in `meta`") {
                    Sent::Never => None,
                    sent => {
                        let value = Subject::Expression(self.evaluate(expression));
                        sent.apply(Member::Meta(name.clone(), value))
                    }
                }
            }
        }
    }

    /// The name of a constant on a 5xx. The usual advice, `expose`, would open the whole variant.
    fn is_unsent_constant(&self, expression: &Expression<'a>) -> bool {
        let tokens: Vec<_> = expression.tokens.clone().into_iter().collect();
        let is_withheld = self.exposure.class == Class::Server && !self.exposure.is_exposed;
        is_withheld && expression.on_enum.is_none() && is_name_of_constant(&tokens)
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
        let own = &self.on_variant.headers;
        let is_inherited =
            |header: &&Header| !own.iter().any(|it| it.name.eq_ignore_ascii_case(&header.name));
        for header in own.iter().chain(self.on_enum.headers.iter().filter(is_inherited)) {
            self.warn_about_header_name(header);
            let value = self.resolve(Key::ResponseHeaders, header.value.clone());
            self.members.push(Member::ResponseHeader(header.name.clone(), value));
        }
    }

    fn with(&mut self) -> Option<With> {
        let entry = self.written.attrs.get(Key::With)?;
        let tokens = entry.assigned("Self::function", self.mistakes)?;
        let function = stream(tokens);
        let mistake = match literal(tokens) {
            Some(syn::Lit::Str(quoted)) => {
                format!("`with` takes no quotes; write `with = {}`", quoted.value())
            }
            _ => "expected the path of a function, as in `with = Self::one_per_field`".to_owned(),
        };
        self.mistakes.accept(
            &function,
            syn::parse2::<syn::ExprPath>(function.clone()).map_err(|_| mistake),
        )?;
        self.exposure.own_value(&entry.key, "a `with` function", self.mistakes);
        self.members.push(Member::With);
        Some(With { function, is_exposed: self.exposure.is_exposed })
    }

    /// Adds `with`, which runs last, and makes the variant. `default_levels` apply where the
    /// variant's `log` gives none.
    pub(super) fn finish(
        mut self,
        body: impl FnOnce(Vec<Member<'a>>) -> Option<Body<'a>>,
        default_levels: Levels,
    ) -> Option<Variant<'a>> {
        let with = self.with();
        self.warn_about_ineffective_expose();
        self.warn_about_fields_of_self();
        Some(Variant {
            ident: None,
            lint_levels: TokenStream::new(),
            body: body(self.members)?,
            only_field: self.written.fields.only(),
            expressions: self.expressions,
            with,
            levels: self.on_variant.levels.or(default_levels),
            decoding: Decoding::Ignored,
            warnings: self.warnings,
            possible_inner_error: None,
        })
    }
}
