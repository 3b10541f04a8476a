//! Finds out whether the only field of a variant is an error, for the log of a wrapper.
//!
//! Generated code calls `(&&&&&&&Probe(field)).__wrapped()`, with one `&` for `&self` and six for the
//! first impl below. As `probe.rs` explains, Rust takes the first impl whose bounds hold.

use std::error::Error;
use std::fmt::Display;
use std::ops::Deref;

use super::probe::Probe;
use crate::core::cause::wrapped::Wrapped;
use crate::core::error::JsonApiError;

pub trait OnlyField<'a> {
    fn __wrapped(&self) -> Option<Wrapped<'a>>;
}

impl<'a, T: Error> OnlyField<'a> for &&&&&&Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Some(Wrapped::from_error(self.0))
    }
}

/// Such as `anyhow::Error` and `Box<dyn Error>`.
impl<'a, T: Deref<Target: Error>> OnlyField<'a> for &&&&&Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Some(Wrapped::from_error(&**self.0))
    }
}

/// Such as `Arc<anyhow::Error>`.
impl<'a, T: Deref<Target: Deref<Target: Error>>> OnlyField<'a> for &&&&Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Some(Wrapped::from_error(&***self.0))
    }
}

/// Such as another wrapper.
impl<'a, T: JsonApiError> OnlyField<'a> for &&&Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Wrapped::from_value(self.0)
    }
}

/// Such as a `Box<dyn Trait>` whose trait extends `JsonApiError`.
impl<'a, T: Deref<Target: JsonApiError>> OnlyField<'a> for &&Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Wrapped::from_value(&**self.0)
    }
}

/// Such as error-stack's `Report`. A string, which is no error, converts to `Box<dyn Error>` with
/// and without `Send + Sync`, but not with `Send` alone.
impl<'a, T: Display + Into<Box<dyn Error + Send>>> OnlyField<'a> for &Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        Some(Wrapped::from_report(self.0))
    }
}

impl<'a, T> OnlyField<'a> for Probe<'a, T> {
    fn __wrapped(&self) -> Option<Wrapped<'a>> {
        None
    }
}
