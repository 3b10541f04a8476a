//! Builds a type's catalog from its static data.

use std::any::type_name;
use std::cell::RefCell;

use crate::core::macro_support::{Member, Variant};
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

pub fn catalog<T>(variants: &'static [Variant], inner: &[fn() -> Catalog]) -> Catalog {
    let key = (type_name::<T>(), variants.as_ptr().addr());
    if VISITED.with_borrow(|visited| visited.contains(&key)) {
        return Catalog::new();
    }
    let _walk = VISITED.with_borrow(Vec::is_empty).then(|| Walk);
    VISITED.with_borrow_mut(|visited| visited.push(key));
    let own = variants.iter().map(entry);
    own.chain(inner.iter().flat_map(|catalog| catalog())).collect()
}

fn entry(&Variant(status, code, title, members): &Variant) -> CatalogEntry {
    let entry = if status == 0 { CatalogEntry::default() } else { CatalogEntry::new(status) };
    let entry = if title.is_empty() { entry } else { entry.with_title(title) };
    members.iter().fold(entry.with_code(code), |entry, member| match *member {
        Member::Type(&[fixed]) | Member::PlainType(fixed) => entry.with_type(fixed),
        Member::Docs(comments) => {
            let text = comments.join("\n");
            let lines: Vec<&str> = text.lines().map(str::trim).collect();
            entry.with_description(lines.join("\n").trim())
        }
        _ => entry,
    })
}
