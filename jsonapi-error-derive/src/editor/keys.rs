//! Imports each key from the runtime's module for its position, which has one documented item for
//! each key that is valid there.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Fields};

use super::{lists, nested};
use crate::attr::entry::Entry;
use crate::attr::key::Key;

pub(super) fn imports(input: &DeriveInput, editor: &TokenStream) -> TokenStream {
    let mut imports = Imports { editor, output: TokenStream::new() };
    match &input.data {
        Data::Struct(data) => {
            imports.add_attributes("on_struct", &input.attrs);
            imports.add_fields(&data.fields);
        }
        Data::Enum(data) => {
            imports.add_attributes("on_enum", &input.attrs);
            for variant in &data.variants {
                imports.add_attributes("on_variant", &variant.attrs);
                imports.add_fields(&variant.fields);
            }
        }
        Data::Union(_) => {}
    }
    imports.output
}

struct Imports<'a> {
    editor: &'a TokenStream,
    output: TokenStream,
}

impl Imports<'_> {
    fn add_fields(&mut self, fields: &Fields) {
        for field in fields {
            self.add_attributes("on_field", &field.attrs);
        }
    }

    fn add_attributes(&mut self, module: &str, attrs: &[Attribute]) {
        for entries in lists(attrs) {
            self.add_list(module, &entries);
        }
    }

    fn add_list(&mut self, module: &str, entries: &[Entry]) {
        let editor = self.editor;
        let module = Ident::new(module, Span::call_site());
        for entry in entries {
            let TokenTree::Ident(key) = &entry.key else { continue };
            if key == "crate" {
                // No item can have this name, so the key has hover but is not completed.
                let item = Ident::new("crate_path", key.span());
                self.output.extend(quote!(use #editor::#item as _;));
            } else if let Some(item) = importable(key) {
                self.output.extend(quote!(use #editor::#module::#item as _;));
            }
            let options = match Key::from_name(&entry.name) {
                Some(Key::Links) => "in_links",
                Some(Key::Log) => "in_log",
                Some(Key::ActixWeb) => "in_actix_web",
                _ => continue,
            };
            if let Some(entries) = nested(entry) {
                self.add_list(options, &entries);
            }
        }
        // Where the marker lands when the user asks for a key at the end of the list.
        self.output.extend(quote!(use #editor::#module::{};));
    }
}

/// Makes a keyword such as `type` a raw identifier. `None` for those that cannot be one.
fn importable(key: &Ident) -> Option<Ident> {
    if syn::parse2::<Ident>(quote!(#key)).is_ok() {
        return Some(key.clone());
    }
    match key.to_string().as_str() {
        "_" | "self" | "Self" | "super" => None,
        keyword => Some(Ident::new_raw(keyword, key.span())),
    }
}
