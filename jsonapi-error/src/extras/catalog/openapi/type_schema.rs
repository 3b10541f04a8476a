//! The schema that schemars or utoipa gives for the type of a `meta` field, made to stand alone.
//!
//! Both refer to the types inside it by name. But an error's schema must be whole in a document
//! that has no components. So each reference is replaced by what it refers to:
//!
//! ```text
//! {"properties": {"room": {"$ref": "…/Room"}}}  →  {"properties": {"room": {"type": "string"}}}
//! ```
//!
//! That cannot be done where a type contains itself, or where a reference leads nowhere. The nearest
//! property around such a reference is left open.

use serde_json::{Map, Value, json};

use super::parts::COMPONENTS;
use super::unit_variants;
use crate::core::macro_support::{FieldSchemas, TypeSchema};

/// How many references one field may have replaced. Types that all contain each other would
/// otherwise give a schema of factorial size.
const MAX_REFERENCES: usize = 1000;

/// The keywords whose value is a schema, or a list of schemas.
#[rustfmt::skip]
const WITH_SCHEMAS: [&str; 15] = [
    "allOf", "anyOf", "oneOf", "not", "if", "then", "else",
    "items", "prefixItems", "contains", "unevaluatedItems", "additionalItems",
    "additionalProperties", "unevaluatedProperties", "contentSchema",
];

/// The keywords whose value has a schema under each name.
const WITH_NAMED_SCHEMAS: [&str; 3] = ["properties", "patternProperties", "dependentSchemas"];

/// The keywords that refuse no value.
const ANNOTATIONS: [&str; 7] =
    ["title", "description", "default", "examples", "deprecated", "readOnly", "writeOnly"];

/// Whose schema to publish for a type that has both.
#[derive(Clone, Copy)]
pub(crate) enum SchemaCrate {
    Schemars,
    Utoipa,
}

/// `None` if the type has no schema, or if all of it must be left open.
#[inline]
pub(super) fn of_field(field: FieldSchemas, preferred: SchemaCrate) -> Option<Value> {
    let describe = match preferred {
        SchemaCrate::Schemars => field.schemars.or(field.utoipa),
        SchemaCrate::Utoipa => field.utoipa.or(field.schemars),
    }?;
    let TypeSchema { root, by_name } = describe();
    Inliner { by_name: &by_name, enclosing: Vec::new(), references: 0 }.schema(&root)
}

struct Inliner<'a> {
    by_name: &'a Map<String, Value>,
    /// The names of the types that the present schema is inside.
    enclosing: Vec<&'a str>,
    /// How many have been replaced.
    references: usize,
}

/// Each method gives `None` for a schema with a reference that cannot be replaced.
impl<'a> Inliner<'a> {
    #[inline]
    fn schema(&mut self, schema: &'a Value) -> Option<Value> {
        let keywords = match schema {
            Value::Object(keywords) => keywords,
            Value::Array(schemas) => return schemas.iter().map(|it| self.schema(it)).collect(),
            // Both take any value, but generators know only this form.
            Value::Bool(true) => return Some(json!({})),
            other => return Some(other.clone()),
        };
        let mut inlined = Map::new();
        for (keyword, value) in keywords {
            let value = match keyword.as_str() {
                // A discriminator names components, and these schemas are none. In `propertyNames`,
                // utoipa calls a map's keys integers, though JSON writes them as strings.
                "$ref" | "discriminator" | "propertyNames" => continue,
                "additionalProperties" if value.is_boolean() => value.clone(),
                keyword if WITH_SCHEMAS.contains(&keyword) => self.schema(value)?,
                keyword if WITH_NAMED_SCHEMAS.contains(&keyword) => self.properties(value),
                _ => value.clone(),
            };
            inlined.insert(keyword.clone(), value);
        }
        unit_variants::join(&mut inlined);
        match keywords.get("$ref") {
            Some(reference) => Some(combined(self.target(reference)?, inlined)),
            None => Some(inlined.into()),
        }
    }

    #[inline]
    fn properties(&mut self, properties: &'a Value) -> Value {
        let all = properties.as_object().into_iter().flatten();
        all.map(|(name, it)| (name, self.schema(it).unwrap_or_else(|| json!({})))).collect()
    }

    #[inline]
    fn target(&mut self, reference: &'a Value) -> Option<Value> {
        let name = reference.as_str()?.strip_prefix(COMPONENTS)?;
        let target = self.by_name.get(name)?;
        if self.enclosing.contains(&name) || self.references == MAX_REFERENCES {
            return None;
        }
        self.references += 1;
        self.enclosing.push(name);
        let inlined = self.schema(target);
        self.enclosing.pop();
        inlined
    }
}

/// A reference's target, with the keywords that stood beside the reference.
#[inline]
fn combined(target: Value, beside: Map<String, Value>) -> Value {
    let only_annotates = beside.keys().all(|keyword| ANNOTATIONS.contains(&keyword.as_str()));
    match target {
        Value::Object(mut keywords) if only_annotates => {
            keywords.extend(beside);
            keywords.into()
        }
        target => json!({"allOf": [target, beside]}),
    }
}
