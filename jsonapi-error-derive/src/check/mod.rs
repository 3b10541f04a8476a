//! Turns the input into a [`Model`], and reports every mistake on the way.

mod case;
mod constant;
mod fields;
mod grammar;
mod level;
mod members;
mod settings;
mod status;
mod text;
mod transparent;

use std::collections::HashMap;

use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use syn::{Attribute, Data, DeriveInput};

use self::fields::Fields;
use self::settings::Settings;
use crate::attr::Attributes;
use crate::attr::entry::{literal, stream};
use crate::attr::key::{Key, Place};
use crate::mistakes::Mistakes;
use crate::model::{Body, Framework, Model, Own, Status, Variant};

/// A variant, or a struct, as the user wrote it.
struct Source<'a, 'b> {
    ident: &'a Ident,
    raw_attrs: &'a [Attribute],
    attrs: &'b Attributes,
    fields: Fields<'a>,
}

pub(crate) fn check(input: &DeriveInput) -> (Model<'_>, Mistakes) {
    let mut mistakes = Mistakes::default();
    let place = if matches!(input.data, Data::Enum(_)) { Place::Enum } else { Place::Struct };
    let attrs = Attributes::parse(&input.attrs, place, &mut mistakes);
    let runtime = runtime_path(&attrs, &mut mistakes);
    let frameworks = frameworks(&attrs, &mut mistakes);

    let mut checker = Checker {
        settings: Settings::check(&attrs, place, &mut mistakes),
        titles: HashMap::new(),
        names_status_code: status::names_status_code(&attrs),
        mistakes,
    };
    let mut variants = Vec::new();
    let mut is_error = shows_error(&input.attrs);
    match &input.data {
        Data::Struct(data) => {
            let body = checker.body(&input.ident, &input.attrs, &attrs, &data.fields);
            variants.extend(body.map(|body| Variant { ident: None, body }));
        }
        Data::Enum(data) => {
            for variant in &data.variants {
                is_error |= shows_error(&variant.attrs);
                let attrs =
                    Attributes::parse(&variant.attrs, Place::Variant, &mut checker.mistakes);
                let body = checker.body(&variant.ident, &variant.attrs, &attrs, &variant.fields);
                variants.extend(body.map(|body| Variant { ident: Some(&variant.ident), body }));
            }
        }
        Data::Union(data) => {
            let message = "a union cannot derive `JsonApiError`; use an enum or a struct";
            checker.mistakes.add(data.union_token, message);
        }
    }

    let model = Model {
        ident: &input.ident,
        generics: &input.generics,
        runtime,
        frameworks,
        is_error,
        names_status_code: checker.names_status_code,
        variants: (checker.mistakes.count() == 0).then_some(variants),
    };
    (model, checker.mistakes)
}

struct Checker {
    settings: Settings,
    /// The title, and the variant, that first used each status and code.
    titles: HashMap<(u16, String), (Option<String>, Ident)>,
    names_status_code: bool,
    mistakes: Mistakes,
}

impl Checker {
    fn body<'a>(
        &mut self,
        ident: &'a Ident,
        raw_attrs: &'a [Attribute],
        attrs: &Attributes,
        fields: &'a syn::Fields,
    ) -> Option<Body<'a>> {
        self.names_status_code |= status::names_status_code(attrs);
        let fields = Fields::parse(ident, fields, &mut self.mistakes);
        let source = Source { ident, raw_attrs, attrs, fields };
        if let Some(transparent) = attrs.flag(Key::Transparent, &mut self.mistakes) {
            return transparent::check(&source, transparent, &mut self.mistakes);
        }
        if attrs.mentions(Key::Transparent) {
            return None;
        }
        let earlier_mistakes = self.mistakes.count();
        let own = members::check(&source, &self.settings, &mut self.mistakes)?;
        // A title that was refused would pass for the default one here.
        if self.mistakes.count() == earlier_mistakes {
            self.check_title_is_shared(&source, &own);
        }
        Some(Body::Own(own))
    }

    /// A title must not change between occurrences of one problem.
    fn check_title_is_shared(&mut self, source: &Source<'_, '_>, own: &Own<'_>) {
        let (Status::Fixed(status), Some(code)) = (own.status, &own.code) else { return };
        let title = own.title.as_deref().or_else(|| status::reason(status)).map(str::to_owned);
        let (first_title, first) = (self.titles.entry((status, code.clone())))
            .or_insert_with(|| (title.clone(), source.ident.clone()));
        if *first_title != title {
            let culprit = source.attrs.get(Key::Title).or(source.attrs.get(Key::Code));
            self.mistakes.add(
                culprit.map_or(source.ident.to_token_stream(), |entry| entry.key.to_token_stream()),
                format!(
                    "`{first}` has status {status} and code `{code}` under another title; \
                     give both the same title, or change one code"
                ),
            );
        }
    }
}

fn shows_error(attrs: &[Attribute]) -> bool {
    attrs.iter().any(|attr| attr.path().is_ident("error") || attr.path().is_ident("snafu"))
}

fn frameworks(attrs: &Attributes, mistakes: &mut Mistakes) -> Vec<(Framework, proc_macro2::Span)> {
    [
        (Key::Axum, Framework::Axum),
        (Key::ActixWeb, Framework::ActixWeb),
        (Key::Rocket, Framework::Rocket),
        (Key::Poem, Framework::Poem),
    ]
    .into_iter()
    .filter_map(|(key, framework)| Some((framework, attrs.flag(key, mistakes)?.key.span())))
    .collect()
}

fn runtime_path(attrs: &Attributes, mistakes: &mut Mistakes) -> TokenStream {
    let given = attrs.get(Key::Crate).and_then(|entry| {
        let tokens = entry.assigned("\"path\"", mistakes)?;
        // `$crate` cannot be written inside a string, so a bare path is taken too.
        let path: syn::Result<syn::Path> = match literal(tokens) {
            Some(syn::Lit::Str(string)) => string.parse(),
            _ => syn::parse2(stream(tokens)),
        };
        let fault = "expected a path, as in `crate = \"my_crate::jsonapi_error\"`";
        mistakes.accept(stream(tokens), path.map_err(|_| fault))
    });
    given.map_or_else(|| quote!(::jsonapi_error), ToTokens::into_token_stream)
}
