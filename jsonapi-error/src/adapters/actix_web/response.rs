//! Lets an actix-web handler return errors. The derive calls the macros here for the key
//! `actix_web`.

use actix_web::http::StatusCode;
use actix_web::{HttpRequest, HttpResponse, Responder, ResponseError};

use super::convert::{actix_response, actix_status};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::extras::partial::PartialSuccess;

impl ResponseError for ErrorResponse {
    fn status_code(&self) -> StatusCode {
        actix_status(self.status())
    }

    fn error_response(&self) -> HttpResponse {
        actix_response(self.to_http_for_framework())
    }
}

impl<T: serde::Serialize> Responder for PartialSuccess<T> {
    type Body = actix_web::body::BoxBody;

    fn respond_to(self, _: &HttpRequest) -> HttpResponse {
        actix_response(self.into_http())
    }
}

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_actix_response_error {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> $crate::__private::actix::ResponseError for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError + ::core::fmt::Display,
        {
            fn status_code(&self) -> $crate::__private::actix::StatusCode {
                $crate::__private::actix::status_of(self)
            }

            fn error_response(&self) -> $crate::__private::actix::HttpResponse {
                $crate::__private::actix::response_of(self)
            }
        }
    };
}

/// For a type that may lack the `Display` that `ResponseError` needs. A handler needs only this.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_into_actix_error {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> ::core::convert::From<$ty> for $crate::__private::actix::Error
        where
            $($predicates)*
            for<'__any> $ty: $crate::JsonApiError,
        {
            fn from(__error: $ty) -> Self {
                ::core::convert::From::from($crate::__private::into_error_response(__error))
            }
        }
    };
}

__impl_into_actix_error!([] [ErrorDocument] []);
__impl_into_actix_error!([] [ErrorObject] []);

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod actix {
        pub use actix_web::http::StatusCode;
        pub use actix_web::{Error, HttpResponse, ResponseError};

        use crate::core::error::JsonApiError;
        use crate::core::response::ErrorResponse;

        pub fn status_of(error: &dyn JsonApiError) -> StatusCode {
            super::super::actix_status(error.__bare_document().status())
        }

        pub fn response_of(error: &dyn JsonApiError) -> HttpResponse {
            super::super::actix_response(ErrorResponse::from(error).into_http_for_framework())
        }
    }
}
