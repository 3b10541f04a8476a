//! The static data of a derived type.

use std::sync::OnceLock;

use super::data::{Arg, Member};
use super::render::render;
use crate::core::model::document::ErrorDocument;
use crate::core::model::list::{ErrorList, Fixed};
use crate::core::write::{Selection, direct};

/// The variants that are not transparent, in order.
pub struct Variants {
    pub(crate) members: &'static [&'static [Member]],
    /// One cell for each variant. `None` if its document has more than an error.
    fixed: OnceLock<Box<[OnceLock<Option<Fixed>>]>>,
}

impl Variants {
    #[must_use]
    pub const fn new(members: &'static [&'static [Member]]) -> Self {
        Self { members, fixed: OnceLock::new() }
    }

    /// It takes an index, and not the variant, to spare each arm a bounds check.
    pub fn document(&'static self, index: usize, args: &[Arg<'_>]) -> ErrorDocument {
        let members = self.members.get(index).copied().unwrap_or_default();
        if args.is_empty() {
            let cells =
                self.fixed.get_or_init(|| self.members.iter().map(|_| OnceLock::new()).collect());
            if let Some(Some(fixed)) =
                cells.get(index).map(|cell| cell.get_or_init(|| fix(members)))
            {
                return ErrorDocument::with_errors(ErrorList::Fixed(fixed));
            }
        }
        render(members, args)
    }
}

fn fix(members: &[Member]) -> Option<Fixed> {
    let document = Some(render(members, &[])).filter(|document| !document.has_rare_members())?;
    let body = direct::body(&Selection::new(&document, 1));
    Some(Fixed { body, error: document.errors.into_vec().pop()? })
}
