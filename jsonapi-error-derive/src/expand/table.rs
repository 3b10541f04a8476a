//! A variant's entry in the type's static table, and the constants that the catalog adds to it.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};

use super::expression::evaluation;
use super::members::Arm;
use crate::model::{
    Code, ExpressionIndex, Levels, Member, OwnError, Status, Subject, Title, Variant,
};

/// How many fields the runtime's `Variant` has.
const FIELD_COUNT: usize = 6;

/// The runtime's `Variant`. `arm` learns which values it must lend.
pub(super) fn entry(
    own: &OwnError<'_>,
    given_levels: Levels,
    arm: &mut Arm<'_, '_>,
) -> TokenStream {
    let mut fields = Vec::new();
    match own.status {
        Status::Literal(number) => fields.push(quote!(status: __jsonapi::Status::Literal(#number))),
        Status::Field(field) => {
            arm.bounds.on_field(field.ty, || quote!(__jsonapi::IntoStatus));
            arm.pass(field, &quote!(Status), &quote!(IntoStatus::__number));
        }
        Status::Computed(status) => {
            let status = arm.result_of(status);
            arm.args.push(quote!(__jsonapi::Arg::Status(#status)));
        }
    }
    fields.extend(own.code.iter().map(|code| match code {
        Code::Literal(code) => quote!(code: __jsonapi::Code::Literal(#code)),
        Code::Computed { prefix, type_base, .. } => {
            let type_base = option(type_base.as_ref().map(ToTokens::to_token_stream));
            quote!(code: __jsonapi::Code::Computed { prefix: #prefix, type_base: #type_base })
        }
    }));
    fields.extend(own.title.iter().map(|title| match title {
        Title::Literal(title) => quote!(title: __jsonapi::Title::Literal(#title)),
        Title::Constant(_) => quote!(title: __jsonapi::Title::Constant),
        Title::Expression { is_exposed, .. } => {
            quote!(title: __jsonapi::Title::Expression { is_exposed: #is_exposed })
        }
    }));
    if given_levels.has_any() {
        let levels = levels(given_levels);
        fields.push(quote!(levels: #levels));
    }
    if let lines @ [_, ..] = own.description.as_slice() {
        fields.push(quote!(description: &[#(#lines),*]));
    }
    let members = arm.members(&own.members);
    fields.push(quote!(members: #members));
    // clippy objects to a base that fills nothing in, even in generated code.
    let rest = (fields.len() < FIELD_COUNT).then(|| quote!(..__jsonapi::Variant::DEFAULT));
    quote!(__jsonapi::Variant { #(#fields,)* #rest })
}

/// The runtime's `ComputedTexts`. `value` gives the tokens for an expression's value, if it is known.
pub(super) fn computed_texts(
    own: &OwnError<'_>,
    value: impl Fn(ExpressionIndex) -> Option<TokenStream>,
) -> TokenStream {
    let [code, title] = [own.computed_code(), own.computed_title()]
        .map(|index| index.and_then(&value).unwrap_or_else(|| option(None)));
    quote!(__jsonapi::ComputedTexts { code: #code, title: #title })
}

/// The runtime's `Constants` for the variant at `index` of the table, if it has any.
pub(super) fn constants(
    own: &OwnError<'_>,
    variant: &Variant<'_>,
    index: &Literal,
) -> Option<TokenStream> {
    if !variant.expressions.iter().any(|it| it.is_constant) {
        return None;
    }
    let constant = |index| variant.constant(index).map(evaluation);
    let status = option(match own.status {
        Status::Computed(status) => constant(status),
        Status::Literal(_) | Status::Field(_) => None,
    });
    let texts = computed_texts(own, constant);
    let members = constant_members(variant);
    let lint_levels = &variant.lint_levels;
    Some(quote! {
        #lint_levels
        __jsonapi::Constants { variant: #index, status: #status, texts: #texts, members: #members }
    })
}

/// The runtime's `ConstantMember`s: the values of a constant `detail` and of constants in `meta`.
pub(super) fn constant_members(variant: &Variant<'_>) -> TokenStream {
    let value = |index| variant.constant(index).map(evaluation);
    let members = variant.body.members().iter().filter_map(|member| match member.unconditional() {
        Member::ComputedDetail(text) => value(*text).map(|text| quote!(Detail(#text))),
        Member::Meta(name, Subject::Expression(it)) => {
            value(*it).map(|it| quote!(Meta(#name, #it)))
        }
        _ => None,
    });
    quote!(&[#(__jsonapi::ConstantMember::#members),*])
}

pub(super) fn levels(Levels { client, server }: Levels) -> TokenStream {
    let [client, server] = [client, server].map(|name| {
        let name = name.map(|name| Ident::new(name, Span::call_site()));
        option(name.map(|name| quote!(__jsonapi::Level::#name)))
    });
    quote!(__jsonapi::Levels { client: #client, server: #server })
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |it| quote!(::core::option::Option::Some(#it)),
    )
}
