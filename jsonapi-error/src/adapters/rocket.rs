//! Lets a Rocket handler return errors. The derive calls the macro here for the key `rocket`.

use std::io::Cursor;

use bytes::Bytes;
use rocket::http::Status;
use rocket::response::{self, Responder};
use rocket::{Request, Response};

use crate::core::macro_support::computed::{ComputedStatus, computed_status};
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::model::status::{IntoStatus, sealed};
use crate::core::response::ErrorResponse;
use crate::extras::decode::macro_support::FromStatus;
use crate::extras::partial::PartialSuccess;

impl IntoStatus for Status {}

impl sealed::Number for Status {
    fn number(self) -> u16 {
        self.code
    }
}

impl FromStatus for Status {
    fn from_status(status: http::StatusCode) -> Option<Self> {
        Some(Self::new(status.as_u16()))
    }
}

impl ComputedStatus<Status> {
    #[must_use]
    pub const fn __is_error(&self) -> bool {
        computed_status(self.status.code).__is_error()
    }

    #[must_use]
    pub const fn __is_server_error(&self) -> bool {
        computed_status(self.status.code).__is_server_error()
    }
}

impl<'r> Responder<'r, 'static> for ErrorResponse {
    fn respond_to(self, _: &'r Request<'_>) -> response::Result<'static> {
        Ok(rocket_response(self.into_http()))
    }
}

impl<'r, T: serde::Serialize> Responder<'r, 'static> for PartialSuccess<T> {
    fn respond_to(self, _: &'r Request<'_>) -> response::Result<'static> {
        Ok(rocket_response(self.into_http()))
    }
}

fn rocket_response(response: http::Response<Bytes>) -> Response<'static> {
    let (parts, body) = response.into_parts();
    let mut converted = Response::new();
    converted.set_status(Status::new(parts.status.as_u16()));
    for (name, value) in &parts.headers {
        let value = String::from_utf8_lossy(value.as_bytes()).into_owned();
        converted.adjoin_raw_header(name.to_string(), value);
    }
    converted.set_sized_body(body.len(), Cursor::new(body));
    converted
}

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_rocket {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<'__request, $($params)*> $crate::__private::rocket::Responder<'__request, 'static> for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError,
        {
            fn respond_to(
                self,
                __request: &'__request $crate::__private::rocket::Request<'_>,
            ) -> $crate::__private::rocket::Result<'static> {
                let __response = $crate::__private::into_error_response(self);
                $crate::__private::rocket::Responder::respond_to(__response, __request)
            }
        }
    };
}

__impl_rocket!([] [ErrorDocument] []);
__impl_rocket!([] [ErrorObject] []);

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod rocket {
        pub use rocket::Request;
        pub use rocket::response::{Responder, Result};
    }
}
