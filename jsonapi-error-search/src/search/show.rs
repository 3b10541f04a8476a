//! What passes between `deserializer.rs`, which is generic, and the rest of the search, which is
//! not.
//!
//! When a type calls `deserialize_u8`, the deserializer sends an [`Ask`] to whatever stands behind
//! it, which is a [`Show`]. That answers with what is [`Shown`], such as the number 7, and may
//! fill in an [`Ending`]. The deserializer calls the visitor, and the `Ending` has the last word on
//! the result.
//!
//! For a list, an object or an enum, the answer has [`Items`], [`Members`] or a [`Variant`]. Those
//! never see a child's type. They get a [`Read`], and call it as often as they need.
//!
//! The search reads a request into a type and finds all its faults; `mod.rs` explains it and
//! defines its words.

use std::borrow::Cow;
use std::mem;

use serde::de::{Error as _, Expected, Unexpected};

use super::fault_kind::FaultKind;
use super::input::{Place, Want};
use super::refusal::{Error, Refusal};
use super::state::Search;
use super::wording;

/// One value that can be shown to a type. `'a` is the lifetime of the request's texts.
pub(crate) trait Show<'a> {
    /// This is called at most once.
    fn show(&mut self, ask: &Ask<'_>, ending: &mut Ending<'a>) -> Result<Shown<'_, 'a>, Error>;
}

/// Runs a type's `Deserialize` on a value. The closure keeps what it has made, in the place of what
/// it made before. So the last reading that succeeds gives the value.
pub(crate) type Read<'r, 'a, Report = ()> =
    &'r mut dyn FnMut(&mut dyn Show<'a>) -> Result<Report, Error>;

/// A visitor's call to its deserializer.
#[derive(Clone, Copy)]
pub(crate) struct Ask<'v> {
    pub(crate) want: Want,
    /// What the visitor says it expects.
    pub(crate) expected: &'v dyn Expected,
    /// The `type_name` of a visitor that wants a struct, and else empty.
    pub(crate) visitor_type: &'static str,
    /// The `type_name` of what is made of a text or a list, and else empty.
    pub(crate) value_type: &'static str,
}

impl<'v> Ask<'v> {
    pub(super) fn new(want: Want, expected: &'v dyn Expected) -> Self {
        Self { want, expected, visitor_type: "", value_type: "" }
    }

    pub(super) fn by(self, visitor_type: &'static str) -> Self {
        Self { visitor_type, ..self }
    }

    pub(super) fn making(self, value_type: &'static str) -> Self {
        Self { value_type, ..self }
    }
}

/// Which of the visitor's methods to call, and with what.
pub(crate) enum Shown<'r, 'a> {
    Unit,
    Bool(bool),
    U64(u64),
    I64(i64),
    U128(u128),
    I128(i128),
    F64(f64),
    BorrowedText(&'a str),
    Text(String),
    BorrowedBytes(&'a [u8]),
    Bytes(Vec<u8>),
    None,
    Some(Box<dyn Show<'a> + 'r>),
    Newtype(Box<dyn Show<'a> + 'r>),
    List(Box<dyn Items<'a> + 'r>),
    Object(Box<dyn Members<'a> + 'r>),
    Enum(Box<dyn Variant<'a> + 'r>),
    /// The visitor is not called.
    Failure(Error),
}

impl<'a> Shown<'_, 'a> {
    /// A borrowed text keeps its address in serde's buffer. So the address in a refusal tells which
    /// value was refused.
    pub(crate) fn text(text: Cow<'a, str>) -> Self {
        match text {
            Cow::Borrowed(text) => Self::BorrowedText(text),
            Cow::Owned(text) => Self::Text(text),
        }
    }

    /// The error for a visitor that is not called. If it has asked for another kind of value, that is
    /// the error that it would give.
    pub(super) fn refusal(&mut self, visitor: &dyn Expected) -> Error {
        let unexpected = match self {
            Self::Failure(error) => return mem::replace(error, Error::Stop),
            Self::Unit => Unexpected::Unit,
            Self::Bool(value) => Unexpected::Bool(*value),
            Self::U64(_) | Self::I64(_) | Self::U128(_) | Self::I128(_) | Self::F64(_) => {
                Unexpected::Other("a number")
            }
            Self::BorrowedText(text) => Unexpected::Str(text),
            Self::Text(text) => Unexpected::Str(text),
            Self::BorrowedBytes(bytes) => Unexpected::Bytes(bytes),
            Self::Bytes(bytes) => Unexpected::Bytes(bytes),
            Self::None | Self::Some(_) => Unexpected::Option,
            Self::Newtype(_) => Unexpected::NewtypeStruct,
            Self::List(_) => Unexpected::Seq,
            Self::Object(_) => Unexpected::Map,
            Self::Enum(_) => Unexpected::Enum,
        };
        Error::invalid_type(unexpected, visitor)
    }
}

/// What to make of a visitor's result. The default returns it as it is.
#[derive(Default)]
pub(crate) struct Ending<'a> {
    /// The place with which an error is tagged.
    pub(super) place: Option<Place>,
    /// If this is set, the result is not returned if the search has noted a fault in it.
    pub(super) must_be_sound: Option<&'a Search<'a>>,
    /// What a visitor that parses a text says it expects. It is gone once it has failed, so it is
    /// asked first.
    pub(super) parser_words: Option<String>,
}

