//! Tells a fault from the text of a serde error, which is all that a framework's own extractor keeps.
//!
//! `invalid type: string "x", expected u8` is taken apart here, and becomes a wrong type with the
//! detail "Expected an integer from 0 to 255." A text that is not known gets a general detail.

use crate::search::fault_kind::{FaultKind, NOT_VALID};
use crate::search::wording;

/// The fault that one of serde's messages is about.
pub fn fault_in_message(message: &str) -> FaultKind {
    // A submitted value comes before the part that is kept, and can contain anything, so every
    // split is at the last separator.
    let between = |start: &str| message.strip_prefix(start)?.strip_suffix('`');
    let expected = || {
        message
            .rsplit_once(", expected ")
            .map_or(NOT_VALID.to_owned(), |(_, it)| wording::expected(it))
    };
    if let Some(name) = between("missing field `") {
        FaultKind::Missing(name.to_owned())
    } else if let Some(name) = between("duplicate field `") {
        FaultKind::Repeated(name.to_owned())
    } else if let Some(rest) = message.strip_prefix("unknown field `") {
        let name = split_choices(rest).map_or(rest.strip_suffix('`'), |(name, _)| Some(name));
        FaultKind::Unknown(name.unwrap_or_default().to_owned())
    } else if let Some(rest) = message.strip_prefix("unknown variant `") {
        // The choices are between backticks: one of `a`, `b`, `c`.
        let listed = split_choices(rest).map_or("", |(_, choices)| choices);
        let choices: Vec<_> = listed.split('`').skip(1).step_by(2).collect();
        FaultKind::WrongValue(wording::one_of(&choices))
    } else if message.starts_with("invalid type: ") {
        FaultKind::WrongType(expected())
    } else if message.starts_with("invalid length ") {
        wording::of_length(expected())
    } else if message.starts_with("invalid value: ") {
        FaultKind::WrongValue(expected())
    } else if message.starts_with("data did not match any variant") {
        wording::no_form()
    } else {
        FaultKind::not_valid()
    }
}

/// The submitted name, and the list of those that were expected.
fn split_choices(rest: &str) -> Option<(&str, &str)> {
    let none = ["`, there are no variants", "`, there are no fields"];
    (none.iter().find_map(|suffix| rest.strip_suffix(suffix)).map(|name| (name, "")))
        .or_else(|| rest.rsplit_once("`, expected "))
}

#[cfg(test)]
mod tests {
    use super::{FaultKind, fault_in_message};
    use crate::testing::A_U8;

    /// The example at the top of this file, and the same with a value that imitates the message.
    #[test]
    fn what_was_expected_is_kept_and_what_was_sent_is_not() {
        for sent in [r#""x""#, r#""x, expected a secret""#] {
            let message =
                serde_json::from_value::<u8>(sent.parse().unwrap()).unwrap_err().to_string();
            assert_eq!(fault_in_message(&message), FaultKind::WrongType(A_U8.into()));
        }
    }

    #[test]
    fn an_unknown_message_gives_a_general_fault() {
        assert_eq!(fault_in_message("hunter2 is too short"), FaultKind::not_valid());
    }
}
