//! The derive macro of `jsonapi-error`. Depend on that crate, which re-exports it.
//!
//! Every key of `#[jsonapi(...)]` is on the macro's page there, `jsonapi_error::JsonApiError`.

#![deny(missing_docs)]
#![warn(clippy::pedantic, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod attr;
mod check;
mod editor;
mod expand;
mod hygiene;
mod mistakes;
mod model;
mod template;
mod types;

use proc_macro::TokenStream;
use quote::quote;
use syn::{DeriveInput, parse_macro_input};

/// Implements `JsonApiError`, and `From<T> for ErrorDocument`, for an enum or a struct.
///
/// ```
/// use jsonapi_error::JsonApiError;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(status = 404, code = "no_article", detail = "There is no article {0}.")]
/// struct NoArticle(u32);
///
/// assert_eq!(NoArticle(7).to_document().errors()[0].detail(), Some("There is no article 7."));
/// ```
#[proc_macro_derive(JsonApiError, attributes(jsonapi))]
pub fn derive_json_api_error(input: TokenStream) -> TokenStream {
    let input = parse_macro_input!(input as DeriveInput);
    let (model, mistakes) = check::check(&input);
    let errors = mistakes.into_compile_errors();
    let impls = expand::expand(&model);
    if editor::is_host() {
        let block = editor::block(&input, &model.runtime);
        let impls = editor::detach(impls);
        return quote!(#block #errors #impls).into();
    }
    quote!(#errors #impls).into()
}
