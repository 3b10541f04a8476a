//! The block that gives rust-analyzer completion, hover, go-to and rename inside attributes.
//!
//! rust-analyzer understands a token of an attribute if that token appears in the expansion. For
//! `#[jsonapi(status = self.status(), detail = "No user {id}.")] NoUser { id: u32 }`, the block is
//! roughly:
//!
//! ```text
//! use editor::on_variant::status as _;
//! use editor::on_variant::detail as _;
//!
//! impl editor::Values for Error {
//!     fn __values(&self) {
//!         if let Self::NoUser { id } = self {
//!             let _ = self.status();
//!             let _ = format_args!("No user {id}.");
//!         }
//!     }
//! }
//! ```
//!
//! It is built from the attributes' tokens and not from the model, so it survives any compile error.
//!
//! To complete, rust-analyzer expands the derive a second time with a marker inserted at the cursor,
//! and looks up the marker's offset in the first expansion. So the output before the marker must be
//! identical in both. That is why the block comes before any compile error.

mod keys;
mod templates;
mod values;

use std::env;

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::{Attribute, Data, DeriveInput, Meta};

use crate::attr::entry::{Entry, Value};
use crate::attr::key::Key;
use crate::attr::{expression, list};
use crate::hygiene::respan;
use crate::mistakes::Mistakes;

/// Whether the derive is running inside rust-analyzer or its proc-macro server.
///
/// `#[cfg(rust_analyzer)]` would need an `#[allow(unexpected_cfgs)]`, which a user may forbid.
pub(crate) fn is_host() -> bool {
    let Ok(program) = env::current_exe() else { return false };
    program.file_name().is_some_and(|name| name.to_string_lossy().contains("rust-analyzer"))
}

pub(crate) fn block(input: &DeriveInput, runtime: &TokenStream) -> TokenStream {
    let editor = detach(quote!(#runtime::__private::editor));
    let keys = keys::imports(input, &editor);
    let values = in_one_context(values::implementation(input, &editor), input);
    quote!(const _: () = { #keys #values };)
}

/// Moves the values into one syntax context, so that hygiene hides no variable from a value.
///
/// Inside `macro_rules!`, that is the context of the last variant's name or of the struct's, which
/// the macro's caller usually provides. Tokens from other contexts are detached.
fn in_one_context(values: TokenStream, input: &DeriveInput) -> TokenStream {
    let last_variant = match &input.data {
        Data::Enum(data) => data.variants.last(),
        Data::Struct(_) | Data::Union(_) => None,
    };
    let context = last_variant.map_or(&input.ident, |variant| &variant.ident).span();
    respan(values, &|token| {
        let (span, moved) = (token.span(), token.span().resolved_at(context));
        // `Span` does not implement `PartialEq`.
        if format!("{span:?}") == format!("{moved:?}") {
            span
        } else {
            Span::call_site().resolved_at(context)
        }
    })
}

/// Moves tokens to the derive's own span, so that only the block refers to the user's source.
///
/// If generated code is located at a user's token, renaming that token overwrites the `#[derive]`.
pub(crate) fn detach(tokens: TokenStream) -> TokenStream {
    respan(tokens, &|_| Span::call_site())
}

/// The entries of each `#[jsonapi(...)]`. The checks report syntax errors, so they are ignored here.
fn lists(attrs: &[Attribute]) -> Vec<Vec<Entry>> {
    let mut lists = Vec::new();
    for attr in attrs {
        if let Meta::List(list) = &attr.meta {
            if list.path.is_ident("jsonapi") {
                lists.push(list::split(list.tokens.clone(), &mut Mistakes::default()));
            }
        }
    }
    lists
}

/// The entries in `key(...)`. `None` if the entry has no parentheses.
fn nested(entry: &Entry) -> Option<Vec<Entry>> {
    let Value::List(list) = &entry.value else { return None };
    let split = match Key::from_name(&entry.name) {
        Some(Key::Meta | Key::Args) => expression::split_unchecked,
        _ => list::split,
    };
    Some(split(list.clone(), &mut Mistakes::default()))
}
