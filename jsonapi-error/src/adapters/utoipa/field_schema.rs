//! The schema of a `meta` field whose type has utoipa's `ToSchema`.

use serde_json::{Map, json};
use utoipa::ToSchema;
use utoipa::openapi::{RefOr, Schema};

use crate::core::macro_support::{Describe, ShapeOf, TypeSchema};

type NamedSchemas = Vec<(String, RefOr<Schema>)>;

impl<T: ToSchema + ?Sized> ShapeOf<T> {
    /// Rust prefers this to the `None` that all other types get.
    pub const UTOIPA: Option<Describe> = Some(|| describe(&T::schema(), T::schemas));
}

fn describe(root: &RefOr<Schema>, add_inner_schemas: fn(&mut NamedSchemas)) -> TypeSchema {
    let mut inner = NamedSchemas::new();
    add_inner_schemas(&mut inner);
    // utoipa gives one name to types of different modules. A reference to it could mean either.
    let is_unambiguous = |(name, schema): &&(String, RefOr<Schema>)| {
        inner.iter().all(|(other, its_schema)| other != name || its_schema == schema)
    };
    let by_name: Map<_, _> =
        inner.iter().filter(is_unambiguous).map(|(name, it)| (name.clone(), json!(it))).collect();
    TypeSchema { root: json!(root), by_name }
}
