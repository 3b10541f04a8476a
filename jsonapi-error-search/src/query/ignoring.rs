//! Decides whether a parameter that the type has not read may be ignored.
//!
//! It goes by the name up to the first bracket, which is called the *base*. All of these must hold:
//!
//! | Condition | So this is refused |
//! |---|---|
//! | The caller does not reserve the base | `sort=a` |
//! | The type takes nothing under the base | `created_at[gt]=5`, where it takes `created_at[gte]` |
//! | The type does not deny unknown fields | `perPage=5`, where it takes `per_page` and denies others |

use std::cell::OnceCell;
use std::collections::HashSet;

use super::input::QueryInput;
use super::name;
use crate::user_type::UserType;

pub(super) struct Ignoring<'q, 'a> {
    /// The search must have ended.
    query: &'q QueryInput<'a>,
    user_type: UserType,
    is_reserved: fn(&str) -> bool,
    /// These two are found out only if needed, since most queries have no unread parameter.
    taken_bases: OnceCell<HashSet<&'a str>>,
    denies_unknown: OnceCell<bool>,
}

impl<'q, 'a> Ignoring<'q, 'a> {
    pub(super) fn new(
        query: &'q QueryInput<'a>,
        user_type: UserType,
        is_reserved: fn(&str) -> bool,
    ) -> Self {
        Self {
            query,
            user_type,
            is_reserved,
            taken_bases: OnceCell::new(),
            denies_unknown: OnceCell::new(),
        }
    }

    pub(super) fn allows(&self, name: &str) -> bool {
        let base = name::base(name);
        // A plain struct is given only its fields. Any other type has had its chance to deny the name.
        let denies_unknown = || self.query.fields().is_some() && self.user_type.denies(base);

        !(self.is_reserved)(base)
            && !self.taken_bases.get_or_init(|| self.query.taken_bases()).contains(base)
            && !self.denies_unknown.get_or_init(denies_unknown)
    }
}
