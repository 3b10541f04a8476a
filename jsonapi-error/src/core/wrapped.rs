//! The error inside a *wrapper*, which the log gets in the wrapper's place.
//!
//! A wrapper is a derived type that is no `Error` and has no `Display`, such as
//! `struct Web(anyhow::Error)`. It wraps an error if that is the only field of its variant.
//!
//! [`Wrapped`] is that error while the wrapper lends it. [`KeptWrapped`] is the same error for as
//! long as a response keeps the wrapper.
//!
//! `macro_support/only_field.rs` chooses the constructor that fits a field's type, and `as_cause.rs`
//! makes a cause of the result.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use super::error::{JsonApiError, SharedError};

/// An error that is lent by a wrapper.
///
/// A `&dyn Error` would not do. An error of unknown size cannot be cast to one, and error-stack's
/// `Report` does not implement `Error`.
pub struct Wrapped<'a> {
    value: Box<dyn DebugAndDisplay + 'a>,
    source: Option<&'a (dyn Error + 'static)>,
}

trait DebugAndDisplay: Debug + Display {}

impl<T: Debug + Display> DebugAndDisplay for T {}

impl<'a> Wrapped<'a> {
    /// The error that `value` wraps. `None` if it has a message of its own, or its variant wraps none.
    pub(crate) fn in_wrapper(value: &'a (impl JsonApiError + ?Sized)) -> Option<Self> {
        let has_own_message = value.as_error().is_some() || value.__as_display().is_some();
        if has_own_message { None } else { value.__only_field() }
    }

    pub(crate) fn from_error(error: &'a (impl Error + ?Sized)) -> Self {
        Self { value: Box::new(error), source: error.source() }
    }

    /// The field as an `Error`, or else its `Display`, or else the error that it wraps in turn.
    pub(crate) fn from_jsonapi_field(error: &'a (impl JsonApiError + ?Sized)) -> Option<Self> {
        match (error.as_error(), error.__as_display()) {
            (Some(error), _) => Some(Self::from_error(error)),
            (None, Some(message)) => Some(Self::from_message(Message::Plain(message))),
            (None, None) => error.__only_field(),
        }
    }

    pub(crate) fn from_report(report: &'a dyn Display) -> Self {
        Self::from_message(Message::Report(report))
    }

    fn from_message(message: Message<'a>) -> Self {
        Self { value: Box::new(message), source: None }
    }
}

impl Debug for Wrapped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.value, f)
    }
}

impl Display for Wrapped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.value, f)
    }
}

impl Error for Wrapped<'_> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.source
    }
}

/// The message of a value that is no `Error`.
enum Message<'a> {
    Plain(&'a dyn Display),
    /// It has no `source()`, and shows its whole chain with `{:#}`.
    Report(&'a dyn Display),
}

impl Display for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Plain(message) => message.fmt(f),
            Self::Report(report) => write!(f, "{report:#}"),
        }
    }
}

/// Sentry takes the first word of `Debug` for the name of the error's type. A message has no type, and
/// quotes tell Sentry so. The log also gets the wrapper's `Debug`, which has this value's in it.
impl Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // `to_string` would panic if the user's `Display` fails.
        let mut message = String::new();
        fmt::write(&mut message, format_args!("{self}"))?;
        Debug::fmt(&message, f)
    }
}

/// Holds a wrapper, and has the texts and the sources of the error inside it.
pub(crate) struct KeptWrapped(Arc<dyn SharedError>);

impl KeptWrapped {
    pub(crate) fn new(wrapper: &Arc<dyn SharedError>) -> Option<Self> {
        Wrapped::in_wrapper(wrapper.error()).map(|_| Self(Arc::clone(wrapper)))
    }

    /// Always `Some`, as `new` has checked. It is looked up each time, since a struct cannot hold both
    /// the wrapper and a borrow of it.
    fn wrapped(&self) -> Option<Wrapped<'_>> {
        self.0.error().__only_field()
    }
}

impl Debug for KeptWrapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.wrapped().ok_or(fmt::Error)?, f)
    }
}

impl Display for KeptWrapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.wrapped().ok_or(fmt::Error)?, f)
    }
}

impl Error for KeptWrapped {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.wrapped()?.source
    }
}
