//! Tells aide what a handler's return type adds to the OpenAPI document.
//!
//! A success is given to aide as its inferred response. Errors are written straight into the
//! operation, for the reason that `merge.rs` gives.

use aide::OperationOutput;
use aide::generate::GenContext;
use aide::openapi::{Operation, Response};
use schemars::JsonSchema;
use serde_json::{Value, json};

use super::merge::{Inferred, add_errors};
use super::schemas::{content, description};
use crate::adapters::axum::Json;
use crate::core::model::document::ErrorDocument;
use crate::core::model::object::ErrorObject;
use crate::core::response::ErrorResponse;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::{Catalog, CatalogEntry};
use crate::extras::partial::PartialSuccess;

// `adapters/macros.rs` explains the arguments, and the `for<'__any>` that delays a bound's check.
// The first arm is for derived types. The second also takes the catalog, and is for our own types.
#[doc(hidden)]
#[macro_export]
macro_rules! __impl_aide {
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*]) => {
        $crate::__impl_aide!([$($params)*] [$ty] [$($predicates)* for<'__any> Self: $crate::JsonApiError,]
            <Self as $crate::JsonApiError>::catalog());
    };
    ([$($params:tt)*] [$ty:ty] [$($predicates:tt)*] $catalog:expr) => {
        #[automatically_derived]
        impl<$($params)*> $crate::__private::aide::OperationOutput for $ty
        where
            $($predicates)*
        {
            type Inner = $crate::ErrorDocument;

            // aide calls this for `response::<409, E>()` and `default_response::<E>()`.
            fn operation_response(
                _: &mut $crate::__private::aide::GenContext,
                _: &mut $crate::__private::aide::Operation,
            ) -> ::core::option::Option<$crate::__private::aide::Response> {
                ::core::option::Option::Some($crate::__private::aide::as_one_response(&$catalog))
            }

            // aide calls this for a handler's return type.
            fn inferred_responses(
                __context: &mut $crate::__private::aide::GenContext,
                __operation: &mut $crate::__private::aide::Operation,
            ) -> $crate::__private::aide::Inferred {
                $crate::__private::aide::add_errors_and_infer_none(__context, __operation, &$catalog)
            }
        }
    };
}

pub(crate) mod macro_support {
    #[doc(hidden)]
    pub mod aide {
        pub use aide::OperationOutput;
        pub use aide::generate::GenContext;
        pub use aide::openapi::{Operation, Response};

        pub use crate::adapters::aide::merge::{
            Inferred, add_errors_and_infer_none, as_one_response,
        };
    }
}

/// One entry that fixes neither status nor code. It widens each status that the operation lists, and
/// so is not `Catalog::unknown()`, which goes under `default` only.
fn error_of_any_status() -> Catalog {
    Catalog::from_iter([CatalogEntry::default()])
}

__impl_aide!([] [ErrorResponse] [] error_of_any_status());
__impl_aide!([] [ErrorDocument] [] error_of_any_status());
__impl_aide!([] [ErrorObject] [] error_of_any_status());

fn success(description: Option<String>, body: Value) -> Response {
    Response {
        // Not "OK", since the application may put this response under any status.
        description: description.unwrap_or_else(|| "Success".to_owned()),
        content: [(MEDIA_TYPE.to_owned(), content(body))].into(),
        ..Response::default()
    }
}

impl<T: JsonSchema> OperationOutput for Json<T> {
    type Inner = T;

    fn operation_response(context: &mut GenContext, _: &mut Operation) -> Option<Response> {
        let body = context.schema.subschema_for::<T>();
        Some(success(description(context, &body), body.to_value()))
    }

    fn inferred_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        Self::operation_response(context, operation).map(|it| (Some(200), it)).into_iter().collect()
    }
}

impl<T: JsonSchema> OperationOutput for PartialSuccess<T> {
    type Inner = Value;

    fn operation_response(context: &mut GenContext, _: &mut Operation) -> Option<Response> {
        let resource = context.schema.subschema_for::<T>();
        let data =
            json!({"anyOf": [resource, {"type": "array", "items": resource}, {"type": "null"}]});
        let members = json!({"data": data, "meta": {"type": "object"}});
        Some(success(None, json!({"type": "object", "required": ["data"], "properties": members})))
    }

    fn inferred_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        // It is sent as an error response if it has errors, and either no data or a client that did
        // not ask for partial success.
        add_errors(context, operation, &error_of_any_status());
        Self::operation_response(context, operation).map(|it| (Some(200), it)).into_iter().collect()
    }
}
