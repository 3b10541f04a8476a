//! Words the `detail` of a fault.
//!
//! A serde visitor says what it expects in Rust's terms, such as "u8" or "struct Page". Those are
//! called its *words* here. They become "Expected an integer from 0 to 255." and "Expected an
//! object." A detail never has a submitted value or a Rust name in it, so words that are not
//! recognised give a general one.

use std::fmt::{Display, Write};

use super::fault_kind::{FaultKind, NO_OBJECT, NOT_VALID};

const NO_FORM: &str = "This value has none of the accepted forms.";

/// An enum may have hundreds of variants, and an answer a thousand errors.
const MAX_CHOICES: usize = 12;

/// As `to_string`, which would panic if `value` fails.
pub(super) fn text_of(value: &dyn Display) -> String {
    let mut text = String::new();
    write!(text, "{value}").map(|()| text).unwrap_or_default()
}

/// `words` are what a visitor says it expects, such as "u8" or "struct Page".
pub(crate) fn expected(words: &str) -> String {
    expectation(words).map_or_else(|| NOT_VALID.to_owned(), |it| format!("Expected {it}."))
}

pub(crate) fn one_of(choices: &[&str]) -> String {
    match choices {
        [] => NOT_VALID.to_owned(),
        [only] => format!("Expected `{only}`."),
        [first, second] => format!("Expected `{first}` or `{second}`."),
        several => match several.split_at_checked(MAX_CHOICES) {
            Some((first, rest)) if !rest.is_empty() => {
                format!("Expected one of `{}`, or {} more.", first.join("`, `"), rest.len())
            }
            _ => format!("Expected one of `{}`.", several.join("`, `")),
        },
    }
}

/// The fault for a list of the wrong length. If a struct has counted its items, the real fault is
/// that it is a list.
pub(crate) fn of_length(detail: String) -> FaultKind {
    if detail == NO_OBJECT { FaultKind::WrongType(detail) } else { FaultKind::WrongValue(detail) }
}

/// The fault of an untagged enum that fits no variant.
pub(crate) fn no_form() -> FaultKind {
    FaultKind::WrongValue(NO_FORM.to_owned())
}

/// Recognises the two errors for which serde's derive has only a message: an unknown field beside
/// `flatten`, and an untagged enum that fits no variant.
pub(super) fn of_custom(message: &str) -> FaultKind {
    let unknown = message.strip_prefix("unknown field `").and_then(|it| it.strip_suffix('`'));
    match unknown {
        Some(name) => FaultKind::Unknown(name.to_owned()),
        None if message.starts_with("data did not match any variant") => no_form(),
        None => FaultKind::not_valid(),
    }
}

const OBJECT: &str = "an object";

/// What a visitor says it expects, in terms of JSON.
fn expectation(expected: &str) -> Option<String> {
    let starts = |starts: &[&str]| starts.iter().any(|start| expected.starts_with(start));
    let fixed = match expected {
        "f32" | "f64" => "a number",
        "a boolean" => "true or false",
        "a character" => "a string of one character",
        "a borrowed string" | "path string" | "variant identifier" | "string or map" => "a string",
        "IP address" => "an IP address",
        "IPv4 address" => "an IPv4 address",
        "IPv6 address" => "an IPv6 address",
        "socket address" | "IPv4 socket address" | "IPv6 socket address" => "an address and a port",
        "a string representing an URL" => "a URL",
        "a formatted date string" | "a `Date`" => "a date such as 2024-03-01",
        "a formatted time string" | "a `Time`" => "a time such as 13:30:00",
        "a formatted date and time string" => "a date and time such as 2024-03-01T13:30:00",
        "an RFC 3339 formatted date and time string" | "an RFC3339-formatted `OffsetDateTime`" => {
            "a date and time such as 2024-03-01T13:30:00Z"
        }
        "a `PrimitiveDateTime`" | "an `OffsetDateTime`" => "a date and time",
        _ if expected.contains("UUID") => "a UUID",
        _ if starts(&["a Decimal type"]) => "a decimal number",
        "a sequence" | "a set" | "byte array" => "an array",
        "a map" => OBJECT,
        "unit" => "null",
        _ if starts(&["struct ", "internally tagged enum ", "adjacently tagged enum "]) => OBJECT,
        _ if starts(&["unit struct ", "unit variant"]) => "null",
        _ if starts(&["tuple struct ", "tuple variant"]) => "an array",
        _ => return integer(expected).or_else(|| array(expected)).or_else(|| prose(expected)),
    };
    Some(fixed.to_owned())
}

fn integer(expected: &str) -> Option<String> {
    let (name, kind) = match expected.strip_prefix("a nonzero ") {
        Some(name) if name.starts_with('u') => {
            return Some(integer(name)?.replace("from 0", "from 1"));
        }
        Some(name) => (name, "a non-zero integer"),
        None => (expected, "an integer"),
    };
    macro_rules! ranges {
        ($($ty:ident)*) => {
            match name {
                $(stringify!($ty) => Some(format!("{kind} from {} to {}", $ty::MIN, $ty::MAX)),)*
                _ => None,
            }
        };
    }
    ranges!(u8 u16 u32 u64 u128 usize i8 i16 i32 i64 i128 isize)
}

fn array(expected: &str) -> Option<String> {
    let starts = ["a tuple of size ", "an array of length "];
    let length: usize =
        starts.iter().find_map(|start| expected.strip_prefix(start))?.parse().ok()?;
    Some(format!("an array of length {length}"))
}

/// Keeps a hand-written expectation, such as "an RFC 3339 date", if nothing in it looks like Rust.
fn prose(expected: &str) -> Option<String> {
    let is_word = |word: &str| {
        let is_camel_case =
            word.chars().any(char::is_uppercase) && word.chars().any(char::is_lowercase);
        word.chars()
            .all(|character| character.is_ascii_alphanumeric() || ",-.:/()'".contains(character))
            && !is_camel_case
            && !word.contains("::")
            && integer(word).is_none()
            && !["struct", "enum", "tuple", "unit", "borrowed", "f32", "f64"].contains(&word)
    };
    let has_article = expected.starts_with("a ") || expected.starts_with("an ");
    (has_article && expected.split(' ').all(is_word)).then(|| expected.to_owned())
}

/// Whether the words name a format, such as a UUID or a date, and not just a JSON type.
pub(super) fn is_format(words: &str) -> bool {
    let plain = ["a string", "a number", "true or false", "an array", OBJECT, "null"];
    integer(words).is_none() && expectation(words).is_some_and(|it| !plain.contains(&it.as_str()))
}

pub(super) fn is_number(words: &str) -> bool {
    matches!(words, "f32" | "f64") || integer(words).is_some()
}

pub(crate) fn is_object(words: &str) -> bool {
    expectation(words).is_some_and(|it| it == OBJECT)
}

/// Whether the words are those of a `Vec` or a set, whose items all have one type.
pub(crate) fn is_uniform_list(words: &str) -> bool {
    matches!(words, "a sequence" | "a set")
}

/// Whether the words are those of `serde_json::Value`.
pub(crate) fn is_any_json(words: &str) -> bool {
    words == "any valid JSON value"
}

/// Whether the words are those of a number or a boolean.
pub(crate) fn is_scalar(words: &str) -> bool {
    is_number(words) || words == "a boolean"
}
