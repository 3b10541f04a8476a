//! The schema of a `meta` field whose type has schemars' `JsonSchema`.

use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, Schema, SchemaGenerator};

use crate::core::macro_support::{Describe, ShapeOf, TypeSchema};
use crate::extras::catalog::openapi::parts::COMPONENTS;

impl<T: JsonSchema + ?Sized> ShapeOf<T> {
    /// Rust prefers this to the `None` that all other types get.
    pub const SCHEMARS: Option<Describe> = Some(|| describe(SchemaGenerator::subschema_for::<T>));
}

/// aide's own generator is not used, since it describes what a type reads and not what it writes.
fn describe(schema_for: fn(&mut SchemaGenerator) -> Schema) -> TypeSchema {
    let settings = SchemaSettings::draft2020_12().for_serialize();
    let mut generator =
        settings.with(|it| it.definitions_path = COMPONENTS.into()).into_generator();
    let root = schema_for(&mut generator).to_value();
    let apply_transforms = true;
    TypeSchema { root, by_name: generator.take_definitions(apply_transforms) }
}
