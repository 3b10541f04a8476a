//! Builds a type's catalog from its static data.

use std::any::type_name;
use std::cell::RefCell;

use crate::core::macro_support::render::type_link;
use crate::core::macro_support::{Member, Variants};
use crate::extras::catalog::{Catalog, CatalogEntry};

/// Names are not unique across versions of a crate, so the address of the data goes with it.
type TypeKey = (&'static str, usize);

thread_local! {
    /// The types met since the outermost `catalog()` began. It is not an
    /// argument, because a cycle can pass through a hand-written `catalog()`.
    static VISITED: RefCell<Vec<TypeKey>> = const { RefCell::new(Vec::new()) };
}

/// Held by the outermost call, and clears up after it even if a hand-written one panics.
struct Walk;

impl Drop for Walk {
    fn drop(&mut self) {
        VISITED.take();
    }
}

pub fn catalog<T>(variants: &'static Variants, inner: &[fn() -> Catalog]) -> Catalog {
    let key = (type_name::<T>(), std::ptr::from_ref(variants).addr());
    if VISITED.with_borrow(|visited| visited.contains(&key)) {
        return Catalog::new();
    }
    let _walk = VISITED.with_borrow(Vec::is_empty).then(|| Walk);
    VISITED.with_borrow_mut(|visited| visited.push(key));
    let own = variants.members.iter().map(|members| entry(members));
    own.chain(inner.iter().flat_map(|catalog| catalog())).collect()
}

fn entry(members: &[Member]) -> CatalogEntry {
    members.iter().fold(CatalogEntry::default(), |entry, member| match *member {
        Member::Status(status) => CatalogEntry::new(status),
        Member::Code(code) => entry.with_code(code),
        Member::Title(title) => entry.with_title(title),
        Member::Type(&[fixed]) => entry.with_type(fixed),
        Member::TypeBase(base) => {
            let link = type_link(base, entry.code().unwrap_or_default());
            entry.with_type(link.href())
        }
        Member::Docs(comments) => {
            let text = comments.join("\n");
            let lines: Vec<&str> = text.lines().map(str::trim).collect();
            entry.with_description(lines.join("\n").trim())
        }
        _ => entry,
    })
}
