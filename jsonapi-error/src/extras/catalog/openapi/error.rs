//! The schema of one error, which is one alternative of a response's `oneOf`.
//!
//! It is a complete object, with every member that an error can have. Only `code` and `meta` differ
//! from one error to the next. The code `on_loan`, with an integer `days` in `meta`, gives:
//!
//! ```text
//! {"title": "OnLoanError", "type": "object", "required": ["code", "meta"], "properties": {
//!     "code": {"type": "string", "enum": ["on_loan"], "pattern": "^on_loan$"},
//!     "meta": {"type": "object", "required": ["days"], "properties": {"days": {"type": "integer"}}, …},
//!     "id": …, "status": …, "title": …, "detail": …, "source": …, "links": …}}
//! ```

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use serde_json::{Value, json};

use super::member::MemberSchema;
use super::object::without_empty;
use super::parts::Parts;
use super::type_schema::SchemaCrate;
use crate::extras::catalog::CatalogEntry;
use crate::extras::catalog::markdown;

#[derive(Clone, PartialEq)]
pub(super) struct ErrorSchema {
    pub(super) code: Code,
    pub(super) meta: BTreeMap<String, MemberSchema>,
    /// Paragraphs of Markdown.
    pub(super) description: Vec<String>,
}

#[derive(Clone, PartialEq)]
pub(super) enum Code {
    Fixed(String),
    /// The error never has one.
    Absent,
    /// It has none, or any but the fixed codes of its response. `oneOf` fails if two alternatives
    /// match, so those must be left out.
    Open {
        except: BTreeSet<String>,
    },
}

/// The name of the component for [`any_error`].
pub(super) const ANY_ERROR: &str = "JsonApiErrorObject";

/// The schema that every error fits.
#[inline]
pub(super) fn any_error(parts: &Parts) -> Value {
    let code = Code::Open { except: BTreeSet::new() };
    ErrorSchema { code, meta: BTreeMap::new(), description: Vec::new() }.to_json(ANY_ERROR, parts)
}

impl ErrorSchema {
    #[inline]
    pub(super) fn of_entry(entry: &CatalogEntry, preferred: SchemaCrate) -> Self {
        let code = match entry.code() {
            Some(code) => Code::Fixed(code.to_owned()),
            // An entry that was written by hand, or changed by `with`, may have a code all the same.
            None if entry.is_fully_known() && !entry.has_computed_code() => Code::Absent,
            None => Code::Open { except: BTreeSet::new() },
        };
        let meta =
            entry.meta().iter().map(|(name, it)| (name.clone(), MemberSchema::of(it, preferred)));
        Self { code, meta: meta.collect(), description: markdown::paragraphs(entry) }
    }

    #[inline]
    pub(super) fn fixed_code(&self) -> Option<&str> {
        match &self.code {
            Code::Fixed(code) => Some(code),
            Code::Absent | Code::Open { .. } => None,
        }
    }

    /// Widens this to fit `other` too. Both have the same fixed code, or neither has one.
    #[inline]
    pub(super) fn absorb(&mut self, other: &Self) {
        let names: BTreeSet<&String> = self.meta.keys().chain(other.meta.keys()).collect();
        let either = |name: &String| {
            let [first, second] = [&*self, other].map(|error| error.schema_of(name));
            let schema = match (first, second) {
                (Some(first), Some(second)) if first != second => json!({}),
                (first, second) => first.or(second).unwrap_or_default(),
            };
            let is_required = self.requires(name) && other.requires(name);
            (name.clone(), MemberSchema { schema, is_required })
        };
        self.meta = names.into_iter().map(either).collect();
        if matches!(other.code, Code::Open { .. }) {
            self.code = other.code.clone();
        }
        self.add_description_of(other);
    }

    #[inline]
    pub(super) fn add_description_of(&mut self, other: &Self) {
        for paragraph in &other.description {
            if !self.description.contains(paragraph) {
                self.description.push(paragraph.clone());
            }
        }
    }

    /// What the error may have under this name in `meta`, or `None` if it never has the member.
    #[inline]
    fn schema_of(&self, name: &str) -> Option<Value> {
        match (self.meta.get(name), &self.code) {
            (Some(member), _) => Some(member.schema.clone()),
            // Such as a validation report, whose members no catalog lists.
            (None, Code::Open { .. }) => Some(json!({})),
            (None, _) => None,
        }
    }

