//! The macros that write a derived type's framework impls.
//!
//! The derive emits the same call whatever the features. With a feature on, the
//! macro comes from that adapter; with it off, from here.
//!
//! Each macro is given `[generic parameters] [type] [where predicates]`. Its impl has a bound such as
//! `for<'__any> Self: JsonApiError`. The unused lifetime makes rustc check the bound only where the
//! impl is used, so a type that fails it gets no second compile error here.

#[cfg(feature = "actix-web")]
pub use crate::adapters::actix_web::response::macro_support::*;
#[cfg(feature = "aide")]
pub use crate::adapters::aide::outputs::macro_support::*;
#[cfg(feature = "axum-core")]
pub use crate::adapters::axum_core::macro_support::*;
#[cfg(feature = "poem")]
pub use crate::adapters::poem::macro_support::*;
#[cfg(feature = "rocket")]
pub use crate::adapters::rocket::macro_support::*;
#[cfg(feature = "utoipa")]
pub use crate::adapters::utoipa::macro_support::*;
pub use crate::{
    __impl_actix_response_error as impl_actix_response_error, __impl_aide as impl_aide,
    __impl_axum as impl_axum, __impl_into_actix_error as impl_into_actix_error,
    __impl_poem as impl_poem, __impl_rocket as impl_rocket, __impl_utoipa as impl_utoipa,
};

#[doc(hidden)]
#[macro_export]
macro_rules! __feature_is_off {
    ($feature:literal) => {
        ::core::compile_error!(::core::concat!(
            "jsonapi-error's `",
            $feature,
            "` feature is off; add `features = [\"",
            $feature,
            "\"]` to that dependency in Cargo.toml",
        ));
    };
}

#[cfg(not(feature = "axum-core"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_axum {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("axum");
    };
}

#[cfg(not(feature = "actix-web"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_actix_response_error {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("actix-web");
    };
}

#[cfg(not(feature = "actix-web"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_into_actix_error {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("actix-web");
    };
}

#[cfg(not(feature = "rocket"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rocket {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("rocket");
    };
}

#[cfg(not(feature = "poem"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_poem {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("poem");
    };
}

#[cfg(not(feature = "aide"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_aide {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("aide");
    };
}

#[cfg(not(feature = "utoipa"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_utoipa {
    ($($target:tt)*) => {
        $crate::__feature_is_off!("utoipa");
    };
}

/// Spares the macros a `From::from` that a `where` clause could make ambiguous.
pub fn into_error_response(error: impl crate::JsonApiError) -> crate::ErrorResponse {
    error.into()
}
