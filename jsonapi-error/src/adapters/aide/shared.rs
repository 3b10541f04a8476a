//! Moves each error of an aide document into a component.

use aide::generate::GenContext;
use aide::openapi::{OpenApi, Operation, ReferenceOr};
use aide::util::iter_operations_mut;
use http::StatusCode;
use schemars::Schema;
use serde_json::Value;

use super::merge::inline_responses;
use super::response::our_part;
use super::schemas::{schema, schema_object};
use crate::core::write::format::MEDIA_TYPE;
use crate::extras::catalog::openapi::components::Components;
use crate::extras::catalog::openapi::document;

pub(super) fn share_errors(context: &GenContext, api: &mut OpenApi) {
    let known = &mut api.components.get_or_insert_default().schemas;
    let in_document = known.iter().map(|(name, it)| (name.clone(), it.json_schema.clone().into()));
    // aide adds the schemas of the application's types to the document only later.
    let mut components = Components::new(in_document.chain(context.schema.definitions().clone()));

    let items = api.paths.iter_mut().flat_map(|paths| paths.paths.values_mut());
    let operations = items.filter_map(ReferenceOr::as_item_mut).flat_map(iter_operations_mut);
    let mut bodies: Vec<(Option<StatusCode>, Value, &mut Schema)> = operations
        .flat_map(|(_, operation)| bodies(operation))
        .map(|(status, body)| (status, body.as_value().clone(), body))
        .collect();
    let ours = bodies.iter_mut().filter_map(|(status, json, _)| Some((*status, our_part(json)?)));
    components.share_errors(ours.collect());
    for (_, json, body) in bodies {
        *body = schema(json);
    }

    let added = components.into_added().into_iter();
    known.extend(added.map(|(name, json)| (name, schema_object(json))));
}

/// Whether [`share_errors`] has seen the operation, as when two routers are finished into one document.
pub(super) fn is_shared(operation: &mut Operation) -> bool {
    bodies(operation).any(|(_, body)| {
        let mut json = body.as_value().clone();
        let errors = our_part(&mut json).and_then(|ours| document::alternatives(ours));
        errors.is_some_and(|errors| errors.iter().all(|it| it.get("$ref").is_some()))
    })
}

/// The schema of each JSON:API body that the operation answers with, and its status.
fn bodies(operation: &mut Operation) -> impl Iterator<Item = (Option<StatusCode>, &mut Schema)> {
    operation.responses.iter_mut().flat_map(inline_responses).filter_map(|(status, response)| {
        let body = response.content.get_mut(MEDIA_TYPE)?.schema.as_mut()?;
        Some((status, &mut body.json_schema))
    })
}
