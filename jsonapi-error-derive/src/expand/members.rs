//! A variant's members as static data, and the values that its arm lends for them.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::bounds::Bounds;
use crate::hygiene::{located_at, quiet};
use crate::model::{
    Expression, ExpressionIndex, Field, Formatted, JsonLiteral, Member, Subject, Template,
};
use crate::template::{SLOT, Spec};
use crate::types::{self, referent};

/// What one arm binds and lends. It grows as the variant's members are expanded.
pub(super) struct Arm<'a, 'b> {
    pub(super) expressions: &'b [Expression<'b>],
    pub(super) bounds: &'b mut Bounds<'a>,
    /// By field index.
    pub(super) patterns: BTreeMap<usize, TokenStream>,
    /// In the order that the members take them.
    pub(super) args: Vec<TokenStream>,
}

impl Arm<'_, '_> {
    /// The binding is located at the field's type, where a missing trait is then reported.
    pub(super) fn bind(&mut self, field: Field<'_>) -> Ident {
        let binding = Ident::new(&format!("__field{}", field.index), located_at(field.ty.span()));
        self.patterns.entry(field.index).or_insert_with(|| {
            let member = member_name(field);
            quote!(#member: ref #binding)
        });
        binding
    }

    /// The variable that holds an expression's value. It is located at the expression, where a
    /// missing trait is then reported.
    pub(super) fn result_of(&self, ExpressionIndex(index): ExpressionIndex) -> Ident {
        let span = self.expressions.get(index).map_or(Span::call_site(), |it| it.tokens.span());
        Ident::new(&format!("__value{index}"), located_at(span))
    }

    fn value(&mut self, subject: Subject<'_>) -> Ident {
        match subject {
            Subject::Field(field) => self.bind(field),
            Subject::Itself(span) => Ident::new("__self", located_at(span)),
            Subject::Expression(index) => self.result_of(index),
        }
    }

    pub(super) fn members(&mut self, members: &[Member<'_>]) -> TokenStream {
        let members = members.iter().map(|member| self.member(member));
        quote!(&[#(__jsonapi::Member::#members),*])
    }

    fn member(&mut self, member: &Member<'_>) -> TokenStream {
        match member {
            Member::Detail(template) => self.templated(&quote!(Detail), template),
            Member::ComputedDetail(text) => {
                let text = self.result_of(*text);
                self.args.push(quote!(__jsonapi::Arg::computed(&#text)));
                // A template that is one placeholder.
                quote!(Detail(&["", ""]))
            }
            Member::Pointer(template) => self.templated(&quote!(Pointer), template),
            Member::Parameter(template) => self.templated(&quote!(Parameter), template),
            Member::Header(template) => self.templated(&quote!(Header), template),
            Member::About(template) => self.templated(&quote!(About), template),
            Member::Type(template) => self.templated(&quote!(Type), template),
            Member::PlainType(href) => quote!(PlainType(#href)),
            Member::ResponseHeader(name, template) => {
                let value = self.template(template);
                quote!(ResponseHeader { name: #name, value: #value })
            }
            Member::MetaLiteral(name, literal) => {
                let value = literal_tokens(literal);
                quote!(MetaConstant { name: #name, value: #value })
            }
            Member::WholePointer(field) => {
                self.bounds.on_field(field.ty, || quote!(__jsonapi::PointerField));
                self.pass(*field, &quote!(Pointer), &quote!(PointerField::as_pointer));
                quote!(WholePointer)
            }
            Member::Meta(name, subject) => {
                if let Subject::Field(field) = subject {
                    self.bounds
                        .on_field(referent(field.ty), || quote!(__jsonapi::serde::Serialize));
                }
                let value = self.value(*subject);
                self.args.push(quote!(__jsonapi::Arg::Meta(#value)));
                // A static has no generic parameters to name.
                let shape = match subject {
                    Subject::Field(field) if !self.bounds.is_generic(field.ty) => shape(field.ty),
                    _ => quote!(__jsonapi::Shape::Any),
                };
                quote!(Meta { name: #name, shape: #shape })
            }
            Member::Id(field) => {
                let id = Formatted {
                    subject: Subject::Field(*field),
                    spec: Spec::DISPLAY,
                    counts: Vec::new(),
                };
                let id = self.formatted(&id);
                self.args.push(id);
                quote!(Id)
            }
            Member::With => quote!(With),
            Member::OnlyIfClientError(member) => {
                let member = self.member(member);
                quote!(OnlyIfClientError(&__jsonapi::Member::#member))
            }
        }
    }

    /// Lends a field as the runtime's `Arg::#arg`, converted by `method`.
    pub(super) fn pass(&mut self, field: Field<'_>, arg: &TokenStream, method: &TokenStream) {
        let binding = self.bind(field);
        self.args.push(quote!(__jsonapi::Arg::#arg(__jsonapi::#method(#binding))));
    }

    fn templated(&mut self, member: &TokenStream, template: &Template<'_>) -> TokenStream {
        let text = self.template(template);
        quote!(#member(#text))
    }

    pub(super) fn template(&mut self, template: &Template<'_>) -> TokenStream {
        for value in &template.values {
            let value = self.formatted(value);
            self.args.push(value);
        }
        let pieces = template.text.split(SLOT);
        quote!(&[#(#pieces),*])
    }

    /// Adds the bound that a generic type needs for this placeholder.
    fn require_format_trait(&mut self, subject: Subject<'_>, spec: &Spec) {
        let bound = || {
            let name = Ident::new(spec.format_trait, Span::call_site());
            quote!(::core::fmt::#name)
        };
        match subject {
            Subject::Field(field) => {
                let shown = match spec.format_trait {
                    "Pointer" => field.ty,
                    "Debug" => referent(field.ty),
                    _ => types::without_option(field.ty),
                };
                self.bounds.on_field(shown, bound);
            }
            Subject::Itself(_) => self.bounds.on_self(&bound()),
            Subject::Expression(_) => {}
        }
    }

    /// The runtime's `Arg` for one placeholder. A `None` makes it absent.
    fn formatted(&mut self, Formatted { subject, spec, counts }: &Formatted<'_>) -> TokenStream {
        self.require_format_trait(*subject, spec);
        let ty = match subject {
            Subject::Field(field) => Some(field.ty),
            Subject::Itself(_) | Subject::Expression(_) => None,
        };
        // `{0:?}` shows an `Option` or a path as it is.
        let is_shown_whole = matches!(spec.format_trait, "Debug" | "Pointer");
        let value = self.value(*subject);
        let span = value.span();
        // Only what may be an `Option` or a path is probed, since a probe takes longer to compile.
        let is_string = ty.is_some_and(types::looks_like_a_string);
        let is_plain = is_shown_whole
            || is_string
            || matches!(subject, Subject::Itself(_))
            || ty.is_some_and(types::is_primitive);
        let shown = quote!(&__jsonapi::Probe(#value).__displayable());
        if spec.text.is_empty() {
            return match (is_string, is_plain) {
                (true, _) => quote!(__jsonapi::Probe(#value).__text()),
                (_, true) => quote!(__jsonapi::Arg::Text(#value)),
                _ => quote!(match #shown {
                    ::core::option::Option::Some(#value) => __jsonapi::Arg::Text(#value),
                    _ => __jsonapi::Arg::Absent,
                }),
            };
        }
        let mut format = Literal::string(&format!("{{0:{}}}", spec.text));
        format.set_span(span);
        let counts: Vec<Ident> = counts.iter().map(|&count| self.value(count)).collect();
        let text = |value| {
            quote_spanned! {span=>
                ::core::format_args!(#format, *#value #(, __jsonapi::count(*#counts))*)
            }
        };
        if is_plain {
            let text = text(&value);
            return quote!(__jsonapi::Arg::Text(&#text));
        }
        // The value is formatted later, so a `None` shows as a failure to format.
        let present = Ident::new("__present", span);
        let text = text(&present);
        quote!(__jsonapi::Arg::Text(&__jsonapi::formatted(|__formatter| match #shown {
            ::core::option::Option::Some(#present) => __formatter.write_fmt(#text),
            _ => ::core::result::Result::Err(::core::fmt::Error),
        })))
    }
}

/// The runtime's `Shape` for the type of a `meta` field.
fn shape(ty: &Type) -> TokenStream {
    let name = types::without_lifetimes(quiet(referent(ty)));
    let of = quote!(__jsonapi::ShapeOf::<#name>);
    // Looking for a schema takes time to compile, so the most common types are spared that.
    if types::is_primitive(ty) || types::looks_like_a_string(ty) {
        quote!(#of::SHAPE)
    } else {
        quote!(const { #of::SHAPE.or_own(#of::SCHEMARS, #of::UTOIPA) })
    }
}

/// A field as a pattern names it: `name`, or `0`.
pub(super) fn member_name(field: Field<'_>) -> TokenStream {
    field.ident.map_or_else(|| Literal::usize_unsuffixed(field.index).into_token_stream(), quiet)
}

fn literal_tokens(literal: &JsonLiteral) -> TokenStream {
    let variant = match literal {
        JsonLiteral::Bool(value) => quote!(Bool(#value)),
        JsonLiteral::Signed(value) => quote!(Signed(#value)),
        JsonLiteral::Unsigned(value) => quote!(Unsigned(#value)),
        JsonLiteral::Float(value) => quote!(Float(#value)),
        JsonLiteral::Text(value) => quote!(Text(#value)),
        JsonLiteral::List(items) => {
            let items = items.iter().map(literal_tokens);
            quote!(List(&[#(#items),*]))
        }
    };
    quote!(__jsonapi::Constant::#variant)
}
