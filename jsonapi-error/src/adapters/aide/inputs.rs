//! The extractors: what each reads, and the errors that it can give.

use aide::OperationInput;
use aide::generate::GenContext;
use aide::openapi::{
    Operation, Parameter, ParameterSchemaOrContent, QueryStyle, ReferenceOr, RequestBody,
};
use aide::operation::{ParamLocation, add_parameters, parameters_from_schema, set_body};
use schemars::{JsonSchema, Schema};
use serde_json::{Value, json};

use super::merge::{Inferred, add_errors_and_infer_none};
use super::path;
use super::schemas::{content, description, has_type, may_be_object, underlying};
use crate::adapters::axum::{Json, Path, Query, RequestDocument};
use crate::core::error::JsonApiError;
use crate::core::write::format::MEDIA_TYPE;
use crate::service::built_in::{BodyErrors, DocumentErrors, PathErrors, QueryErrors};

fn body(description: Option<String>, schema: Value) -> RequestBody {
    let content = [(MEDIA_TYPE.to_owned(), content(schema))].into();
    RequestBody { description, content, required: true, ..RequestBody::default() }
}

impl<T: JsonSchema> OperationInput for Json<T> {
    fn operation_input(context: &mut GenContext, operation: &mut Operation) {
        let schema = context.schema.subschema_for::<T>();
        let body = body(description(context, &schema), schema.to_value());
        set_body(context, operation, body);
    }

    fn inferred_early_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        add_errors_and_infer_none(context, operation, &BodyErrors::catalog())
    }
}

fn document(data: &Value) -> Value {
    json!({"type": "object", "required": ["data"], "properties": {"data": data}})
}

/// Gives the operation a body whose `data` has this schema. The rest of its request body stays.
pub(super) fn set_data(context: &mut GenContext, operation: &mut Operation, data: &Schema) {
    let typed = body(description(context, data), document(data.as_value()));
    let known = operation.request_body.get_or_insert_with(|| ReferenceOr::Item(typed.clone()));
    let Some(known) = known.as_item_mut() else {
        return context.error(aide::Error::UnexpectedReference);
    };
    known.description = known.description.take().or(typed.description);
    for (media_type, content) in typed.content {
        known.content.entry(media_type).or_default().schema = content.schema;
    }
}

/// The type of `data` is chosen inside the handler, so it is open until [`body`](super::body) names it.
impl OperationInput for RequestDocument {
    fn operation_input(context: &mut GenContext, operation: &mut Operation) {
        // For an open schema with no example, viewers show `null`.
        let data = json!({"examples": [{"type": "…", "attributes": {}}]});
        set_body(context, operation, body(None, document(&data)));
    }

    fn inferred_early_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        add_errors_and_infer_none(context, operation, &DocumentErrors::catalog())
    }
}

impl<T: JsonSchema> OperationInput for Query<T> {
    fn operation_input(context: &mut GenContext, operation: &mut Operation) {
        // An `Option` of a struct has the struct's parameters, and needs none of them.
        let schema = T::json_schema(&mut context.schema);
        let is_optional = has_type(&schema, "null");
        let fields = underlying(context, schema);
        let mut parameters = parameters_from_schema(context, fields, ParamLocation::Query);
        for parameter in &mut parameters {
            let Parameter::Query { parameter_data: data, style, .. } = parameter else { continue };
            data.required &= !is_optional;
            let ParameterSchemaOrContent::Schema(field) = &data.format else { continue };
            // A struct or a map is sent as `page[size]=5`, and an enum with data as `price[gt]=5`.
            if may_be_object(context, &field.json_schema) {
                (*style, data.explode) = (QueryStyle::DeepObject, Some(true));
            }
        }
        add_parameters(context, operation, parameters);
    }

    fn inferred_early_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        add_errors_and_infer_none(context, operation, &QueryErrors::catalog())
    }
}

impl<T: JsonSchema> OperationInput for Path<T> {
    fn operation_input(context: &mut GenContext, operation: &mut Operation) {
        let schema = T::json_schema(&mut context.schema);
        let schema = underlying(context, schema);
        if has_type(&schema, "object") {
            let parameters = parameters_from_schema(context, schema, ParamLocation::Path);
            add_parameters(context, operation, parameters);
        } else {
            path::note_unnamed(operation, schema);
        }
    }

    fn inferred_early_responses(context: &mut GenContext, operation: &mut Operation) -> Inferred {
        add_errors_and_infer_none(context, operation, &PathErrors::catalog())
    }
}
