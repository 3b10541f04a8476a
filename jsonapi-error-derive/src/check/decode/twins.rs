//! Twins are two variants that `decode` cannot tell apart.
//!
//! Only tokens can be compared here. Two constants with one value, or two inner types with one
//! code, are found at run time, where their error decodes to `None`.

use std::collections::HashMap;

use proc_macro2::Ident;
use quote::ToTokens;
use syn::Type;

use super::types;
use crate::mistakes::Mistakes;
use crate::model::{Code, OwnError, Status, Variant};

/// The variants of one type so far.
pub(super) struct Twins<'a> {
    owner: &'a Ident,
    by_code: HashMap<Fixed<String>, Vec<Seen<'a>>>,
    /// The `transparent` ones, by the tokens of the type that they forward to.
    by_inner_type: HashMap<String, &'a Ident>,
}

/// A status or a code that is the same in every error of a variant.
#[derive(PartialEq, Eq, Hash)]
pub(super) enum Fixed<T> {
    Literal(T),
    /// Its tokens.
    Constant(String),
}

struct Seen<'a> {
    ident: &'a Ident,
    /// `None` if it varies, and so may be any.
    status: Option<Fixed<u16>>,
    is_left_out: bool,
}

pub(super) fn fixed_code(own: &OwnError<'_>, variant: &Variant<'_>) -> Option<Fixed<String>> {
    Some(match own.code.as_ref()? {
        Code::Literal(code) => Fixed::Literal(code.clone()),
        Code::Computed { value, .. } => {
            Fixed::Constant(variant.constant(*value)?.tokens.to_string())
        }
    })
}

fn fixed_status(own: &OwnError<'_>, variant: &Variant<'_>) -> Option<Fixed<u16>> {
    match own.status {
        Status::Literal(status) => Some(Fixed::Literal(status)),
        Status::Computed(status) => {
            Some(Fixed::Constant(variant.constant(status)?.tokens.to_string()))
        }
        Status::Field(_) => None,
    }
}

impl<'a> Twins<'a> {
    pub(super) fn new(owner: &'a Ident) -> Self {
        Self { owner, by_code: HashMap::new(), by_inner_type: HashMap::new() }
    }

    /// `is_left_out` for a 5xx that is not decoded. It still must not pass for another variant.
    pub(super) fn add_own(
        &mut self,
        ident: &'a Ident,
        own: &OwnError<'_>,
        variant: &Variant<'_>,
        is_left_out: bool,
        mistakes: &mut Mistakes,
    ) {
        let Some(code) = fixed_code(own, variant) else { return };
        let (earlier, status) = (self.by_code.entry(code).or_default(), fixed_status(own, variant));
        let is_twin = |other: &&Seen<'_>| {
            let may_share_status =
                other.status.is_none() || status.is_none() || other.status == status;
            may_share_status && !(other.is_left_out && is_left_out)
        };
        if let Some(&Seen { ident: twin, is_left_out: is_twin_left_out, .. }) =
            earlier.iter().find(is_twin)
        {
            let (spare, kept) = if is_twin_left_out { (twin, ident) } else { (ident, twin) };
            let message = format!(
                "`decode` cannot tell `{ident}` from `{twin}` by status and code; change one code, \
                 or add `decode = false` to `{spare}`, which then comes back as `{kept}`"
            );
            mistakes.add(ident, message);
        }
        earlier.push(Seen { ident, status, is_left_out });
    }

    pub(super) fn add_forwarder(
        &mut self,
        ident: &'a Ident,
        field_type: &Type,
        way_out: &str,
        mistakes: &mut Mistakes,
    ) {
        let inner = types::error_type(field_type);
        if types::is_own_type(inner, self.owner) {
            let message = format!(
                "`{ident}` forwards to its own type, so `decode` cannot tell it from the error inside; {way_out}"
            );
            return mistakes.add(field_type, message);
        }
        let twin = *self.by_inner_type.entry(inner.to_token_stream().to_string()).or_insert(ident);
        if twin != ident {
            let message = format!(
                "`decode` cannot tell `{ident}` from `{twin}`, which forwards to the same type; \
                 add `decode = false` to `{ident}`, which then comes back as `{twin}`"
            );
            mistakes.add(ident, message);
        }
    }

    /// Whether the errors in a field of this type come back through other variants.
    pub(super) fn is_decoded(&self, field_type: &Type) -> bool {
        let inner = types::error_type(field_type);
        types::is_own_type(inner, self.owner)
            || self.by_inner_type.contains_key(&inner.to_token_stream().to_string())
    }
}
