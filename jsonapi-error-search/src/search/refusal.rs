//! The error type that the search gives to serde.
//!
//! Each error that a type raises becomes a [`Refusal`], which keeps its parts and not just a text.
//! Each is also added to a thread-local [`RefusalLog`], so that the search sees even those that the
//! type catches and drops.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::cell::RefCell;
use std::fmt::{self, Display};
use std::rc::Rc;

use serde::de::{self, Expected, Unexpected};

use super::fault_kind::FaultKind;
use super::input::Place;
use super::{message, wording};

/// An error that a type has raised. It is a fault only if the request fails by it: an untagged
/// enum, for one, raises a refusal for each variant that does not fit, and then drops them.
#[derive(Debug, PartialEq)]
pub(crate) enum Refusal {
    /// serde's `invalid_type`. `expected` is in the visitor's words, such as "u8".
    Type {
        seen: RefusedValue,
        expected: String,
    },
    Value {
        seen: RefusedValue,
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
        kind: FaultKind,
        message: Option<String>,
    },
}

/// The refused value, as far as serde tells.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum RefusedValue {
    Text(Address),
    List,
    Object,
    /// See `probes.rs` for these two.
    Placeholder,
    Marker,
    Other,
}

/// Where a text is in memory. It tells two values apart even if their texts are equal.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Address {
    start: usize,
    length: usize,
}

impl Address {
    pub(crate) fn of(text: &str) -> Self {
        Self { start: text.as_ptr().addr(), length: text.len() }
    }
}

impl From<Unexpected<'_>> for RefusedValue {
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
    pub(super) fn kind(&self) -> FaultKind {
        match self {
            Self::Type { expected, .. } => FaultKind::WrongType(wording::expected(expected)),
            Self::Value { expected, .. } => FaultKind::WrongValue(wording::expected(expected)),
            Self::Length { expected, .. } => wording::of_length(wording::expected(expected)),
            Self::Variant { choices } | Self::NotOneMember { choices } => {
                FaultKind::WrongValue(wording::one_of(choices))
            }
            Self::Missing(name) => FaultKind::Missing((*name).to_owned()),
            Self::Repeated(name) => FaultKind::Repeated((*name).to_owned()),
            Self::Other { kind, .. } => kind.clone(),
        }
    }

    /// What the application said, for the log.
    pub(super) fn message(&self) -> Option<String> {
        if let Self::Other { message, .. } = self { message.clone() } else { None }
    }

    /// If this is a refusal of `value` for its type: what the visitor said that it expects.
    pub(crate) fn expected_instead_of(&self, value: RefusedValue) -> Option<&str> {
        match self {
            Self::Type { seen, expected } if *seen == value => Some(expected),
            _ => None,
        }
    }

    /// The name that a type with `deny_unknown_fields` has refused.
    pub(crate) fn unknown_name(&self) -> Option<&str> {
        if let Self::Other { kind: FaultKind::Unknown(name), .. } = self {
            Some(name)
        } else {
            None
        }
    }
}

/// Why a reading has ended without a value.
#[derive(Debug)]
pub(crate) enum Error {
    /// `at` is the innermost place whose reader it came out of.
    Refused { refusal: Rc<Refusal>, at: Option<Place> },
    /// The value has a fault that is noted already, or the search is over.
    Stop,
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

    fn from_message(text: &dyn Display) -> Self {
        let (text, for_client) = message::split(text);
        let kind = for_client.map_or_else(|| wording::of_custom(&text), FaultKind::ClientMessage);
        Refusal::Other { kind, message: Some(text) }.into()
    }
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        let refusal = Rc::new(refusal);
        if !RefusalLog::is_full() {
            RAISED.with_borrow_mut(|raised| raised.push(Rc::clone(&refusal)));
        }
        Self::Refused { refusal, at: None }
    }
}

impl From<FaultKind> for Error {
    fn from(kind: FaultKind) -> Self {
        Refusal::Other { kind, message: None }.into()
    }
}

/// One reading of a long list of untagged enums raises a refusal for each variant of each item, and
/// cannot be stopped. Keeping them all would take hundreds of times the memory of the request.
const MAX_KEPT: usize = 50_000;

thread_local! {
    /// The refusals of the readings under way. serde makes an error without a deserializer at
    /// hand, so there is no other place to keep one that the type then drops.
    static RAISED: RefCell<Vec<Rc<Refusal>>> = const { RefCell::new(Vec::new()) };
}

/// Collects the refusals that are raised on this thread until it is dropped. Logs nest: an inner
/// one takes its refusals with it.
pub(crate) struct RefusalLog {
    start: usize,
}

impl RefusalLog {
    pub(crate) fn start() -> Self {
        Self { start: RAISED.with_borrow(Vec::len) }
    }

    /// Whether refusals are no longer kept, so that some may be missing from the logs.
    pub(super) fn is_full() -> bool {
        RAISED.with_borrow(Vec::len) >= MAX_KEPT
    }

    /// Whether it is certain that none has been raised.
    pub(super) fn is_empty(&self) -> bool {
        RAISED.with_borrow(Vec::len) <= self.start && !Self::is_full()
    }

    pub(super) fn clear(&self) {
        RAISED.with_borrow_mut(|raised| raised.truncate(self.start));
    }

    pub(crate) fn into_refusals(self) -> Vec<Rc<Refusal>> {
        RAISED.with_borrow_mut(|raised| raised.drain(self.start.min(raised.len())..).collect())
    }
}

impl Drop for RefusalLog {
    fn drop(&mut self) {
        self.clear();
    }
}

impl de::Error for Error {
    fn custom<T: Display>(text: T) -> Self {
        Self::from_message(&text)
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
        FaultKind::Unknown(name.to_owned()).into()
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
            Self::Refused { refusal, .. } => write!(f, "{:?}", refusal.kind()),
            _ => f.write_str("a value inside is not valid"),
        }
    }
}

impl std::error::Error for Error {}
