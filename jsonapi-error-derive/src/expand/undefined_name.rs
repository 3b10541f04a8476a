//! Replaces rustc's error for a name that does not resolve with our own.
//!
//! An import brings in each namespace in which the name exists. The enum makes sure that there is
//! one. So `use null as __NAME` shadows the outer `__NAME` only if the user has a value `null`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::hygiene::{located_at, quiet};

/// `evaluate` returns the code that uses the value, which it gets by reference.
pub(super) fn checked(
    name: &TokenStream,
    message: &str,
    evaluate: impl FnOnce(&TokenStream) -> TokenStream,
) -> TokenStream {
    let generated_name = quiet(name);
    let evaluation =
        evaluate(&quote_spanned!(located_at(name.span())=> __Lookup(&__NAME).__value()));
    // The inherent method applies to the fallback and to a bare `None`, and its bound never holds.
    // The trait has an impl only to keep rustc from suggesting one.
    quote! {{
        #[diagnostic::on_unimplemented(message = #message, label = "")]
        trait __Defined {}
        #[diagnostic::do_not_recommend]
        impl __Defined for __Undefined {}
        enum __Undefined {}
        const __NAME: ::core::option::Option<__Undefined> = ::core::option::Option::None;

        struct __Lookup<'a, T>(&'a T);
        impl __Lookup<'_, ::core::option::Option<__Undefined>> {
            fn __value(self) -> ::core::primitive::u16 where for<'__any> (): __Defined { 0 }
        }
        trait __Found<'a, T> {
            fn __value(self) -> &'a T;
        }
        impl<'a, T> __Found<'a, T> for &__Lookup<'a, T> {
            fn __value(self) -> &'a T { self.0 }
        }

        {
            enum #generated_name {}
            use #name as __NAME;
            #evaluation
        }
    }}
}
