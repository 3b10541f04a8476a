//! OpenAPI from the signatures of the handlers in aide's `ApiRouter`.
//!
//! A type with `#[jsonapi(aide)]` lists its errors, and so does each extractor of the
//! [`axum`](crate::axum) module. Errors with the same status share one response.
//!
//! ```
//! use aide::axum::{ApiRouter, routing::get};
//! use jsonapi_error::axum::{Json, Path};
//! use jsonapi_error::{ErrorHandler, JsonApiError};
//!
//! #[derive(Debug, JsonApiError)]
//! #[jsonapi(axum, aide, status = 404, code = "no_article")]
//! struct NoArticle;
//!
//! async fn show(Path(id): Path<u32>) -> Result<Json<String>, NoArticle> {
//!     Err(NoArticle)
//! }
//!
//! let mut api = aide::openapi::OpenApi::default();
//! let app: axum::Router = ApiRouter::new()
//!     .api_route("/articles/{id}", get(show))
//!     .finish_api_with(&mut api, jsonapi_error::aide::complete)
//!     .layer(ErrorHandler::new());
//! ```

mod field_schema;
mod inputs;
#[doc(hidden)]
mod merge;
pub(crate) mod outputs;
mod path;
mod response;
mod schemas;
mod shared;

use aide::generate::in_context;
use aide::openapi::{OpenApi, Operation};
use aide::transform::{TransformOpenApi, TransformOperation, TransformPathItem};
use aide::util::iter_operations_mut;
use schemars::JsonSchema;

use self::path::Surroundings;
use crate::core::error::JsonApiError;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::Catalog;
use crate::service::built_in::{BodyErrors, PathErrors, ServiceErrors};

/// Adds to each operation what its handler's signature cannot tell. Give it to `finish_api_with`.
///
/// - The errors of [`ErrorHandler`](crate::ErrorHandler), which [`ServiceErrors`] lists.
/// - The names of path parameters, which a `Path<u32>` or a tuple leaves to the route.
///
/// It then moves each error into a named component, such as `OnLoanError` for the code `on_loan`.
/// Call it last, after any transform that adds a response or a component.
///
/// ```
/// # let (router, mut api) = (aide::axum::ApiRouter::<()>::new(), Default::default());
/// router.finish_api_with(&mut api, |api| api.title("Shop").with(jsonapi_error::aide::complete));
/// ```
pub fn complete(mut api: TransformOpenApi<'_>) -> TransformOpenApi<'_> {
    let OpenApi { paths: Some(paths), components, .. } = api.inner_mut() else { return api };
    let of_handler = ServiceErrors::catalog();
    for (route, mut item) in std::mem::take(&mut paths.paths) {
        let route = path::without_wildcard(&route);
        let of_path_item = item.as_item().map(|it| it.parameters.clone()).unwrap_or_default();
        let around = Surroundings { of_path_item: &of_path_item, components: components.as_ref() };
        for (_, operation) in item.as_item_mut().into_iter().flat_map(iter_operations_mut) {
            if shared::is_shared(operation) {
                continue;
            }
            path::declare_parameters(&route, operation, &around);
            let errors = of_handler.clone().merge(of_optional_extractors(&route, operation));
            in_context(|context| merge::finish(context, operation, &errors));
        }
        paths.paths.insert(route, item);
    }
    in_context(|context| shared::share_errors(context, api.inner_mut()));
    api
}

/// aide asks an extractor inside an `Option` for its body or parameters, but not for its errors.
/// So any operation with a JSON:API body gets those of `Json`, and any with a path parameter
/// those of `Path`.
fn of_optional_extractors(route: &str, operation: &Operation) -> Catalog {
    let body = operation.request_body.as_ref().and_then(|body| body.as_item());
    let has_body = body.is_some_and(|body| body.content.contains_key(MEDIA_TYPE));
    let of_body = has_body.then(BodyErrors::catalog);
    let of_path = path::has_parameters(route).then(PathErrors::catalog);
    of_body.into_iter().chain(of_path).flatten().collect()
}

/// Adds the errors of `E` to one operation, for those that its signature does not show, such as
/// a middleware's.
///
/// ```
/// use aide::axum::routing::{ApiMethodRouter, get_with};
/// use jsonapi_error::aide::errors;
///
/// #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 401, code = "not_signed_in")]
/// struct NotSignedIn;
///
/// let route: ApiMethodRouter = get_with(async || "Hello", errors::<NotSignedIn>);
/// ```
pub fn errors<E: JsonApiError>(mut operation: TransformOperation<'_>) -> TransformOperation<'_> {
    in_context(|context| merge::add_errors(context, operation.inner_mut(), &E::catalog()));
    operation
}

/// Adds the errors of `E` to each operation of a route, as [`errors`] does to one. It suits a
/// middleware that covers a whole router.
///
/// ```
/// use aide::axum::{ApiRouter, routing::get};
/// use jsonapi_error::aide::route_errors;
///
/// #[derive(Debug, jsonapi_error::JsonApiError)]
/// #[jsonapi(status = 401, code = "not_signed_in")]
/// struct NotSignedIn;
///
/// let router: ApiRouter = ApiRouter::new()
///     .api_route("/greeting", get(async || "Hello"))
///     .with_path_items(route_errors::<NotSignedIn>);
/// ```
pub fn route_errors<E: JsonApiError>(mut route: TransformPathItem<'_>) -> TransformPathItem<'_> {
    in_context(|context| merge::add_to_route(context, route.inner_mut(), &E::catalog()));
    route
}

/// Gives the `data` of a [`RequestDocument`](crate::axum::RequestDocument) the schema of `T`.
///
/// `T` is what the handler reads, so it should have the resource's `type` too.
///
/// ```
/// use aide::axum::routing::{ApiMethodRouter, post_with};
/// use axum::response::NoContent;
/// use jsonapi_error::aide::body;
/// use jsonapi_error::axum::RequestDocument;
///
/// #[derive(serde::Deserialize, schemars::JsonSchema)]
/// struct NewTag {
///     r#type: String,
///     id: String,
/// }
///
/// async fn create(document: RequestDocument) -> jsonapi_error::Result<NoContent> {
///     let tag: NewTag = document.create_with_id("tags")?;
///     // JSON:API allows this in place of a 201, since the client has chosen the id.
///     Ok(NoContent)
/// }
///
/// let route: ApiMethodRouter = post_with(create, body::<NewTag>);
/// ```
pub fn body<T: JsonSchema>(mut operation: TransformOperation<'_>) -> TransformOperation<'_> {
    in_context(|context| {
        let data = context.schema.subschema_for::<T>();
        inputs::set_data(context, operation.inner_mut(), &data);
    });
    operation
}
