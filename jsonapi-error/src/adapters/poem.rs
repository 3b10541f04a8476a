//! Lets a Poem handler return errors. The derive calls the macro here for `#[jsonapi(poem)]`.
//!
//! An error reaches Poem in two ways: as a handler's return value, through `IntoResponse`, or inside
//! a `poem::Error`. Either way it is logged when it is written, as `core/response/send.rs` explains.

use bytes::Bytes;
use poem::error::ResponseError;
use poem::{IntoResponse, Response};

use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::extras::partial::PartialSuccess;

/// Lets `?` turn an `ErrorResponse` into a `poem::Error`, with Poem's own `From`. That does not call
/// `into_error`.
impl ResponseError for ErrorResponse {
    fn status(&self) -> http::StatusCode {
        // The inherent method.
        Self::status(self)
    }

    fn as_response(&self) -> Response {
        poem_response(self.to_http_for_framework())
    }
}

impl IntoResponse for ErrorResponse {
    fn into_response(self) -> Response {
        poem_response(self.into_http_for_framework())
    }
}

impl<T: serde::Serialize + Send> IntoResponse for PartialSuccess<T> {
    fn into_response(self) -> Response {
        poem_response(self.into_http())
    }
}

fn poem_response(response: http::Response<Bytes>) -> Response {
    let (parts, body) = response.into_parts();
    let mut converted = Response::builder().status(parts.status).body(body);
    *converted.headers_mut() = parts.headers;
    *converted.extensions_mut() = parts.extensions;
    converted
}

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_poem {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> ::core::convert::From<$ty> for $crate::__private::poem::Error
        where
            $($predicates)*
            for<'__any> $ty: $crate::JsonApiError,
        {
            fn from(__error: $ty) -> Self {
                $crate::__private::poem::into_error($crate::__private::into_error_response(__error))
            }
        }

        #[automatically_derived]
        impl<$($params)*> $crate::__private::poem::IntoResponse for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError + ::core::marker::Send,
        {
            fn into_response(self) -> $crate::__private::poem::Response {
                $crate::__private::poem::IntoResponse::into_response($crate::__private::into_error_response(self))
            }
        }
    };
}

__impl_poem!([] [ErrorDocument] []);
__impl_poem!([] [ErrorObject] []);

/// The macro knows this as `__private::poem`.
pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod poem {
        pub use poem::{Error, IntoResponse, Response};

        /// Poem overwrites a response's extensions with the data of its `poem::Error`. So a copy goes
        /// there, for middleware to find. The copy is made before the error is logged.
        #[must_use]
        pub fn into_error(response: crate::core::response::ErrorResponse) -> Error {
            let mut error = Error::from(response.clone());
            error.set_data(response);
            error
        }
    }
}
