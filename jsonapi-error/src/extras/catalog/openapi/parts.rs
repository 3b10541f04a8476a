//! The schemas of `source` and `links`, which all errors share.

use serde_json::{Value, json};

/// What an error's schema has for those two members: their schemas, or references to them.
pub(crate) struct Parts {
    pub(super) source: Value,
    pub(super) links: Value,
}

impl Parts {
    #[inline]
    pub(crate) fn inline() -> Self {
        Self::placed(|_, schema| schema)
    }

    /// `add_component` gets a name and a schema, and gives the name under which it has put that.
    #[inline]
    pub(super) fn shared(mut add_component: impl FnMut(&str, Value) -> String) -> Self {
        Self::placed(|name, schema| reference(&add_component(name, schema)))
    }

    /// `place` gets each schema with its name, and gives what stands for it.
    #[inline]
    fn placed(mut place: impl FnMut(&str, Value) -> Value) -> Self {
        let source = json!({
            "type": "object",
            "description": "The part of the request that the error is about.",
            "properties": {
                "pointer": {"type": "string", "description": "A JSON Pointer into the body."},
                "parameter": {"type": "string", "description": "The name of a query parameter."},
                "header": {"type": "string", "description": "The name of a header."},
            },
        });
        let link_object = json!({
            "type": "object",
            "required": ["href"],
            "properties": {"href": {"type": "string"}},
            "additionalProperties": true,
        });
        // In an `anyOf`, generators for Rust and TypeScript merge the alternatives into one object.
        let link = json!({"oneOf": [{"type": "string"}, place("JsonApiLinkObject", link_object)]});
        let link = place("JsonApiLink", link);
        let links = json!({
            "type": "object",
            "description": "Where to read more about this error, and about its kind.",
            "properties": {"about": link, "type": link},
        });
        Self { source: place("JsonApiSource", source), links: place("JsonApiLinks", links) }
    }
}

/// What a `$ref` has before the name of a component.
pub(crate) const COMPONENTS: &str = "#/components/schemas/";

#[inline]
pub(super) fn reference(component: &str) -> Value {
    json!({"$ref": format!("{COMPONENTS}{component}")})
}
