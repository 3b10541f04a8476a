//! Moves each error of a utoipa document into a component.

use http::StatusCode;
use serde_json::{Value, json};
use utoipa::Modify;
use utoipa::openapi::path::Operation;
use utoipa::openapi::{OpenApi, PathItem, RefOr, Response, Schema};

use super::convert;
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::openapi::components::Components;

/// Moves each error into a named component, such as `OnLoanError` for the code `on_loan`. It also
/// adds `JsonApiErrorObject`, which fits any error.
///
/// Name it in `modifiers`, or call [`modify`](Modify::modify) on a finished document. It sees only
/// the operations that are there already, so use it once, on the outermost document.
///
/// ```
/// use jsonapi_error::utoipa::SharedSchemas;
///
/// #[derive(utoipa::OpenApi)]
/// #[openapi(modifiers(&SharedSchemas))]
/// struct Api;
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SharedSchemas;

impl Modify for SharedSchemas {
    fn modify(&self, document: &mut OpenApi) {
        let schemas = &mut document.components.get_or_insert_default().schemas;
        let mut components =
            Components::new(schemas.iter().map(|(name, schema)| (name.clone(), json!(schema))));

        let operations = document.paths.paths.values_mut().flat_map(operations_of);
        let responses = operations.flat_map(|it| &mut it.responses.responses);
        let mut bodies: Vec<Body<'_>> =
            responses.filter_map(|(status, response)| Body::of(status, response)).collect();
        components.share_errors(bodies.iter_mut().map(|it| (it.status, &mut it.json)).collect());
        for Body { schema, json, .. } in bodies {
            // The application's own schemas stay untouched, since converting may change their shape.
            if json != json!(schema) {
                *schema = convert::schema(&json);
            }
        }

        components.add_schema_for_any_error();
        let added = components.into_added().into_iter();
        schemas.extend(added.map(|(name, json)| (name, convert::schema(&json))));
    }
}

/// The schema of a response's JSON:API body, with a copy as JSON for [`Components`] to change.
struct Body<'a> {
    /// `None` for `default`, and for a range such as `4XX`.
    status: Option<StatusCode>,
    schema: &'a mut RefOr<Schema>,
    json: Value,
}

impl<'a> Body<'a> {
    fn of(status: &str, response: &'a mut RefOr<Response>) -> Option<Self> {
        let RefOr::T(response) = response else { return None };
        let RefOr::T(content) = response.content.get_mut(MEDIA_TYPE)? else { return None };
        let schema = content.schema.as_mut()?;
        Some(Self { status: status.parse().ok(), json: json!(schema), schema })
    }
}

fn operations_of(item: &mut PathItem) -> impl Iterator<Item = &mut Operation> {
    let PathItem { get, put, post, delete, options, head, patch, trace, query, .. } = item;
    let named = [get, put, post, delete, options, head, patch, trace, query];
    named.into_iter().flatten().chain(item.additional_operations.values_mut())
}
