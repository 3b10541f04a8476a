//! Turns the input into a [`Model`], and reports every mistake on the way.
//!
//! The type's own keys are checked first, in `settings.rs`. Then each variant gets a
//! `VariantChecker`, whose steps are listed in `own_error.rs` or, if it forwards, in
//! `transparent.rs`. A struct is checked as a variant is.
//!
//! A function that meets a mistake adds it to [`Mistakes`] and gives `None`, and the checks go on.

mod case;
mod decode;
mod defaults;
mod description;
mod detail;
mod exposure;
mod fields;
mod frameworks;
mod grammar;
pub(crate) mod json_literal;
mod level;
mod members;
mod own_error;
mod settings;
pub(crate) mod status;
mod text;
mod transparent;
mod undefined_name;
mod value;
mod warnings;

use std::collections::{BTreeSet, HashMap};

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DataEnum, DeriveInput, Type};

use self::decode::DecodeChecker;
use self::defaults::Content;
use self::fields::Fields;
use self::members::VariantChecker;
use self::settings::Settings;
use self::warnings::type_keys::{self, Usage};
use crate::attr::Attributes;
use crate::attr::key::{Key, Place};
use crate::attr::tokens::{is_punct, is_word, literal, stream};
use crate::hygiene;
use crate::mistakes::Mistakes;
use crate::model::{Body, Code, Decoding, Model, OwnError, Status, Title, Variant};

/// A variant, or a struct, as the user wrote it.
struct WrittenVariant<'a, 'b> {
    ident: &'a Ident,
    /// All its attributes, with doc comments and thiserror's. `attrs` has ours.
    raw_attrs: &'a [Attribute],
    attrs: &'b Attributes,
    /// All attributes of the enum or the struct.
    type_attrs: &'a [Attribute],
    fields: Fields<'a>,
}

impl WrittenVariant<'_, '_> {
    /// The attributes of the variant and of each of its fields.
    fn all_attrs(&self) -> impl Iterator<Item = &Attributes> {
        self.fields.all.iter().map(|field| &field.attrs).chain([self.attrs])
    }

    /// Whether the key is on the variant or on a field, even misspelt or in the wrong place.
    fn mentions(&self, key: Key) -> bool {
        self.all_attrs().any(|attrs| attrs.mentions(key))
    }
}

pub(crate) fn check(input: &DeriveInput) -> (Model<'_>, Mistakes) {
    let mut mistakes = Mistakes::default();
    let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
    let attrs = Attributes::parse(&input.attrs, place, &mut mistakes);
    let runtime = runtime_path(&attrs, &mut mistakes);
    let frameworks = frameworks::check(&attrs, &mut mistakes);
    let is_decoded = attrs.switch(Key::Decode, &mut mistakes) == Some(true);

    let mut checker = TypeChecker {
        type_attrs: &input.attrs,
        decode: is_decoded.then(|| DecodeChecker::new(&input.ident, place == Place::Enum)),
        settings: Settings::check(&attrs, place, &mut mistakes),
        first_uses: HashMap::new(),
        usage: Usage::default(),
        status_imports: status::imported_name(&attrs).into_iter().collect(),
        mistakes,
    };
    let mut variants = match &input.data {
        Data::Struct(data) => {
            let is_opted_out = false;
            let variant =
                checker.variant(&input.ident, &input.attrs, &attrs, &data.fields, is_opted_out);
            variant.into_iter().collect()
        }
        Data::Enum(data) => checker.variants_of_enum(data, &attrs),
        Data::Union(data) => {
            let message = "a union cannot derive `JsonApiError`; use an enum or a struct";
            checker.mistakes.add(data.union_token, message);
            Vec::new()
        }
    };

    let warnings = type_keys::check(&attrs, &checker.settings, &checker.usage);
    let mut enum_expressions = checker.settings.of_enum.expressions;
    for expression in &mut enum_expressions {
        expression.if_undefined = undefined_name::message(expression, None, input);
    }
    for Variant { ident, expressions, .. } in &mut variants {
        for expression in expressions {
            expression.if_undefined = undefined_name::message(expression, *ident, input);
        }
    }
    let of_variants = variants.iter_mut().flat_map(|variant| &mut variant.expressions);
    let receiver =
        hygiene::unify_contexts(enum_expressions.iter_mut().chain(of_variants).collect());
    let model = Model {
        ident: &input.ident,
        generics: &input.generics,
        runtime,
        lint_levels: hygiene::lint_levels(&input.attrs),
        receiver,
        frameworks,
        is_decoded,
        is_error: derives_std_error(input),
        is_packed: input.attrs.iter().any(is_repr_packed),
        unsized_tail: unsized_tail(input),
        status_imports: checker.status_imports,
        enum_expressions,
        warnings,
        variants,
        has_mistakes: checker.mistakes.count() > 0,
    };
    (model, checker.mistakes)
}

