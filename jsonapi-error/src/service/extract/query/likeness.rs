//! Which places of a query are likely to have one type. Only `flatten` needs to know.

use std::collections::HashMap;

use super::tree::{ROOT, Tree};
use crate::service::extract::faults::input::Place;

/// Few clients give a struct more members than this: in the whole query, and in a family.
const MAX_FIELDS: usize = 16;
const MAX_NESTED_FIELDS: usize = 4;

/// Each group goes by its first place.
#[derive(Clone, Copy, Default)]
pub(super) struct Likeness {
    /// The same for all places whose names differ only in the indexes of lists.
    pub(super) column: Place,
    /// As `column`, with the later members of a large object taken for the entries of a map.
    pub(super) kin: Place,
}

pub(super) fn of_each_place(tree: &Tree<'_>) -> Vec<Likeness> {
    let mut all = vec![Likeness::default()];
    // By the parent's group and the key, which is empty for an item and `None` for an entry.
    let (mut columns, mut kins) = (HashMap::new(), HashMap::new());
    // Whole names are counted apart from the names of families.
    let mut widths = HashMap::<(Place, bool), usize>::new();
    for (place, node) in tree.nodes.iter().enumerate().skip(1) {
        let above = all.get(node.parent).copied().unwrap_or_default();
        let key = if node.index().is_some() { "" } else { node.key };
        let is_known = kins.contains_key(&(above.kin, Some(key)));
        let width = widths.entry((above.kin, key.contains('['))).or_default();
        *width += usize::from(!is_known);
        let max_fields = if node.parent == ROOT { MAX_FIELDS } else { MAX_NESTED_FIELDS };
        let field = (is_known || *width <= max_fields).then_some(key);
        all.push(Likeness {
            column: *columns.entry((above.column, key)).or_insert(place),
            kin: *kins.entry((above.kin, field)).or_insert(place),
        });
    }
    all
}
