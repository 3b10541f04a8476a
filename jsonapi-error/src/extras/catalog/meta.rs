//! The members of an entry's `meta`, and their JSON types.

use std::collections::BTreeMap;
use std::fmt;

use serde_json::Value;

use crate::core::macro_support::{FieldSchemas, Shape};

pub(super) type MetaMembers = BTreeMap<String, MetaMember>;

#[derive(Clone, Debug)]
pub(super) struct MetaMember {
    pub(super) json_type: JsonType,
    pub(super) is_required: bool,
    /// What OpenAPI publishes in place of the two above. It depends on Cargo features, so it must
    /// not change what is stored or compared.
    pub(super) own_schema: Option<OwnSchema>,
}

/// For a member whose type has a schema of its own, from schemars or utoipa.
#[derive(Clone, Debug)]
pub(super) struct OwnSchema {
    /// The schemas of each field that can give the member.
    pub(super) fields: Vec<FieldSchemas>,
    /// Whether a field gives it in each error. It is still left out if the value is null.
    pub(super) is_always_given: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum JsonType {
    Any,
    Boolean,
    Integer,
    Number,
    String,
    /// Only inside a list, since a member that is null is left out.
    Nullable(Box<JsonType>),
    List(Box<JsonType>),
}

impl MetaMember {
    #[inline]
    pub(super) fn new(json_type: JsonType, is_required: bool) -> Self {
        Self { json_type, is_required, own_schema: None }
    }

    #[inline]
    fn required(json_type: JsonType) -> Self {
        Self { json_type, is_required: true, own_schema: None }
    }

    #[inline]
    pub(super) fn of_field(shape: Shape) -> Self {
        let own_schema = match shape {
            Shape::Own(field) => Some(OwnSchema { fields: vec![field], is_always_given: true }),
            _ => None,
        };
        match JsonType::of(shape) {
            JsonType::Any => Self { json_type: JsonType::Any, is_required: false, own_schema },
            JsonType::Nullable(json_type) => Self::required(*json_type).optional(),
            json_type => Self::required(json_type),
        }
    }

    #[inline]
    pub(super) fn of_constant(value: &Value) -> Self {
        Self::required(JsonType::of_value(value))
    }

    #[inline]
    pub(super) fn optional(self) -> Self {
        let own_schema = self.own_schema.map(|own| OwnSchema { is_always_given: false, ..own });
        Self { is_required: false, own_schema, ..self }
    }

    #[inline]
    pub(super) fn untyped(self) -> Self {
        Self::new(JsonType::Any, self.is_required)
    }

    /// What is true of a member that is one or the other.
    #[inline]
    pub(super) fn either(&self, other: &Self) -> Self {
        let json_type =
            if self.json_type == other.json_type { self.json_type.clone() } else { JsonType::Any };
        let own_schema = self.own_schema.clone().zip(other.own_schema.as_ref());
        let own_schema = own_schema.map(|(own, other)| own.either(other));
        Self { json_type, is_required: self.is_required && other.is_required, own_schema }
    }
}

impl OwnSchema {
    #[inline]
    fn either(mut self, other: &Self) -> Self {
        // An error can reach a catalog by many paths. Comparing addresses keeps the list short, and
        // a repeat that it misses does no harm.
        let addresses = |it: &FieldSchemas| [it.schemars, it.utoipa].map(|f| f.map(|f| f as usize));
        for field in &other.fields {
            if !self.fields.iter().any(|known| addresses(known) == addresses(field)) {
                self.fields.push(*field);
            }
        }
        Self { is_always_given: self.is_always_given && other.is_always_given, ..self }
    }
}

impl JsonType {
    #[inline]
    fn of(shape: Shape) -> Self {
        match shape {
            Shape::Any | Shape::Own(_) => Self::Any,
            Shape::Boolean => Self::Boolean,
            Shape::Integer => Self::Integer,
            Shape::Number => Self::Nullable(Self::Number.into()),
            Shape::String => Self::String,
            Shape::Optional(&inner) => match Self::of(inner) {
                nullable @ Self::Nullable(_) => nullable,
                inner => Self::Nullable(inner.into()),
            },
            Shape::List(&item) => Self::List(Self::of(item).into()),
        }
    }

    #[inline]
    fn of_value(value: &Value) -> Self {
        match value {
            Value::Bool(_) => Self::Boolean,
            Value::Number(number) if number.is_f64() => Self::Number,
            Value::Number(_) => Self::Integer,
            Value::String(_) => Self::String,
            Value::Array(items) => {
                let shared = items
                    .iter()
                    .map(Self::of_value)
                    .reduce(|a, b| if a == b { a } else { Self::Any });
                Self::List(shared.unwrap_or(Self::Any).into())
            }
            _ => Self::Any,
        }
    }

    /// Whether a client that expects `wider` can take every value of this.
    #[inline]
    pub(super) fn is_within(&self, wider: &Self) -> bool {
        match (self, wider) {
            (Self::List(own), Self::List(wider)) | (Self::Nullable(own), Self::Nullable(wider)) => {
                own.is_within(wider)
            }
            (_, Self::Nullable(wider)) => self.is_within(wider),
            _ => self == wider || *wider == Self::Any,
        }
    }

    /// Reads what `Display` writes. A name from a later release is `Any`.
    #[inline]
    pub(super) fn parse(text: &str) -> Self {
        const MAX_LENGTH: usize = 128;
        match (text, text.strip_suffix("[]"), text.strip_suffix('?')) {
            _ if text.len() > MAX_LENGTH => Self::Any,
            (_, Some(item), _) => Self::List(Self::parse(item).into()),
            (_, _, Some(inner)) => Self::Nullable(Self::parse(inner).into()),
            ("boolean", ..) => Self::Boolean,
            ("integer", ..) => Self::Integer,
            ("number", ..) => Self::Number,
            ("string", ..) => Self::String,
            _ => Self::Any,
        }
    }
}

impl fmt::Display for JsonType {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Any => "any",
            Self::Boolean => "boolean",
            Self::Integer => "integer",
            Self::Number => "number",
            Self::String => "string",
            Self::Nullable(inner) => return write!(f, "{inner}?"),
            Self::List(item) => return write!(f, "{item}[]"),
        })
    }
}

impl fmt::Display for MetaMember {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_optional = !self.is_required && self.json_type != JsonType::Any;
        write!(f, "{}{}", if is_optional { "optional " } else { "" }, self.json_type)
    }
}
