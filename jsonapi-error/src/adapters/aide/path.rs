//! The parameters of a route.
//!
//! aide does not tell an extractor its route, so a `Path<(u32, String)>` knows the types of its
//! parameters but not their names. It notes the types in the operation. When the document is
//! completed, `/shelves/{shelf}/books/{title}` gives them their names, and the note is removed.

use aide::openapi::{
    Components, Operation, Parameter, ParameterData, ParameterSchemaOrContent, PathStyle,
    ReferenceOr,
};
use schemars::Schema;
use serde_json::{Value, json};

use super::schemas::{MAX_DEPTH, has_type, schema_object};

/// The extension that holds the note: a list of schemas.
const UNNAMED: &str = "x-unnamed-path-parameters";

/// `schema` is that of one value, or of a tuple.
pub(super) fn note_unnamed(operation: &mut Operation, schema: Schema) {
    let schemas = if has_type(&schema, "array") {
        schema.get("prefixItems").cloned()
    } else {
        Some(json!([schema.to_value()]))
    };
    operation.extensions.extend(schemas.map(|schemas| (UNNAMED.to_owned(), schemas)));
}

/// OpenAPI has no wildcards, so axum's `{*rest}` becomes the parameter `{rest}`.
pub(super) fn without_wildcard(route: &str) -> String {
    route.replace("/{*", "/{")
}

/// Where a route's parameters can be declared, besides the operation itself.
pub(super) struct Surroundings<'a> {
    pub(super) of_path_item: &'a [ReferenceOr<Parameter>],
    pub(super) components: Option<&'a Components>,
}

/// Makes the operation's path parameters those of the route, each required, as OpenAPI demands.
/// A parameter that no extractor gives a type is a string.
pub(super) fn declare_parameters(
    route: &str,
    operation: &mut Operation,
    around: &Surroundings<'_>,
) {
    let names = names(route);
    let note = operation.extensions.shift_remove(UNNAMED);
    let unnamed = note.as_ref().and_then(Value::as_array).filter(|it| it.len() == names.len());

    // An `Option<Path<T>>` has made its parameters optional, and may serve a route that has none.
    operation.parameters.retain_mut(|parameter| match parameter {
        ReferenceOr::Item(Parameter::Path { parameter_data: data, .. }) => {
            data.required = true;
            names.contains(&data.name)
        }
        _ => true,
    });
    for (index, name) in names.into_iter().enumerate() {
        let mut declared = operation.parameters.iter().chain(around.of_path_item);
        if !declared.any(|it| may_declare(it, &name, around.components)) {
            let schema = unnamed.and_then(|schemas| schemas.get(index)).cloned();
            let schema = schema.unwrap_or_else(|| json!({"type": "string"}));
            operation.parameters.push(ReferenceOr::Item(parameter(name, schema)));
        }
    }
}

pub(super) fn has_parameters(route: &str) -> bool {
    !names(route).is_empty()
}

/// A reference that cannot be followed here may be to any parameter, so it may be to this one.
fn may_declare(
    parameter: &ReferenceOr<Parameter>,
    name: &str,
    components: Option<&Components>,
) -> bool {
    let target = |parameter: &&ReferenceOr<Parameter>| {
        let ReferenceOr::Reference { reference, .. } = parameter else { return None };
        components?.parameters.get(reference.strip_prefix("#/components/parameters/")?)
    };
    let mut chain = std::iter::successors(Some(parameter), target).take(MAX_DEPTH);
    chain.find_map(ReferenceOr::as_item).is_none_or(
        |it| matches!(it, Parameter::Path { parameter_data: data, .. } if data.name == name),
    )
}

/// `{{` is a brace, and starts no name.
fn names(route: &str) -> Vec<String> {
    let route = route.replace("{{", "");
    route.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0.to_owned())).collect()
}

#[expect(clippy::default_trait_access, reason = "aide does not export the type of its maps")]
fn parameter(name: String, schema: Value) -> Parameter {
    let parameter_data = ParameterData {
        name,
        description: None,
        required: true,
        deprecated: None,
        format: ParameterSchemaOrContent::Schema(schema_object(schema)),
        example: None,
        examples: Default::default(),
        explode: None,
        extensions: Default::default(),
    };
    Parameter::Path { parameter_data, style: PathStyle::Simple }
}
