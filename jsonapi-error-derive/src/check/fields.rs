//! The values of one variant: its fields and `args`, and the placeholders that name them.

use std::cell::Cell;

use proc_macro2::{Ident, TokenTree};
use syn::ext::IdentExt;

use super::settings::Settings;
use super::text::Unresolved;
use super::value;
use crate::attr::entry::Entry;
use crate::attr::key::{Key, Place};
use crate::attr::tokens::{as_expression, is_in_capitals, mentions_word};
use crate::attr::{Attributes, expression};
use crate::mistakes::{Mistakes, quoted_list};
use crate::model::{Expression, ExpressionIndex, Field, Formatted, Purpose, Subject, Template};
use crate::template::Placeholder;

pub(super) struct Fields<'a> {
    owner: &'a Ident,
    pub(super) all: Vec<Annotated<'a>>,
    args: Vec<Argument>,
    /// Whether `args` had a mistake, and so may have been meant to define any name.
    has_broken_args: bool,
}

struct Argument {
    entry: Entry,
    value: Vec<TokenTree>,
    is_used: Cell<bool>,
}

/// A field with its attributes.
pub(super) struct Annotated<'a> {
    pub(super) field: Field<'a>,
    /// Without `r#`, or the index in a tuple.
    pub(super) name: String,
    pub(super) attrs: Attributes,
}

impl<'a> Fields<'a> {
    pub(super) fn parse(
        owner: &'a Ident,
        fields: &'a syn::Fields,
        attrs: &Attributes,
        settings: &Settings,
        mistakes: &mut Mistakes,
    ) -> Self {
        let all = fields.iter().enumerate().map(|(index, field)| Annotated {
            field: Field { index, ident: field.ident.as_ref(), ty: &field.ty, attrs: &field.attrs },
            name: field.ident.as_ref().map_or(index.to_string(), |name| name.unraw().to_string()),
            attrs: Attributes::parse(&field.attrs, Place::Field, mistakes),
        });
        let (all, earlier_mistakes) = (all.collect(), mistakes.count());
        let args = arguments(attrs, mistakes);
        let is_misspelt = attrs.mentions(Key::Args) && attrs.get(Key::Args).is_none();
        Self {
            owner,
            all,
            args,
            has_broken_args: is_misspelt
                || settings.of_enum.has_misplaced_args
                || mistakes.count() > earlier_mistakes,
        }
    }

