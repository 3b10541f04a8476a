//! Joins the unit variants of an enum's schema into one list of names.
//!
//! schemars gives each documented unit variant an alternative of its own, and utoipa does so beside
//! variants with data. A Python client from openapi-generator reads each of those as any string,
//! finds that several match, and refuses the error. So:
//!
//! ```text
//! {"oneOf": [{"type": "string", "const": "a"}, {"type": "string", "const": "b"}]}
//!     →  {"type": "string", "enum": ["a", "b"]}
//! ```

use serde_json::{Map, Value, json};

use crate::extras::catalog::markdown::escape;

/// The descriptions of the variants go to the end of the enum's.
#[inline]
pub(super) fn join(keywords: &mut Map<String, Value>) {
    let Some(Value::Array(alternatives)) = keywords.get("oneOf") else { return };
    let (units, mut others): (Vec<Value>, Vec<Value>) =
        alternatives.iter().cloned().partition(|it| names(it).is_some());
    if units.len() < 2 {
        return;
    }

    let all_names: Vec<&Value> = units.iter().filter_map(names).flatten().collect();
    if others.is_empty() {
        keywords.remove("oneOf");
        keywords.insert("type".to_owned(), "string".into());
        keywords.insert("enum".to_owned(), json!(all_names));
    } else {
        others.insert(0, json!({"type": "string", "enum": all_names}));
        keywords.insert("oneOf".to_owned(), others.into());
    }

    let of_enum = keywords.get("description").and_then(Value::as_str).map(str::to_owned);
    let paragraphs: Vec<String> =
        of_enum.into_iter().chain(units.iter().filter_map(described)).collect();
    if !paragraphs.is_empty() {
        keywords.insert("description".to_owned(), paragraphs.join("\n\n").into());
    }
}

/// The strings that an alternative lists, if it takes those and no other value.
#[inline]
fn names(alternative: &Value) -> Option<&[Value]> {
    let only = alternative.get("const").map(std::slice::from_ref);
    let listed = only.or_else(|| Some(alternative.get("enum")?.as_array()?))?;
    listed.iter().all(Value::is_string).then_some(listed)
}

#[inline]
fn described(unit: &Value) -> Option<String> {
    let name = names(unit)?.first()?.as_str()?;
    Some(format!("{}: {}", escape(name), unit.get("description")?.as_str()?))
}
