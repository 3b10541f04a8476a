//! The derive macro of `jsonapi-error`. Depend on that crate, which re-exports it.

#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod attr;
mod check;
mod container;
mod expand;
mod mistakes;
mod model;
mod template;

use proc_macro::TokenStream;
use syn::{DeriveInput, parse_macro_input};

#[doc = include_str!("derive.md")]
#[proc_macro_derive(JsonApiError, attributes(jsonapi))]
pub fn derive_json_api_error(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let (model, mistakes) = check::check(&input);
    let mut tokens = mistakes.into_diagnostics();
    tokens.extend(expand::expand(&model));
    tokens.into()
}
