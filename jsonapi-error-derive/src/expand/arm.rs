//! Each variant's static data, and the `match` arm that hands the runtime its values.

use std::collections::BTreeMap;
use std::mem;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::hygiene::{located_at, quiet};
use super::types::{self, referent};
use crate::model::{
    Body, Constant, Expression, Field, Formatted, Member, Own, Status, Subject, Template,
    Transparent, Variant, With,
};
use crate::template::{SLOT, Spec};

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
            let expressions = &variant.expressions;
            let mut arm = Arm { bounds, expressions, patterns: BTreeMap::new(), args: Vec::new() };
            // The runtime may visit a variant more than once, and users' code must run once.
            let is_plain = expressions.is_empty() && variant.with.is_none();
            let call = match &variant.body {
                Body::Own(own) => {
                    let index = Literal::usize_unsuffixed(all.data.len());
                    all.data.push(arm.own(own, variant.level));
                    match (is_plain, &arm.args[..]) {
                        (true, []) => quote!(__variants.visit_fixed(#index)),
                        (true, args) => quote!(__variants.visit(#index, &[#(#args),*])),
                        (false, args) => quote!(__variants.build(#index, &[#(#args),*])),
                    }
                }
                Body::Transparent(forward) => {
                    arm.forward(forward, variant.level, is_plain, is_error, &mut all.inner_catalogs)
                }
            };
            let call = variant.with.iter().fold(call, through_function);
            let call = if is_plain { call } else { quote!(__jsonapi::Described::Document(#call)) };
            let call = arm.evaluating(call);
            let path = variant.ident.map(quiet).into_iter();
            let patterns = arm.patterns.values();
            all.branches.push(quote!(Self #(::#path)* { #(#patterns,)* .. } => #call,));
        }
        all
    }
}

fn level_tokens(level: Option<&str>) -> TokenStream {
    let Some(level) = level else { return quote!(::core::option::Option::None) };
    let level = Ident::new(level, Span::call_site());
    quote!(::core::option::Option::Some(__jsonapi::Level::#level))
}

#[expect(clippy::needless_pass_by_value, reason = "it is folded over")]
fn through_function(document: TokenStream, With { function, is_exposed }: &With) -> TokenStream {
    let (span, function) = (located_at(function.span()), quiet(function));
    let call = quote_spanned!(span=> __jsonapi::errors_of(&#function(self, __error)));
    quote!(__jsonapi::apply_with(#document, #is_exposed, &|__error| #call))
}

struct Arm<'a, 'b> {
    expressions: &'b [Expression<'b>],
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

    /// The binding is located at the value's tokens, where a missing trait is then reported.
    fn value(&mut self, subject: Subject<'_>) -> Ident {
        match subject {
            Subject::Field(field) => self.bind(field),
            Subject::Itself(span) => Ident::new("self", located_at(span)),
            Subject::Expression(index) => {
                let span =
                    self.expressions.get(index).map_or(Span::call_site(), |it| it.tokens.span());
                Ident::new(&format!("__value{index}"), located_at(span))
            }
        }
    }

    /// A `match` keeps the temporaries of `args` alive for the call. Those of `meta`, such as
    /// a lock's guard, end at once.
    fn evaluating(&mut self, call: TokenStream) -> TokenStream {
        let expressions = self.expressions;
        if expressions.is_empty() {
            return call;
        }
        let fields = expressions.iter().flat_map(|it| &it.fields).map(|&field| {
            let name = field
                .ident
                .map_or_else(|| format_ident!("_{}", field.index).into_token_stream(), quiet);
            let binding = self.bind(field);
            (field.index, quote!(let #name = #binding; let _ = #name;))
        });
        let fields = fields.collect::<BTreeMap<_, _>>().into_values();
        let (mut serialized, mut names, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, Expression { tokens, is_meta, .. }) in expressions.iter().enumerate() {
            let (name, value) = (self.value(Subject::Expression(index)), quiet(tokens));
            if *is_meta {
                let value = quote_spanned!(name.span()=> __jsonapi::serialized(&(#value)));
                serialized.push(quote!(let #name = &#value;));
            } else {
                names.push(name);
                values.push(value);
            }
        }
        quote!({ #(#fields)* #(#serialized)* match (#(&(#values),)*) { (#(#names,)*) => #call } })
    }

    fn forward(
        &mut self,
        Transparent { field, is_source, pointer_prefix, members }: &Transparent<'_>,
        level: Option<&str>,
        is_plain: bool,
        is_error: bool,
        catalogs: &mut Vec<TokenStream>,
    ) -> TokenStream {
        self.bounds.on_inner_error(field.ty);
        let (ty, binding) = (quiet(field.ty), self.bind(*field));
        let inner = quote!(<#ty as __jsonapi::TransparentField>);
        let is_source = is_error && *is_source;
        let has_additions = !members.is_empty() || level.is_some();
        if is_plain && pointer_prefix.is_none() && !has_additions {
            catalogs.push(quote!((#inner::catalog, &[])));
            return quote!(#inner::describe(#binding, #is_source, __variants.visitor));
        }
        let mut call = quote! {
            #inner::describe(#binding, #is_source, &mut __jsonapi::build_document).into_document()
        };
        if let Some(prefix) = pointer_prefix {
            let (prefix, args) = (self.template(prefix), mem::take(&mut self.args));
            call = quote!(__jsonapi::prefix_pointers(#call, #prefix, &[#(#args),*]));
        }
        let (level, members, args) = (level_tokens(level), self.members(members), &self.args);
        catalogs.push(quote!((#inner::catalog, const { #members })));
        if has_additions {
            let additions = quote!(__jsonapi::Additions { level: #level, members: #members });
            call = quote!(__jsonapi::add_members(#call, const { &#additions }, &[#(#args),*]));
        }
        if is_plain { quote!(__jsonapi::Described::Document(#call)) } else { call }
    }

    fn members(&mut self, members: &[Member<'_>]) -> TokenStream {
        let members = members.iter().map(|member| self.member(member));
        quote!(&[#(__jsonapi::Member::#members),*])
    }

    fn own(&mut self, own: &Own<'_>, level: Option<&str>) -> TokenStream {
        let mut fields = Vec::new();
        match own.status {
            Status::Fixed(number) => {
                fields.push(quote!(status: __jsonapi::Status::Literal(#number)));
            }
            Status::Field(field) => {
                self.bounds.on_field(field.ty, || quote!(__jsonapi::IntoStatus));
                self.pass(field, &quote!(Status), &quote!(IntoStatus::__number));
            }
        }
        fields.extend(own.code.iter().map(|code| quote!(code: __jsonapi::Code::Literal(#code))));
        fields.extend(own.title.iter().map(|it| quote!(title: __jsonapi::Title::Literal(#it))));
        if level.is_some() {
            let level = level_tokens(level);
            fields.push(quote!(level: #level));
        }
        if let lines @ [_, ..] = own.description.as_slice() {
            fields.push(quote!(description: &[#(#lines),*]));
        }
        let members = self.members(&own.members);
        quote!(__jsonapi::Variant { #(#fields,)* members: #members, ..__jsonapi::Variant::DEFAULT })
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
                quote!(ResponseHeader { name: #name, value: #value })
            }
            Member::Constant(name, constant) => {
                let value = constant_tokens(constant);
                quote!(MetaConstant { name: #name, value: #value })
            }
            Member::PointerField(field) => {
                self.bounds.on_field(field.ty, || quote!(__jsonapi::PointerField));
                self.pass(*field, &quote!(Pointer), &quote!(PointerField::as_pointer));
                quote!(PointerField)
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
                    Subject::Field(field) if !self.bounds.is_generic(field.ty) => {
                        let ty = types::without_lifetimes(quiet(field.ty));
                        quote!(__jsonapi::ShapeOf::<#ty>::SHAPE)
                    }
                    _ => quote!(__jsonapi::Shape::Any),
                };
                quote!(MetaField { name: #name, shape: #shape })
            }
            Member::Id(field) => {
                let id = Formatted {
                    subject: Subject::Field(*field),
                    spec: Spec::DISPLAY,
                    counts: Vec::new(),
                };
                let id = self.formatted(&id);
                self.args.push(id);
                quote!(IdField)
            }
            Member::With => quote!(With),
            Member::OnlyIfClientError(member) => {
                let member = self.member(member);
                quote!(OnlyIfClientError(&__jsonapi::Member::#member))
            }
        }
    }

    fn pass(&mut self, field: Field<'_>, arg: &TokenStream, method: &TokenStream) {
        let binding = self.bind(field);
        self.args.push(quote!(__jsonapi::Arg::#arg(__jsonapi::#method(#binding))));
    }

    fn templated(&mut self, member: &TokenStream, template: &Template<'_>) -> TokenStream {
        let text = self.template(template);
        quote!(#member(#text))
    }

    fn template(&mut self, template: &Template<'_>) -> TokenStream {
        for value in &template.values {
            let value = self.formatted(value);
            self.args.push(value);
        }
        let pieces = template.text.split(SLOT);
        quote!(&[#(#pieces),*])
    }

    fn formatted(&mut self, Formatted { subject, spec, counts }: &Formatted<'_>) -> TokenStream {
        let bound = || {
            let name = Ident::new(spec.format_trait, Span::call_site());
            quote!(::core::fmt::#name)
        };
        // `{0:?}` shows an `Option` or a path as it is.
        let is_shown_whole = matches!(spec.format_trait, "Debug" | "Pointer");
        let ty = match *subject {
            Subject::Field(field) => {
                let shown = match spec.format_trait {
                    "Pointer" => field.ty,
                    "Debug" => referent(field.ty),
                    _ => types::without_option(field.ty),
                };
                self.bounds.on_field(shown, bound);
                Some(field.ty)
            }
            Subject::Itself(_) => {
                self.bounds.on_self(&bound());
                None
            }
            Subject::Expression(_) => None,
        };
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
        let text = |value| quote_spanned!(span=> ::core::format_args!(#format, *#value #(, __jsonapi::count(*#counts))*));
        if is_plain {
            let text = text(&value);
            return quote!(__jsonapi::Arg::Text(&#text));
        }
        let present = Ident::new("__present", span);
        let text = text(&present);
        quote!(__jsonapi::Arg::Text(&__jsonapi::formatted(|__formatter| match #shown {
            ::core::option::Option::Some(#present) => __formatter.write_fmt(#text),
            _ => ::core::result::Result::Err(::core::fmt::Error),
        })))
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
