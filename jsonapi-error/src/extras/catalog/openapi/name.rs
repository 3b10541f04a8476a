//! The name of an error's schema. It becomes the name of a class in generated clients.

use http::StatusCode;

use super::error::{Code, ErrorSchema};

/// Generated clients use these for types of their own, which a class of the same name would hide.
const TAKEN_IN_CLIENTS: [&str; 6] =
    ["Error", "FetchError", "ResponseError", "TypeError", "ValidationError", "ValueError"];

/// `OnLoanError` for the code `on_loan`. Without a fixed code, the status of the response tells
/// errors apart: `Uncoded404Error` has no code, and `Other422Error` has an open one.
#[inline]
pub(super) fn of_error(error: &ErrorSchema, status: Option<StatusCode>) -> String {
    let status = status.as_ref().map_or("", StatusCode::as_str);
    match &error.code {
        Code::Fixed(code) => of_code(code),
        Code::Absent => format!("Uncoded{status}Error"),
        Code::Open { .. } => format!("Other{status}Error"),
    }
}

/// The name has only ASCII letters and digits, which suit both OpenAPI and each language.
#[inline]
fn of_code(code: &str) -> String {
    let words = code.split(|character: char| !character.is_ascii_alphanumeric());
    let mut name: String = words.map(capitalized).collect();
    if !name.ends_with("Error") {
        name.push_str("Error");
    }
    let starts_with_digit = name.starts_with(|first: char| first.is_ascii_digit());
    if starts_with_digit || TAKEN_IN_CLIENTS.contains(&name.as_str()) {
        name.insert_str(0, "Code");
    }
    name
}

/// `Loan` for `loan` and for `LOAN`, and `OnLoan` for `onLoan`.
#[inline]
fn capitalized(word: &str) -> String {
    let has_lowercase = word.contains(|letter: char| letter.is_ascii_lowercase());
    let mut word = if has_lowercase { word.to_owned() } else { word.to_ascii_lowercase() };
    if let Some(first) = word.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    word
}
