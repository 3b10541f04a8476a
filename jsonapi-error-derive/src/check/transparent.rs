//! A variant that forwards to one of its fields.

use proc_macro2::TokenTree;

use super::fields::Annotated;
use super::text::{self, Rules};
use super::{Source, grammar};
use crate::attr::entry::{Entry, split_at_commas};
use crate::attr::key::{Key, Place};
use crate::mistakes::Mistakes;
use crate::model::{Body, Field, Transparent};

pub(super) fn check<'a>(
    source: &Source<'a, '_>,
    transparent: &Entry,
    mistakes: &mut Mistakes,
) -> Option<Body<'a>> {
    let own = source.attrs.iter().filter(|&(key, _)| {
        key.belongs(Place::Variant) && !matches!(key, Key::Transparent | Key::PointerPrefix)
    });
    let on_fields = source.fields.all.iter().flat_map(|field| field.attrs.iter());
    for (key, entry) in own.chain(on_fields) {
        let name = key.name();
        mistakes.add(
            &entry.key,
            format!("with `transparent`, the inner error decides `{name}`; remove one of the two"),
        );
    }
    let pointer_prefix = (source.attrs.get(Key::PointerPrefix))
        .and_then(|entry| text::template(entry, Rules::pointer(grammar::pointer), mistakes))
        .map(|template| source.fields.resolve(template, mistakes));
    let field = mistakes.accept(&transparent.key, inner_field(&source.fields.all))?;
    let shows_inner = source.raw_attrs.iter().any(forwards_error);
    let is_source =
        shows_inner || source_field(&source.fields.all).is_some_and(|it| it.index == field.index);
    Some(Body::Transparent(Transparent { field, is_source, pointer_prefix }))
}

fn inner_field<'a>(fields: &[Annotated<'a>]) -> Result<Field<'a>, &'static str> {
    match fields {
        [] => Err("`transparent` needs a field to forward to; add one, or give a `status` instead"),
        [only] => Ok(only.field),
        several => (source_field(several)
            .or_else(|| Some(several.iter().find(|it| it.name == "source")?.field)))
        .ok_or(
            "`transparent` cannot choose among several fields; \
             name one `source`, or mark it `#[source]`",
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