/// One call of a visitor, from the `Ask` to the result.
pub(super) struct Visit<'r, 'a> {
    pub(super) shown: Shown<'r, 'a>,
    ending: Ending<'a>,
}

impl<'r, 'a> Visit<'r, 'a> {
    /// A failure becomes a `Visit` too. With a `Result`, each generic method would have code to move
    /// the `Visit` out of that.
    pub(super) fn of(value: &'r mut dyn Show<'a>, ask: &Ask<'_>) -> Self {
        let mut ending = Ending::default();
        Self { shown: value.show(ask, &mut ending).unwrap_or_else(Shown::Failure), ending }
    }

    /// Call this when the visitor has made a value. `Err` if that must not be returned.
    pub(super) fn accept(&mut self) -> Result<(), Error> {
        if let Shown::List(items) = &mut self.shown {
            items.end().map_err(|error| error.at(self.ending.place))?;
        }
        match (self.ending.must_be_sound, self.ending.place) {
            (Some(search), Some(place)) if search.must_withhold(place) => Err(Error::Stop),
            _ => Ok(()),
        }
    }

    /// The error to return for that of the visitor.
    ///
    /// A visitor that parses a text fails with a message of its own, which is not sent. This puts
    /// what the visitor says it expects in its place, as in "Expected a UUID."
    pub(super) fn explain(&self, error: Error) -> Error {
        let error = match (&error, &self.ending.parser_words) {
            (Error::Refused { refusal, .. }, Some(words))
                if refusal.kind() == FaultKind::not_valid() && wording::is_format(words) =>
            {
                let kind = FaultKind::WrongValue(wording::expected(words));
                Refusal::Other { kind, message: refusal.message() }.into()
            }
            _ => error,
        };
        error.at(self.ending.place)
    }
}

/// The items of a list. The methods that read give false if no item is left.
pub(crate) trait Items<'a> {
    /// For a seed, which can be read only once.
    fn next_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error>;

    fn next(&mut self, read: Read<'_, 'a>) -> Result<bool, Error> {
        self.next_once(read)
    }

    /// This is called when the visitor has made its value.
    fn end(&mut self) -> Result<(), Error> {
        Ok(())
    }
}

/// How a key compares with the one that the same [`Read`] has made before it.
#[derive(PartialEq)]
pub(crate) enum Key {
    /// Both are the same variant of an enum, as a field's name and its alias are.
    SameField,
    Other,
}

/// The members of an object. The methods that read a key give false if no member is left.
pub(crate) trait Members<'a> {
    /// For a seed, which can be read only once.
    fn next_key_once(&mut self, read: Read<'_, 'a>) -> Result<bool, Error>;

    fn next_value_once(&mut self, read: Read<'_, 'a>) -> Result<(), Error>;

    fn next_key(&mut self, read: Read<'_, 'a, Key>) -> Result<bool, Error> {
        self.next_key_once(&mut |name| read(name).map(drop))
    }

    fn next_value(&mut self, read: Read<'_, 'a>) -> Result<(), Error> {
        self.next_value_once(read)
    }

    fn next_entry(&mut self, key: Read<'_, 'a>, value: Read<'_, 'a>) -> Result<bool, Error> {
        if self.next_key_once(key)? {
            self.next_value_once(value).map(|()| true)
        } else {
            Ok(false)
        }
    }
}

/// A variant of an enum. Its name is read first, and then its content in one of three ways.
pub(crate) trait Variant<'a> {
    fn name(&mut self, read: Read<'_, 'a>) -> Result<(), Error>;

    /// `read` takes a `()`.
    fn unit(&mut self, read: Read<'_, 'a>) -> Result<(), Error>;

    fn newtype(&mut self, read: Read<'_, 'a>) -> Result<(), Error>;

    /// The content of a tuple variant or a struct variant.
    fn fields(&mut self) -> &mut dyn Show<'a>;
}
