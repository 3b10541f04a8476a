//! Each variant's static data, and the `match` arm that hands the runtime its values.

use std::collections::BTreeMap;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::Type;
use syn::spanned::Spanned;

use super::bounds::{Bounds, referent};
use super::hygiene::{located_at, quiet};
use crate::model::{
    Body, Constant, Field, Formatted, Member, Own, Status, Subject, Template, Variant,
};
use crate::template::SLOT;

#[derive(Default)]
pub(super) struct Arms {
    pub(super) branches: Vec<TokenStream>,
    /// One list of members for each variant that is not transparent.
    pub(super) data: Vec<TokenStream>,
    pub(super) inner_catalogs: Vec<TokenStream>,
}

impl Arms {
    pub(super) fn new(variants: &[Variant<'_>], is_error: bool, bounds: &mut Bounds<'_>) -> Self {
        let mut all = Self::default();
        for variant in variants {
            let mut arm = Arm { bounds, patterns: BTreeMap::new(), args: Vec::new() };
            let call = match &variant.body {
                Body::Own(own) => {
                    let index = Literal::usize_unsuffixed(all.data.len());
                    all.data.push(arm.own(own));
                    let args = &arm.args;
                    quote!(__jsonapi::visit_variant(&__VARIANTS, #index, &[#(#args),*], __visit))
                }
                Body::Transparent(forward) => {
                    arm.bounds.on_inner_error(forward.field.ty);
                    let (ty, binding) = (quiet(forward.field.ty), arm.bind(forward.field));
                    let inner = quote!(<#ty as __jsonapi::Forward>);
                    all.inner_catalogs.push(quote!(#inner::catalog));
                    let is_source = is_error && forward.is_source;
                    let visit = match forward.pointer_prefix {
                        Some(_) => quote!(&mut __jsonapi::build),
                        None => quote!(__visit),
                    };
                    let call = quote!(#inner::describe(#binding, #is_source, #visit));
                    arm.prefixed(call, forward.pointer_prefix.as_ref())
                }
            };
            let path = variant.ident.map(quiet).into_iter();
            let patterns = arm.patterns.values();
            all.branches.push(quote!(Self #(::#path)* { #(#patterns,)* .. } => #call,));
        }
        all
    }
}

struct Arm<'a, 'b> {
    bounds: &'b mut Bounds<'a>,
    /// By field index.
    patterns: BTreeMap<usize, TokenStream>,
    /// In the order that the members take them.
    args: Vec<TokenStream>,
}

impl Arm<'_, '_> {
    /// The binding is located at the field's type, where a missing trait is then reported.
    fn bind(&mut self, field: Field<'_>) -> Ident {
        let binding = Ident::new(&format!("__field{}", field.index), located_at(field.ty.span()));
        self.patterns.entry(field.index).or_insert_with(|| {
            let index = || Literal::usize_unsuffixed(field.index).into_token_stream();
            let member = field.ident.map_or_else(index, quiet);
            quote!(#member: ref #binding)
        });
        binding
    }

    fn own(&mut self, Own { status, code, title, members }: &Own<'_>) -> TokenStream {
        let status = match *status {
            Status::Fixed(number) => number,
            Status::Field(field) => {
                self.bounds.on_field(field.ty, || quote!(__jsonapi::IntoStatus));
                self.pass(field, &quote!(status));
                0
            }
        };
        let (code, title) = (code.as_deref().unwrap_or(""), title.as_deref().unwrap_or(""));
        let members = members.iter().map(|member| self.member(member));
        quote!(__jsonapi::Variant(#status, #code, #title, &[#(__jsonapi::Member::#members),*]))
    }

    fn member(&mut self, member: &Member<'_>) -> TokenStream {
        match member {
            Member::Detail(template) => self.templated(&quote!(Detail), template),
            Member::Pointer(template) => self.templated(&quote!(Pointer), template),
            Member::Parameter(template) => self.templated(&quote!(Parameter), template),
            Member::Header(template) => self.templated(&quote!(Header), template),
            Member::About(template) => self.templated(&quote!(About), template),
            Member::Type(template) => self.templated(&quote!(Type), template),
            Member::PlainType(href) => quote!(PlainType(#href)),
            Member::ResponseHeader(name, template) => {
                let value = self.template(template);
                quote!(ResponseHeader(#name, #value))
            }
            Member::Constant(name, constant) => {
                let value = constant_tokens(constant);
                quote!(Constant(#name, #value))
            }
            Member::PointerField(field) => {
                self.bounds.on_field(field.ty, || quote!(__jsonapi::PointerField));
                self.pass(*field, &quote!(pointer));
                quote!(PointerField)
            }
            Member::MetaField(name, field) => {
                self.bounds.on_field(referent(field.ty), || quote!(__jsonapi::serde::Serialize));
                self.pass(*field, &quote!(Meta));
                quote!(MetaField(#name))
            }
            Member::Id(field) => {
                self.bounds.on_field(referent(field.ty), || quote!(::core::fmt::Display));
                self.pass(*field, &quote!(Text));
                quote!(IdField)
            }
            Member::Docs(lines) => quote!(Docs(&[#(#lines),*])),
            Member::Log(level) => {
                let level = Ident::new(level, Span::call_site());
                quote!(Log(__jsonapi::Level::#level))
            }
            Member::OnlyIfClientError(member) => {
                let member = self.member(member);
                quote!(OnlyIfClientError, __jsonapi::Member::#member)
            }
        }
    }

    fn pass(&mut self, field: Field<'_>, constructor: &TokenStream) {
        let binding = self.bind(field);
        self.args.push(quote!(__jsonapi::Arg::#constructor(#binding)));
    }

    fn templated(&mut self, member: &TokenStream, template: &Template<'_>) -> TokenStream {
        let text = self.template(template);
        quote!(#member(#text))
    }

    fn template(&mut self, template: &Template<'_>) -> TokenStream {
        for value in &template.values {
            let is_string = value.spec.text.is_empty()
                && matches!(value.subject, Subject::Field(field) if looks_like_a_string(field.ty));
            let value = self.formatted(value);
            self.args.push(if is_string {
                quote!(__jsonapi::Probe(#value).__text())
            } else {
                quote!(__jsonapi::Arg::Text(#value))
            });
        }
        let pieces = template.text.split(SLOT);
        quote!(&[#(#pieces),*])
    }

    fn formatted(&mut self, Formatted { subject, spec, counts }: &Formatted<'_>) -> TokenStream {
        let bound = || {
            let name = Ident::new(spec.format_trait, Span::call_site());
            quote!(::core::fmt::#name)
        };
        let value = match *subject {
            Subject::Field(field) => {
                let is_address = spec.format_trait == "Pointer";
                self.bounds.on_field(if is_address { field.ty } else { referent(field.ty) }, bound);
                self.bind(field)
            }
            Subject::Itself(span) => {
                self.bounds.on_self(&bound());
                Ident::new("self", located_at(span))
            }
        };
        if spec.text.is_empty() {
            return value.into_token_stream();
        }
        let mut format = Literal::string(&format!("{{0:{}}}", spec.text));
        format.set_span(value.span());
        let counts: Vec<Ident> = counts.iter().map(|&field| self.bind(field)).collect();
        quote_spanned!(value.span()=> &::core::format_args!(#format, *#value #(, __jsonapi::count(*#counts))*))
    }

    fn prefixed(&mut self, document: TokenStream, prefix: Option<&Template<'_>>) -> TokenStream {
        let Some(prefix) = prefix else { return document };
        let prefix = self.template(prefix);
        let args = &self.args;
        quote!(__jsonapi::prefix_pointers(#document, #prefix, &[#(#args),*]))
    }
}

/// Only these are probed, since a probe takes longer to compile.
fn looks_like_a_string(ty: &Type) -> bool {
    let is_named = |ty: &Type, name| matches!(ty, Type::Path(ty) if ty.path.is_ident(name));
    match ty {
        Type::Reference(reference) => is_named(&reference.elem, "str"),
        other => is_named(other, "String"),
    }
}

fn constant_tokens(constant: &Constant) -> TokenStream {
    let variant = match constant {
        Constant::Bool(value) => quote!(Bool(#value)),
        Constant::Signed(value) => quote!(Signed(#value)),
        Constant::Unsigned(value) => quote!(Unsigned(#value)),
        Constant::Float(value) => quote!(Float(#value)),
        Constant::Text(value) => quote!(Text(#value)),
        Constant::List(items) => {
            let items = items.iter().map(constant_tokens);
            quote!(List(&[#(#items),*]))
        }
    };
    quote!(__jsonapi::Constant::#variant)
}
