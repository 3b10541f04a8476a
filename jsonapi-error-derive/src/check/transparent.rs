//! A variant that forwards to one of its fields.

use proc_macro2::TokenTree;

use super::fields::Annotated;
use super::text::{self, Rules};
use super::{Source, grammar};
use crate::attr::entry::{Entry, split_at_commas};
use crate::attr::key::{Key, Place};
use crate::mistakes::Mistakes;
use crate::model::{Body, Field};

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
    Some(Body::Transparent { field, pointer_prefix })
}

fn inner_field<'a>(fields: &[Annotated<'a>]) -> Result<Field<'a>, &'static str> {
    let is_marked = |field: &&Annotated<'_>| field.raw_attrs.iter().any(marks_source);
    match fields {
        [] => Err("`transparent` needs a field to forward to; add one, or give a `status` instead"),
        [only] => Ok(only.field),
        several => (several.iter().find(is_marked))
            .or_else(|| several.iter().find(|field| field.name == "source"))
            .map(|chosen| chosen.field)
            .ok_or(
                "`transparent` cannot choose among several fields; \
                 name one `source`, or mark it `#[source]`",
            ),
    }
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
