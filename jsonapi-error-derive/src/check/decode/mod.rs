//! `decode`: which variants can come back from an error, and where their fields are in it.

mod twins;
mod types;

use proc_macro2::Ident;
use quote::ToTokens;

use self::twins::Twins;
use super::fields::Annotated;
use super::transparent::source_field;
use super::{WrittenVariant, has_error_attribute};
use crate::attr::Attributes;
use crate::attr::key::Key;
use crate::mistakes::Mistakes;
use crate::model::{
    Body, Decoding, Field, Inner, Member, Origin, OwnError, Status, Subject, Transparent, Variant,
};

/// Checks the variants of a type that has `decode`, one after the other.
pub(super) struct DecodeChecker<'a> {
    /// A fix that suits every mistake here.
    way_out: &'static str,
    twins: Twins<'a>,
}

/// Whether a variant has `decode = false`. That is allowed even if its enum has no `decode`, so
/// that a user's `cfg_attr` need cover only the enum's key.
pub(super) fn is_opted_out(attrs: &Attributes, mistakes: &mut Mistakes) -> bool {
    let Some(entry) = attrs.get(Key::Decode) else { return attrs.mentions(Key::Decode) };
    if entry.switch(mistakes) == Some(true) {
        let message = "a variant can only have `decode = false`; move `decode` to the enum";
        mistakes.add(&entry.key, message);
    }
    true
}

impl<'a> DecodeChecker<'a> {
    pub(super) fn new(owner: &'a Ident, is_enum: bool) -> Self {
        let way_out =
            if is_enum { "add `decode = false` to the variant" } else { "remove `decode`" };
        Self { way_out, twins: Twins::new(owner) }
    }

    /// For a variant that has no other mistake, and has not opted out.
    pub(super) fn check(
        &mut self,
        written: &WrittenVariant<'a, '_>,
        variant: &Variant<'a>,
        mistakes: &mut Mistakes,
    ) -> Decoding<'a> {
        let (mut filled, mut unsent) = (Vec::new(), Vec::new());
        for annotated in &written.fields.all {
            match origin(annotated.field, &variant.body) {
                Some(origin) => filled.push((annotated.field, origin)),
                None => unsent.push(annotated),
            }
        }

        let (ident, way_out) = (written.ident, self.way_out);
        match &variant.body {
            Body::OwnError(own) => {
                let left_out =
                    unsent.first().and_then(|field| self.left_out(written, own, variant, field));
                self.twins.add_own(ident, own, variant, left_out.is_some(), mistakes);
                if let Some(left_out) = left_out {
                    return left_out;
                }
                if twins::fixed_code(own, variant).is_none() {
                    let message = format!(
                        "`{ident}` has no fixed code for `decode` to match; \
                         give it a literal or a constant as `code`, or {way_out}"
                    );
                    mistakes.add(ident, message);
                }
            }
            Body::Transparent(Transparent { inner: Inner::Field { field, .. }, .. }) => {
                self.twins.add_forwarder(ident, field.ty, way_out, mistakes);
            }
            Body::Transparent(Transparent { inner: Inner::Computed(_), .. }) => {
                let message = format!(
                    "`{ident}` forwards to an expression, which `decode` cannot undo; \
                     forward to a field with `transparent` alone, or {way_out}"
                );
                mistakes.add(ident, message);
                return Decoding::OptedOut;
            }
        }

        for annotated in unsent {
            let Field { ident, ty, .. } = annotated.field;
            let culprit = ident.map_or_else(|| ty.to_token_stream(), ToTokens::to_token_stream);
            mistakes.add(culprit, self.unsent_message(written, annotated));
        }
        for (field, _) in filled.iter().filter(|(field, _)| types::has_reference(field.ty)) {
            let message = format!(
                "`decode` cannot fill a reference; use an owned type, such as `String`, or {way_out}"
            );
            mistakes.add(field.ty, message);
        }
        Decoding::Filled(filled)
    }

    /// A 5xx variant with a field that is not sent is left out without asking.
    fn left_out(
        &self,
        written: &WrittenVariant<'_, '_>,
        own: &OwnError<'_>,
        variant: &Variant<'_>,
        unsent: &Annotated<'_>,
    ) -> Option<Decoding<'a>> {
        match own.status {
            Status::Literal(500..) => Some(Decoding::LeftOut),
            Status::Computed(status) if variant.constant(status).is_some() => {
                Some(Decoding::LeftOutIfServerError {
                    status,
                    otherwise: self.unsent_message(written, unsent),
                })
            }
            _ => None,
        }
    }

    fn unsent_message(&self, written: &WrittenVariant<'_, '_>, unsent: &Annotated<'_>) -> String {
        let (Annotated { name, field, .. }, way_out) = (unsent, self.way_out);
        let error_source =
            source_field(&written.fields.all).filter(|_| has_error_attribute(written.raw_attrs));
        if error_source.is_some_and(|it| it.index == field.index) {
            return format!(
                "the field `{name}` is this error's source, which is for the log, \
                 so `decode` cannot fill it; {way_out}"
            );
        }
        let key = if field.ident.is_some() { "meta" } else { "meta = \"name\"" };
        format!(
            "the field `{name}` is not sent as data, so `decode` cannot fill it; mark it \
             `#[jsonapi({key})]` if a client may see it and serde can write and read it, or {way_out}"
        )
    }

    /// A `transparent` variant with `decode = false` is ignored if its inner errors come back
    /// through other variants. Call this when all the variants are checked.
    pub(super) fn ignore_opt_outs_decoded_elsewhere(&self, variants: &mut [Variant<'_>]) {
        for variant in variants.iter_mut().filter(|it| matches!(it.decoding, Decoding::OptedOut)) {
            if variant.body.inner_field().is_some_and(|inner| self.twins.is_decoded(inner.ty)) {
                variant.decoding = Decoding::Ignored;
            }
        }
    }
}

/// Where a field is sent as data. A placeholder in a text is not that.
fn origin(field: Field<'_>, body: &Body<'_>) -> Option<Origin> {
    let is_it = |other: &Field<'_>| other.index == field.index;
    if body.inner_field().as_ref().is_some_and(is_it) {
        return Some(Origin::Inner);
    }
    if matches!(body, Body::OwnError(OwnError { status: Status::Field(it), .. }) if is_it(it)) {
        return Some(Origin::Status);
    }
    // From the end, so that a field that is sent twice is read from `meta`, which keeps its type.
    body.members().iter().rev().find_map(|member| match member.unconditional() {
        Member::Meta(name, Subject::Field(it)) if is_it(it) => Some(Origin::Meta(name.clone())),
        Member::WholePointer(it) if is_it(it) => Some(Origin::Pointer),
        Member::Id(it) if is_it(it) => Some(Origin::Id),
        _ => None,
    })
}
