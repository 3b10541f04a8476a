//! Builds a type's catalog from its static data.

use std::any::type_name;
use std::cell::RefCell;

use super::meta::{Kind, MetaMember};
use crate::core::macro_support::{Code, Member, Status, Title, Variant};
use crate::extras::catalog::{Catalog, CatalogEntry};

/// Names are not unique across versions of a crate, so the address of the data goes with it.
type TypeKey = (&'static str, usize);

struct Visit {
    key: TypeKey,
    /// As far as it is known.
    catalog: Catalog,
    is_met_again: bool,
}

thread_local! {
    /// The types met since the outermost `catalog()` began. It is not an argument, because
    /// a cycle can pass through a hand-written `catalog()`.
    static VISITED: RefCell<Vec<Visit>> = const { RefCell::new(Vec::new()) };
}

/// The catalog of a `transparent` field, and what its variant adds to each error.
type Forwarded = (fn() -> Catalog, &'static [Member]);

/// Held by the outermost call, and clears up after it even if a hand-written one panics.
struct Walk;

impl Drop for Walk {
    #[inline]
    fn drop(&mut self) {
        VISITED.take();
    }
}

pub fn catalog<T>(variants: &'static [Variant], inner: &[Forwarded]) -> Catalog {
    walk((type_name::<T>(), variants.as_ptr().addr()), variants, inner)
}

#[inline]
fn walk(key: TypeKey, variants: &[Variant], inner: &[Forwarded]) -> Catalog {
    let known = |visited: &mut Vec<Visit>| {
        let visit = visited.iter_mut().rfind(|it| it.key == key)?;
        visit.is_met_again = true;
        Some(visit.catalog.clone())
    };
    if let Some(catalog) = VISITED.with_borrow_mut(known) {
        return catalog;
    }
    let position = VISITED.with_borrow(Vec::len);
    let _walk = (position == 0).then(|| Walk);
    let remember = |catalog: &Catalog| {
        let visit = Visit { key, catalog: catalog.clone(), is_met_again: false };
        VISITED.with_borrow_mut(|visited| visited.push(visit));
    };
    let forwarded =
        |&(catalog, additions): &Forwarded| catalog().into_iter().map(move |it| add(it, additions));
    let collect = || variants.iter().map(entry).chain(inner.iter().flat_map(forwarded)).collect();

    remember(&Catalog::new());
    let mut catalog: Catalog = collect();
    if VISITED.with_borrow(|visited| visited.get(position).is_some_and(|it| it.is_met_again)) {
        // Its errors also come round the cycle, perhaps in a list or with additions.
        remember(&catalog);
        catalog = catalog.merge(collect());
    }
    remember(&catalog);
    catalog
}

#[inline]
fn entry(variant: &Variant) -> CatalogEntry {
    let mut entry = match variant.status {
        Status::Literal(status) => CatalogEntry::new(status),
        Status::Computed => CatalogEntry::default(),
    };
    if let Code::Literal(code) = variant.code {
        entry = entry.with_code(code);
    }
    if let Title::Literal(title) = variant.title {
        entry = entry.with_title(title);
    }
    add(entry.with_description(joined(variant.description)).complete(), variant.members)
}

/// Doc comments as one text, without their indentation.
#[inline]
fn joined(comments: &[&str]) -> String {
    let text = comments.join("\n");
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.join("\n").trim().to_owned()
}

#[inline]
fn add(mut entry: CatalogEntry, members: &[Member]) -> CatalogEntry {
    let status = entry.status();
    for (member, is_only_for_4xx) in members.iter().map(Member::unwrapped) {
        // An error that is not wholly known may have set the member itself.
        let is_known = entry.is_complete();
        let meta = |MetaMember { kind, is_required }| MetaMember {
            kind: if is_known { kind } else { Kind::Any },
            is_required: is_required && (!is_only_for_4xx || status.is_some()),
        };
        entry = match *member {
            _ if is_only_for_4xx && status.is_some_and(|it| it.is_server_error()) => entry,
            Member::Type(&[fixed]) | Member::PlainType(fixed) => entry.with_type(fixed),
            Member::MetaConstant { name, ref value } => {
                entry.or_meta(name, meta(MetaMember::of_constant(&value.to_value())))
            }
            Member::MetaField { name, shape } => {
                entry.or_meta(name, meta(MetaMember::of_field(shape)))
            }
            Member::ResponseHeader { name, .. } => entry.with_response_header(name),
            Member::With => entry.loosened(),
            _ => entry,
        };
    }
    entry
}
