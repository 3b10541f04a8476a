//! The error type that serde reports to, and the record of every error that a reading raises.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::rc::Rc;

use serde::de::{self, Expected, Unexpected};

use super::input::Place;
use super::problem::Problem;
use super::{message, wording};

/// An error that a type has raised. It is a fault only if the request fails by it: an untagged
/// enum, for one, raises a refusal for each variant that does not fit, and then drops them.
#[derive(Debug, PartialEq)]
pub(super) enum Refusal {
    /// `expected` is in the visitor's words, such as "u8".
    Type {
        seen: Seen,
        expected: String,
    },
    Value {
        seen: Seen,
        expected: String,
    },
    Length {
        length: usize,
        expected: String,
    },
    /// An enum has no variant of the given name.
    Variant {
        choices: &'static [&'static str],
    },
    /// An enum was given an object with no member, or with several.
    NotOneMember {
        choices: &'static [&'static str],
    },
    Missing(&'static str),
    Repeated(&'static str),
    /// `message` is what the application said, if it was the application.
    Other {
        problem: Problem,
        message: Option<String>,
    },
}

/// The refused value, as far as serde tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Seen {
    Text(Address),
    List,
    Object,
    /// See `made_up.rs` for these two.
    Placeholder,
    Marker,
    Other,
}

/// Where a text is in memory. It tells two values apart even if their texts are equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Address {
    start: usize,
    length: usize,
}

impl Address {
    pub(super) fn of(text: &str) -> Self {
        Self { start: text.as_ptr().addr(), length: text.len() }
    }
}

impl From<Unexpected<'_>> for Seen {
    fn from(unexpected: Unexpected<'_>) -> Self {
        match unexpected {
            Unexpected::Str(text) => Self::Text(Address::of(text)),
            Unexpected::Seq => Self::List,
            Unexpected::Map => Self::Object,
            Unexpected::NewtypeStruct => Self::Placeholder,
            Unexpected::Option | Unexpected::Bytes(_) => Self::Marker,
            _ => Self::Other,
        }
    }
}

impl Refusal {
    pub(super) fn problem(&self) -> Problem {
        match self {
            Self::Type { expected, .. } => Problem::WrongType(wording::expected(expected)),
            Self::Value { expected, .. } => Problem::WrongValue(wording::expected(expected)),
            Self::Length { expected, .. } => wording::of_length(wording::expected(expected)),
            Self::Variant { choices } | Self::NotOneMember { choices } => {
                Problem::WrongValue(wording::one_of(choices))
            }
            Self::Missing(name) => Problem::Missing((*name).to_owned()),
            Self::Repeated(name) => Problem::Repeated((*name).to_owned()),
            Self::Other { problem, .. } => problem.clone(),
        }
    }

    /// What the application said, for the log.
    pub(super) fn message(&self) -> Option<String> {
        if let Self::Other { message, .. } = self { message.clone() } else { None }
    }

    /// The words of the visitor, if it takes no value of the kind of `value`.
    pub(super) fn by_type(&self, value: Seen) -> Option<&str> {
        match self {
            Self::Type { seen, expected } if *seen == value => Some(expected),
            _ => None,
        }
    }

    /// The name that a type with `deny_unknown_fields` has refused.
    pub(super) fn unknown_name(&self) -> Option<&str> {
        if let Self::Other { problem: Problem::Unknown(name), .. } = self {
            Some(name)
        } else {
            None
        }
    }
}

/// Why a reading has ended without a value.
#[derive(Debug)]
pub(super) enum Error {
    /// `at` is the innermost place whose reader it came out of.
    Refused { refusal: Rc<Refusal>, at: Option<Place> },
    /// The value has a fault that is noted already, or the search is over.
    Noted,
    /// The value is faulty or absent, and its type takes no stand-in.
    NoStandIn(Option<Place>),
    /// Something at or below this place is now shown in another way.
    ReadAgain(Place),
}

impl Error {
    pub(super) fn at(self, place: Option<Place>) -> Self {
        match self {
            Self::Refused { refusal, at: None } => Self::Refused { refusal, at: place },
            other => other,
        }
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        let refusal = Rc::new(refusal);
        RAISED.with_borrow_mut(|raised| raised.push(Rc::clone(&refusal)));
        Self::Refused { refusal, at: None }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Refusal::Other { problem, message: None }.into()
    }
}

thread_local! {
    /// The refusals of the readings under way. serde makes an error without a deserializer at
    /// hand, so there is no other place to keep one that the type then drops.
    static RAISED: RefCell<Vec<Rc<Refusal>>> = const { RefCell::new(Vec::new()) };
}

/// Has the refusals that are raised from its start until it is dropped. Those of a record that
/// begins and ends within that time are not among them.
pub(super) struct Record {
    start: usize,
}

impl Record {
    pub(super) fn start() -> Self {
        Self { start: RAISED.with_borrow(Vec::len) }
    }

    pub(super) fn is_empty(&self) -> bool {
        RAISED.with_borrow(Vec::len) <= self.start
    }

    pub(super) fn clear(&self) {
        RAISED.with_borrow_mut(|raised| raised.truncate(self.start));
    }

    pub(super) fn into_refusals(self) -> Vec<Rc<Refusal>> {
        RAISED.with_borrow_mut(|raised| raised.drain(self.start.min(raised.len())..).collect())
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        self.clear();
    }
}

impl de::Error for Error {
    fn custom<T: Display>(text: T) -> Self {
        let (text, for_client) = message::split(&text);
        let problem = for_client.map_or_else(|| wording::of_custom(&text), Problem::Refused);
        Refusal::Other { problem, message: Some(text) }.into()
    }

    fn invalid_type(unexpected: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Refusal::Type { seen: unexpected.into(), expected: wording::text_of(&expected) }.into()
    }

    fn invalid_value(unexpected: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Refusal::Value { seen: unexpected.into(), expected: wording::text_of(&expected) }.into()
    }

    fn invalid_length(length: usize, expected: &dyn Expected) -> Self {
        Refusal::Length { length, expected: wording::text_of(&expected) }.into()
    }

    fn unknown_variant(_: &str, choices: &'static [&'static str]) -> Self {
        Refusal::Variant { choices }.into()
    }

    fn unknown_field(name: &str, _: &'static [&'static str]) -> Self {
        Problem::Unknown(name.to_owned()).into()
    }

    fn missing_field(name: &'static str) -> Self {
        Refusal::Missing(name).into()
    }

    fn duplicate_field(name: &'static str) -> Self {
        Refusal::Repeated(name).into()
    }
}

/// A `Deserialize` may put this into a message of its own.
impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused { refusal, .. } => write!(f, "{:?}", refusal.problem()),
            _ => f.write_str("a value inside is not valid"),
        }
    }
}

impl std::error::Error for Error {}
