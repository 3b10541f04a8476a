//! Repeats each value as an expression, in a scope that has what the value may refer to.

use proc_macro2::{Group, Ident, Literal, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::ext::IdentExt;
use syn::{Attribute, Data, DeriveInput, Fields, Lit};

use super::{detach, lists, nested, templates};
use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::tokens::{is_word, literal, stream, tuple_index};
use crate::check::{json_literal, status};
use crate::template::Syntax;

pub(super) fn implementation(input: &DeriveInput, editor: &TokenStream) -> TokenStream {
    let of_type = Values::new(&input.attrs, editor);
    let body = match &input.data {
        Data::Struct(data) => with_fields(&quote!(Self), &data.fields, &of_type, &[]),
        Data::Enum(data) => {
            // An expression on the enum sees no fields, and a template sees those of each variant.
            let mut body = of_type.expressions.clone();
            for syn::Variant { attrs, ident, fields, .. } in &data.variants {
                let mut own = Values::new(attrs, editor);
                let mut on_fields = fields.iter().flat_map(|field| lists(&field.attrs)).flatten();
                if on_fields.any(|entry| entry.name == Key::Transparent.name()) {
                    own.overridden.push(Target::Detail);
                }
                body.extend(with_fields(&quote!(Self::#ident), fields, &own, &of_type.templates));
            }
            body
        }
        Data::Union(_) => TokenStream::new(),
    };
    let ident = &input.ident;
    let (impl_generics, type_generics, where_clause) = input.generics.split_for_impl();
    // A hidden method of another crate's trait stays out of the completions after `self.`.
    quote! {
        impl #impl_generics #editor::Values for #ident #type_generics #where_clause {
            fn __values(&self) { #body }
        }
    }
}

/// The values in the attributes of one type or variant.
#[derive(Default)]
struct Values {
    /// One block for each.
    expressions: TokenStream,
    /// The names and the values in `args`.
    arguments: Vec<(Ident, TokenStream)>,
    templates: Vec<Template>,
    /// Each occurrence of a name such as `_0`.
    tuple_variables: Vec<Ident>,
    /// The enum's templates that a variant with these attributes does not use.
    overridden: Vec<Target>,
}

struct Template {
    target: Target,
    literal: syn::LitStr,
    syntax: Syntax,
}

/// Identifies a template on the enum that a variant can override.
#[derive(Clone, PartialEq)]
enum Target {
    Detail,
    /// With its name in lowercase.
    ResponseHeader(String),
    Other,
}

impl Values {
    fn new(attrs: &[Attribute], editor: &TokenStream) -> Self {
        let mut values = Self::default();
        for entry in lists(attrs).iter().flatten() {
            if let Some(key) = Key::from_name(&entry.name) {
                values.add(key, entry, editor);
            }
        }
        values
    }

    fn add(&mut self, key: Key, entry: &Entry, editor: &TokenStream) {
        let nested = nested(entry).unwrap_or_default();
        match key {
            Key::Status => {
                // The imports come last, since they depend on the value.
                let value = self.value(entry);
                let imports = status_imports(assigned(entry), editor);
                self.expressions.extend(quote!({ let _ = (#value); #imports }));
            }
            Key::Code | Key::Title => self.add_expression(entry),
            Key::Transparent => {
                self.overridden.push(Target::Detail);
                self.add_expression(entry);
            }
            Key::With => {
                let function = self.value(entry);
                let call = quote!(#function(self, #editor::ErrorObject::default()));
                self.expressions.extend(quote!({ let _ = #call; }));
            }
            Key::Meta => {
                for member in &nested {
                    // A JSON list can mix types, so it may not be valid Rust. Another list takes its
                    // place, for the marker to land in.
                    if json_literal::is_literal(assigned(member)) {
                        self.expressions.extend(quote!({
                            let _ = ([()]);
                        }));
                    } else {
                        self.add_expression(member);
                    }
                }
            }
            Key::Args => {
                for argument in &nested {
                    if let Ok(name) = syn::parse2(argument.key.clone().into()) {
                        let value = self.value(argument);
                        self.arguments.push((name, value));
                    }
                }
            }
            Key::Detail => self.add_template(entry, Target::Detail, Syntax::Braces),
            Key::Parameter | Key::Header => self.add_template(entry, Target::Other, Syntax::Braces),
            Key::Pointer | Key::Attribute | Key::Relationship | Key::PointerPrefix => {
                self.add_template(entry, Target::Other, Syntax::BracesAndAngles);
            }
            Key::Links => {
                for link in &nested {
                    self.add_template(link, Target::Other, Syntax::Braces);
                }
            }
            Key::ResponseHeaders => {
                for header in &nested {
                    let target = Target::ResponseHeader(header.name.to_ascii_lowercase());
                    self.add_template(header, target, Syntax::Braces);
                }
            }
            Key::Crate if literal(assigned(entry)).is_none() => {
                let path = stream(assigned(entry));
                self.expressions.extend(quote!({ use #path as _; }));
            }
            _ => {}
        }
    }

    /// The entry's value. `self` and `_0` are declared in generated code, which renaming them would
    /// overwrite, so they lose their spans.
    fn value(&mut self, entry: &Entry) -> TokenStream {
        self.without_generated_variables(stream(assigned(entry)))
    }

    fn without_generated_variables(&mut self, tokens: TokenStream) -> TokenStream {
        let mut output = TokenStream::new();
        for token in tokens {
            match &token {
                TokenTree::Group(group) => {
                    let inside = self.without_generated_variables(group.stream());
                    let mut copy = Group::new(group.delimiter(), inside);
                    copy.set_span(group.span());
                    output.extend(quote!(#copy));
                }
                TokenTree::Ident(name) if name == "self" => output.extend(detach(quote!(#name))),
                TokenTree::Ident(name) if tuple_index(&name.to_string()).is_some() => {
                    self.tuple_variables.push(name.clone());
                    output.extend(detach(quote!(#name)));
                }
                _ => output.extend([token]),
            }
        }
        output
    }

    fn add_expression(&mut self, entry: &Entry) {
        let value = self.value(entry);
        self.expressions.extend(quote!({ let _ = (#value); }));
    }

    fn add_template(&mut self, entry: &Entry, target: Target, syntax: Syntax) {
        self.overridden.push(target.clone());
        match literal(assigned(entry)) {
            Some(Lit::Str(literal)) => self.templates.push(Template { target, literal, syntax }),
            _ => self.add_expression(entry),
        }
    }
}

/// The values of one variant, with its fields bound under their own spans.
fn with_fields(
    path: &TokenStream,
    fields: &Fields,
    own: &Values,
    of_enum: &[Template],
) -> TokenStream {
    let (mut patterns, mut variables) = (Vec::new(), Vec::new());
    for (index, field) in fields.iter().enumerate() {
        if let Some(name) = &field.ident {
            patterns.push(quote!(#name));
            variables.push(name.unraw().to_string());
        } else {
            let (member, name) = (Literal::usize_unsuffixed(index), format_ident!("_{index}"));
            patterns.push(quote!(#member: #name));
        }
    }
    let (names, arguments): (Vec<_>, Vec<_>) = own.arguments.iter().cloned().unzip();
    variables.extend(names.iter().map(|name| name.unraw().to_string()));

    let inherited = of_enum.iter().filter(|template| !own.overridden.contains(&template.target));
    let templates = own
        .templates
        .iter()
        .chain(inherited)
        .map(|template| templates::statements(&template.literal, template.syntax, &variables));
    // These make go-to and hover on `_0` lead to the field.
    let mut tuple_members = Vec::new();
    for variable in &own.tuple_variables {
        let Some(index) = tuple_index(&variable.to_string()) else { continue };
        if matches!(fields, Fields::Unnamed(_)) {
            let mut member = Literal::usize_unsuffixed(index);
            member.set_span(variable.span());
            tuple_members.push(member);
        }
    }
    let expressions = &own.expressions;
    quote! {
        if let #path { #(#patterns),* } = self {
            #expressions
            let (#(#names,)*) = (#(&(#arguments),)*);
            #(#templates)*
        }
        #(if let #path { #tuple_members: _, .. } = self {})*
    }
}

/// The tokens after `=`. A value that has not been typed yet has none.
fn assigned(entry: &Entry) -> &[TokenTree] {
    match &entry.value {
        Value::Assigned(tokens) => tokens,
        Value::Absent | Value::List(_) | Value::Malformed => &[],
    }
}

/// Brings into scope the names that a status can use without an import. They are known only as the
/// whole value, so they must not hide a user's constant inside a larger expression.
fn status_imports(value: &[TokenTree], editor: &TokenStream) -> TokenStream {
    match value {
        [] | [TokenTree::Ident(_)] => quote!(use #editor::statuses::*;),
        [owner, _, _, name @ ..] if is_word(owner, "StatusCode") => {
            if status::starts_a_name(&stream(name).to_string()) {
                quote!(use #editor::StatusCode;)
            } else {
                TokenStream::new()
            }
        }
        _ => TokenStream::new(),
    }
}
