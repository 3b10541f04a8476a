//! A variant that forwards to another error: a field, or the value of an expression.

use proc_macro2::TokenTree;

use super::fields::Annotated;
use super::members::VariantChecker;
use super::text::Rules;
use super::{grammar, value};
use crate::attr::entry::Value;
use crate::attr::key::{Key, Place};
use crate::attr::tokens::split_at_commas;
use crate::model::{Body, Field, Inner, Levels, Transparent, Variant};

/// The keys that may stand beside `transparent`. The inner error decides all else.
const ADDITIONS: [Key; 11] = [
    Key::Transparent,
    Key::PointerPrefix,
    Key::Id,
    Key::Detail,
    Key::Meta,
    Key::ResponseHeaders,
    Key::Args,
    Key::With,
    Key::Expose,
    Key::Log,
    Key::Decode,
];

pub(super) fn check<'a>(mut checker: VariantChecker<'a, '_>) -> Option<Variant<'a>> {
    let (written, of_enum) = (checker.written, &checker.settings.of_enum);
    // The enum's `detail` and `log` go with the enum's `transparent`, and not with a variant's.
    let is_by_enum = !written.mentions(Key::Transparent);
    checker.refuse_keys_of_inner_error(is_by_enum);
    let inner = if is_by_enum {
        of_enum.transparent.as_ref().map(|inner| Inner::Computed(checker.evaluate(inner)))
    } else {
        checker.own_inner()
    };
    let pointer_prefix = (written.attrs.get(Key::PointerPrefix)).and_then(|entry| {
        checker.template(Key::PointerPrefix, entry, Rules::pointer(grammar::pointer))
    });
    checker.id();
    checker.own_detail();
    if is_by_enum {
        let has_status_from_enum = true;
        checker.inherited_detail(has_status_from_enum);
    } else {
        checker.warn_about_declined_detail();
    }
    checker.meta();
    checker.response_headers();
    let body =
        |members| Some(Body::Transparent(Transparent { inner: inner?, pointer_prefix, members }));
    checker.finish(body, if is_by_enum { of_enum.content.levels } else { Levels::default() })
}

impl<'a> VariantChecker<'a, '_> {
    fn refuse_keys_of_inner_error(&mut self, is_by_enum: bool) {
        let own = self.written.attrs.iter().filter(|(key, _)| key.belongs(Place::Variant));
        let on_fields = self.written.fields.all.iter().flat_map(|field| field.attrs.iter());
        for (key, entry) in own.chain(on_fields).filter(|(key, _)| !ADDITIONS.contains(key)) {
            let name = key.name();
            let message = if is_by_enum {
                format!(
                    "with the enum's `transparent`, the inner error decides `{name}`; \
                     remove it, or give this variant a `status`"
                )
            } else {
                format!(
                    "with `transparent`, the inner error decides `{name}`; remove one of the two"
                )
            };
            self.mistakes.add(&entry.key, message);
        }
    }

    fn own_inner(&mut self) -> Option<Inner<'a>> {
        let (fields, on_variant) = (&self.written.fields, self.written.attrs.get(Key::Transparent));
        let marked = fields.marked(Key::Transparent, self.mistakes);
        if let Some(entry) = on_variant.filter(|it| !matches!(it.value, Value::Absent)) {
            if let Some((_, on_field)) = marked {
                let message =
                    "`transparent = …` already says what to forward to; keep one of the two";
                self.mistakes.add(&on_field.key, message);
            }
            let inner = value::inner(entry, self.mistakes)?;
            return Some(Inner::Computed(self.evaluate(&inner)));
        }
        let field = match marked {
            Some((field, _)) => field,
            None => self.mistakes.accept(&on_variant?.key, inner_field(&fields.all))?,
        };
        let is_source = self.written.raw_attrs.iter().any(forwards_error)
            || source_field(&fields.all).is_some_and(|it| it.index == field.index);
        let is_whole_message =
            self.written.raw_attrs.iter().any(|attribute| prints_only(attribute, field));
        Some(Inner::Field { field, is_source, is_whole_message })
    }
}

fn inner_field<'a>(fields: &[Annotated<'a>]) -> Result<Field<'a>, &'static str> {
    match fields {
        [] => Err(
            "`transparent` needs a field to forward to; add one, write `transparent = expression`, or give a `status` instead",
        ),
        [only] => Ok(only.field),
        several => (source_field(several)
            .or_else(|| Some(several.iter().find(|it| it.name == "source")?.field)))
        .ok_or(
            "`transparent` cannot choose among several fields; \
             put `#[jsonapi(transparent)]` on the one to forward to",
        ),
    }
}

/// The field that thiserror or snafu takes for the `source()`.
pub(super) fn source_field<'a>(fields: &[Annotated<'a>]) -> Option<Field<'a>> {
    let marked = fields.iter().find(|annotated| annotated.field.attrs.iter().any(marks_source));
    let is_unmarked = |annotated: &Annotated<'_>| {
        !annotated.field.attrs.iter().any(|it| it.path().is_ident("snafu"))
    };
    let named = || fields.iter().find(|field| field.name == "source" && is_unmarked(field));
    marked.or_else(named).map(|chosen| chosen.field)
}

/// `#[error(transparent)]`, or snafu's spelling of it.
fn forwards_error(attribute: &syn::Attribute) -> bool {
    let syn::Meta::List(list) = &attribute.meta else { return false };
    (list.path.is_ident("error") || list.path.is_ident("snafu"))
        && list.tokens.to_string() == "transparent"
}

/// `transparent`, or a message such as `"{0}"`.
fn prints_only(attribute: &syn::Attribute, field: Field<'_>) -> bool {
    let syn::Meta::List(list) = &attribute.meta else { return false };
    let name = field.ident.map_or_else(|| field.index.to_string(), ToString::to_string);
    let written = list.tokens.to_string().replace(' ', "");
    forwards_error(attribute)
        || (list.path.is_ident("error") && written == format!("\"{{{name}}}\""))
        || (list.path.is_ident("snafu") && written == format!("display(\"{{{name}}}\")"))
}

/// In thiserror's spelling or in snafu's.
fn marks_source(attribute: &syn::Attribute) -> bool {
    match &attribute.meta {
        syn::Meta::List(list) if list.path.is_ident("snafu") => {
            split_at_commas(list.tokens.clone()).iter().any(|option| match option.as_slice() {
                [TokenTree::Ident(name)] => name == "source",
                [TokenTree::Ident(name), value] => {
                    name == "source" && value.to_string() != "(false)"
                }
                _ => false,
            })
        }
        other => other.path().is_ident("source") || other.path().is_ident("from"),
    }
}