/// What is carried from one variant to the next.
struct TypeChecker<'a> {
    type_attrs: &'a [Attribute],
    settings: Settings,
    /// By status and code.
    first_uses: HashMap<(u16, String), FirstUse>,
    usage: Usage,
    /// For a type that has `decode`.
    decode: Option<DecodeChecker<'a>>,
    /// As in the [`Model`].
    status_imports: BTreeSet<Ident>,
    mistakes: Mistakes,
}

/// The first variant that has some status and code.
struct FirstUse {
    variant: Ident,
    title: Option<String>,
}

impl<'a> TypeChecker<'a> {
    fn variants_of_enum(
        &mut self,
        data: &'a DataEnum,
        enum_attrs: &Attributes,
    ) -> Vec<Variant<'a>> {
        let mut variants = Vec::new();
        for syn::Variant { ident, attrs: raw_attrs, fields, .. } in &data.variants {
            let attrs = Attributes::parse(raw_attrs, Place::Variant, &mut self.mistakes);
            let is_opted_out = decode::is_opted_out(&attrs, &mut self.mistakes);
            if let Some(variant) = self.variant(ident, raw_attrs, &attrs, fields, is_opted_out) {
                let lint_levels = hygiene::lint_levels(raw_attrs);
                variants.push(Variant { ident: Some(ident), lint_levels, ..variant });
            }
        }
        refuse_unused_code_and_title(enum_attrs, &variants, &mut self.mistakes);
        if let Some(decode) = &self.decode {
            decode.ignore_opt_outs_decoded_elsewhere(&mut variants);
        }
        variants
    }

    /// `None` if a mistake leaves too little of the variant. `is_opted_out` is for `decode = false`.
    fn variant(
        &mut self,
        ident: &'a Ident,
        raw_attrs: &'a [Attribute],
        attrs: &Attributes,
        fields: &'a syn::Fields,
        is_opted_out: bool,
    ) -> Option<Variant<'a>> {
        self.status_imports.extend(status::imported_name(attrs));
        let earlier_mistakes = self.mistakes.count();
        let fields = Fields::parse(ident, fields, attrs, &self.settings, &mut self.mistakes);
        let written =
            WrittenVariant { ident, raw_attrs, attrs, type_attrs: self.type_attrs, fields };
        let has_transparent = written.all_attrs().any(|it| it.get(Key::Transparent).is_some());
        if written.mentions(Key::Transparent) && !has_transparent {
            // The key is misspelt, which has been reported. Going on would add false mistakes.
            return None;
        }
        let is_forwarded_by_enum =
            self.settings.of_enum.mentions_transparent && !written.mentions(Key::Status);
        let content = Content::check(attrs, &mut self.mistakes);
        let checker = VariantChecker::new(&written, &content, &self.settings, &mut self.mistakes);
        let mut variant = if has_transparent || is_forwarded_by_enum {
            transparent::check(checker)?
        } else {
            own_error::check(checker)?
        };
        self.usage.add(&written, &variant);
        // `attrs` was parsed before `earlier_mistakes` was counted.
        let has_no_mistakes = self.mistakes.count() == earlier_mistakes && attrs.is_clean();
        // After a mistake, these would report false ones. A refused title would pass for the default.
        if has_no_mistakes {
            written.fields.refuse_unused_args(&mut self.mistakes);
            if let Body::OwnError(own) = &variant.body {
                self.check_same_code_has_same_title(&written, own);
            }
            variant.decoding = match &mut self.decode {
                Some(_) if is_opted_out => Decoding::OptedOut,
                Some(decode) => decode.check(&written, &variant, &mut self.mistakes),
                None => Decoding::Ignored,
            };
        }
        Some(variant)
    }

    /// A title must not change between occurrences of one problem.
    fn check_same_code_has_same_title(
        &mut self,
        written: &WrittenVariant<'_, '_>,
        own: &OwnError<'_>,
    ) {
        let (Status::Literal(status), Some(Code::Literal(code))) = (own.status, &own.code) else {
            return;
        };
        let title = match &own.title {
            Some(Title::Literal(title)) => Some(title.clone()),
            None => status::reason(status).map(str::to_owned),
            Some(Title::Constant(_) | Title::Expression { .. }) => return,
        };
        let FirstUse { variant: first, title: first_title } = (self
            .first_uses
            .entry((status, code.clone())))
        .or_insert_with(|| FirstUse { variant: written.ident.clone(), title: title.clone() });
        if *first_title != title {
            let culprit = written.attrs.get(Key::Title).or(written.attrs.get(Key::Code));
            self.mistakes.add(
                culprit
                    .map_or(written.ident.to_token_stream(), |entry| entry.key.to_token_stream()),
                format!(
                    "`{first}` has status {status} and code `{code}` under another title; \
                     give both the same title, or change one code"
                ),
            );
        }
    }
}

