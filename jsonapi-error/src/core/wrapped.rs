//! The error inside a *wrapper*, which the log gets in the wrapper's place.
//!
//! A wrapper is a derived type that is no `Error` and has no `Display`, such as
//! `struct Web(anyhow::Error)`. It wraps an error if that is the only field of its variant.

use std::error::Error;
use std::fmt::{self, Debug, Display};
use std::sync::Arc;

use super::error::{JsonApiError, SharedError};

/// An error that is lent by a wrapper.
///
/// It is no `&dyn Error`, since Rust cannot make that of another trait object, and a report is no
/// `Error` at all.
pub struct Wrapped<'a> {
    texts: Box<dyn Texts + 'a>,
    source: Option<&'a (dyn Error + 'static)>,
}

trait Texts: Debug + Display {}

impl<T: Debug + Display> Texts for T {}

impl<'a> Wrapped<'a> {
    /// `None` unless `wrapper` is one, and its variant holds an error.
    pub(crate) fn inside(wrapper: &'a (impl JsonApiError + ?Sized)) -> Option<Self> {
        let has_own_message = wrapper.as_error().is_some() || wrapper.__as_display().is_some();
        if has_own_message { None } else { wrapper.__only_field() }
    }

    pub(crate) fn from_error(error: &'a (impl Error + ?Sized)) -> Self {
        Self { texts: Box::new(error), source: error.source() }
    }

    /// What the log would get for `error` by itself, unless that is only its `Debug` text.
    pub(crate) fn from_jsonapi_error(error: &'a (impl JsonApiError + ?Sized)) -> Option<Self> {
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
        Self { texts: Box::new(message), source: None }
    }
}

impl Debug for Wrapped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.texts, f)
    }
}

impl Display for Wrapped<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.texts, f)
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

/// Sentry would take the first word of any other text for the name of a type. The value's own
/// `Debug` text is in the wrapper's.
impl Debug for Message<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut message = String::new();
        fmt::write(&mut message, format_args!("{self}"))?;
        Debug::fmt(&message, f)
    }
}

/// A wrapper that a response keeps, as the error inside it.
pub(crate) struct Unwrapped(Arc<dyn SharedError>);

impl Unwrapped {
    pub(crate) fn new(wrapper: &Arc<dyn SharedError>) -> Option<Self> {
        Wrapped::inside(wrapper.error()).map(|_| Self(Arc::clone(wrapper)))
    }

    fn wrapped(&self) -> Option<Wrapped<'_>> {
        self.0.error().__only_field()
    }
}

impl Debug for Unwrapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Debug::fmt(&self.wrapped().ok_or(fmt::Error)?, f)
    }
}

impl Display for Unwrapped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.wrapped().ok_or(fmt::Error)?, f)
    }
}

impl Error for Unwrapped {
    fn source(&self) -> Option<&(dyn Error + 'static)> {
        self.wrapped()?.source
    }
}
