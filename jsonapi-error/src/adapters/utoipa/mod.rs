//! A type's errors in a utoipa document.
//!
//! With the key `utoipa`, the type itself stands in `responses(…)`. For the errors of several
//! types, use [`Responses`].
//!
//! ```
//! #[derive(Debug, jsonapi_error::JsonApiError)]
//! #[jsonapi(utoipa, status = 404)]
//! struct NotFound;
//!
//! #[utoipa::path(get, path = "/latest", responses((status = 200, description = "Found"), NotFound))]
//! async fn show() {}
//! ```

mod convert;
mod field_schema;
mod shared;

use std::collections::BTreeMap;
use std::marker::PhantomData;

use utoipa::IntoResponses;
use utoipa::openapi::{RefOr, Response};

pub use self::shared::SharedSchemas;
use crate::core::error::JsonApiError;
use crate::extras::catalog::Catalog;

/// The responses of [`Catalog::to_openapi`](crate::Catalog::to_openapi) for the errors of `E`.
///
/// `E` is a [`JsonApiError`](trait@JsonApiError), or a tuple of up to twelve. utoipa keeps one response for
/// each status, so a path should list all its errors in one `Responses`.
///
/// ```
/// use jsonapi_error::JsonApiError;
/// use jsonapi_error::utoipa::Responses;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(status = 404)]
/// struct NotFound;
///
/// #[utoipa::path(
///     get,
///     path = "/latest",
///     responses((status = 200, description = "Found"), Responses<NotFound>),
/// )]
/// async fn show() {}
/// ```
#[derive(Debug)]
pub struct Responses<E>(PhantomData<E>);

impl<E: sealed::Errors> IntoResponses for Responses<E> {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        macro_support::utoipa::responses(&E::all())
    }
}

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_utoipa {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        #[automatically_derived]
        impl<$($params)*> $crate::__private::utoipa::IntoResponses for $ty
        where
            $($predicates)*
            for<'__any> Self: $crate::JsonApiError,
        {
            fn responses() -> $crate::__private::utoipa::ByStatus {
                $crate::__private::utoipa::responses(&<Self as $crate::JsonApiError>::catalog())
            }
        }
    };
}

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod utoipa {
        use std::collections::BTreeMap;

        pub use utoipa::IntoResponses;
        use utoipa::openapi::{RefOr, Response};

        use crate::adapters::utoipa::convert;
        use crate::extras::catalog::Catalog;
        use crate::extras::catalog::openapi::SchemaCrate;

        pub type ByStatus = BTreeMap<String, RefOr<Response>>;

        #[must_use]
        pub fn responses(errors: &Catalog) -> ByStatus {
            let responses = errors.responses(SchemaCrate::Utoipa);
            responses.iter().map(|it| (it.key(), convert::response(it).into())).collect()
        }
    }
}

mod sealed {
    #[diagnostic::on_unimplemented(message = "`{Self}` is no `JsonApiError`, and no tuple of them")]
    pub trait Errors {
        fn all() -> super::Catalog;
    }
}

impl<E: JsonApiError> sealed::Errors for E {
    fn all() -> Catalog {
        E::catalog()
    }
}

macro_rules! tuples {
    () => {};
    ($first:ident $($rest:ident)*) => {
        impl<$first: sealed::Errors, $($rest: sealed::Errors),*> sealed::Errors for ($first, $($rest),*) {
            fn all() -> Catalog {
                $first::all()$(.merge($rest::all()))*
            }
        }

        tuples!($($rest)*);
    };
}

tuples!(A B C D E F G H I J K L);
