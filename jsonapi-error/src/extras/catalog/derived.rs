//! Builds the catalog of a derived type from its static data.
//!
//! It has an entry for each variant, and the entries of each type that a `transparent` variant
//! forwards to. Types can forward to each other in a circle. So each type is remembered while its
//! catalog is being built, and one that is met again gives the entries that are known so far.

use std::any::type_name;
use std::cell::RefCell;

use serde_json::Value;

use super::meta::MetaMember;
use crate::core::macro_support::{Code, ConstantMember, Constants, Member, Status, Title, Variant};
use crate::core::model::text::Text;
use crate::extras::catalog::{Catalog, CatalogEntry};

/// A type's name, and the address of its table. The name alone can be the same in two versions of a
/// crate.
type TypeKey = (&'static str, usize);

/// A type whose catalog is built, or is being built.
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

/// The catalog of what a `transparent` variant forwards to, the members that it adds to each error,
/// and the values of those that are constants.
type Forwarded<'a> = (fn() -> Catalog, &'static [Member], &'a [ConstantMember]);

/// Empties `VISITED` when it is dropped, even if a hand-written `catalog()` panics.
struct OutermostCall;

impl Drop for OutermostCall {
    #[inline]
    fn drop(&mut self) {
        VISITED.take();
    }
}

pub fn catalog<T>(
    variants: &'static [Variant],
    constants: &[Constants<'_>],
    inner: &[Forwarded<'_>],
) -> Catalog {
    walk((type_name::<T>(), variants.as_ptr().addr()), variants, constants, inner)
}

#[inline]
fn walk(
    key: TypeKey,
    variants: &[Variant],
    constants: &[Constants<'_>],
    inner: &[Forwarded<'_>],
) -> Catalog {
    let known = |visited: &mut Vec<Visit>| {
        let visit = visited.iter_mut().rfind(|it| it.key == key)?;
        visit.is_met_again = true;
        Some(visit.catalog.clone())
    };
    if let Some(catalog) = VISITED.with_borrow_mut(known) {
        return catalog;
    }
    let position = VISITED.with_borrow(Vec::len);
    let _outermost = (position == 0).then(|| OutermostCall);
    let remember = |catalog: &Catalog| {
        let visit = Visit { key, catalog: catalog.clone(), is_met_again: false };
        VISITED.with_borrow_mut(|visited| visited.push(visit));
    };
    let forwarded = |&(catalog, additions, constants): &Forwarded<'_>| {
        catalog().map_entries(&|it| add_members(it, additions, constants))
    };
    let own = |(index, variant)| {
        let constants = constants.iter().find(|it| it.variant == index);
        entry(variant, constants.cloned().unwrap_or_default())
    };
    let collect = || {
        let own: Catalog = variants.iter().enumerate().map(own).collect();
        Catalog::merge_all([own].into_iter().chain(inner.iter().map(forwarded)).collect())
    };

    remember(&Catalog::new());
    let mut catalog: Catalog = collect();
    if VISITED.with_borrow(|visited| visited.get(position).is_some_and(|it| it.is_met_again)) {
        // The type is in a circle. A second pass adds its errors as they come out of the other
        // types, perhaps in a list or with more members.
        remember(&catalog);
        catalog = catalog.merge(collect());
    }
    remember(&catalog);
    catalog
}

/// A status, code or title from an expression is not known without a value, so the entry lacks it.
#[inline]
fn entry(
    variant: &Variant,
    Constants { status, texts, members, .. }: Constants<'_>,
) -> CatalogEntry {
    let status = match variant.status {
        Status::Literal(status) => Some(status),
        Status::Computed => status,
    };
    let mut entry = status.map(CatalogEntry::new).unwrap_or_default();
    entry = match variant.code {
        Code::Literal(code) => entry.with_code(code),
        Code::Computed { .. } if texts.code.is_none() => entry.with_computed_code(),
        _ => entry,
    };
    let may_be_client_error = entry.status().is_none_or(|status| status.is_client_error());
    entry = match variant.title {
        Title::Literal(title) => entry.with_title(title),
        Title::Expression { is_exposed } if is_exposed || may_be_client_error => {
            entry.with_title("")
        }
        _ => entry,
    };
    texts.add_to(entry.shared_mut(), variant);
    add_members(
        entry.with_description(joined(variant.description)).fully_known(),
        variant.members,
        members,
    )
}

/// Doc comments as one text, without their indentation.
#[inline]
fn joined(comments: &[&str]) -> String {
    let text = comments.join("\n");
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    lines.join("\n").trim().to_owned()
}

/// Adds what the catalog shows of `members`: a fixed detail or type link, the types and fixed values in
/// `meta`, and the names of headers.
#[inline]
fn add_members(
    mut entry: CatalogEntry,
    members: &[Member],
    constants: &[ConstantMember],
) -> CatalogEntry {
    let status = entry.status();
    for (member, is_only_for_4xx) in members.iter().map(Member::without_5xx_guard) {
        // An error that is not wholly known may have set the member itself.
        let is_known = entry.is_fully_known();
        let meta = |member: MetaMember| {
            let member = if is_known { member } else { member.untyped() };
            if is_only_for_4xx && status.is_none() { member.optional() } else { member }
        };
        entry = match *member {
            _ if is_only_for_4xx && status.is_some_and(|it| it.is_server_error()) => entry,
            Member::Detail(&[fixed]) => entry.with_fixed_detail(Some(fixed.into())),
            Member::Detail(_) => entry.with_fixed_detail(constant_detail(constants)),
            Member::Type(&[fixed]) | Member::PlainType(fixed) => entry.with_type(fixed),
            Member::MetaConstant { name, ref value } => {
                let value = value.to_value();
                entry.or_literal_meta(name, meta(MetaMember::of_constant(&value)), value)
            }
            Member::Meta { name, shape } => match constant_in_meta(constants, name) {
                Some(value) => {
                    entry.or_literal_meta(name, meta(MetaMember::of_constant(&value)), value)
                }
                None => entry.or_meta(name, meta(MetaMember::of_field(shape))),
            },
            Member::ResponseHeader { name, .. } => entry.with_response_header(name),
            Member::With => entry.after_with_function(),
            _ => entry,
        };
    }
    entry
}

#[inline]
fn constant_detail(constants: &[ConstantMember]) -> Option<Text> {
    constants.iter().find_map(|constant| match constant {
        ConstantMember::Detail(text) => text.clone().map(Text::from),
        ConstantMember::Meta(..) => None,
    })
}

#[inline]
fn constant_in_meta(constants: &[ConstantMember], wanted: &str) -> Option<Value> {
    constants.iter().find_map(|constant| match constant {
        ConstantMember::Meta(name, value) if *name == wanted => value.clone(),
        _ => None,
    })
}
