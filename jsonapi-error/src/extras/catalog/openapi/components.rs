//! Moves each error of a finished OpenAPI document into a named component.
//!
//! In go the schemas of the document's responses, with their errors inline. Each comes out with
//! references in their place, and each error comes out once, as a component.
//!
//! A component has the name from `name.rs`. If different errors want one name, or the application
//! has it already, each of those errors gets a checksum of its schema after it, as in
//! `TakenError402817`. So no name depends on the order of the routes, or on a description.

use std::collections::BTreeMap;

use http::StatusCode;
use serde_json::Value;

use super::document::{self, DocumentSchema};
use super::error::{self, ErrorSchema};
use super::name;
use super::parts::{Parts, reference};

/// The schema of one response's body, and that response's status.
pub(crate) type ResponseSchema<'a> = (Option<StatusCode>, &'a mut Value);

/// A document's `components.schemas`.
pub(crate) struct Components {
    /// Those that it had, and those that were added.
    all: BTreeMap<String, Value>,
    added: BTreeMap<String, Value>,
}

/// One error, however many responses have it.
struct SharedError {
    wanted_name: String,
    schema: ErrorSchema,
}

impl Components {
    pub(crate) fn new(existing: impl IntoIterator<Item = (String, Value)>) -> Self {
        Self { all: existing.into_iter().collect(), added: BTreeMap::new() }
    }

    /// The components that the document lacks, by name.
    pub(crate) fn into_added(self) -> BTreeMap<String, Value> {
        self.added
    }

    /// Replaces each inline error with a reference. A schema that is not ours stays as it is.
    pub(crate) fn share_errors(&mut self, responses: Vec<ResponseSchema<'_>>) {
        let mut errors = Vec::<SharedError>::new();
        let mut uses = Vec::new();
        for (status, json) in responses {
            let Some(document) = DocumentSchema::from_json(json) else { continue };
            let inline = document.errors.into_iter();
            let indexes: Vec<usize> = inline.map(|it| index_of(it, status, &mut errors)).collect();
            uses.push((json, indexes));
        }

        let parts = self.share_parts();
        let names: Vec<String> =
            errors.iter().map(|it| self.add_error(it, &errors, &parts)).collect();
        for (json, indexes) in uses {
            let names = indexes.into_iter().filter_map(|index| names.get(index));
            *json = document::with_alternatives(names.map(|name| reference(name)).collect());
        }
    }

    /// Adds the component that fits any error, which an application's own schemas may refer to.
    pub(crate) fn add_schema_for_any_error(&mut self) {
        let parts = self.share_parts();
        self.add_fixed(error::ANY_ERROR, &error::any_error(&parts));
    }

    fn share_parts(&mut self) -> Parts {
        Parts::shared(|name, schema| self.add_fixed(name, &schema))
    }

    /// For a schema of our own, whose name no error competes for.
    fn add_fixed(&mut self, wanted: &str, schema: &Value) -> String {
        let is_contested = false;
        self.add(wanted, is_contested, |_| schema.clone())
    }

    fn add_error(&mut self, error: &SharedError, all: &[SharedError], parts: &Parts) -> String {
        let namesakes = all.iter().filter(|it| is_same_class(&it.wanted_name, &error.wanted_name));
        let is_contested = namesakes.count() > 1;
        self.add(&error.wanted_name, is_contested, |title| error.schema.to_json(title, parts))
    }

    /// Adds a component unless the document has it, and gives its name. `schema` gets a name, and
    /// gives the schema with that as its title.
    fn add(&mut self, wanted: &str, is_contested: bool, schema: impl Fn(&str) -> Value) -> String {
        let with_checksum = format!("{wanted}{:06}", checksum(&schema(wanted)));
        let mut name = if is_contested { with_checksum.clone() } else { wanted.to_owned() };
        for attempt in 1_usize.. {
            let schema = schema(&name);
            if self.all.get(&name).is_some_and(|known| shape(known) == shape(&schema)) {
                break;
            }
            if !self.all.keys().any(|known| is_same_class(known, &name)) {
                self.all.insert(name.clone(), schema.clone());
                self.added.insert(name.clone(), schema);
                break;
            }
            // Two checksums can be equal, however seldom.
            name = if attempt == 1 {
                with_checksum.clone()
            } else {
                format!("{with_checksum}N{attempt}")
            };
        }
        name
    }
}

/// Finds the error in `errors`, or adds it. Errors that differ only in their descriptions are one.
fn index_of(
    schema: ErrorSchema,
    status: Option<StatusCode>,
    errors: &mut Vec<SharedError>,
) -> usize {
    let wanted_name = name::of_error(&schema, status);
    let is_same = |known: &SharedError| {
        known.wanted_name == wanted_name
            && (&known.schema.code, &known.schema.meta) == (&schema.code, &schema.meta)
    };
    let Some((index, known)) = errors.iter_mut().enumerate().find(|(_, known)| is_same(known))
    else {
        errors.push(SharedError { wanted_name, schema });
        return errors.len() - 1;
    };
    if schema.fixed_code().is_some() {
        known.schema.add_description_of(&schema);
    } else {
        // Without a code these are unrelated errors of one shape, so the component says only what
        // is true of all. Each response's examples have the rest.
        known.schema.description.retain(|paragraph| schema.description.contains(paragraph));
    }
    index
}

/// Whether a generator may make one class or one file of both names.
fn is_same_class(first: &str, second: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = u8> {
        name.bytes().filter(u8::is_ascii_alphanumeric).map(|byte| byte.to_ascii_lowercase())
    }
    letters(first).eq(letters(second))
}

/// The schema without its descriptions, and with its keys in order.
fn shape(schema: &Value) -> Value {
    match schema {
        Value::Array(items) => items.iter().map(shape).collect(),
        Value::Object(members) => {
            let kept =
                members.iter().filter(|&(name, it)| name != "description" || !it.is_string());
            let sorted: BTreeMap<&String, &Value> = kept.collect();
            sorted.into_iter().map(|(name, it)| (name, shape(it))).collect()
        }
        other => other.clone(),
    }
}

/// FNV-1a of the schema's shape. The standard library's hasher may change with each release of Rust.
fn checksum(schema: &Value) -> u32 {
    const OFFSET_BASIS: u32 = 0x811c_9dc5;
    const PRIME: u32 = 0x0100_0193;
    // Generators take each letter of a hexadecimal number for the start of a word.
    const SIX_DIGITS: u32 = 1_000_000;
    let add = |sum: u32, byte: u8| (sum ^ u32::from(byte)).wrapping_mul(PRIME);
    shape(schema).to_string().bytes().fold(OFFSET_BASIS, add) % SIX_DIGITS
}
