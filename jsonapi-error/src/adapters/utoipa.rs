//! A type's errors in a utoipa document.

use std::collections::BTreeMap;
use std::marker::PhantomData;

use utoipa::IntoResponses;
use utoipa::openapi::{RefOr, Response};

use crate::core::error::JsonApiError;

/// The responses of [`Catalog::to_openapi`](crate::Catalog::to_openapi) for the errors of `E`.
///
/// ```
/// use jsonapi_error::JsonApiError;
/// use jsonapi_error::utoipa::Responses;
///
/// #[derive(Debug, JsonApiError)]
/// #[jsonapi(status = 404)]
/// struct NotFound;
///
/// #[utoipa::path(get, path = "/articles/{id}", responses((status = 200), Responses<NotFound>))]
/// async fn show() {}
/// ```
#[derive(Debug)]
pub struct Responses<E>(PhantomData<E>);

impl<E: JsonApiError> IntoResponses for Responses<E> {
    fn responses() -> BTreeMap<String, RefOr<Response>> {
        // A test checks that utoipa's types read all that `to_openapi` writes.
        serde_json::from_value(E::catalog().to_openapi()).unwrap_or_default()
    }
}