/// Beside an enum's `transparent`, `code` and `title` are only for variants that have a status.
fn refuse_unused_code_and_title(
    attrs: &Attributes,
    variants: &[Variant<'_>],
    mistakes: &mut Mistakes,
) {
    let all_forward = variants.iter().all(|it| matches!(it.body, Body::Transparent(_)));
    if attrs.get(Key::Transparent).is_none() || !all_forward || mistakes.count() > 0 {
        return;
    }
    for entry in [Key::Code, Key::Title].into_iter().filter_map(|key| attrs.get(key)) {
        let name = &entry.name;
        let message =
            format!("with `transparent`, the inner error decides `{name}`; remove one of the two");
        mistakes.add(&entry.key, message);
    }
}

/// A derive cannot see a type's other derives, so this looks for thiserror's or snafu's attributes.
/// The answer is false for an `Error` that is written by hand.
fn derives_std_error(input: &DeriveInput) -> bool {
    let on_variants = match &input.data {
        Data::Enum(data) => data.variants.iter().any(|it| has_error_attribute(&it.attrs)),
        Data::Struct(_) | Data::Union(_) => false,
    };
    on_variants || has_error_attribute(&input.attrs)
}

fn has_error_attribute(attrs: &[Attribute]) -> bool {
    attrs.iter().any(|attr| attr.path().is_ident("error") || attr.path().is_ident("snafu"))
}

/// Only the last field of a struct can be dynamically sized. Short of a `?Sized` parameter, that is
/// recognized if its type is written as `str`, a slice or a trait object.
fn unsized_tail(input: &DeriveInput) -> Option<&Type> {
    let Data::Struct(data) = &input.data else { return None };
    let ty = &data.fields.iter().next_back()?.ty;
    let (generics, where_clause) = (&input.generics, &input.generics.where_clause);
    let has_relaxed_bound =
        quote!(#generics #where_clause).into_iter().any(|token| is_punct(&token, '?'));
    let is_unsized = match ty {
        Type::Path(ty) => ty.path.is_ident("str"),
        _ => matches!(ty, Type::Slice(_) | Type::TraitObject(_)),
    };
    (has_relaxed_bound || is_unsized).then_some(ty)
}

fn is_repr_packed(attr: &Attribute) -> bool {
    let syn::Meta::List(list) = &attr.meta else { return false };
    list.path.is_ident("repr") && list.tokens.clone().into_iter().any(|it| is_word(&it, "packed"))
}

fn runtime_path(attrs: &Attributes, mistakes: &mut Mistakes) -> TokenStream {
    let given = attrs.get(Key::Crate).and_then(|entry| {
        let tokens = entry.assigned("\"path\"", mistakes)?;
        // `$crate` cannot be written inside a string, so a bare path is taken too.
        let path: syn::Result<syn::Path> = match literal(tokens) {
            Some(syn::Lit::Str(string)) => string.parse(),
            _ => syn::parse2(stream(tokens)),
        };
        let mistake = "expected a path, as in `crate = \"my_crate::jsonapi_error\"`";
        mistakes.accept(stream(tokens), path.map_err(|_| mistake))
    });
    given.map_or_else(|| quote!(::jsonapi_error), ToTokens::into_token_stream)
}
