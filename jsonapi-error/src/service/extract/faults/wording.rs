//! Rewords serde's messages in terms of JSON, without the submitted value.
//!
//! serde gives only text. A submitted value comes before the part that is kept,
//! and can contain anything, so every split is at the last separator.

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Problem {
    WrongType(String),
    WrongValue(String),
    Missing(String),
    Unknown(String),
}

/// A message of the application's own may quote the value or name a Rust type.
pub(super) const NOT_VALID: &str = "This value is not valid.";

pub(super) fn reword(message: &str) -> Problem {
    let between = |start: &str| message.strip_prefix(start)?.strip_suffix('`');
    let expected = || message.rsplit_once(", expected ").and_then(|(_, it)| expectation(it));
    if let Some(name) = between("missing field `") {
        Problem::Missing(name.to_owned())
    } else if let Some(name) = between("duplicate field `") {
        Problem::WrongValue(format!("The member `{name}` is given twice."))
    } else if let Some(rest) = message.strip_prefix("unknown field `") {
        let name = split_choices(rest).map_or(rest.strip_suffix('`'), |(name, _)| Some(name));
        Problem::Unknown(name.unwrap_or_default().to_owned())
    } else if let Some(rest) = message.strip_prefix("unknown variant `") {
        let choices = split_choices(rest).map(|(_, choices)| choices).filter(|it| !it.is_empty());
        Problem::WrongValue(sentence(choices.map(str::to_owned)))
    } else if message.starts_with("invalid type: ") {
        Problem::WrongType(sentence(expected()))
    } else if message.starts_with("invalid length ") && expected().as_deref() == Some(OBJECT) {
        // serde also reads a struct from an array of its fields.
        Problem::WrongType(sentence(expected()))
    } else if message.starts_with("invalid value: ") || message.starts_with("invalid length ") {
        Problem::WrongValue(sentence(expected()))
    } else if message.starts_with("data did not match any variant") {
        Problem::WrongValue("This value has none of the accepted forms.".to_owned())
    } else {
        Problem::WrongValue(NOT_VALID.to_owned())
    }
}

/// The submitted name, and the list of those that were expected.
fn split_choices(rest: &str) -> Option<(&str, &str)> {
    let none = ["`, there are no variants", "`, there are no fields"];
    (none.iter().find_map(|suffix| rest.strip_suffix(suffix)).map(|name| (name, "")))
        .or_else(|| rest.rsplit_once("`, expected "))
}

pub(super) fn sentence(expected: Option<String>) -> String {
    expected.map_or_else(|| NOT_VALID.to_owned(), |expected| format!("Expected {expected}."))
}

const OBJECT: &str = "an object";

/// What a visitor says it expects, in terms of JSON.
pub(super) fn expectation(expected: &str) -> Option<String> {
    let starts = |starts: &[&str]| starts.iter().any(|start| expected.starts_with(start));
    let fixed = match expected {
        "f32" | "f64" => "a number",
        "a boolean" => "true or false",
        "a character" => "a string of one character",
        "a borrowed string" | "path string" | "variant identifier" => "a string",
        "a sequence" | "byte array" => "an array",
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
        word.chars().all(|character| character.is_ascii_alphanumeric() || ",-".contains(character))
            && !is_camel_case
            && integer(word).is_none()
            && !["struct", "enum", "tuple", "unit", "borrowed", "f32", "f64"].contains(&word)
    };
    let has_article = expected.starts_with("a ") || expected.starts_with("an ");
    (has_article && expected.split(' ').all(is_word)).then(|| expected.to_owned())
}
