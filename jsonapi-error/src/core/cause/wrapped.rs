//! Presents any `JsonApiError` as a `std::error::Error`.
//!
//! The hard case is a *wrapper*: a derived type that implements neither `Error` nor `Display`, and
//! whose only field is an error, such as `struct Web(anyhow::Error)`. It is logged as that error.
//! `macro_support/only_field.rs` chooses the constructor of [`Wrapped`] that fits the field's type.

use std::error::Error;
use std::fmt::{self, Debug, Display};

use super::catch_panic;
use crate::core::error::JsonApiError;

/// Whether `value` has no message of its own, and its only field is an error.
pub fn is_wrapper(value: &dyn JsonApiError) -> bool {
    !has_message(value) && value.__only_field().is_some()
}

pub(super) fn has_message(value: &dyn JsonApiError) -> bool {
    value.as_error().is_some() || value.__as_display().is_some()
}

/// A borrowed error. `&dyn Error` cannot be used: a `?Sized` error does not coerce to it, and
/// error-stack's `Report` does not implement `Error`.
pub struct Wrapped<'a> {
    display: Box<dyn Display + 'a>,
    debug: Box<dyn Debug + 'a>,
    source: Option<&'a (dyn Error + 'static)>,
}

impl<'a> Wrapped<'a> {
    pub(crate) fn from_error(error: &'a (impl Error + ?Sized)) -> Self {
        Self {
            display: Box::new(error),
            debug: Box::new(error),
            source: catch_panic(&|| error.source()),
        }
    }

    /// The value as an `Error`, or else its `Display`, or else the error that it wraps.
    pub(crate) fn from_value(value: &'a (impl JsonApiError + ?Sized)) -> Option<Self> {
        match (value.as_error(), value.__as_display()) {
            (Some(error), _) => Some(Self::from_error(error)),
            (None, Some(message)) => {
                Some(Self { display: Box::new(message), debug: Box::new(value), source: None })
            }
            (None, None) => value.__only_field(),
        }
    }

    /// A report has no `source()`, and prints its chain with `{:#}`. The wrapper's `Debug` has the rest.
    pub(crate) fn from_report(report: &'a dyn Display) -> Self {
        Self { display: Box::new(Alternate(report)), debug: Box::new(""), source: None }
    }
}

struct Alternate<'a>(&'a dyn Display);

impl Display for Alternate<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:#}", self.0)
    }
}

/// The error that [`Wrapped::from_value`] finds. If there is none, the message is the value's `Debug`.
pub(super) struct AsError<T>(pub(super) T);

impl<T: JsonApiError> Display for AsError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Wrapped::from_value(&self.0) {
            Some(error) => error.display.fmt(f),
            None => write!(f, "{:?}", self.0),
        }
    }
}

/// `{:?}` shows the whole value. `{:#?}` shows the error inside it, from which the exception's type is read.
impl<T: JsonApiError> Debug for AsError<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match Wrapped::from_value(&self.0) {
            Some(error) if f.alternate() => error.debug.fmt(f),
            _ => self.0.fmt(f),
        }
    }
}

impl<T: JsonApiError> Error for AsError<T> {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        Wrapped::from_value(&self.0)?.source
    }
}
