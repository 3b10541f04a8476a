//! The error type that serde reports to, by calls and not by text.

use std::cell::RefCell;
use std::fmt::{self, Display};

use serde::de::{self, Expected, Unexpected};

use super::input::Place;
use super::{dropped, message, wording};

/// What is wrong at a place, in a body or a query alike. The texts are for the client.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Problem {
    WrongType(String),
    WrongValue(String),
    /// The application's own words.
    Refused(String),
    /// These three are about the member with this name, of the object at the place.
    Missing(String),
    Repeated(String),
    Unknown(String),
}

impl Problem {
    pub(super) fn is_repeat(&self) -> bool {
        matches!(self, Self::Repeated(_))
    }

    /// Whether it is an untagged enum's, which says nothing of the value.
    pub(crate) fn is_no_form(&self) -> bool {
        matches!(self, Self::WrongValue(detail) if detail == wording::NO_FORM)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    pub(crate) problem: Problem,
    /// What the visitor expects, in its own words.
    pub(crate) expected: String,
    pub(crate) seen: Seen,
    /// What the application said, for the log.
    pub(crate) message: Option<String>,
}

/// The value that was refused, as far as serde tells. It is never sent.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Seen {
    Unknown,
    Null,
    Bool(bool),
    Number(f64),
    Text(String),
    List,
    Object,
    /// No JSON is a newtype, so this comes only from a trial.
    Poison,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Error {
    /// With the innermost place that it came out of.
    Fault(Box<Fault>, Option<Place>),
    /// The value cannot be made, and why is noted already.
    Noted,
    NoStandIn(Option<Place>),
    ReadAgain(Place),
}

thread_local! {
    /// What was expected where poison was met. An untagged enum or an `Option` drops the error.
    pub(super) static POISONED: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self { problem, expected: String::new(), seen: Seen::Unknown, message: None }
    }
}

impl From<Problem> for Error {
    fn from(problem: Problem) -> Self {
        Fault::from(problem).into()
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        dropped::record(&fault);
        Self::Fault(Box::new(fault), None)
    }
}

impl Error {
    pub(super) fn at(self, place: Option<Place>) -> Self {
        match self {
            Self::Fault(fault, None) => Self::Fault(fault, place),
            other => other,
        }
    }

    fn unexpected(problem: fn(String) -> Problem, seen: Seen, expected: &dyn Expected) -> Self {
        let expected = crate::core::model::text::displayed(expected).unwrap_or_default();
        if seen == Seen::Poison {
            POISONED.with_borrow_mut(|met| met.push(expected.clone()));
        }
        Fault { problem: problem(wording::expected(&expected)), expected, seen, message: None }
            .into()
    }
}

impl From<Unexpected<'_>> for Seen {
    #[expect(clippy::cast_precision_loss, reason = "numbers that look alike are told apart later")]
    fn from(unexpected: Unexpected<'_>) -> Self {
        match unexpected {
            Unexpected::Unit => Self::Null,
            Unexpected::Bool(value) => Self::Bool(value),
            Unexpected::Unsigned(value) => Self::Number(value as f64),
            Unexpected::Signed(value) => Self::Number(value as f64),
            Unexpected::Float(value) => Self::Number(value),
            Unexpected::Str(text) => Self::Text(text.to_owned()),
            Unexpected::Seq => Self::List,
            Unexpected::Map => Self::Object,
            Unexpected::NewtypeStruct => Self::Poison,
            _ => Self::Unknown,
        }
    }
}

impl de::Error for Error {
    fn custom<T: Display>(text: T) -> Self {
        let (text, for_client) = message::split(&text);
        let problem = for_client.map_or_else(|| wording::of_custom(&text), Problem::Refused);
        Fault { message: Some(text), ..problem.into() }.into()
    }

    fn invalid_type(unexpected: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::unexpected(Problem::WrongType, unexpected.into(), expected)
    }

    fn invalid_value(unexpected: Unexpected<'_>, expected: &dyn Expected) -> Self {
        Self::unexpected(Problem::WrongValue, unexpected.into(), expected)
    }

    fn invalid_length(_: usize, expected: &dyn Expected) -> Self {
        Self::unexpected(wording::of_length, Seen::Unknown, expected)
    }

    fn unknown_variant(name: &str, choices: &'static [&'static str]) -> Self {
        let problem = Problem::WrongValue(wording::one_of(choices));
        Fault { seen: Seen::Text(name.to_owned()), ..problem.into() }.into()
    }

    fn unknown_field(name: &str, _: &'static [&'static str]) -> Self {
        Problem::Unknown(name.to_owned()).into()
    }

    fn missing_field(name: &'static str) -> Self {
        Problem::Missing(name.to_owned()).into()
    }

    fn duplicate_field(name: &'static str) -> Self {
        Problem::Repeated(name.to_owned()).into()
    }
}

/// A `Deserialize` may put this into a message of its own.
impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fault(fault, _) => write!(f, "{:?}", fault.problem),
            _ => f.write_str("a value inside is not valid"),
        }
    }
}

impl std::error::Error for Error {}
