//! The impl behind `decode`: a function that asks of each variant whether it sent an error.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Target;
use super::arms::inner_catalog;
use super::bounds::Bounds;
use super::expression::{evaluation, path_of};
use super::members::member_name;
use crate::hygiene::{located_at, quiet};
use crate::model::{
    Body, Code, Decoding, Field, Member, Model, Origin, OwnError, Status, Subject, Transparent,
    Variant,
};
use crate::template::SLOT;
use crate::types::without_option;

/// `bounds` are those of the type's `JsonApiError`.
pub(super) fn decode_impl(
    model: &Model<'_>,
    target: &Target,
    mut bounds: Bounds<'_>,
) -> TokenStream {
    // A variant with `decode = false` yields to those before it. It must yield to the enum's own
    // variants, and not to the `transparent` ones, so it goes between them.
    let (mut own, mut opted_out, mut forwarders) = (Vec::new(), Vec::new(), Vec::new());
    for variant in &model.variants {
        match (&variant.body, &variant.decoding) {
            (_, Decoding::Ignored) => {}
            (Body::OwnError(body), Decoding::Filled(fields)) => {
                let statement = add_own(variant, body, fields, &mut bounds);
                own.extend(if_sent_by(variant, body, &statement));
            }
            (Body::OwnError(body), Decoding::OptedOut) => {
                opted_out.extend(if_sent_by(variant, body, &quote!(__senders.add_opted_out();)));
            }
            (Body::OwnError(body), Decoding::LeftOut | Decoding::LeftOutIfServerError { .. }) => {
                own.extend(if_sent_by(variant, body, &quote!(__senders.add_left_out();)));
            }
            (Body::Transparent(body), Decoding::Filled(fields)) => {
                forwarders.push(add_inner(variant, body, fields, &mut bounds));
            }
            (Body::Transparent(body), _) => {
                let catalog = inner_catalog(variant, body.inner);
                forwarders.push(quote!(__senders.add_opted_out_inner(__received, #catalog);));
            }
        }
    }
    let body = quote! {
        let mut __senders = __jsonapi::decode::Senders::None;
        #(#own)* #(#opted_out)* #(#forwarders)*
        __senders
    };
    let predicates = &target.predicates;
    impl_with(target, &quote!(#predicates #bounds), &body)
}

/// For a type with a mistake, so that no other error follows.
pub(super) fn stub_impl(target: &Target) -> TokenStream {
    impl_with(target, &target.predicates, &quote!(__jsonapi::decode::Senders::None))
}

fn impl_with(
    Target { params, ty, .. }: &Target,
    predicates: &TokenStream,
    body: &TokenStream,
) -> TokenStream {
    quote! {
        #[automatically_derived]
        impl<#params> __jsonapi::decode::JsonApiDecode for #ty
        where
            #predicates
            for<'__any> #ty: __jsonapi::JsonApiError,
        {
            fn __senders(__received: &__jsonapi::decode::Received<'_>) -> __jsonapi::decode::Senders<Self> {
                #body
            }
        }
    }
}

/// Runs `statement` for an error with the variant's status and code. `None` without a fixed code.
fn if_sent_by(
    variant: &Variant<'_>,
    own: &OwnError<'_>,
    statement: &TokenStream,
) -> Option<TokenStream> {
    let code = match own.code.as_ref()? {
        Code::Literal(code) => quote!("", ::core::option::Option::Some(#code)),
        Code::Computed { value, prefix, .. } => {
            let code = evaluation(variant.constant(*value)?);
            quote!(#prefix, (#code).as_deref())
        }
    };
    let status = match own.status {
        Status::Literal(status) => Some(quote!(#status)),
        Status::Computed(status) => variant.constant(status).map(evaluation),
        Status::Field(_) => None,
    };
    let has_status = status.map(|status| quote!(__received.has_status(#status) &&));
    let lint_levels = &variant.lint_levels;
    Some(quote!(#lint_levels if #has_status __received.has_code(#code) { #statement }))
}

fn add_own(
    variant: &Variant<'_>,
    own: &OwnError<'_>,
    fields: &[(Field<'_>, Origin)],
    bounds: &mut Bounds<'_>,
) -> TokenStream {
    let (writes, mut value) = (writes(&own.members), value(variant, fields, bounds));
    if matches!(own.status, Status::Computed(status) if variant.constant(status).is_none()) {
        value = quote!(#value.filter(|__value| __received.has_status_of(__value)));
    }
    quote!(__senders.add_own(__received, #writes, &|| #value);)
}

fn add_inner(
    variant: &Variant<'_>,
    Transparent { pointer_prefix, members, .. }: &Transparent<'_>,
    fields: &[(Field<'_>, Origin)],
    bounds: &mut Bounds<'_>,
) -> TokenStream {
    let tokens = pointer_prefix.iter().flat_map(|prefix| prefix.text.split('/').skip(1));
    let prefix = tokens.map(|token| {
        if token.contains(SLOT) {
            quote!(::core::option::Option::None)
        } else {
            quote!(::core::option::Option::Some(#token))
        }
    });
    let (writes, value) = (writes(members), value(variant, fields, bounds));
    let forwarder =
        quote!(&__jsonapi::decode::Forwarder { writes: #writes, prefix: &[#(#prefix),*] });
    let inner_type = variant.body.inner_field().map(|field| quiet(field.ty));
    quote!(__senders.add_inner::<#inner_type>(__received, #forwarder, &|__inner| #value);)
}

/// The body of a closure that makes the variant. It returns `None` if a field cannot be filled.
fn value(
    variant: &Variant<'_>,
    fields: &[(Field<'_>, Origin)],
    bounds: &mut Bounds<'_>,
) -> TokenStream {
    let fields = fields.iter().map(|(field, origin)| {
        let (ty, span) = (field.ty, located_at(field.ty.span()));
        let mut bound = |ty, name| {
            let name = Ident::new(name, span);
            bounds.on_field(ty, || quote!(__jsonapi::decode::#name));
        };
        let value = match origin {
            Origin::Meta(name) => {
                bound(ty, "FromMeta");
                quote_spanned!(span=> __received.meta(#name)?)
            }
            Origin::Status => {
                bound(ty, "FromStatus");
                quote_spanned!(span=> __received.status()?)
            }
            Origin::Pointer => {
                bound(ty, "FromPointer");
                quote_spanned!(span=> __received.pointer()?)
            }
            Origin::Inner => {
                bound(ty, "JsonApiDecode");
                quote!(__inner)
            }
            Origin::Id => {
                bounds.on_field(without_option(ty), || quote!(::core::str::FromStr));
                quote_spanned!(span=> __received.id()?)
            }
        };
        let name = member_name(*field);
        quote!(#name: #value)
    });
    let path = path_of(variant);
    quote!(::core::option::Option::Some(#path { #(#fields),* }))
}

/// The runtime's `Written`, for the `id` and each member of `meta`.
fn writes(members: &[Member<'_>]) -> TokenStream {
    let written = members.iter().filter_map(|member| {
        let (place, is_field) = match member.unconditional() {
            Member::Id(_) => (quote!(Id), true),
            Member::Meta(name, subject) => {
                (quote!(Meta(#name)), matches!(subject, Subject::Field(_)))
            }
            Member::MetaLiteral(name, _) => (quote!(Meta(#name)), false),
            _ => return None,
        };
        let member = quote!(__jsonapi::decode::SharedMember::#place);
        Some(quote!(__jsonapi::decode::Written { member: #member, is_field: #is_field }))
    });
    quote!(&[#(#written),*])
}
