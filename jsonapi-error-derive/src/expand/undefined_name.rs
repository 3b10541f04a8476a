//! Replaces rustc's error for a name that does not resolve with our own.
//!
//! `use` imports a name from every namespace in which it exists. A dummy `enum null {}` makes the
//! import always resolve. So `use null as __NAME` shadows an outer constant `__NAME` only if the user
//! has a value named `null`. If the outer one shows through, a bound with our message fails.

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
    let (span, name) = (located_at(name.span()), quiet(name));
    let evaluation = evaluate(&quote_spanned!(span=> __lookup::Name(&__NAME).__value()));
    // By autoref specialization, the inherent method applies only to `UNDEFINED` and to a bare `None`.
    // `Defined` has an impl only to keep rustc from suggesting one.
    quote! {{
        mod __lookup {
            #[diagnostic::on_unimplemented(message = #message, label = "")]
            pub trait Defined {}
            #[diagnostic::do_not_recommend]
            impl Defined for Undefined {}

            pub enum Undefined {}
            pub const UNDEFINED: Option<Undefined> = None;

            pub struct Name<'a, T>(pub &'a T);
            impl Name<'_, Option<Undefined>> {
                pub fn __value(self) -> u16 where for<'__any> (): Defined { 0 }
            }
            pub trait Found<'a, T> {
                fn __value(self) -> &'a T;
            }
            impl<'a, T> Found<'a, T> for &Name<'a, T> {
                fn __value(self) -> &'a T { self.0 }
            }
        }
        use __lookup::{Found as _, UNDEFINED as __NAME};
        {
            enum #name {}
            use #name as __NAME;
            #evaluation
        }
    }}
}