    #[inline]
    fn requires(&self, name: &str) -> bool {
        self.meta.get(name).is_some_and(|member| member.is_required)
    }

    #[inline]
    pub(super) fn to_json(&self, title: &str, parts: &Parts) -> Value {
        let text = json!({"type": "string"});
        let has_meta = self.meta.values().any(|member| member.is_required);
        let required = [self.fixed_code().map(|_| "code"), has_meta.then_some("meta")];
        without_empty([
            ("title", title.into()),
            ("description", self.description.join("\n\n").into()),
            ("type", "object".into()),
            ("required", required.into_iter().flatten().collect()),
            (
                "properties",
                json!({
                    "code": self.code_to_json(),
                    "id": text,
                    "status": text,
                    "title": text,
                    "detail": text,
                    "source": parts.source,
                    "links": parts.links,
                    "meta": self.meta_to_json(),
                }),
            ),
        ])
    }

    #[inline]
    fn code_to_json(&self) -> Value {
        // Go's generator ignores a one-value `enum`, so there is a `pattern` too. `const` would be
        // lost when utoipa reads the document.
        let only = |code: &str| vec![("enum", json!([code])), ("pattern", pattern(code).into())];
        let (rule, remark) = match &self.code {
            Code::Fixed(code) => (only(code), None),
            // No code is empty, so this says that there is none. A `null` breaks generators, and if
            // one alternative lacks the member, openapi-fetch loses it on all.
            Code::Absent => (only(""), Some("This error has no code.")),
            Code::Open { except } if except.is_empty() => (Vec::new(), Some("Any code, or none.")),
            Code::Open { except } => {
                (vec![("not", json!({"enum": except}))], Some("Any other code, or none."))
            }
        };
        // Redoc shows an alternative's description only here.
        let paragraphs = self.description.iter().map(String::as_str).chain(remark);
        let description = paragraphs.collect::<Vec<_>>().join("\n\n");
        let common = [("type", "string".into()), ("description", description.into())];
        without_empty(common.into_iter().chain(rule))
    }

    #[inline]
    fn meta_to_json(&self) -> Value {
        let required = self.meta.keys().filter(|name| self.requires(name));
        let properties = self.meta.iter().map(|(name, it)| (name, it.schema.clone()));
        without_empty([
            ("type", "object".into()),
            ("required", required.map(String::as_str).collect()),
            ("properties", properties.collect()),
            // Hooks add members, and some clients drop those unless the schema says this.
            ("additionalProperties", true.into()),
        ])
    }

    /// Reads what [`to_json`](Self::to_json) writes with inline parts. Any other schema gives `None`.
    #[cfg(any(feature = "aide", feature = "utoipa"))]
    pub(super) fn from_json(json: &Value) -> Option<Self> {
        let text = |pointer| json.pointer(pointer).and_then(Value::as_str);
        let texts = |pointer| -> BTreeSet<String> {
            let items = json.pointer(pointer).and_then(Value::as_array).into_iter().flatten();
            items.filter_map(Value::as_str).map(str::to_owned).collect()
        };
        let code = match text("/properties/code/enum/0") {
            Some("") => Code::Absent,
            Some(code) => Code::Fixed(code.to_owned()),
            None => Code::Open { except: texts("/properties/code/not/enum") },
        };
        let required = texts("/properties/meta/required");
        let members = json.pointer("/properties/meta/properties").and_then(Value::as_object);
        let meta = members.into_iter().flatten().map(|(name, schema)| {
            let is_required = required.contains(name);
            (name.clone(), MemberSchema { schema: schema.clone(), is_required })
        });
        let paragraphs = text("/description").into_iter().flat_map(|text| text.split("\n\n"));
        let description = paragraphs.map(str::to_owned).collect();

        let error = Self { code, meta: meta.collect(), description };
        (error.to_json(text("/title")?, &Parts::inline()) == *json).then_some(error)
    }
}

/// A regular expression that only `code` matches.
#[inline]
fn pattern(code: &str) -> String {
    let mut pattern = String::from('^');
    for character in code.chars() {
        if r"^$\.*+?()[]{}|".contains(character) {
            pattern.extend(['\\', character]);
        } else if "\"'`/".contains(character) || character.is_control() {
            // Generators paste the pattern into source code, where these could end it.
            _ = write!(pattern, r"\x{:02x}", u32::from(character));
        } else {
            pattern.push(character);
        }
    }
    pattern + "$"
}
