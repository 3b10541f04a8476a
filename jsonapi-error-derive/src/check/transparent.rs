//! A variant that forwards to one of its fields.

use proc_macro2::TokenTree;

use super::fields::Annotated;
use super::members::Checker;
use super::text::Rules;
use super::{grammar, level};
use crate::attr::entry::split_at_commas;
use crate::attr::key::{Key, Place};
use crate::model::{Body, Field, Transparent, Variant};

const ADDITIONS: [Key; 9] = [
    Key::Transparent,
    Key::PointerPrefix,
    Key::Id,
    Key::Meta,
    Key::ResponseHeaders,
    Key::Args,
    Key::With,
    Key::Expose,
    Key::Log,
];

pub(super) fn check<'a>(mut checker: Checker<'a, '_>) -> Option<Variant<'a>> {
    let source = checker.source;
    let own = source.attrs.iter().filter(|(key, _)| key.belongs(Place::Variant));
    let on_fields = source.fields.all.iter().flat_map(|field| field.attrs.iter());
    for (key, entry) in own.chain(on_fields).filter(|(key, _)| !ADDITIONS.contains(key)) {
        let name = key.name();
        checker.mistakes.add(
            &entry.key,
            format!("with `transparent`, the inner error decides `{name}`; remove one of the two"),
        );
    }
    let pointer_prefix = (source.attrs.get(Key::PointerPrefix))
        .and_then(|entry| checker.template(entry, Rules::pointer(grammar::pointer)));
    checker.id();
    checker.meta();
    checker.response_headers();
    let with = checker.with();
    let level = level::check(source.attrs, checker.mistakes);

    let on_variant = source.attrs.flag(Key::Transparent, checker.mistakes);
    let field = match source.fields.marked(Key::Transparent, checker.mistakes) {
        Some((field, _)) => field,
        None => checker.mistakes.accept(&on_variant?.key, inner_field(&source.fields.all))?,
    };
    let is_source = source.raw_attrs.iter().any(forwards_error)
        || source_field(&source.fields.all).is_some_and(|it| it.index == field.index);
    let body = |members| Transparent { field, is_source, pointer_prefix, members };
    checker.finish(|members| Some(Body::Transparent(body(members))), with, level)
}

fn inner_field<'a>(fields: &[Annotated<'a>]) -> Result<Field<'a>, &'static str> {
    match fields {
        [] => Err("`transparent` needs a field to forward to; add one, or give a `status` instead"),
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
fn source_field<'a>(fields: &[Annotated<'a>]) -> Option<Field<'a>> {
    let marked = fields.iter().find(|field| field.raw_attrs.iter().any(marks_source));
    let is_unmarked =
        |field: &Annotated<'_>| !field.raw_attrs.iter().any(|it| it.path().is_ident("snafu"));
    let named = || fields.iter().find(|field| field.name == "source" && is_unmarked(field));
    marked.or_else(named).map(|chosen| chosen.field)
}

/// `#[error(transparent)]`, or snafu's spelling of it.
fn forwards_error(attribute: &syn::Attribute) -> bool {
    let syn::Meta::List(list) = &attribute.meta else { return false };
    (list.path.is_ident("error") || list.path.is_ident("snafu"))
        && list.tokens.to_string() == "transparent"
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
