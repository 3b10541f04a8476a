//! Each variant's entry in the static table, and the `match` arm that hands the runtime its values.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::expression::{self, evaluation};
use super::hygiene::{located_at, quiet};
use super::members::Arm;
use crate::model::{
    Body, Code, ExpressionIndex, Inner, Model, Own, Purpose, Status, Title, Transparent, Variant,
    With,
};

/// The pieces that the variants bring to the type's impls.
#[derive(Default)]
pub(super) struct Arms {
    pub(super) branches: Vec<TokenStream>,
    /// One entry for each variant that is not transparent.
    pub(super) table: Vec<TokenStream>,
    /// For the catalog: the values of constants, for each variant that has any.
    pub(super) constants: Vec<TokenStream>,
    /// For the catalog: that of each inner error, with what its variant adds.
    pub(super) inner_catalogs: Vec<TokenStream>,
    /// The statements that define a closure for each of the enum's expressions.
    pub(super) closures: Vec<TokenStream>,
    /// One for each `transparent = …`.
    pub(super) methods: Vec<TokenStream>,
}

impl Arms {
    pub(super) fn new(model: &Model<'_>, bounds: &mut Bounds<'_>) -> Self {
        let mut all = Self::default();
        for (index, expression) in model.enum_expressions.iter().enumerate() {
            if expression.purpose == Purpose::Inner {
                let name = method_name(None);
                all.methods.push(expression::forwarding_method(&name, expression, None));
            } else {
                let (name, value) = (expression::closure_name(index), evaluation(expression));
                all.closures.push(quote!(let #name = || #value;));
            }
        }
        for variant in &model.variants {
            all.add(variant, model.is_error, bounds);
        }
        // Every variant that the enum's `transparent` forwards has the same.
        let mut seen = HashSet::new();
        all.inner_catalogs.retain(|catalog| seen.insert(catalog.to_string()));
        all
    }

    fn add(&mut self, variant: &Variant<'_>, is_error: bool, bounds: &mut Bounds<'_>) {
        let expressions = &variant.expressions;
        let mut arm = Arm { bounds, expressions, patterns: BTreeMap::new(), args: Vec::new() };

        let outcome = match &variant.body {
            Body::Own(own) => self.own(own, variant, &mut arm),
            Body::Transparent(forward) => self.forward(forward, variant, is_error, &mut arm),
        };
        let described = match outcome {
            Outcome::Described(described) => described,
            Outcome::Document(document) => {
                let document = variant.with.iter().fold(document, through_function);
                evaluating(variant, &mut arm, &quote!(__jsonapi::Described::Document(#document)))
            }
        };
        let (path, patterns) = (expression::path_of(variant), arm.patterns.values());
        self.branches.push(quote!(#path { #(#patterns,)* .. } => #described,));
    }

    fn own(&mut self, own: &Own<'_>, variant: &Variant<'_>, arm: &mut Arm<'_, '_>) -> Outcome {
        let index = Literal::usize_unsuffixed(self.table.len());
        self.table.push(table_entry(own, variant.level, arm));
        if variant.expressions.iter().any(|it| it.is_constant) {
            let constant = |ExpressionIndex(index)| {
                variant.expressions.get(index).filter(|it| it.is_constant).map(evaluation)
            };
            let status = match own.status {
                Status::Computed(status) => option(constant(status)),
                Status::Literal(_) | Status::Field(_) => option(None),
            };
            let texts = computed_texts(own, constant);
            self.constants.push(
                quote!(__jsonapi::Constants { variant: #index, status: #status, texts: #texts }),
            );
        }
        let args = &arm.args;
        if runs_users_code(variant) {
            let texts = computed_texts(own, |index| Some(arm.result_of(index).into_token_stream()));
            Outcome::Document(quote!(__variants.build(#index, #texts, &[#(#args),*])))
        } else if args.is_empty() {
            Outcome::Described(quote!(__variants.visit_fixed(#index)))
        } else {
            Outcome::Described(quote!(__variants.visit(#index, &[#(#args),*])))
        }
    }

    fn forward(
        &mut self,
        Transparent { inner, pointer_prefix, members }: &Transparent<'_>,
        variant: &Variant<'_>,

        is_error: bool,
        arm: &mut Arm<'_, '_>,
    ) -> Outcome {
        let has_additions = !members.is_empty() || variant.level.is_some();
        let (catalog, mut document) = match *inner {
            Inner::Field { field, is_source } => {
                arm.bounds.on_inner_error(field.ty);
                let (ty, binding, is_source) =
                    (quiet(field.ty), arm.bind(field), is_error && is_source);
                let inner = quote!(<#ty as __jsonapi::TransparentField>);
                let describe = |visitor| quote!(#inner::describe(#binding, #is_source, #visitor));
                if !runs_users_code(variant) && pointer_prefix.is_none() && !has_additions {
                    self.inner_catalogs.push(quote!((#inner::catalog, &[])));
                    return Outcome::Described(describe(quote!(__variants.visitor)));
                }
                let described = describe(quote!(&mut __jsonapi::build_document));
                (quote!(#inner::catalog), quote!(#described.into_document()))
            }
            Inner::Computed(index) => {
                let own = variant.expressions.get(index.0).filter(|it| it.on_enum.is_none());
                let method = method_name(own.and(variant.ident));
                self.methods.extend(
                    own.map(|it| expression::forwarding_method(&method, it, Some(variant))),
                );
                let catalog = quote!(|| __jsonapi::forwarded_catalog(Self::#method));
                (catalog, arm.result_of(index).into_token_stream())
            }
        };
        if let Some(prefix) = pointer_prefix {
            let (prefix, args) = (arm.template(prefix), mem::take(&mut arm.args));
            document = quote!(__jsonapi::prefix_pointers(#document, #prefix, &[#(#args),*]));
        }
        let (level, members, args) = (level(variant.level), arm.members(members), &arm.args);
        self.inner_catalogs.push(quote!((#catalog, const { #members })));
        if has_additions {
            let additions =
                quote!(const { &__jsonapi::Additions { level: #level, members: #members } });
            document = quote!(__jsonapi::add_members(#document, #additions, &[#(#args),*]));
        }
        Outcome::Document(document)
    }
}

/// The code of an arm, by its type.
enum Outcome {
    /// It calls the visitor, which may come again for the same value.
    Described(TokenStream),
    /// It builds the document at once.
    Document(TokenStream),
}

/// Users' code must run once for an error, so such a variant cannot be left to a visitor.
fn runs_users_code(variant: &Variant<'_>) -> bool {
    !variant.expressions.is_empty() || variant.with.is_some()
}

/// The method behind a `transparent = …` on this variant, or else on the type itself.
fn method_name(variant: Option<&Ident>) -> Ident {
    let suffix = variant.map(|name| format!("_{}", name.unraw())).unwrap_or_default();
    Ident::new(&format!("__jsonapi_forward{suffix}"), Span::call_site())
}

fn table_entry(own: &Own<'_>, given_level: Option<&str>, arm: &mut Arm<'_, '_>) -> TokenStream {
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
    if given_level.is_some() {
        let level = level(given_level);
        fields.push(quote!(level: #level));
    }
    if let lines @ [_, ..] = own.description.as_slice() {
        fields.push(quote!(description: &[#(#lines),*]));
    }
    let members = arm.members(&own.members);
    quote!(__jsonapi::Variant { #(#fields,)* members: #members, ..__jsonapi::Variant::DEFAULT })
}

/// The runtime's `ComputedTexts`. `value` gives the code of an expression, if it is at hand.
fn computed_texts(
    own: &Own<'_>,
    value: impl Fn(ExpressionIndex) -> Option<TokenStream>,
) -> TokenStream {
    let code = match own.code {
        Some(Code::Computed { value: code, .. }) => value(code),
        _ => None,
    };
    let title = match own.title {
        Some(Title::Constant(title) | Title::Expression { value: title, .. }) => value(title),
        _ => None,
    };
    let [code, title] = [code, title].map(|text| text.unwrap_or_else(|| option(None)));
    quote!(__jsonapi::ComputedTexts { code: #code, title: #title })
}

/// Runs the variant's expressions, and then `call`.
///
/// A `match` keeps the temporaries of `args` alive for the call. Those of any other expression,
/// such as a lock's guard, end at once.
fn evaluating(variant: &Variant<'_>, arm: &mut Arm<'_, '_>, call: &TokenStream) -> TokenStream {
    let (mut fields, mut statements) = (BTreeMap::new(), Vec::new());
    let (mut names, mut arguments) = (Vec::new(), Vec::new());
    for (index, expression) in variant.expressions.iter().enumerate() {
        let name = arm.result_of(ExpressionIndex(index));
        if expression.purpose == Purpose::Inner {
            let method = method_name(variant.ident.filter(|_| expression.on_enum.is_none()));
            statements.push(quote!(let #name = self.#method().document;));
            continue;
        }
        for &field in &expression.fields {
            let (name, binding) = (expression::variable(field), arm.bind(field));
            fields.insert(field.index, quote!(let #name = #binding; let _ = #name;));
        }
        let value = match expression.on_enum.map(expression::closure_name) {
            Some(closure) => quote!(#closure()),
            None => evaluation(expression),
        };
        match expression.purpose {
            Purpose::Argument => {
                names.push(name);
                arguments.push(value);
            }
            Purpose::Meta => statements.push(quote!(let #name = &#value;)),
            _ => statements.push(quote!(let #name = #value;)),
        }
    }
    let fields = fields.into_values();
    quote!({ #(#fields)* #(#statements)* match (#(#arguments,)*) { (#(#names,)*) => #call } })
}

#[expect(clippy::needless_pass_by_value, reason = "it is folded over")]
fn through_function(document: TokenStream, With { function, is_exposed }: &With) -> TokenStream {
    let (span, function) = (located_at(function.span()), quiet(function));
    let call = quote_spanned!(span=> __jsonapi::errors_of(&#function(self, __error)));
    quote!(__jsonapi::apply_with(#document, #is_exposed, &|__error| #call))
}

fn level(name: Option<&str>) -> TokenStream {
    let name = name.map(|name| Ident::new(name, Span::call_site()));
    option(name.map(|name| quote!(__jsonapi::Level::#name)))
}

fn option(value: Option<TokenStream>) -> TokenStream {
    value.map_or(
        quote!(::core::option::Option::None),
        |it| quote!(::core::option::Option::Some(#it)),
    )
}
