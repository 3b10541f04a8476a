//! Finds out which traits a type has, which a derive macro cannot see.
//!
//! Each question is a pair of traits with the same method. The "yes" trait is implemented for
//! `&Probe<T>` with a bound, such as `T: Error`, and the "no" trait for any `Probe<T>`. Generated
//! code calls `(&&Probe(self)).__error()`. Rust tries the receiver with more references first, and
//! skips it if the bound does not hold.
//!
//! The methods start with underscores so that no blanket trait of the user's has the same name.

use std::error::Error;
use std::fmt::Display;
use std::sync::Arc;

use super::data::Arg;
use crate::core::cause::record;
use crate::core::error::JsonApiError;
use crate::core::model::document::ErrorDocument;

pub struct Probe<'a, T: ?Sized>(pub &'a T);

pub trait IsError<'a> {
    fn __error(&self) -> Option<&'a dyn Error>;
}

impl<'a, T: Error> IsError<'a> for &Probe<'a, T> {
    fn __error(&self) -> Option<&'a dyn Error> {
        Some(self.0)
    }
}

pub trait IsNoError<'a> {
    fn __error(&self) -> Option<&'a dyn Error> {
        None
    }
}

impl<'a, T> IsNoError<'a> for Probe<'a, T> {}

pub trait HasDisplay<'a> {
    fn __display(&self) -> Option<&'a dyn Display>;
}

impl<'a, T: Display> HasDisplay<'a> for &Probe<'a, T> {
    fn __display(&self) -> Option<&'a dyn Display> {
        Some(self.0)
    }
}

pub trait HasNoDisplay<'a> {
    fn __display(&self) -> Option<&'a dyn Display> {
        None
    }
}

impl<'a, T> HasNoDisplay<'a> for Probe<'a, T> {}

impl<'a> Probe<'a, &str> {
    #[must_use]
    pub fn __text(self) -> Arg<'a> {
        Arg::Str(self.0)
    }
}

impl<'a> Probe<'a, String> {
    #[must_use]
    pub fn __text(self) -> Arg<'a> {
        Arg::Str(self.0)
    }
}

/// For a field whose type has the name `String` or `str`, but is not the standard one.
pub trait IsNoString<'a> {
    fn __text(self) -> Arg<'a>;
}

impl<'a, T: Display> IsNoString<'a> for Probe<'a, T> {
    fn __text(self) -> Arg<'a> {
        Arg::Text(self.0)
    }
}

/// Converts a value into its document. The three traits below choose the best way to keep it as the
/// cause: as an `Error`, as another value that can be shared, or as text alone.
type Keeper<T> = fn(T) -> ErrorDocument;

pub trait KeepError<T> {
    fn __keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError + Error + Send + Sync + 'static> KeepError<T> for &&Probe<'_, T> {
    fn __keeper(&self) -> Keeper<T> {
        |value| {
            let error = Arc::new(value);
            record::keep_error(&*error, Arc::<T>::clone(&error))
        }
    }
}

pub trait KeepValue<T> {
    fn __keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError + Send + Sync + 'static> KeepValue<T> for &Probe<'_, T> {
    fn __keeper(&self) -> Keeper<T> {
        |value| record::keep_value(Arc::new(value))
    }
}

pub trait KeepText<T> {
    fn __keeper(&self) -> Keeper<T>;
}

impl<T: JsonApiError> KeepText<T> for Probe<'_, T> {
    fn __keeper(&self) -> Keeper<T> {
        |error| record::copy(&error)
    }
}