    /// The first expressions of the variant, in the order of their indexes.
    pub(super) fn arg_expressions(&self) -> Vec<Expression<'a>> {
        let expression = |argument: &Argument| value::computed(&argument.value, Purpose::Argument);
        self.args.iter().map(|argument| self.bring_into_scope(expression(argument))).collect()
    }

    /// Gives an expression the fields that it may name. One on the enum has only `self`.
    pub(super) fn bring_into_scope(&self, expression: Expression<'a>) -> Expression<'a> {
        if expression.on_enum.is_some() {
            return expression;
        }
        let text = expression.tokens.to_string();
        let mut fields = Vec::new();
        for Annotated { field, .. } in &self.all {
            if mentions_word(&text, &field.variable().unraw().to_string()) {
                fields.push(*field);
            }
        }
        // A field whose name is in capitals looks like a constant.
        let is_field = self.all.iter().any(|annotated| annotated.name == text);
        Expression { fields, is_constant: expression.is_constant && !is_field, ..expression }
    }

    pub(super) fn refuse_unused_args(&self, mistakes: &mut Mistakes) {
        for Argument { entry, .. } in self.args.iter().filter(|it| !it.is_used.get()) {
            let name = &entry.name;
            mistakes.add(
                &entry.key,
                format!("no template uses `{name}`; write `{{{name}}}` in one, or remove it"),
            );
        }
    }

    /// Whether a template can use `name`, as a field or as an argument.
    pub(super) fn has(&self, name: &str) -> bool {
        self.all.iter().any(|field| field.name == name)
            || self.args.iter().any(|argument| argument.entry.name == name)
    }

    /// How an expression refers to what a template calls `name`, if that is a field or `self`.
    pub(super) fn variable(&self, name: &str) -> Option<String> {
        if name == "self" {
            return Some(name.to_owned());
        }
        let annotated = self.all.iter().find(|field| field.name == name)?;
        Some(annotated.field.variable().to_string())
    }

    pub(super) fn only(&self) -> Option<Field<'a>> {
        let [only] = self.all.as_slice() else { return None };
        Some(only.field)
    }

    /// The one field that has the flag `key`.
    pub(super) fn marked(&self, key: Key, mistakes: &mut Mistakes) -> Option<(Field<'a>, &Entry)> {
        let mut found = None;
        for annotated in &self.all {
            let Some(entry) = annotated.attrs.flag(key, mistakes) else { continue };
            if found.is_some() {
                let message = format!("`{}` is on two fields; keep it on one", key.name());
                mistakes.add(&entry.key, message);
            }
            found = found.or(Some((annotated.field, entry)));
        }
        found
    }

    /// Finds the field or the argument that each placeholder names.
    pub(super) fn resolve(&self, template: Unresolved, mistakes: &mut Mistakes) -> Template<'a> {
        let Unresolved { literal, parsed } = template;
        let values = parsed.placeholders.into_iter().filter_map(|placeholder| {
            let formatted = self.formatted(placeholder, literal.span());
            if self.has_broken_args { formatted.ok() } else { mistakes.accept(&literal, formatted) }
        });
        Template { values: values.collect(), text: parsed.text }
    }

    fn formatted(
        &self,
        placeholder: Placeholder,
        span: proc_macro2::Span,
    ) -> Result<Formatted<'a>, String> {
        let Placeholder { written, name, spec, .. } = placeholder;
        let subject = match name.as_str() {
            "self" => Subject::Itself(span),
            name => self.named(name, &written)?,
        };
        let counts = spec.counts.iter().map(|name| self.named(name, &format!("{name}$")));
        Ok(Formatted { subject, counts: counts.collect::<Result<_, _>>()?, spec })
    }

    /// An argument hides a field of the same name.
    fn named(&self, name: &str, written: &str) -> Result<Subject<'a>, String> {
        if let Some((index, argument)) =
            self.args.iter().enumerate().find(|(_, it)| it.entry.name == name)
        {
            argument.is_used.set(true);
            return Ok(Subject::Expression(ExpressionIndex(index)));
        }
        match self.all.iter().find(|annotated| annotated.name == name) {
            Some(annotated) => Ok(Subject::Field(annotated.field)),
            None => Err(format!(
                "`{written}` names no field of `{}`; {}",
                self.owner,
                self.fix_for(name)
            )),
        }
    }

    /// What to write in place of a placeholder whose `name` is neither a field nor an argument.
    fn fix_for(&self, name: &str) -> String {
        let bare = name.strip_prefix("self.").or(name.strip_prefix(['_', '.'])).unwrap_or(name);
        if self.has(bare) {
            return format!("write `{{{bare}}}`");
        }
        if let ("", Some(first)) = (name, self.all.first()) {
            return format!("put a field in the braces, as in `{{{}}}`", first.name);
        }
        if is_in_capitals(name) || name.contains(['.', '(']) {
            return format!("write `{{value}}`, and add `args(value = {})`", as_expression(bare));
        }
        let args = self.args.iter().map(|argument| &argument.entry.name);
        let names: Vec<&String> = self.all.iter().map(|field| &field.name).chain(args).collect();
        match names.as_slice() {
            [] => "add the field, or give the value in `args`".to_owned(),
            names => format!("use one of {}, or give the value in `args`", quoted_list(names)),
        }
    }
}

fn arguments(attrs: &Attributes, mistakes: &mut Mistakes) -> Vec<Argument> {
    let mut arguments = Vec::<Argument>::new();
    for entry in attrs.list(Key::Args, expression::split, "seconds = wait.as_secs()", mistakes) {
        let name = &entry.name;
        if !matches!(entry.key, TokenTree::Ident(_)) || name == "self" {
            mistakes
                .add(&entry.key, "an argument's name is a word other than `self`, without quotes");
        } else if arguments.iter().any(|other| other.entry.name == *name) {
            mistakes.add(&entry.key, format!("`{name}` is given twice; keep one"));
        } else if let Some(value) = entry.assigned("value", mistakes).map(<[_]>::to_vec) {
            arguments.push(Argument { entry, value, is_used: Cell::new(false) });
        }
    }
    arguments
}
