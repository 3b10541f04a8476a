//! Lets an axum handler return errors. The derive calls the macro here for the key `axum`.
//!
//! This needs only the crate `axum-core`, whose `IntoResponse` axum re-exports.

use axum_core::body::Body;
use axum_core::response::{IntoResponse, Response};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::extras::partial::PartialSuccess;

impl IntoResponse for ErrorResponse {
    fn into_response(self) -> Response {
        self.into_http_for_framework().map(Body::from)
    }
}

impl<T: serde::Serialize> IntoResponse for PartialSuccess<T> {
    fn into_response(self) -> Response {
        self.into_http().map(Body::from)
    }
}

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_axum {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> $crate::__private::axum::IntoResponse for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError,
        {
            fn into_response(self) -> $crate::__private::axum::Response {
                $crate::__private::axum::IntoResponse::into_response($crate::__private::into_error_response(self))
            }
        }
    };
}

__impl_axum!([] [ErrorDocument] []);
__impl_axum!([] [ErrorObject] []);

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod axum {
        pub use axum_core::response::{IntoResponse, Response};
    }
}
