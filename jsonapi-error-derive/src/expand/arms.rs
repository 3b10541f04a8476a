//! The arms of the `match`, each of which builds one variant's document, and what goes with them.

use std::collections::{BTreeMap, HashSet};
use std::mem;

use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::spanned::Spanned;

use super::bounds::Bounds;
use super::expression::{self, ForwardingMethod, evaluation};
use super::members::Arm;
use super::table;
use crate::hygiene::{located_at, quiet};
use crate::model::{
    Body, ExpressionIndex, Inner, Model, OwnError, Purpose, Transparent, Variant, With,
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
    pub(super) methods: Vec<ForwardingMethod>,
}

impl Arms {
    pub(super) fn new(model: &Model<'_>, bounds: &mut Bounds<'_>) -> Self {
        let mut all = Self::default();
        for (index, expression) in model.enum_expressions.iter().enumerate() {
            if expression.purpose == Purpose::Inner {
                all.methods.push(expression::forwarding_method(expression, None));
            } else {
                let (name, value) = (expression::closure_name(index), evaluation(expression));
                all.closures.push(quote!(let #name = || #value;));
            }
        }
        for variant in &model.variants {
            all.add(variant, model.is_error, bounds);
        }
        // Each variant that forwards by the enum's `transparent` has added the same catalog.
        let mut seen = HashSet::new();
        all.inner_catalogs.retain(|catalog| seen.insert(catalog.to_string()));
        all
    }

    fn add(&mut self, variant: &Variant<'_>, is_error: bool, bounds: &mut Bounds<'_>) {
        let expressions = &variant.expressions;
        let mut arm = Arm { bounds, expressions, patterns: BTreeMap::new(), args: Vec::new() };
        let mut document = match &variant.body {
            Body::OwnError(own) => self.own_error(own, variant, &mut arm),
            Body::Transparent(forward) => self.forward(forward, variant, is_error, &mut arm),
        };
        if let Some(with) = &variant.with {
            document = through_function(&document, with);
        }
        if !expressions.is_empty() {
            document = evaluating(variant, &mut arm, &document);
        }
        let (path, patterns) = (expression::path_of(variant), arm.patterns.values());
        let lint_levels = &variant.lint_levels;
        self.branches.push(quote!(#lint_levels #path { #(#patterns,)* .. } => #document,));
    }

    fn own_error(
        &mut self,
        own: &OwnError<'_>,
        variant: &Variant<'_>,
        arm: &mut Arm<'_, '_>,
    ) -> TokenStream {
        let index = Literal::usize_unsuffixed(self.table.len());
        self.table.push(table::entry(own, variant.levels, arm));
        self.constants.extend(table::constants(own, variant, &index));
        let args = &arm.args;
        if own.computed_code().is_some() || own.computed_title().is_some() {
            let texts =
                table::computed_texts(own, |index| Some(arm.result_of(index).into_token_stream()));
            quote!(__table.build_with_texts(#index, #texts, &[#(#args),*]))
        } else if args.is_empty() {
            quote!(__table.build_fixed(#index))
        } else {
            quote!(__table.build(#index, &[#(#args),*]))
        }
    }

    fn forward(
        &mut self,
        Transparent { inner, pointer_prefix, members }: &Transparent<'_>,
        variant: &Variant<'_>,
        is_error: bool,
        arm: &mut Arm<'_, '_>,
    ) -> TokenStream {
        let mut document = match *inner {
            Inner::Field { field, is_source, .. } => {
                arm.bounds.on_inner_error(field.ty);
                let (ty, binding) = (quiet(field.ty), arm.bind(field));
                let is_logged = if is_error {
                    quote!(#is_source)
                } else {
                    quote!(__jsonapi::is_wrapper(__self))
                };
                quote!(<#ty as __jsonapi::TransparentField>::inner_document(#binding, #is_logged))
            }
            Inner::Computed(index) => {
                // The method for the enum's own `transparent` is there already.
                let own = variant.own_expression(index);
                self.methods.extend(own.map(|it| expression::forwarding_method(it, Some(variant))));
                arm.result_of(index).into_token_stream()
            }
        };
        if let Some(prefix) = pointer_prefix {
            let (prefix, args) = (arm.template(prefix), mem::take(&mut arm.args));
            document = quote!(__jsonapi::prefix_pointers(#document, #prefix, &[#(#args),*]));
        }
        let has_additions = !members.is_empty() || variant.levels.has_any();
        let (levels, members, args) =
            (table::levels(variant.levels), arm.members(members), &arm.args);
        let (catalog, constants) =
            (inner_catalog(variant, *inner), table::constant_members(variant));
        let lint_levels = &variant.lint_levels;
        self.inner_catalogs.push(quote!(#lint_levels (#catalog, const { #members }, #constants)));
        if has_additions {
            let additions =
                quote!(const { &__jsonapi::Additions { levels: #levels, members: #members } });
            document = quote!(__jsonapi::add_members(#document, #additions, &[#(#args),*]));
        }
        document
    }
}

/// A `fn() -> Catalog` for what the variant forwards to.
pub(super) fn inner_catalog(variant: &Variant<'_>, inner: Inner<'_>) -> TokenStream {
    match inner {
        Inner::Field { field, .. } => {
            let ty = quiet(field.ty);
            quote!(<#ty as __jsonapi::TransparentField>::catalog)
        }
        Inner::Computed(index) => {
            let method = expression::method_name(variant.own_expression(index).and(variant.ident));
            quote!(|| __jsonapi::forwarded_catalog(Self::#method))
        }
    }
}

/// Runs the variant's expressions, and then `call`.
///
/// A `match` keeps the temporaries of `args` alive for the call. Those of any other expression,
/// such as a lock's guard, end at once.
fn evaluating(variant: &Variant<'_>, arm: &mut Arm<'_, '_>, call: &TokenStream) -> TokenStream {
    let mut statements = Vec::new();
    let (mut names, mut arguments) = (Vec::new(), Vec::new());
    for (index, expression) in variant.expressions.iter().enumerate() {
        let name = arm.result_of(ExpressionIndex(index));
        if expression.purpose == Purpose::Inner {
            let method =
                expression::method_name(variant.ident.filter(|_| expression.on_enum.is_none()));
            statements.push(quote!(let #name = __self.#method().document;));
            continue;
        }
        statements.push(expression::field_variables(expression, |field| arm.bind(field)));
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
    quote!({ #(#statements)* match (#(#arguments,)*) { (#(#names,)*) => #call } })
}

fn through_function(document: &TokenStream, With { function, is_exposed }: &With) -> TokenStream {
    let span = located_at(function.span());
    let call = quote_spanned!(span=> __jsonapi::errors_of(&#function(__self, __error)));
    quote!(__jsonapi::apply_with(#document, #is_exposed, &|__error| #call))
}
