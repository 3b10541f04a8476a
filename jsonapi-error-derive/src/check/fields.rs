//! The fields of one variant: their own attributes, and the placeholders that name them.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::text::Unresolved;
use crate::attr::Attributes;
use crate::attr::entry::Entry;
use crate::attr::key::{Key, Place};
use crate::mistakes::{Mistakes, quoted_list};
use crate::model::{Field, Formatted, Subject, Template};
use crate::template::Placeholder;

pub(super) struct Fields<'a> {
    owner: &'a Ident,
    pub(super) all: Vec<Annotated<'a>>,
}

pub(super) struct Annotated<'a> {
    pub(super) field: Field<'a>,
    /// Without `r#`, or the index in a tuple.
    pub(super) name: String,
    pub(super) attrs: Attributes,
    pub(super) raw_attrs: &'a [syn::Attribute],
}

impl<'a> Fields<'a> {
    pub(super) fn parse(
        owner: &'a Ident,
        fields: &'a syn::Fields,
        mistakes: &mut Mistakes,
    ) -> Self {
        let all = fields.iter().enumerate().map(|(index, field)| Annotated {
            field: Field { index, ident: field.ident.as_ref(), ty: &field.ty },
            name: field.ident.as_ref().map_or(index.to_string(), |name| name.unraw().to_string()),
            attrs: Attributes::parse(&field.attrs, Place::Field, mistakes),
            raw_attrs: &field.attrs,
        });
        Self { owner, all: all.collect() }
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

    pub(super) fn resolve(&self, template: Unresolved, mistakes: &mut Mistakes) -> Template<'a> {
        let Unresolved { literal, parsed } = template;
        let values = parsed.placeholders.into_iter().filter_map(|placeholder| {
            let formatted = self.formatted(placeholder, literal.span());
            mistakes.accept(&literal, formatted)
        });
        Template { values: values.collect(), text: parsed.text }
    }

    fn formatted(
        &self,
        placeholder: Placeholder,
        span: proc_macro2::Span,
    ) -> Result<Formatted<'a>, String> {
        let Placeholder { written, name, spec } = placeholder;
        let subject = match name.as_str() {
            "self" => Subject::Itself(span),
            name => Subject::Field(self.named(name, &written)?),
        };
        let counts = spec.counts.iter().map(|name| self.named(name, &format!("{name}$")));
        Ok(Formatted { subject, counts: counts.collect::<Result<_, _>>()?, spec })
    }

    fn named(&self, name: &str, written: &str) -> Result<Field<'a>, String> {
        let found = self.all.iter().find(|annotated| annotated.name == name);
        found.map(|annotated| annotated.field).ok_or_else(|| {
            let fix = match self.all.as_slice() {
                [] => "it has none, so add the field or write fixed text".to_owned(),
                all => format!("its fields are {}", quoted_list(all.iter().map(|it| &it.name))),
            };
            format!("`{written}` names no field of `{}`; {fix}", self.owner)
        })
    }
}
